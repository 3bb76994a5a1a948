"""A stress test whose opening balance sheet does not hold its capital. Expected values are worked by hand."""

import pytest

from calc import stress
from calc.rulebooks.book import Rulebook
from calc.rulebooks.library import shipped
from tests.builders import capital, warned
from tests.calc.stress.test_calculation import stress_return

ASSETS = [{"id": "cash", "category": "cash", "value": 500}]


def stressed(other_liabilities, rules=None, reserves_in_capital=None, **tables):
    """Capital of 1,000 and a requirement of 100, of which the plan pays out 400."""
    ret = stress_return(assets=ASSETS, plan=[{"line": "dividends", "base": 400}], **tables)
    ret = ret.with_settings(other_liabilities=other_liabilities, reserves_in_capital=reserves_in_capital)
    return stress.calculate(ret, rules or shipped("rbc1"))


@pytest.mark.parametrize(("gap", "status"), [(0, "adequate"), (460, "adequate"), (461, "watch"), (501, "breach")])
def test_the_opening_gap_comes_off_before_the_status_is_judged(gap, status):
    result = stressed(9000 + gap)
    assert (result["worst_car_pct"], result["own.action_required"]) == (600, 0)
    assert (result["opening.balance.gap"], result["balance.worst_car_pct"]) == pytest.approx((gap, 600 - gap))
    assert (result.status, "balance_sheet_differs" in warned(result)) == (status, bool(gap))


def test_a_gap_that_the_opening_tolerates_does_not_decide_once_capital_has_fallen():
    result = stressed(9465, capital=capital(ordinary_shares=540))
    assert (result["balance.worst_car_pct"], result.status) == (135, "adequate")


def test_a_rulebook_with_no_tolerance_keeps_its_status():
    data = shipped("rbc1").to_data()
    del data["parameters"]["balance_tolerance"]
    assert stressed(9900, Rulebook.from_data(data)).status == "adequate"


def test_the_statement_reconciles_with_bonds_recoverables_treasury_shares_and_a_restatement():
    result = stressed(
        1900,
        shipped("rbc2"),
        reserves_in_capital=7000,
        capital=capital(ordinary_shares=1000, treasury_shares=100, tier2_bonds=300),
        liabilities=[{"id": "S", "class": "short_term", "reserve_75": 7050, "reserve_95": 7150}],
        reinsurance=[{"id": "R", "reinsurer": "Re", "recoverables": 200}],
    )
    rows = {row["label"]["en"]: row["values"] for row in result.details["balance_sheet"]}
    assert "Not reconciled in the opening return" not in rows
    assert rows["Total liabilities"] == {"opening": 9150, "base": 9150, "own": 9150}
    assert rows["Total equity"] == {"opening": 850, "base": 450, "own": 450}
    assert (result["opening.tca"], result["base.tca"]) == (1150, 750)
