import shutil
from pathlib import Path

import pytest

from calc import kinds, life
from calc.findings import InvalidReturn
from calc.reserves.checks import MAX_PRODUCTS
from tests.builders import asset, flow, product, result_of
from tests.calc.reserves.books import MARGINS, book, policy, rates, table

CASE = Path(__file__).parents[2] / "cases" / "life-policies"
GAPPED = table({40: 0.02, 41: 0.04, 43: 0.06, 44: 0.08})


def found(ret, severity="error"):
    return [(each.code, each.table, each.column, each.row) for each in life.check(ret) if each.severity == severity]


@pytest.mark.parametrize(
    ("ret", "expected"),
    [
        (book(policy(), policy(product="other")), ("unknown_reference", "policies", "product", 3)),
        (book(policy(), product_rates=[rates(1, product="x")]), ("unknown_reference", "product_rates", "product", 2)),
        (book(policy(), liabilities=[]), ("unknown_reference", "products", "id", 2)),
        (
            book(policy(), assumed={"mortality_table": "U"}),
            ("unknown_mortality_table", "products", "mortality_table", 2),
        ),
        (book(policy(), mortality=table({40: 1, 41: 1.01})), ("mortality_rate_out_of_range", "mortality", "male", 3)),
        (book(policy(age=39)), ("missing_mortality_age", "policies", "age", 2)),
        (book(policy(term_years=3), mortality=GAPPED), ("missing_mortality_age", "policies", "age", 2)),
        (
            book(policy(), liability_cash_flows=[flow("plan", 0, 1), flow("plan", 1, 1)]),
            ("policies_and_flows", "liability_cash_flows", "product", 2),
        ),
    ],
)
def test_a_fault_is_reported_once_where_it_is(ret, expected):
    assert found(ret) == [expected]


def test_a_gap_that_no_policy_reaches_is_no_fault():
    assert found(book(policy(), policy(age=43, term_years=9), policy(age=60), mortality=GAPPED)) == []


def test_assumptions_alone_value_nothing():
    assert {code for code, *_ in found(book())} == {"missing_reserve"}


def test_there_is_a_limit_to_products():
    names = ["plan", *map(str, range(MAX_PRODUCTS))]
    products = [{"id": name, "mortality_table": "T", **MARGINS} for name in names]
    liabilities = [product("short_term", id=name, reserve_75=0, reserve_95=1) for name in names]
    assert found(book(policy(), products=products[:-1], liabilities=liabilities)) == []
    too_many = book(policy(), products=products, liabilities=liabilities)
    assert found(too_many) == [("too_many_products", "products", "id", MAX_PRODUCTS + 2)]


@pytest.mark.parametrize(("years", "warns"), [(2, False), (3, True)])
def test_premiums_that_outlast_the_term(years, warns):
    expected = "premiums_outlast_term", "policies", "premium_years", 2
    assert (expected in found(book(policy(premium_years=years)), "warning")) == warns


@pytest.mark.parametrize(("term", "last_rate", "warns"), [(2, 0.5, False), (3, 0.5, True), (3, 1, False)])
def test_a_policy_that_runs_past_a_table_that_was_cut_short(term, last_rate, warns):
    mortality = [{"table": "T", "age": age, "male": rate, "female": rate} for age, rate in ((41, last_rate), (40, 0.1))]
    expected = "mortality_table_ends_early", "policies", "term_years", 2
    assert (expected in found(book(policy(term_years=term), mortality=mortality), "warning")) == warns


@pytest.mark.parametrize(("given", "warns"), [([], True), ([rates(1, lapse_pct=0)], False)])
def test_a_product_with_policies_but_no_rates(given, warns):
    expected = "product_without_rates", "products", "id", 2
    assert (expected in found(book(policy(), product_rates=given), "warning")) == warns


@pytest.mark.parametrize(("loans", "warns"), [(100, False), (101, True)])
def test_the_policies_cash_values_secure_policy_loans(loans, warns):
    ret = book(policy(policy_year=2), product_rates=[rates(1, surrender_pct=10)], assets=[asset("loan.policy", loans)])
    assert ("policy_loans_exceed_cash_values" in [code for code, *_ in found(ret, "warning")]) == warns


@pytest.mark.slow_except("product_rates")
@pytest.mark.parametrize(
    ("name", "old", "new", "cell", "says"),
    [
        ("policies", "P00001,saver,M,2,2,51,4,", "P00001,saver,M,2,2,51,4000000000,", "G2", "150"),
        ("policies", "P00001,saver,M,2,2,51,", "P00001,saver,M,2,2,old,", "F2", "number"),
        ("policies", "P00001,saver,M,2,", "P00001,,M,2,", "B2", ""),
        ("mortality", "TMO08,1,0.0009339", "TMO08,1,9.339", "C3", "per thousand"),
        ("mortality", "TMO08,1,0.0009339", "TMO08,1,-0.1", "C3", "from 0 to 1"),
        ("mortality", "TMO08,60,", "TMO08,sixty,", "B62", "number"),
        ("product_rates", "saver,2,7,", "saver,2,107,", "C3", "100"),
        ("product_rates", "saver,2,7,", "saver,,7,", "B3", ""),
        ("products", "saver,TMO08,70,0.0006,2,12,", "saver,TMO08,70,0.0006,2,-12,", "F2", "0"),
    ],
)
def test_a_bad_cell_in_a_file_is_the_only_error(tmp_path, name, old, new, cell, says):
    file = shutil.copytree(CASE, tmp_path / "return") / f"{name}.csv"
    file.write_text(file.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(InvalidReturn) as refusal:
        result_of(kinds.read(file.parent))
    (only,) = refusal.value.errors
    assert (only.table, only.cell) == (name, cell)
    assert says in only.message.en + only.mend.en
