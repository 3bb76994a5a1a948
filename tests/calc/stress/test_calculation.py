"""Small stress tests, worked by hand. The curve is at 0.04%, so that stress to failure has one step to take."""

from datetime import date

import polars as pl
import pytest

from calc import life, stress
from calc.findings import InvalidReturn
from calc.kinds import calculate_filed, read_filed
from calc.rulebooks.library import shipped
from calc.samples.build import build_return
from calc.stress.failure import search
from calc.tables.stress import STRESS
from calc.tables.workbook import filled_workbook
from tests.builders import balancing_liabilities, capital, curve

RULES = shipped("rbc1")
BOND = {"category": "bond", "value": 100, "issuer_type": "corporate", "maturity_date": "2030-06-30"}
ASSETS = [
    {"id": "cash", "category": "cash", "value": 50},
    {"id": "A", "issue_ratings": "TRIS:AA;TRIS:T1", **BOND},
    {"id": "B", "issue_ratings": "TRIS:D", "face_value": 100, "coupon_pct": 3, **BOND},
    {"id": "share", "category": "equity.set", "value": 100},
]
SHORT_TERM = {"id": "S", "class": "short_term", "reserve_75": 0, "reserve_95": 100}


def stress_return(day="2023-12-31", **tables):
    settings = {"company": "Example Life", "valuation_date": day, "total_assets": 10_000}
    settings |= {"new_premium_last_year": 0, "sales_growth_last_year_pct": 0, "plan_inflation_pct": 0}
    usual = {"capital": capital(ordinary_shares=1000), "assets": ASSETS, "liabilities": [SHORT_TERM]}
    usual |= {"yield_curves": curve(0.04) + curve(0.04, "own"), "scenarios": [{"id": "own"}]}
    settings["other_liabilities"] = balancing_liabilities(settings["total_assets"], usual | tables)
    return build_return(STRESS, settings, **usual | tables)


def test_no_shock_and_no_plan_give_back_the_opening_figures():
    flows = [{"product": "L", "year": 10, "net_75": 500, "net_95": 520, "expenses": 20}]
    ret = stress_return(liabilities=[{"id": "L", "class": "individual"}], liability_cash_flows=flows)
    opening, figures = life.calculate(stress.as_life(ret), RULES).figures, stress.calculate(ret, RULES).figures
    for prefix in ("opening.", "base.", "own.economy.", "own.property."):
        assert {key: figures[prefix + key] for key in opening} == pytest.approx(opening)


@pytest.mark.parametrize(
    ("tables", "code", "place"),
    [
        ({"scenarios": [{"id": "other"}]}, "missing_scenario_curve", ("scenarios", "id", 2)),
        ({"scenarios": []}, "missing_scenario_curve", ("yield_curves", "curve", None)),
        ({"scenarios": [{"id": "base"}]}, "reserved_scenario_id", ("scenarios", "id", 2)),
        ({"scenarios": [{"id": "a.b"}]}, "reserved_scenario_id", ("scenarios", "id", 2)),
        ({"plan": [{"line": "benefits", "base": 1, "sever": 2}]}, "unknown_scenario", ("plan", "sever", 2)),
        ({"plan": [{"line": "reserve_increase", "base": 1}]}, "impossible_reserve_increase", ("plan", "base", 2)),
        ({"plan": [{"line": "benefits", "base": 10_000}]}, "no_assets_left", ("plan", None, None)),
        ({"trades": [{"asset": "A", "amount": -100.01}]}, "sale_exceeds_holding", ("trades", "amount", 2)),
        ({"trades": [{"asset": "cash", "amount": 1}]}, "not_tradable", ("trades", "asset", 2)),
        ({"trades": [{"asset": "Z", "amount": 1}]}, "unknown_reference", ("trades", "asset", 2)),
    ],
)
def test_errors_are_located(tables, code, place):
    with pytest.raises(InvalidReturn) as refusal:
        stress.calculate(stress_return(**tables), RULES)
    first = refusal.value.errors[0]
    assert (first.code, (first.table, first.column, first.row)) == (code, place)


@pytest.mark.slow
def test_a_filing_takes_the_exercises_scenarios_curves_and_actions():
    ret = stress_return(plan=[{"line": "dividends", "base": 60}], yield_curves=curve(0.04, "own") + curve(9, "crash"))
    sale = {"asset": "share", "amount": -60}
    inputs = {
        "scenarios": [{"id": "crash", "equity_pct": -40}],
        "yield_curves": curve(0.04) + curve(0.04, "crash"),
        "period_end": "2024-12-31",
        "actions": [{"scenario": "crash", "capital_injection": 7, "dividend_cut": 60, "trades": [sale]}],
    }
    result = calculate_filed(ret, inputs, RULES)
    assert [each["id"] for each in result.details["scenarios"]] == ["crash", "own"]
    assert result["crash.property.tca"] == pytest.approx(1000 - 60 - 40)
    assert result["crash.action.tca"] == pytest.approx(1000 - 40 + 7)
    assert result["crash.action.assets.equity"] == 0
    codes = {each.code for each in result.warnings}
    assert codes >= {"scenario_curve_differs", "valuation_date_differs", "cash_overdrawn"}
    with pytest.raises(InvalidReturn, match="cut by more"):
        calculate_filed(ret, inputs | {"actions": [{"scenario": "crash", "dividend_cut": 60.01}]}, RULES)


def test_a_compounding_that_converts_the_files_own_curves_is_not_overruled():
    ret = stress_return(yield_curves=curve(0.04, "own")).with_settings(compounding=2)
    assert stress.complete(ret, {"yield_curves": curve(0.04)}).warnings == ()


@pytest.mark.parametrize(("shares", "required", "status"), [(140, 0, "adequate"), (139.99, 1, "watch")])
def test_action_is_required_below_140(shares, required, status):
    result = stress.calculate(stress_return(assets=ASSETS[:1], capital=capital(ordinary_shares=shares)), RULES)
    assert (result["own.action_required"], result.status) == (required, status)
    assert (result["failure.shift_bps"], result["failure.action_required"]) == (0, 1)


@pytest.mark.parametrize(
    ("ratio", "shift", "reached"),
    [
        pytest.param(lambda bps: 150 - bps * 0.3, 33.34, True, id="rounded up to a hundredth"),
        pytest.param(lambda bps: 130 if 12 <= bps <= 18 or bps > 60 else 150, 12, True, id="the first of two"),
        pytest.param(lambda bps: 141, 72.345, False, id="stops at the floor"),
    ],
)
def test_the_search_for_failure(ratio, shift, reached):
    failure = search(ratio, 140, floor=72.345)
    assert (failure.shift_bps, failure.reached) == (shift, reached)


@pytest.mark.parametrize(("matures", "value"), [("2023-12-31", 100), ("2024-01-01", 105)])
def test_a_matured_bond_gains_nothing_from_its_duration(matures, value):
    bond = {"id": "A", **BOND, "maturity_date": matures, "modified_duration": 5}
    opening = life.prepare(stress_return(assets=[bond]).with_settings(bond_revaluation="duration"), RULES)
    assert stress.Sensitivity(opening).shift_curve(-100)["assets"]["value"].item() == pytest.approx(value)


def test_a_downgrade_moves_long_term_symbols_of_the_chosen_issuer():
    def ratings(issuer):
        return stress.downgrade(stress_return(), 2, issuer)["assets"]["issue_ratings"].drop_nulls().to_list()

    assert ratings(None) == ratings(" a") == ["TRIS:A+;TRIS:T1", "TRIS:D"]
    assert ratings("B") == ["TRIS:AA;TRIS:T1", "TRIS:D"]


def test_a_third_quarter_rolls_to_a_valid_year_end_return():
    plan = [{"line": "new_premium", "base": 10}, {"line": "dividends", "base": 28}]
    rolled = stress.roll_to_year_end(stress_return("2023-09-30", plan=plan), RULES)
    assert rolled.valuation_date == date(2023, 12, 31)
    assert rolled["assets"]["value"].to_list() == pytest.approx([30, 100, 100, 100])
    assert rolled["assets"]["maturity_date"][1] == date(2030, 9, 30)
    assert life.calculate(rolled, RULES)["tca"] == pytest.approx(1000 + 10 - 2 - 28)
    with pytest.raises(InvalidReturn, match="30 September"):
        stress.roll_to_year_end(stress_return(), RULES)


@pytest.mark.parametrize(("name", "lacks_spot"), [("own", False), ("q1", True)])
def test_a_filed_file_with_bad_cells_may_leave_spot_to_the_exercise(tmp_path, name, lacks_spot):
    ret = stress_return()
    curves = ret["yield_curves"].filter(curve="own").with_columns(curve=pl.lit(name))
    bad = ret.with_rows(yield_curves=curves, assets=ret["assets"].with_columns(category=pl.lit("nonsense")))
    (path := tmp_path / "stress.xlsx").write_bytes(filled_workbook(bad))
    with pytest.raises(InvalidReturn) as refusal:
        read_filed(path)
    assert any(finding.column == "category" for finding in refusal.value.findings)
    assert any(finding.code == "missing_spot_curve" for finding in refusal.value.findings) == lacks_spot
