"""A holding of 543.936 is shown as 543.94. Selling that much sells it all, and a satang more is refused."""

import pytest

from calc import stress
from calc.analysis.whatif import Model, Scenario, Trade
from calc.findings import InvalidReturn
from calc.kinds import calculate_filed
from tests.calc.stress.test_calculation import RULES, stress_return

HELD = [{"id": "cash", "category": "cash", "value": 50}, {"id": "S", "category": "equity.set", "value": 543.936}]


def sale(amount):
    return [{"asset": "S", "amount": -amount}]


def what_if(amount):
    model = Model(stress.as_life(stress_return(assets=HELD)), RULES)
    return model.run(Scenario(trades=(Trade("S", "sell", amount),))).ret["assets"]["value"].to_list()


def roll(amount):
    rolled = stress.roll_to_year_end(stress_return("2023-09-30", assets=HELD, trades=sale(amount)), RULES)
    return rolled["assets"]["value"].to_list()


def action(amount):
    inputs = {"scenarios": [{"id": "own"}], "actions": [{"scenario": "own", "trades": sale(amount)}]}
    result = calculate_filed(stress_return(assets=HELD), inputs, RULES)
    left = result["own.action.assets.equity"]
    return [result["own.action.total_assets"] - left - (10_000 - 593.936), left]


@pytest.mark.parametrize("cash_and_shares_after", [what_if, roll, action])
def test_the_value_that_is_shown_sells_the_whole_holding(cash_and_shares_after):
    assert cash_and_shares_after(543.94) == pytest.approx([593.936, 0], abs=1e-9)
    assert cash_and_shares_after(543.93) == pytest.approx([593.93, 0.006], abs=1e-9)
    with pytest.raises(InvalidReturn) as refusal:
        cash_and_shares_after(543.941)
    (error,) = refusal.value.errors
    assert (error.code, error.mend.en.startswith("Sell at most 543.94,")) == ("sale_exceeds_holding", True)


def test_a_planned_sale_realises_the_loss_on_what_is_held_and_no_more():
    ret = stress_return(assets=HELD, trades=sale(543.94), scenarios=[{"id": "own", "equity_pct": -50}])
    result = stress.calculate(ret, RULES)
    retained = result.figure("own.property.tca.tier1").value - 1000
    assert (retained, result["own.property.tca.tier2_items"]) == pytest.approx((-543.936 / 2, 0), abs=1e-9)
