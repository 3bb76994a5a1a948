"""The steps from one ratio to another: that they add up, and that each change lands in its own."""

from datetime import date
from functools import cache
from itertools import combinations, permutations
from math import fsum
from pathlib import Path

import polars as pl
import pytest

from calc import kinds, life
from calc.analysis.movement import CAUSES, Switch, compare
from calc.analysis.movement.steps import in_unit_of
from calc.analysis.movement.waterfall import intermediates
from calc.reserves import with_projected_flows
from calc.rulebooks.library import life_rulebook
from calc.samples.life import sample_life
from calc.tables.policies import POLICY_TABLES
from tests.builders import asset, bond, capital, curve, flow, in_fund, life_return, product, reinsurer, result_of

CASES = Path(__file__).parents[2] / "cases"
LIFE_CASES = ["life-rbc1", "life-rbc2", "life-thresholds", "life-real-holdings", "life-policies"]


def moved(before, after):
    return compare((before, life_rulebook(before)), (after, life_rulebook(after)))


def points(movement):
    return {step.key: step.points for step in movement.steps if abs(step.points) > 1e-9}


@cache
def case(name):
    ret = kinds.read(CASES / name)
    return with_projected_flows(ret, life_rulebook(ret)), result_of(ret)["car_pct"]


def assert_adds_up(movement, opening, closing):
    assert [step.key for step in movement.steps] == [cause.key for cause in CAUSES]
    assert all(step.level for step in movement.steps)
    assert (movement.opening.car_pct, movement.closing.car_pct) == pytest.approx((opening, closing), abs=1e-9)
    assert opening + fsum(step.points for step in movement.steps) == pytest.approx(closing, abs=1e-9)


@pytest.mark.slow_except("life-rbc2-life-thresholds")
@pytest.mark.parametrize(("one", "other"), list(combinations(LIFE_CASES, 2)))
def test_the_steps_add_up_between_every_pair_of_cases(one, other):
    (before, opening), (after, closing) = case(one), case(other)
    assert_adds_up(moved(before, after), opening, closing)


@pytest.mark.slow
@pytest.mark.parametrize(
    "days",
    [
        pytest.param((date(2026, 3, 31), date(2026, 6, 30)), id="a quarter"),
        pytest.param((date(2026, 6, 30), date(2023, 12, 31)), id="backwards"),
        pytest.param((date(2019, 9, 30), date(2019, 12, 31)), id="into RBC 2"),
    ],
)
def test_between_drifting_quarters_the_steps_add_up_and_each_is_a_fresh_calculation(days):
    before, after = (sample_life("Example", day, car_pct=car) for day, car in zip(days, (280, 250), strict=True))
    movement = moved(before, after)
    assert_adds_up(movement, result_of(before)["car_pct"], result_of(after)["car_pct"])
    assert {"curves", "capital", "liabilities", "revalued"} <= set(points(movement))
    for step, (_, ret) in list(zip(movement.steps, intermediates(before, after), strict=True))[2:]:
        fresh = life.assess(life.prepare(ret, life_rulebook(after)))
        assert step.level.car_pct == pytest.approx(fresh["car_pct"], abs=1e-9), step.key


def test_the_steps_leave_no_table_or_setting_behind():
    """So a new one cannot be added to the return without a step to carry it."""
    goal = case("life-rbc2")[0]
    blank = life_return().with_settings(other_liabilities=1.0, compounding=12, rules="rbc1")
    *_, (_, last) = intermediates(blank.with_settings(company=goal.company), goal)
    assert last.settings == goal.settings
    calculated = set(goal.tables) - {table.name for table in POLICY_TABLES}
    assert {name for name in goal.tables if last[name] is goal[name]} == calculated


# By hand. With no insurance risk there is nothing to diversify: 25% of 400 in SET shares is 100, and the ratio 1,000%.
SHARES = asset("equity.set", 400, id="S", name="Siam Widgets")
NO_RISK = [product("short_term", reserve_75=0, reserve_95=0)]


def small(*assets, **given):
    return life_return(**{"assets": list(assets or [SHARES]), "liabilities": NO_RISK, **given})


def deposit(rating="TRIS:AAA", maturity="2030-01-15", value=1000, **terms):
    """Beyond a year it is charged 1.6% at AAA and 4% at A. It resets at once, so bears no interest rate risk."""
    terms |= {"issuer_type": "financial", "issuer_ratings": rating, "reset_date": "2023-06-30"}
    return asset("deposit", value, id="D", maturity_date=maturity, **terms)


def fund(category):
    return small(asset("fund", 400, id="F"), fund_holdings=[in_fund("F", category, 100)])


def annuity(rate_pct):
    """100 in a year at the 95th percentile, and nothing at the 75th, so that the charge is its present value."""
    flows = [flow("P", 1, 0, net_95=100)]
    products = [product("individual", id="P")]
    return life_return(liabilities=products, liability_cash_flows=flows, yield_curves=curve(rate_pct))


ONE_SORT = {
    "RBC 1's 16% to RBC 2's 25%": ("rules", small(rules="rbc1"), small(), 64, 100),
    "a discount rate of 25%": ("curves", annuity(0), annuity(25), 100, 80),
    "a deposit comes within a year, at 0.5%": (
        *("curves", small(deposit(maturity="2024-08-15"))),
        *(small(deposit(maturity="2024-08-15"), valuation_date="2023-09-30"), 16, 5),
    ),
    "a higher 95th percentile": (
        *("liabilities", life_return()),
        *(life_return(liabilities=[product("short_term", reserve_75=0, reserve_95=125)]), 100, 125),
    ),
    "financial reinsurance, at 100%": (
        *("reinsurance", small()),
        *(small(reinsurance=[reinsurer("Re", domestic=True, financial=True, due_from=25)]), 100, 125),
    ),
    "a new share": ("bought", small(), small(SHARES, asset("equity.set", 100, id="T")), 100, 125),
    "more face value": ("bought", small(deposit(face_value=900)), small(deposit(value=2000, face_value=1800)), 16, 32),
    "a share gone": ("sold", small(SHARES, asset("equity.set", 100, id="T")), small(), 125, 100),
    "less face value": ("sold", small(deposit(face_value=900)), small(deposit(value=500, face_value=450)), 16, 8),
    "a higher price": ("revalued", small(), small(SHARES | {"value": 500}), 100, 125),
    "a downgrade": ("rerated", small(deposit()), small(deposit("TRIS:A")), 16, 40),
    "a delisting, at 50%": ("terms", small(), small(SHARES | {"category": "equity.other"}), 100, 200),
    "a fund's shares delisted": ("funds", fund("equity.set"), fund("equity.other"), 100, 200),
    # The limit is 5% of 4,000. Half of the 400 is above it, and is charged net of its 25%: 150.
    "fewer total assets": ("total_assets", small(), small(total_assets=4000), 100, 250),
    "futures 25 beyond the shares": ("hedge", small(), small(hedge_value=425), 100, 125),
    # 8% of 1,250 is 100, at a correlation of 0.25 with the shares' 100.
    "dollars": (
        *("currency", small()),
        *(small(currency_positions=[{"currency": "USD", "amount": 1250}]), 100, 25_000**0.5),
    ),
    "operational risk": ("operational", small(), small(operational_risk=25), 100, 125),
}


@pytest.mark.slow_except("a new share", "a discount rate")
@pytest.mark.parametrize(("key", "before", "after", "required", "then"), ONE_SORT.values(), ids=ONE_SORT)
def test_a_change_of_one_sort_lands_in_its_own_step(key, before, after, required, then):
    assert points(moved(before, after)) == pytest.approx({key: 100_000 / then - 100_000 / required})


def test_capital_lands_in_its_own_step():
    assert points(moved(small(), small(capital=capital(ordinary_shares=1200)))) == pytest.approx({"capital": 200})


def test_an_amendment_is_a_change_of_rules_and_not_of_time():
    """From 2015 RBC 1 deducts an insurance subsidiary, which it had charged at 20%: 1,000 / 84 becomes 900 / 64."""
    held = SHARES, asset("equity.insurance_subsidiary", 100, id="I")
    before, after = (small(*held, valuation_date=day) for day in ("2014-12-31", "2015-03-31"))
    movement = moved(before, after)
    assert points(movement) == pytest.approx({"rules": 90_000 / 64 - 100_000 / 84})
    assert movement.movers == (), "no holding changed"


def test_a_purchase_is_at_the_earlier_price_and_the_rest_is_revaluation():
    movement = moved(small(deposit(face_value=1000)), small(deposit(value=1250, face_value=2000)))
    assert points(movement) == pytest.approx({"bought": 3125 - 6250, "revalued": 5000 - 3125})
    assert movement.movers[0].causes == ("bought", "revalued")


@pytest.mark.slow
def test_another_unit_or_order_of_rows_moves_nothing():
    millions = case("life-rbc2")[0]
    baht = in_unit_of(millions, life_return(unit="baht"))
    assert baht["assets"]["value"][0] == pytest.approx(1e6 * millions["assets"]["value"][0])
    movement = moved(millions, baht.with_rows(assets=baht["assets"].reverse()))
    assert (points(movement), movement.movers) == ({}, ())
    assert movement.opening.tcr == pytest.approx(1e6 * result_of(millions)["tcr"])


def test_amounts_are_compared_in_the_later_unit():
    before = small(SHARES | {"value": 0.4}, unit="thousand", total_assets=10, capital=capital(ordinary_shares=1))
    movement = moved(before, small(SHARES | {"value": 500}))
    assert points(movement) == pytest.approx({"revalued": -200})
    assert movement.movers[0].value_before == 400


@pytest.mark.slow
def test_a_hedge_that_is_kept_up_does_not_lapse_with_time():
    before = case("life-rbc2")[0]
    day, weeks = before.valuation_date.replace(year=before.valuation_date.year + 1), before["hedge_returns"]
    later = weeks.with_columns(pl.col("week_ending") + pl.duration(weeks=52))
    assert result_of(before)["market.hedged_position"] > 0
    assert points(moved(before, before.with_settings(valuation_date=day).with_rows(hedge_returns=later))).keys() == {
        "curves"
    }


def test_a_step_that_leaves_no_requirement_is_counted_in_the_next_with_a_ratio():
    movement = moved(life_return(), small(SHARES | {"value": 500}))
    assert [step.key for step in movement.steps if step.level is None] == ["liabilities", "reinsurance"]
    assert points(movement) == pytest.approx({"bought": -200})


@pytest.mark.slow
def test_an_id_that_comes_to_mean_something_else_leaves_no_row_dangling():
    flows = [{"asset": "F", "date": "2030-01-15", "amount": 500}]
    debt = small(bond(400, id="F", face_value=400), asset_cash_flows=flows)
    for before, after in permutations([fund("equity.set"), debt]):
        assert_adds_up(moved(before, after), result_of(before)["car_pct"], result_of(after)["car_pct"])


def test_the_ten_largest_movers_are_named_in_order():
    new = [asset("equity.set", 4 * size, id=f"N{size}") for size in range(1, 13)]
    cash = asset("cash", 5000, id="C")
    movers = moved(small(SHARES, cash), small(*new, cash | {"value": 9000})).movers
    assert [mover.id for mover in movers] == ["S", *(f"N{size}" for size in range(12, 3, -1))]
    gone, added = movers[:2]
    assert (gone.name, gone.causes, gone.value_before, gone.value_after) == ("Siam Widgets", ("sold",), 400, None)
    assert (gone.required_change, added.required_change) == pytest.approx((-100, 12))
    assert (added.causes, added.value_before, added.value_after) == (("bought",), None, 48)


def hedged(value, *, swap=True):
    terms = {"currency": "USD", "maturity_date": "2030-06-30", "coupon_pct": 4}
    held = bond(value, id="B", face_value=1000, issuer_type="thai_government", issue_ratings="SP:AAA", **terms)
    if not swap:
        return life_return(assets=[held])
    leg = {"asset": "S", "side": "pay", "notional": 1000, "value": value, **terms}
    return life_return(assets=[held, asset("derivative", 0, id="S", issuer_type="financial")], legs=[leg])


@pytest.mark.slow
def test_a_swap_is_bought_sold_and_revalued_with_its_legs():
    assert set(points(moved(hedged(1000, swap=False), hedged(1000)))) == {"bought"}
    assert set(points(moved(hedged(1000), hedged(1000, swap=False)))) == {"sold"}
    assert set(points(moved(hedged(1000), hedged(1100)))) == {"revalued"}


def test_two_feeders_may_give_their_masters_the_same_id():
    def feeder(name, category):
        rows = [in_fund(name, "fund", 100, id="master"), in_fund("master", category, 100)]
        return life_return(assets=[asset("fund", 100, id=name)], fund_holdings=rows)

    steps = {step.key: step.level for step in moved(feeder("old", "other"), feeder("new", "cash")).steps}
    assert steps["bought"].tcr == pytest.approx(steps["reinsurance"].tcr)
    assert steps["sold"].tcr == pytest.approx(100)


def test_restated_reserves_count_once_as_a_change_of_capital():
    before, after = life_return(reserves_in_capital=100), life_return(reserves_in_capital=300)
    assert points(moved(before, after)) == pytest.approx({"capital": 200})


def test_only_a_face_value_tells_a_trade_from_a_revaluation():
    before = small(SHARES, deposit(face_value=1000), asset("equity.set", 4, id="T"))
    movers = moved(before, small(SHARES | {"value": 200}, deposit(value=900, face_value=1000))).movers
    assert {each.id: each.may_be_traded for each in movers} == {"S": True, "D": False, "T": False}


def with_cash_value(amount, *assets, **given):
    return small(*assets, liabilities=[product("individual", reserve_75=0, reserve_95=0, cash_value=amount)], **given)


def test_the_movers_are_the_holdings_that_changed_whatever_else_moved_the_charges():
    """The surrender charge halves every holding's share of the requirement: 50 each for twelve that stood still."""
    still = [asset("equity.set", 400, id=f"N{number}") for number in range(12)]
    part, cash = asset("equity.set", 40, id="T"), asset("cash", 100, id="C")
    before = with_cash_value(0, *still, part, cash)
    movers = moved(before, with_cash_value(5000, *still, part | {"value": 20}, cash | {"value": 120})).movers
    assert [(each.id, each.charge_change) for each in movers] == [("T", pytest.approx(-5)), ("C", 0)]


def test_a_new_rule_is_not_the_doing_of_a_holding_whose_price_drifted():
    """From RBC 1 to RBC 2 the 400 goes from 64 to 101, of which its own rise of 4 accounts for 1."""
    before = small(SHARES, asset("equity.set", 40, id="T"), rules="rbc1")
    movers = moved(before, small(SHARES | {"value": 404})).movers
    assert [each.id for each in movers] == ["T", "S"]
    assert [each.charge_change for each in movers] == pytest.approx([-10, 1])
    assert movers[1].required_change == pytest.approx(101 - 64)


def tier2(amount):
    return small(capital=capital(ordinary_shares=1000, tier2_bonds=amount))


AT_AND_PAST_A_THRESHOLD = {
    # The other risks come to 100.
    "surrender": ("liabilities", (), with_cash_value(100), with_cash_value(100.01)),
    "tier2_limit": ("capital", (), tier2(1000), tier2(1000.01)),
    # 5% and 15% of 10,000.
    "equity": ("revalued", ("Siam Widgets",), *(small(SHARES | {"value": value}) for value in (500, 500.01))),
    "property": ("revalued", (), *(small(asset("property.other", value)) for value in (1500, 1500.01))),
}


@pytest.mark.slow
@pytest.mark.parametrize("key", AT_AND_PAST_A_THRESHOLD)
def test_a_charge_or_limit_switches_just_past_its_threshold_and_in_its_own_step(key):
    step, names, at, past = AT_AND_PAST_A_THRESHOLD[key]
    for before, after, on in ((at, past, True), (past, at, False)):
        movement, expected = moved(before, after), (Switch(key, on, names),)
        assert movement.switches == expected
        assert {each.key: each.switches for each in movement.steps if each.switches} == {step: expected}
    assert moved(past, past).switches == ()


@pytest.mark.slow
def test_a_limit_that_only_a_step_exceeds_is_no_switch_between_the_returns():
    movement = moved(small(), small(SHARES | {"value": 800}, total_assets=20_000))
    steps = {step.key: [each.on for each in step.switches] for step in movement.steps if step.switches}
    assert (steps, movement.switches) == ({"revalued": [True], "total_assets": [False]}, ())


@pytest.mark.slow
def test_each_issuers_limit_switches_by_itself_however_its_name_is_typed():
    def held(first, second, third):
        values = zip(("Alpha", "Beta", third), (first, second, 600), strict=True)
        return small(*(asset("equity.set", value, issuer=issuer) for issuer, value in values))

    switches = moved(held(600, 400, "Gamma"), held(400, 600, "GAMMA")).switches
    assert switches == (Switch("equity", True, ("Beta",)), Switch("equity", False, ("Alpha",)))
