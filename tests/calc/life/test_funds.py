"""Funds that hold funds, derivatives and payables, and holdings with a coupon but no face value."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc import life, stress
from calc.findings import InvalidReturn
from calc.rulebooks.library import shipped
from tests.builders import asset, bond, curve, in_fund, life_return, reinsurer, result_of, warned

RBC2 = shipped("rbc2")


def with_fund(*rows, **fund):
    return life_return(assets=[asset("fund", 1000, id="F", **fund)], fund_holdings=rows)


def refusals(ret):
    with pytest.raises(InvalidReturn) as refusal:
        result_of(ret)
    return [(each.code, each.row, each.column) for each in refusal.value.errors]


def test_weights_multiply_and_each_levels_rest_is_other():
    result = result_of(
        with_fund(
            in_fund("F", "fund", 80, id="master", currency="USD"),
            in_fund("master", "fund", 50, id="inner"),
            in_fund("inner", "equity.set", 90),
            in_fund("master", "fund", 25, id="opaque", currency="THB"),
        )
    )
    lines = result.figure("market.fund").lines.collect()
    assert {
        (table, row): (amount, factor)
        for table, row, amount, factor in lines["table", "row", "amount", "factor_pct"].rows()
    } == {
        ("assets", 2): (200, 50),
        ("fund_holdings", 2): (200, 50),
        ("fund_holdings", 3): (40, 50),
        ("fund_holdings", 4): (360, 25),
        ("fund_holdings", 5): (200, 50),
    }
    assert result["market.currency"] == pytest.approx(0.08 * 600)


def test_debt_takes_the_nearest_funds_maturity():
    rows = in_fund("F", "fund", 100, id="master", maturity_date="2023-12-31"), in_fund("master", "bond", 100)
    for ret in (with_fund(*rows), with_fund(*rows, maturity_date="2040-01-01")):
        result = result_of(ret)
        assert result["market.interest_specific"] == pytest.approx(4.5)  # grade 4, within 6 months
        assert "fund_debt_undated" not in warned(result)


HELD = st.tuples(
    st.sampled_from(
        ["bond", "equity.set", "equity.foreign", "property.other", "deposit", "cash", "other", "derivative"]
    ),
    st.floats(0, 25),
    st.sampled_from([None, "THB", "JPY"]),
    st.sampled_from([0, 3.5]),
)


@pytest.mark.slow
@given(st.lists(HELD, min_size=1, max_size=4), st.floats(-100, 200), st.floats(-60, 30))
def test_a_feeder_that_holds_all_of_a_master_equals_the_master_under_any_shock(held, bps, change_pct):
    def rows(fund):
        return [in_fund(fund, kind, weight, currency=code, coupon_pct=coupon) for kind, weight, code, coupon in held]

    def figures(ret):
        opening = life.prepare(ret, RBC2)
        moved = stress.move_equities(stress.Sensitivity(opening).shift_curve(bps), change_pct)
        moved = life.prepare(stress.move_property(moved, change_pct), RBC2, like=opening)
        return [life.assess(position).figures for position in (opening, moved)]

    terms = {"currency": "USD", "maturity_date": "2033-06-30"}
    master = with_fund(*rows("F"), **terms)
    feeder = with_fund(in_fund("F", "fund", 100, id="master", **terms), *rows("master"))
    for ours, theirs in zip(figures(feeder), figures(master), strict=True):
        assert ours == pytest.approx(theirs, abs=1e-7)


def test_a_fall_in_shares_reaches_through_every_level():
    ret = with_fund(in_fund("F", "fund", 80, id="M"), in_fund("F", "cash", 20), in_fund("M", "equity.set", 50))
    moved = stress.move_equities(ret, -40)
    assert moved["assets"]["value"].item() == pytest.approx(840)
    assert moved["fund_holdings"]["weight_pct"].to_list() == pytest.approx([64_000 / 840, 20_000 / 840, 37.5])


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([in_fund("A", "fund", 50, id="A")], [("fund_loop", 2, "fund")]),
        (
            [in_fund("B", "fund", 50, id="A"), in_fund("A", "fund", 50, id="B")],
            [("fund_loop", n, "fund") for n in (2, 3)],
        ),
        ([in_fund("F", "fund", 50, id="F")], [("fund_in_both_tables", 2, "fund")]),
        ([in_fund("F", "cash", 50, id="A"), in_fund("A", "cash", 50)], [("not_a_fund", 3, "fund")]),
        ([in_fund("F", "equity.set", -1)], [("negative_amount", 2, "weight_pct")]),
        ([in_fund("F", "fund", 50, id="A"), in_fund("A", "cash", 100.6)], [("fund_overweight", 3, "weight_pct")]),
        ([in_fund("F", "cash", weight) for weight in (138, 60, 20)], [("fund_overweight", 2, "weight_pct")]),
        ([in_fund("F", "cash", weight) for weight in (10, 88, 20)], [("fund_overweight", 3, "weight_pct")]),
        ([in_fund("F", "cash", n) for n in (138, 5, 250)], [("fund_overweight", row, "weight_pct") for row in (2, 4)]),
        ([in_fund("F", "other", -1), in_fund("F", "cash", 101.6)], [("fund_overweight", 3, "weight_pct")]),
    ],
)
def test_a_fund_that_cannot_be_right_is_refused_at_its_cell(rows, expected):
    assert refusals(with_fund(*rows)) == expected


def test_a_row_that_is_no_fund_may_share_its_funds_id():
    assert result_of(with_fund(in_fund("F", "equity.set", 100, id="F")))["market.fund"] == pytest.approx(250)


def test_a_negative_row_lowers_no_fund_charge_and_only_payables_count_in_their_currency():
    rows = [("equity.set", 102), ("derivative", 1), ("derivative", -0.5), ("other", -2)]
    result = result_of(with_fund(*(in_fund("F", *row) for row in rows), currency="USD"))
    assert result["market.fund"] == pytest.approx(1020 * 0.25 + 10 * 0.5)
    assert result["market.currency"] == pytest.approx(0.08 * (1020 - 20))
    assert result["credit.derivatives"] == 0


@pytest.mark.parametrize("in_a_fund", [False, True])
def test_a_coupon_with_no_face_value_gives_a_bonds_flows_worth_the_value(in_a_fund):
    terms = {"coupon_pct": 10, "coupon_frequency": 1, "maturity_date": "2027-06-30"}
    fund = {"assets": [asset("fund", 1000, id="F")], "fund_holdings": [in_fund("F", "bond", 100, **terms)]}
    result = result_of(
        life_return("2025-06-30", yield_curves=curve(2), **(fund if in_a_fund else {"assets": [bond(1000, **terms)]}))
    )
    face = 1000 / (0.1 / 1.02 + 1.1 / 1.02**2)
    assert result["market.surplus_base"] == pytest.approx(1000)
    assert result["market.surplus_up"] == pytest.approx(face * (0.1 / 1.029 + 1.1 / 1.0288**2))


@pytest.mark.parametrize(
    ("issuers", "securities", "excess"),
    [("MM", (None, None), 600), ("MM", ("A", "B"), 0), ("MN", ("A", "a "), 600), ("MN", (None, "M"), 0)],
)
def test_funds_share_a_limit_by_security_and_otherwise_by_issuer(issuers, securities, excess):
    funds = [asset("fund", 800, issuer=issuer, security=code) for issuer, code in zip(issuers, securities, strict=True)]
    assert result_of(life_return(assets=funds))["concentration.funds"] == pytest.approx(excess)


def test_negative_recoverables_net_in_credit_risk_and_count_as_nothing_in_concentration():
    known = {"domestic": True, "car_pct": 300}
    rows = [reinsurer("A", recoverables=-30, due_from=130, **known), reinsurer("B", recoverables=100, **known)]
    result = result_of(life_return(reinsurance=rows))
    assert (result["credit.reinsurance"], result["concentration.reinsurance"]) == pytest.approx((3.2, 50))
