"""Warnings of a flattered stress test. Under RBC 1 the usual return needs 100 for its short-term product."""

import pytest

from calc import stress
from calc.findings import InvalidReturn
from calc.rulebooks.library import shipped
from tests.builders import capital, curve
from tests.calc.stress.test_calculation import ASSETS, RULES, SHORT_TERM, stress_return

CASH, SHARE = ASSETS[0], ASSETS[3]
FUND = {"id": "F", "category": "fund", "value": 100}


def warned(code, ret, rules=RULES):
    return [each for each in stress.calculate(ret, rules).warnings if each.code == code]


def plan(**lines):
    return [{"line": line, "base": amount} for line, amount in lines.items()]


def inside(category, weight, fund="F"):
    return {"id": category, "fund": fund, "category": category, "weight_pct": weight}


def feeder(shares_pct):
    return {"assets": [FUND], "fund_holdings": [inside("fund", 80), inside("equity.set", shares_pct, "fund")]}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("equity", "shock", "says"),
    [
        # Halving the share costs 50 of capital and frees 8 of the 116 required: a gain above 50 / 8 = 625%.
        (1000, -50, "ends at 879.63%, above the base case's 862.07%"),
        (725, -50, None),
        pytest.param(500, 50, None, id="a rise in prices is no stress"),
    ],
)
def test_a_stress_that_raises_the_ratio_is_pointed_out(equity, shock, says):
    scenarios = [{"id": "own", "equity_pct": shock}]
    ret = stress_return(assets=[SHARE], capital=capital(ordinary_shares=equity), scenarios=scenarios)
    messages = [each.message.en for each in warned("stress_raises_ratio", ret)]
    step = "“Share prices”, where capital available changes by -50.00 and capital required by -8.00"
    assert [says in message and step in message for message in messages] == ([True] if says else [])


def test_lower_yields_raise_the_reserve_by_72_percent_of_the_fall_and_so_lower_the_surrender_charge():
    ret = stress_return(
        assets=[CASH],
        capital=capital(ordinary_shares=5000),
        liabilities=[{"id": "L", "class": "individual", "cash_value": 1200}],
        liability_cash_flows=[{"product": "L", "year": 10, "net_75": 1000, "net_95": 1000}],
        yield_curves=curve(0.04) + curve(-0.96, "own"),
    )
    result = stress.calculate(ret, shipped("rbc2"))
    reserve = 1000 / (1 + 0.0004 - 0.0072) ** 10
    assert result["own.yields.insurance.reserve_75"] == pytest.approx(reserve)
    assert result["own.yields.tcr.surrender"] == pytest.approx((1200 - reserve - result["own.yields.tcr.market"]) / 2)
    (found,) = (each for each in result.warnings if each.code == "stress_raises_ratio")
    assert "“Government bond yields”" in found.message.en


@pytest.mark.slow_except("plan_empty")
@pytest.mark.parametrize(
    ("code", "tables", "places"),
    [
        ("fund_not_stressed", {"assets": [CASH, FUND]}, [("assets", 3)]),
        ("fund_not_stressed", {"assets": [FUND], "fund_holdings": [inside("equity.set", 50)]}, []),
        (
            "fund_not_stressed",
            {"assets": [FUND], "fund_holdings": [inside("equity.set", 49.9), inside("fund", 50.1)]},
            [("assets", 2)],
        ),
        ("fund_not_stressed", feeder(62.5), []),
        ("fund_not_stressed", feeder(62.4), [("assets", 2)]),
        ("fund_not_stressed", {"assets": [FUND], "fund_holdings": [inside("derivative", 60)]}, [("assets", 2)]),
        (
            "reserve_not_stressed",
            {"liabilities": [SHORT_TERM, {"id": "L", "class": "individual", "reserve_75": 1, "reserve_95": 2}]},
            [("liabilities", 3)],
        ),
        ("plan_empty", {"plan": plan()}, [("plan", None)]),
        ("plan_empty", {"plan": plan(expenses=0)}, []),
        ("plan_line_missing", {"plan": plan(renewal_premium=9, benefits=1, expenses=1)}, [("plan", None)]),
        ("plan_line_missing", {"plan": plan(renewal_premium=9, benefits=1, expenses=1, reserve_increase=0)}, []),
        ("plan_exceeds_assets", {"plan": plan(benefits=10_000, investment_income=10_001)}, [("plan", 3)]),
        (
            "negative_reserves_scaled",
            {
                "plan": plan(reserve_increase=1),
                "liabilities": [{"id": "L", "class": "individual", "reserve_75": -10, "reserve_95": 5}],
            },
            [("plan", 2)],
        ),
        (
            "traded_set_aside",
            {"assets": [CASH, SHARE | {"encumbered": True}], "trades": [{"asset": "share", "amount": -100}]},
            [("trades", 2)],
        ),
        ("cash_overdrawn", {"plan": plan(dividends=50)}, []),
    ],
)
def test_a_doubt_is_raised_at_its_place(code, tables, places):
    assert [(each.table, each.row) for each in warned(code, stress_return(**tables))] == places


@pytest.mark.parametrize("tied", [{"currency": "USD"}, {"encumbered": True}, {"unlawful": True}])
def test_only_free_baht_cash_pays_for_the_plan(tied):
    tables = {"assets": [CASH, CASH | {"id": "tied", **tied}], "plan": plan(dividends=60)}
    assert "overdrawn by 10.00" in warned("cash_overdrawn", stress_return(**tables))[0].message.en
    with pytest.raises(InvalidReturn, match=r"by 10\.00"):
        stress.roll_to_year_end(stress_return("2023-09-30", **tables), RULES)
