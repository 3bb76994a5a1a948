from dataclasses import replace
from math import exp, log
from pathlib import Path

import pytest

from calc import kinds, stress
from calc.reserves import exposure, project_policy, with_projected_flows
from calc.rulebooks.library import life_rulebook
from calc.samples.build import build_table
from calc.tables.schema import ROW
from calc.tables.stress import STRESS
from tests.builders import calculated, result_of, warned
from tests.calc.reserves.books import NO_MARGINS, book, policy, rates, table

CASES = Path(__file__).parents[2] / "cases"

WORKED = policy(count=100, policy_year=2, annual_premium=50, survival_benefit=10, maturity_benefit=500)
WORKED_BASIS = {
    "assumed": {
        "mortality_pct": 50,
        "expense": 2,
        "expense_inflation_pct": 10,
        "reinsured_pct": 40,
        "reinsurance_cost_pct": 125,
    },
    "product_rates": [
        rates(1, commission_pct=50, surrender_pct=10),
        rates(2, lapse_pct=10, commission_pct=10, surrender_pct=30),
        rates(3, lapse_pct=50, commission_pct=4, surrender_pct=60),
    ],
}
# One of the 100 dies in the first year and 9.9 surrender. Of the other 89.1, 1.782 die and 87.318 reach maturity.
BY_HAND = {
    "in_force": [100, 89.1, 0],
    "q": [0.01, 0.02, None],
    "lapse": [0.1, 0, None],
    "premium": [5000, 4455, 0],
    "commission": [500, 178.2, 0],
    "expenses": [200, 196.02, 0],
    "reinsurance_premium": [500, 891, 0],
    "death_claims": [0, 600, 1069.2],
    "survival_benefits": [0, 990, 873.18],
    "surrenders": [0, 2970, 0],
    "maturities": [0, 0, 43_659],
    "net_flow": [-3800, 1370.22, 45_601.38],
}


def valued(ret):
    return result_of(ret).details["reserves"][0]


def laid_out(ret, margins=None):
    return project_policy(ret, ret["policies"].row(0, named=True), margins, rulebook=life_rulebook(ret))


def reason(result, key):
    return result.figure(key).lines.collect()["reason_en"][0]


@pytest.mark.parametrize(("age", "insurance", "annuity_due"), [(40, 0.121059, 18.45776), (65, 0.354772, 13.54979)])
def test_the_standard_ultimate_life_table_at_five_percent(age, insurance, annuity_due):
    a, b, c = 0.00022, 2.7e-6, 1.124
    makeham = table({x: 1 - exp(-a - b * c**x * (c - 1) / log(c)) for x in range(20, 131)})

    def reserve(**amounts):
        whole_life = policy(age=age, term_years=132 - age, **amounts)
        return result_of(book(whole_life, assumed=NO_MARGINS, mortality=makeham))["insurance.reserve_75"]

    assert reserve(sum_assured=1) == pytest.approx(insurance, abs=5e-7)
    assert -reserve(sum_assured=0, annual_premium=1) == pytest.approx(annuity_due, abs=5e-6)


def test_a_policy_worked_by_hand():
    ret = book(WORKED, **WORKED_BASIS)
    found, years = valued(ret), laid_out(ret)
    for column, expected in BY_HAND.items():
        assert years[column].to_list() == pytest.approx(expected), column
    assert found["flows"]["best_estimate"] == pytest.approx(BY_HAND["net_flow"])
    assert found["best_estimate"] == pytest.approx(-3800 + 1370.22 / 1.05 + 45_601.38 / 1.05**2)
    assert (found["model_points"], found["policies"], found["cash_value"]) == (1, 100, pytest.approx(10_000))
    assert laid_out(ret, found["margins"]["95"])["present_value"].sum() == pytest.approx(found["reserve_95"])


def test_margins_move_claims_and_expenses_but_not_the_reinsurance_premium():
    flows = valued(book(policy(term_years=1), assumed={"expense": 100, "reinsured_pct": 50}))["flows"]
    assert flows["net_75"] == pytest.approx([105 + 10, 11.2])
    assert flows["gross_75"] == pytest.approx([105, 22.4])
    assert flows["net_95"] == pytest.approx([110 + 10, 12.8])
    assert flows["expenses"] == pytest.approx([105, 0])


@pytest.mark.parametrize(
    ("terms", "surrender_pct", "mortality", "lapse"),
    [
        pytest.param({}, 0, 1, -1, id="paid-up cover"),
        pytest.param({"annual_premium": 100}, 0, 1, 1, id="profitable cover"),
        pytest.param({"sum_assured": 0, "survival_benefit": 10}, 0, -1, -1, id="annuity"),
        pytest.param({"survival_benefit": 600, "maturity_benefit": 600}, 200, -1, 1, id="generous surrender value"),
    ],
)
def test_each_margin_goes_the_way_that_raises_the_reserve(terms, surrender_pct, mortality, lapse):
    found = valued(book(policy(**terms), product_rates=[rates(1, lapse_pct=10, surrender_pct=surrender_pct)]))
    assert found["margins"] == {
        "75": {"mortality_pct": 12 * mortality, "lapse_pct": 17 * lapse, "expense_pct": 5},
        "95": {"mortality_pct": 28 * mortality, "lapse_pct": 40 * lapse, "expense_pct": 10},
    }
    assert found["best_estimate"] < found["reserve_75"] < found["reserve_95"]


def test_rates_stop_at_one_and_nobody_outlives_the_table():
    ret = book(policy(age=42, term_years=3), assumed={"mortality_pct": 50}, product_rates=[rates(2, lapse_pct=90)])
    years = laid_out(ret, {"mortality_pct": -50, "lapse_pct": 40})
    assert years["q"].to_list() == [0.015, 1, 1, None]
    assert years["lapse"].to_list() == [0, 1, 0, None]
    assert laid_out(book(policy(), assumed={"mortality_pct": 4000}), {"mortality_pct": 28})["q"][0] == 1
    assert laid_out(book(policy(), assumed={"mortality_pct": 4000}), {"mortality_pct": -50})["q"][1] == 0.5


def test_the_result_says_what_was_valued_from_policies_and_with_which_margins():
    result = result_of(book(WORKED, **WORKED_BASIS))
    for key in ("insurance.reserve_75", "insurance.reserve_95", "insurance.cash_value"):
        assert reason(result, key).endswith("valued from its policies")
    assert "assumption_margins_95" in [parameter.name for parameter in result.parameters]
    of_a_toy_balance_sheet = {"assets_short_of_total", "balance_sheet_differs", "tier_below_floor"}
    assert warned(result) == {*of_a_toy_balance_sheet, "missing_quarters", "operational_risk_missing"}
    without = calculated()
    assert "reserves" not in without.details
    assert "assumption_margins_95" not in [parameter.name for parameter in without.parameters]


def test_a_given_reserve_or_cash_value_wins_even_if_it_is_zero():
    result = result_of(book(WORKED, given={"reserve_75": 7, "cash_value": 0}, **WORKED_BASIS))
    assert (result["insurance.reserve_75"], result["insurance.cash_value"]) == (7, 0)
    assert result.details["reserves"][0]["given"] == ["reserve_75", "cash_value"]
    assert reason(result, "insurance.reserve_75").endswith("as given")
    assert "reserve_differs_from_flows" in warned(result)


def test_group_life_reports_the_loaded_reserve_that_the_charge_uses():
    found = valued(book(policy(term_years=1), given={"class": "group_life"}))
    assert found["reserve_95"] == pytest.approx(20 / 1.05 * 1.21)


def test_chunks_do_not_change_the_answer_and_progress_only_rises(monkeypatch):
    ret, shares = kinds.read(CASES / "life-policies"), []
    whole = with_projected_flows(ret, life_rulebook(ret), lambda share, subject: shares.append(share))
    monkeypatch.setattr(exposure, "CHUNK", 30)
    assert with_projected_flows(ret, life_rulebook(ret))["liability_cash_flows"].equals(whole["liability_cash_flows"])
    assert whole["policies"].is_empty()
    assert 0 == shares[0] < shares[1] < shares[2] < 1


@pytest.fixture(scope="module")
def twins():
    """One stress test with a policy, and one with the flows that were worked by hand for it."""
    plan = {"plan": build_table(STRESS.table("plan"), [{"line": "reserve_increase", "base": 400}])}
    case = kinds.read(CASES / "example-duration")
    ret = book(WORKED, **WORKED_BASIS | {"assumed": WORKED_BASIS["assumed"] | NO_MARGINS})
    own = ("liabilities", "policies", "products", "product_rates", "mortality")
    on_policies = replace(case, tables={**case.tables, **plan, **{name: ret.tables[name] for name in own}})
    on_policies = on_policies.with_rows(liability_cash_flows=ret["liability_cash_flows"])
    flows = [
        {"product": "plan", "year": year, "net_75": net, "expenses": expenses}
        for year, (net, expenses) in enumerate(zip(BY_HAND["net_flow"], BY_HAND["expenses"], strict=True))
    ]
    by_hand = book(given={"reserve_95": 0, "cash_value": 10_000}, liability_cash_flows=flows)
    return on_policies, on_policies.with_rows(**{name: by_hand[name] for name in (*own, "liability_cash_flows")})


@pytest.mark.slow
def test_a_stress_test_revalues_the_flows_of_policies(twins):
    on_policies, on_flows = (stress.calculate(ret, life_rulebook(ret)) for ret in twins)
    keys = [key for key in on_flows.figures if key.endswith((".reserve_75", ".cash_value")) and "failure" not in key]
    assert len({on_flows[key] for key in keys}) > 4
    assert [on_policies[key] for key in keys] == pytest.approx([on_flows[key] for key in keys])
    assert on_policies.details["reserves"][0]["reserve_75"] == on_policies["opening.insurance.reserve_75"]
    assert "reserve_not_stressed" not in warned(on_policies)


def test_the_year_end_roll_carries_flows_in_place_of_policies(twins):
    september = (ret.with_settings(valuation_date=ret.valuation_date.replace(month=9, day=30)) for ret in twins)
    on_policies, on_flows = (stress.roll_to_year_end(ret, life_rulebook(ret)) for ret in september)
    assert on_policies["policies"].is_empty()
    assert on_policies["liability_cash_flows"][ROW].to_list() == [2, 3, 4]
    for key in ("insurance.reserve_75", "insurance.cash_value"):
        assert result_of(on_policies)[key] == pytest.approx(result_of(on_flows)[key])
