"""The simplified downgrade, falling sales, and what a trade or the roll does to a holding's parts."""

from datetime import date

import pytest

from calc import stress
from calc.rulebooks.library import shipped
from tests.calc.stress.test_calculation import BOND, stress_return

RBC2 = shipped("rbc2")


def downgraded(notches, **tables):
    ret = stress_return(scenarios=[{"id": "own", "downgrade_notches": notches}], **tables)
    return stress.calculate(ret.with_settings(downgrade_method="one_third"), RBC2).figures


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rating", "notches", "factor"),
    [("AA", 1, 1.6 + 2.4 / 3), ("AA", 2, 1.6 + 4.8 / 3), ("AA", 3, 4), ("AA", 4, 4 + 4 / 3), ("BB", 20, 12)],
)
def test_each_notch_moves_a_third_of_a_holding_one_grade_down(rating, notches, factor):
    figures = downgraded(notches, assets=[{"id": "A", "issue_ratings": f"TRIS:{rating}", **BOND}])
    assert figures["own.downgrade.credit.debt"] == pytest.approx(factor)


@pytest.mark.parametrize(("rating", "specific"), [("TRIS:AA", 5.45), (None, 7.3)])
def test_rated_fund_debt_with_no_issuer_type_moves_in_specific_risk_alone(rating, specific):
    held = {"id": "d", "fund": "F", "category": "bond", "weight_pct": 100, "issue_ratings": rating}
    figures = downgraded(3, assets=[{"id": "F", "category": "fund", "value": 100}], fund_holdings=[held])
    assert figures["own.downgrade.market.interest_specific"] == pytest.approx(specific)
    assert figures["own.downgrade.credit.debt"] == pytest.approx(8)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("growth_pct", "share", "premium"), [(-10, 0, 90), (-10, 0.5, 90), (-10, 2, 80), (10, 0.5, 105), (10, 0, 100)]
)
def test_a_fall_in_sales_is_never_softened(growth_pct, share, premium):
    ret = stress_return(scenarios=[{"id": "own", "sales_growth_share": share}])
    ret = ret.with_settings(new_premium_last_year=100, sales_growth_last_year_pct=growth_pct, tax_pct=0)
    assert stress.calculate(ret, RBC2)["own.economy.tca"] == pytest.approx(1000 + premium)


def test_the_roll_moves_a_legs_dates_and_restates_reserves_once():
    swap = {"id": "S", "category": "derivative", "value": 0, "issuer_type": "financial"}
    leg = {"asset": "S", "side": "pay", "notional": 100, "maturity_date": "2030-09-30", "start_date": "2024-01-15"}
    ret = stress_return("2023-09-30", assets=[swap], legs=[leg]).with_settings(reserves_in_capital=40)
    rolled = stress.roll_to_year_end(ret, RBC2)
    assert rolled["legs"]["maturity_date", "start_date"].row(0) == (date(2030, 12, 31), date(2024, 4, 15))
    assert rolled.settings["reserves_in_capital"] is None
    assert rolled["capital"].filter(item="retained_earnings")["amount"].item() == 40
