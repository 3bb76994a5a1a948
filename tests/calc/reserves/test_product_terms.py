"""Decreasing cover, benefits by policy year and deferred annuities, by hand. Death rates are 2%, 4% and 6%."""

from dataclasses import replace

import pytest

from calc import life
from calc.reserves import project_policy
from calc.rulebooks.library import life_rulebook
from tests.builders import result_of
from tests.calc.reserves.books import book, policy, rates

DEATHS = [0.02, 0.98 * 0.04, 0.98 * 0.96 * 0.06]
ALIVE = [0.98, 0.98 * 0.96, 0.98 * 0.96 * 0.94]
LOAN = {"cover": "decreasing", "loan_rate_pct": 100}
"""v is a half, so a loan of three years owes 7/7, 6/7 and 4/7, and one of two years 3/3 and 2/3."""


def laid_out(ret, rulebook=None):
    years = project_policy(ret, ret["policies"].row(0, named=True), rulebook=rulebook or life_rulebook(ret))
    return years.to_dict(as_series=False)


def best_estimate(result):
    return result.details["reserves"][0]["flows"]["best_estimate"]


@pytest.mark.parametrize(
    ("assumed", "by_year", "benefits"),
    [
        pytest.param({}, [], [2100, 2100, 2100], id="level"),
        pytest.param({"loan_rate_pct": 100}, [], [2100, 2100, 2100], id="a level cover ignores a loan rate"),
        pytest.param({"cover": "decreasing"}, [], [2100, 1400, 700], id="a straight line at 0"),
        pytest.param(LOAN, [], [2100, 1800, 1200], id="a loan"),
        pytest.param({}, [rates(5, death_benefit_pct=150), rates(6)], [2100, 3150, 2100], id="100 before and if blank"),
        pytest.param(LOAN, [rates(5, death_benefit_pct=150)], [2100, 2700, 1800], id="a multiple of a loan"),
    ],
)
def test_claims_and_reinsurance_follow_the_death_benefit(assumed, by_year, benefits):
    held = policy(term_years=3, policy_year=4, sum_assured=2100, count=10)
    years = laid_out(book(held, assumed=assumed | {"reinsured_pct": 30}, product_rates=by_year))
    claims = [10 * dying * benefit for dying, benefit in zip(DEATHS, benefits, strict=True)]
    assert years["death_benefit"] == pytest.approx([*benefits, None])
    assert years["death_claims"] == pytest.approx([0, *(0.7 * claim for claim in claims)])
    assert years["reinsurance_premium"] == pytest.approx([*(0.3 * claim for claim in claims), 0])


def test_loans_of_different_terms_each_run_off_at_their_own_pace():
    ret = book(policy(term_years=3, sum_assured=700), policy(id="P2", sum_assured=300), assumed=LOAN)
    assert best_estimate(result_of(ret)) == pytest.approx([0, 1000 * DEATHS[0], 800 * DEATHS[1], 400 * DEATHS[2]])


def test_cash_back_and_surrenders_stay_on_the_sum_assured():
    by_year = [rates(1, surrender_pct=20), rates(2, lapse_pct=50, surrender_pct=40, cash_back_pct=10)]
    ret = book(policy(term_years=3, policy_year=2), assumed=LOAN, product_rates=by_year)
    years = laid_out(ret)
    assert years["cash_back"] == pytest.approx([0, 100 * ALIVE[0], 50 * ALIVE[1], 25 * ALIVE[2]])
    assert years["surrenders"] == pytest.approx([0, 200 * ALIVE[0], 100 * ALIVE[1], 0])
    result = result_of(ret)
    assert best_estimate(result)[1] == pytest.approx(20 + 98 + 196)
    assert result["insurance.cash_value"] == pytest.approx(200)


@pytest.mark.parametrize(
    ("age", "paid"), [(None, [1, 1, 1]), (41, [1, 1, 1]), (42, [0, 1, 1]), (43, [0, 0, 1]), (44, [0, 0, 0])]
)
def test_an_annuity_starts_at_the_end_of_the_year_in_which_its_age_is_reached(age, paid):
    ret = book(policy(term_years=3, sum_assured=0, survival_benefit=100), assumed={"annuity_age": age})
    expected = [100 * alive * due for alive, due in zip(ALIVE, paid, strict=True)]
    assert best_estimate(result_of(ret)) == pytest.approx([0, *expected])


def test_each_life_waits_for_its_own_annuity_age():
    older = policy(id="P2", age=41, sum_assured=0, survival_benefit=10)
    ret = book(policy(sum_assured=0, survival_benefit=100), older, assumed={"annuity_age": 42})
    assert best_estimate(result_of(ret)) == pytest.approx([0, 9.6, 94.08 + 9.6 * 0.94])


def test_a_rulebook_that_predates_these_terms_leaves_them_out_and_says_so():
    ret = book(policy(), assumed=LOAN)
    today = life_rulebook(ret)
    older = replace(today, history={name: values for name, values in today.history.items() if name != "product_terms"})
    result = life.calculate(ret, older)
    assert best_estimate(result) == laid_out(ret, older)["net_flow"] == pytest.approx([0, 20, 39.2])
    assert {each.column for each in result.warnings if each.code == "not_in_rulebook"} == set(LOAN)


@pytest.mark.parametrize(("assumed", "listed"), [({}, False), (LOAN, True)])
def test_the_assumed_method_is_listed_only_where_it_is_used(assumed, listed):
    used = result_of(book(policy(), assumed=assumed)).parameters
    assert ("product_terms" in [each.name for each in used]) == listed


FRACTION = "product_term_as_fraction"


@pytest.mark.parametrize(
    ("held", "assumed", "by_year", "expected"),
    [
        ({}, LOAN | {"loan_rate_pct": 0.49}, {}, (FRACTION, "products", "loan_rate_pct")),
        ({}, LOAN | {"loan_rate_pct": 0.5}, {}, None),
        ({}, {"cover": "decreasing"}, {}, None),
        ({}, {"loan_rate_pct": 6}, {}, ("loan_rate_on_level_cover", "products", "loan_rate_pct")),
        ({}, {}, {"death_benefit_pct": 4.99}, (FRACTION, "product_rates", "death_benefit_pct")),
        ({}, {}, {"death_benefit_pct": 5}, None),
        ({}, {}, {"death_benefit_pct": 0}, ("no_death_benefit", "product_rates", "death_benefit_pct")),
        ({"sum_assured": 0}, {}, {"death_benefit_pct": 0}, None),
        ({}, {}, {"cash_back_pct": 0.24}, (FRACTION, "product_rates", "cash_back_pct")),
        ({}, {}, {"cash_back_pct": 0.25}, None),
        ({}, {"annuity_age": 42}, {}, ("annuity_age_without_benefit", "products", "annuity_age")),
        ({"survival_benefit": 1}, {"annuity_age": 42}, {}, None),
        ({"survival_benefit": 1}, {"annuity_age": 43}, {}, ("annuity_age_not_reached", "products", "annuity_age")),
    ],
)
def test_a_term_that_is_unlikely_to_be_meant_warns(held, assumed, by_year, expected):
    ret = book(policy(**held), assumed=assumed, product_rates=[rates(1, **by_year)])
    found = [(each.code, each.table, each.column) for each in life.check(ret) if str(each.table).startswith("product")]
    assert found == ([expected] if expected else [])


def test_a_waiting_period_with_no_death_benefit_is_sound():
    ret = book(policy(), product_rates=[rates(1, death_benefit_pct=0), rates(2)])
    assert "no_death_benefit" not in [each.code for each in life.check(ret)]
