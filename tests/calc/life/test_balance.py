"""The balance sheet against the capital. The insurer has assets of 10,000 and a requirement of 100; all is by hand."""

import pytest

from calc import life
from calc.rulebooks.book import Rulebook
from calc.rulebooks.library import shipped
from tests.builders import calculated, capital, life_return, product, reinsurer, warned

GAP = "balance_sheet_differs"


def reserves(amount):
    return [product("short_term", reserve_75=amount, reserve_95=amount + 100)]


def lines(result, key):
    return result.figure(key).lines.select("table", "row", "id", "value").collect().rows()


def test_the_reconciliation_traces_to_rows():
    result = calculated(
        capital=capital(ordinary_shares=900, property_revaluation=300, treasury_shares=50, goodwill=7, tier2_bonds=400),
        liabilities=[product("individual", reserve_75=6000, reserve_95=6100), *reserves(1000)],
        reinsurance=[reinsurer("A", recoverables=500), reinsurer("B", recoverables=-100)],
        other_liabilities=1600,
    )
    assert (result["balance.net_assets"], result["balance.capital"], result["balance.gap"]) == (1000, 1150, 150)
    assert [(row, value) for _, row, _, value in lines(result, "balance.capital")] == [(2, 900), (3, 300), (4, -50)]
    assert [(row, value) for _, row, _, value in lines(result, "balance.reserves")] == [(2, 6000), (3, 1000)]
    assert [(row, value) for _, row, _, value in lines(result, "balance.recoverables")] == [(2, 500), (3, -100)]


@pytest.mark.parametrize(
    ("other_liabilities", "held_pct", "warns", "status"),
    [
        (9858.59, 140, True, "adequate"),
        pytest.param(9858.6, 140, False, "adequate", id="net assets 1% above"),
        pytest.param(9861.4, 138.6, False, "adequate", id="net assets 1% below"),
        (9861.41, 138.59, True, "watch"),
        (9900, 100, True, "watch"),
        (9900.01, 99.99, True, "breach"),
        pytest.param(None, 140, True, "adequate", id="a blank is 0"),
    ],
)
def test_a_gap_beyond_1_percent_warns_and_a_positive_one_decides(other_liabilities, held_pct, warns, status):
    result = calculated(capital=capital(ordinary_shares=140), other_liabilities=other_liabilities)
    assert (result["car_pct"], result["balance.car_pct"]) == pytest.approx((140, held_pct))
    assert (GAP in warned(result), result.status) == (warns, status)


@pytest.mark.parametrize(
    ("equity", "other_liabilities", "warns"),
    [(-100, 10_101, False), (-100, 10_101.01, True), (0, 10_000, False), (0, 10_001, True)],
)
def test_the_tolerance_is_on_the_size_of_the_capital(equity, other_liabilities, warns):
    result = calculated(capital=capital(retained_earnings=equity), other_liabilities=other_liabilities)
    assert (GAP in warned(result)) == warns


def test_the_gap_comes_off_tier1_and_so_lowers_the_limit_on_tier2():
    items = capital(ordinary_shares=500, property_revaluation=400, goodwill=30)
    result = calculated(capital=items, other_liabilities=9400)
    assert (result["car_pct"], result["balance.gap"], result["balance.car_pct"]) == (870, 300, 200 + 200 - 30)


def test_the_warning_gives_the_reconciliation():
    result = calculated(liabilities=reserves(10_200), other_liabilities=None)
    (found,) = (each for each in result.warnings if each.code == GAP)
    assert found.message.en == (
        "Total assets of 10,000.00, less reserves of 10,200.00, recoverables of 0.00 and other liabilities of 0.00, "
        "leave -200.00. The capital items come to 1,000.00, which is 1,200.00 more. "
        "Without that excess the ratio is -200.00%. The status is judged without it."
    )


def test_a_rulebook_with_no_tolerance_warns_and_keeps_its_status():
    data = shipped("rbc2").to_data()
    del data["parameters"]["balance_tolerance"]
    result = life.calculate(life_return(liabilities=reserves(10_200)), Rulebook.from_data(data))
    (found,) = (each for each in result.warnings if each.code == GAP)
    assert (result.status, "judged" in found.message.en) == ("adequate", False)


@pytest.mark.parametrize(
    ("items", "entered"),
    [
        ({"ordinary_shares": 1000}, [("capital", 2, "ordinary_shares", 1000)]),
        ({"retained_earnings": 1000}, [("capital", 2, "retained_earnings", 1000)]),
    ],
)
def test_a_restatement_is_a_line_of_tier1(items, entered):
    result = calculated(capital=capital(**items), liabilities=reserves(9250), reserves_in_capital=9000)
    assert lines(result, "tca.tier1") == [*entered, ("return", None, "reserves_in_capital", -250)]
    assert (result["car_pct"], result["balance.gap"]) == (750, 0)
    assert "restated_reserves" in {each.name for each in result.parameters}


@pytest.mark.parametrize(("reserve", "warns"), [(8900, False), (8899.99, True), (9500, False)])
def test_a_gain_above_a_tenth_of_the_capital_items_warns(reserve, warns):
    result = calculated(liabilities=reserves(reserve), reserves_in_capital=9000, other_liabilities=0)
    assert ("large_restatement" in warned(result)) == warns
