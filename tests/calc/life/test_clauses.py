"""Sentences of the notifications that no whole case reaches. Expected values are worked by hand."""

from datetime import date, timedelta

import pytest

from calc import kinds, life
from calc.rulebooks.library import shipped
from tests.builders import asset, bond, calculated, factors, in_fund, life_return, product, warned


def standings(result):
    return {parameter.name: parameter.standing for parameter in result.parameters}


def test_surrender_risk_counts_the_cash_values_of_short_term_policies():
    """Amendment 6, clause 2.1, says every policy in force: 50% of 1,000 - 700 - 100."""
    book = product("short_term", reserve_75=700, reserve_95=800, cash_value=1000)
    assert calculated(liabilities=[book])["tcr.surrender"] == pytest.approx(100)


@pytest.mark.parametrize(("rules", "warns"), [("rbc1", True), ("rbc2", False)])
def test_rbc1_says_that_it_leaves_out_a_short_term_cash_value(rules, warns):
    result = calculated(rules=rules, liabilities=[product("short_term", reserve_75=0, reserve_95=100, cash_value=500)])
    assert (result["tcr.insurance"], "cash_value_ignored" in warned(result)) == (100, warns)


@pytest.mark.parametrize(("ratings", "specific"), [(None, 7.3), ("SP:CCC", 36.9), ("TRIS:AAA", 3.7)])
def test_fund_debt_takes_grade_4_only_when_no_rating_grades_it(ratings, specific):
    """Attachment 2, clause 5.2.5. Table 3.3 needs the issuer's type as well, so credit risk stays at 8%."""
    debt = in_fund("F", "bond", 100, maturity_date="2040-01-15", issue_ratings=ratings)
    result = calculated(assets=[asset("fund", id="F")], fund_holdings=[debt])
    assert (result["market.interest_specific"], result["credit.debt"]) == pytest.approx((specific, 8))
    reason = result.figure("market.interest_specific").lines.collect()["reason_en"][0]
    assert reason.startswith("Fund debt, long-term, grade" if ratings else "Fund debt not broken down, grade 4")


@pytest.mark.parametrize(("days_apart", "hedged"), [(7, 200), (1, 0)])
def test_daily_returns_do_not_pass_for_two_years_of_weekly_ones(days_apart, hedged):
    returns = [
        {"week_ending": date(2023, 6, 30) - timedelta(days=n * days_apart)}
        | dict.fromkeys(("portfolio_pct", "instrument_pct", "index_pct"), n % 3)
        for n in range(100)
    ]
    result = calculated(assets=[asset("equity.set", 400)], hedge_value=200, hedge_approved=True, hedge_returns=returns)
    assert result["market.hedged_position"] == pytest.approx(hedged)
    assert ("hedge_not_recognised" in warned(result)) == (hedged == 0)


@pytest.mark.parametrize(("day", "standing"), [("2021-03-25", "assumed"), ("2021-03-26", "published")])
def test_amendment_4s_order_of_ratings_is_an_assumption_before_its_date(day, standing):
    result = calculated(day, assets=[bond(id="B", issue_ratings="SP:BBB", issuer_ratings="TRIS:AAA")])
    assert (standings(result)["credit_rating_order"], factors(result, "credit.debt")) == (standing, {"B": 8})


@pytest.mark.parametrize(("rules", "standing"), [("rbc1", "published"), ("rbc2", "carried_over")])
def test_only_rbc1_has_a_text_for_the_sum_of_the_requirement(rules, standing):
    assert standings(calculated(rules=rules))["required_risks"] == standing


@pytest.mark.parametrize(
    ("day", "rules", "used"), [("2019-12-31", None, True), ("2019-12-31", "rbc2", False), ("2019-12-30", None, False)]
)
def test_rbc2s_start_is_used_only_when_it_chose_the_rulebook(day, rules, used):
    assert ("in_force_from" in standings(life.calculate(life_return(day, rules=rules), shipped("rbc2")))) == used


def test_a_filing_rests_on_rbc2s_start_whatever_its_file_asks_for():
    assert "in_force_from" in standings(kinds.calculate_filed(life_return(rules="rbc1"), {}, shipped("rbc2")))


def test_the_last_maturity_band_does_not_read_as_overdue_in_thai():
    lines = calculated(assets=[bond()]).figure("market.interest_specific").lines.collect()
    assert lines["reason_th"][0].endswith("มีระยะเวลาคงเหลือเกิน 60 เดือน")
