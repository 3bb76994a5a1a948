"""Derivatives by their legs. Values are QuantLib 1.44's, on the same curves, with 30/360 or ISMA coupons."""

from datetime import date, timedelta

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc import life, stress
from calc.findings import InvalidReturn
from calc.rulebooks.library import shipped
from tests.builders import asset, bond, curve, life_return, result_of, warned

DAY = "2025-06-30"
RISING = [{"term_years": 1, "rate_pct": 1.5}, {"term_years": 21, "rate_pct": 3.5}]


def leg(side, maturity_date, notional=10_000, **terms):
    return {"asset": "swap", "side": side, "maturity_date": maturity_date, "notional": notional, **terms}


def with_swap(*legs, swap=None, others=(), **given):
    contract = asset("derivative", **{"value": 0, "id": "swap", "issuer_type": "financial", **(swap or {})})
    return life_return(DAY, assets=[contract, *others], legs=legs, **{"yield_curves": RISING, **given})


def shifted(ret, bps):
    return stress.Sensitivity(life.prepare(ret, shipped("rbc2"))).shift_curve(bps)


def assessed(ret):
    return life.assess(life.prepare(ret, shipped("rbc2")))


PAYER_SWAP = (
    leg("pay", "2035-03-15", coupon_pct=2.5, coupon_frequency=1),
    leg("receive", "2035-03-15", coupon_pct=1.8, reset_date="2025-09-15"),
)
LATER_SWAP = (
    leg("receive", "2037-03-15", coupon_pct=3, coupon_frequency=1, start_date="2027-03-15"),
    leg("pay", "2037-03-15", coupon_pct=1.8, start_date="2027-03-15", reset_date="2027-09-15"),
)
CURRENCY_SWAP = (
    leg("pay", "2032-02-29", coupon_pct=5, currency="USD", value=10_200),
    leg("receive", "2032-02-29", 10_500, coupon_pct=2.4, coupon_frequency=4),
)
CURRENCY_FORWARD = leg("pay", "2026-03-30", currency="USD"), leg("receive", "2026-03-30", 9800)
BOND_FORWARD = leg("pay", "2026-09-30", 10_200), leg("receive", "2044-06-17", coupon_pct=3.4, start_date="2026-09-30")


@pytest.mark.parametrize(
    ("legs", "on_spot", "a_point_higher"),
    [
        pytest.param(PAYER_SWAP, -157.151621, 646.142295, id="VanillaSwap"),
        pytest.param(LATER_SWAP, 255.837079, -548.367721, id="VanillaSwap that starts later"),
        pytest.param(CURRENCY_SWAP, -1253.967241, -1227.659260, id="Swap with notionals exchanged"),
        pytest.param(CURRENCY_FORWARD, -197.785182, -196.340156, id="Swap of two payments"),
        pytest.param(BOND_FORWARD, 134.106278, -1051.443833, id="BondForward"),
    ],
)
def test_the_legs_are_worth_what_quantlib_says(legs, on_spot, a_point_higher):
    ret = with_swap(*legs)
    assert result_of(ret)["market.surplus_base"] == pytest.approx(on_spot, abs=1e-5)
    assert assessed(shifted(ret, 100))["market.surplus_base"] == pytest.approx(a_point_higher, abs=1e-5)


def test_a_leg_pays_on_quantlibs_dates():
    flows = life.prepare(with_swap(CURRENCY_SWAP[0]), shipped("rbc2")).leg_flows
    days = [date(2025, 6, 30) + timedelta(round(365 * years)) for years in flows.years]
    februaries = [date(year, 2, 29 if year in (2028, 2032) else 28) for year in range(2026, 2033)]
    assert days == sorted([*(date(year, 8, 31) for year in range(2025, 2032)), *februaries])
    assert list(flows.by_date) == [-250] * 13 + [-10_250]


def test_each_leg_has_a_line_on_its_own_row():
    result = result_of(with_swap(*CURRENCY_SWAP))
    lines = result.figure("market.surplus_base").lines.collect()
    assert lines["table", "row", "id", "standing"].rows() == [("legs", row, "swap", "assumed") for row in (2, 3)]
    assert lines["value"].to_list() == pytest.approx([-12_012.999148, 10_759.031906])
    assert lines["reason_en"][0].startswith("Pays USD until 2032-02-29")
    assert result.figure("market.currency").lines.collect()["row", "amount", "value"].rows() == [(2, -10_200, 816)]


def test_a_baht_leg_gains_what_its_flows_do_and_a_foreign_one_moves_in_proportion():
    moved = shifted(with_swap(*CURRENCY_SWAP), 100)
    dollars = 10_200 * 11_358.756727 / 12_012.999148
    gain = (10_200 - dollars) + (10_131.097467 - 10_759.031906)
    assert moved["legs"]["value"][0] == pytest.approx(dollars)
    assert moved["assets"]["value"][0] == pytest.approx(gain)
    assert moved["capital"].filter(item="investment_revaluation")["amount"].item() == pytest.approx(gain)


def test_a_derivatives_own_flows_replace_its_legs_which_still_count_in_their_currency():
    own = [{"asset": "swap", "date": "2026-06-30", "amount": 102}]
    ret = with_swap(*CURRENCY_SWAP, asset_cash_flows=own, yield_curves=curve(2))
    assert result_of(ret)["market.surplus_base"] == pytest.approx(100)
    moved = shifted(ret, 100)
    assert moved["assets"]["value"][0] == pytest.approx(102 / 1.03 - 100)
    assert assessed(moved)["market.currency"] == pytest.approx(816)


@pytest.mark.parametrize(("start", "coupons"), [("2026-06-29", 2), ("2026-06-30", 1)])
def test_no_flow_falls_on_or_before_the_start(start, coupons):
    ret = with_swap(
        leg("receive", "2027-06-30", coupon_pct=1, coupon_frequency=1, start_date=start), yield_curves=curve(0)
    )
    assert result_of(ret)["market.surplus_base"] == pytest.approx(10_000 + 100 * coupons)


@pytest.mark.parametrize(("start", "paid"), [("2025-06-30", 10_100), ("2025-07-01", 10_000)])
def test_a_floating_leg_has_no_coupon_until_it_starts(start, paid):
    floating = leg("receive", "2030-06-30", coupon_pct=2, reset_date="2025-12-31", start_date=start)
    assert result_of(with_swap(floating, yield_curves=curve(0)))["market.surplus_base"] == pytest.approx(paid)


@pytest.mark.parametrize(("value", "currency_risk", "deducted"), [(-5, 816, 0), (0, 816, 0), (0.01, 0, 0.01)])
def test_an_encumbered_derivative_is_set_aside_only_when_it_is_worth_something(value, currency_risk, deducted):
    result = result_of(with_swap(*CURRENCY_SWAP, swap={"value": value, "encumbered": True}))
    assert (result["market.currency"], result["tca.deductions"]) == pytest.approx((currency_risk, deducted))


def test_a_shock_that_gives_an_encumbered_swap_a_value_sets_it_aside_in_the_next_position():
    opening = life.prepare(with_swap(*PAYER_SWAP, swap={"encumbered": True}), shipped("rbc2"))
    moved = life.prepare(stress.Sensitivity(opening).shift_curve(100), shipped("rbc2"), like=opening)
    assert life.assess(moved)["tca.deductions"] == pytest.approx(646.142295 + 157.151621)
    assert life.assess(moved)["market.surplus_base"] == 0


@pytest.mark.slow
@given(
    value=st.floats(5000, 15_000),
    coupon_pct=st.floats(0, 9),
    frequency=st.sampled_from([1, 2, 4, 12]),
    matures=st.dates(date(2025, 7, 1), date(2075, 1, 1)),
    resets=st.none() | st.dates(date(2025, 7, 1), date(2026, 7, 1)),
    bps=st.floats(-150, 500),
)
def test_a_bond_with_its_opposite_leg_has_no_interest_or_currency_risk_under_any_shock(
    value, coupon_pct, frequency, matures, resets, bps
):
    terms = {"coupon_pct": coupon_pct, "coupon_frequency": frequency, "reset_date": resets, "currency": "USD"}
    hedged = bond(value, face_value=10_000, maturity_date=matures, **terms)
    ret = with_swap(leg("pay", matures, value=value, **terms), others=[hedged])
    for position in (ret, shifted(ret, bps)):
        result = assessed(position)
        assert (result["market.interest_general"], result["market.currency"]) == pytest.approx((0, 0), abs=1e-8)
        assert result["tca"] == pytest.approx(1000)


@pytest.mark.parametrize(
    ("change", "code", "column"),
    [
        ({"asset": "nothing"}, "unknown_reference", "asset"),
        ({"asset": "bond"}, "not_a_derivative", "asset"),
        ({"notional": 0}, "leg_amount_zero", "notional"),
        ({"value": 0}, "leg_amount_zero", "value"),
        ({"start_date": "2030-06-30"}, "leg_ends_before_start", "start_date"),
    ],
)
def test_a_leg_that_cannot_be_right_is_refused_at_its_cell(change, code, column):
    with pytest.raises(InvalidReturn) as refusal:
        result_of(with_swap(leg("pay", "2030-06-30") | change, others=[bond(id="bond")]))
    assert [(each.code, each.table, each.row, each.column) for each in refusal.value.errors] == [
        (code, "legs", 2, column)
    ]


@pytest.mark.parametrize(
    ("code", "doubtful", "sound"),
    [
        ("leg_matured", {"maturity_date": DAY}, {"maturity_date": "2025-07-01"}),
        ("reset_passed", {"reset_date": DAY}, {"reset_date": "2025-07-01"}),
        ("reset_after_maturity", {"reset_date": "2030-07-01"}, {"reset_date": "2030-06-30"}),
        ("leg_value_far_off", {"value": 499}, {"value": 500}),
        ("leg_value_far_off", {"value": 30_001}, {"value": 30_000}),
    ],
)
def test_a_doubtful_leg_warns(code, doubtful, sound):
    assert code in warned(result_of(with_swap(leg("pay", "2030-06-30") | doubtful)))
    assert code not in warned(result_of(with_swap(leg("pay", "2030-06-30") | sound)))


def test_a_changed_leg_is_never_taken_from_the_position_before():
    opening = life.prepare(with_swap(*CURRENCY_FORWARD), shipped("rbc2"))
    life.assess(opening)
    doubled = opening.ret.with_rows(legs=opening.ret["legs"].with_columns(pl.col("notional") * 2))
    result = life.assess(life.prepare(doubled, shipped("rbc2"), like=opening))
    assert (result["market.surplus_base"], result["market.currency"]) == pytest.approx((2 * -197.785182, 1600))
