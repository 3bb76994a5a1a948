from dataclasses import replace

import pytest

from calc.rulebooks.editing import with_numbers
from calc.rulebooks.library import shipped
from calc.rulebooks.validation import flaws_of, flaws_of_book


def told(name, numbers=None, **fields):
    parameter = shipped("rbc2").history[name][-1]
    changed = replace(parameter, **{"value": with_numbers(parameter.value, numbers or {}), **fields})
    return " ".join(flaw.told() for flaw in flaws_of("rbc2", changed))


def all_pairs(correlation):
    """Of four risks, the smallest eigenvalue is then 1 + 3 x correlation: 0 at -1/3."""
    return {("matrix", row, column): correlation for row in range(4) for column in range(4) if row != column}


@pytest.mark.parametrize("name", ["rbc1", "rbc2", "bank_group"])
def test_the_shipped_rulebooks_pass(name):
    assert flaws_of_book(shipped(name)) == []


@pytest.mark.parametrize(
    ("name", "numbers"),
    [
        ("market_correlations", all_pairs(-1 / 3)),
        ("market_correlations", all_pairs(1)),
        ("currency_factor", {(): 0}),
        ("currency_factor", {(): 100}),
        ("supervisory_level", {(): 150.5}),
        ("stress_scenarios", {(2, "equity_pct"): -100}),
        ("fund_debt_grade", {(): 6}),
    ],
)
def test_a_value_at_its_limit_passes(name, numbers):
    assert told(name, numbers) == ""


@pytest.mark.parametrize(
    ("name", "numbers", "reason"),
    [
        ("market_correlations", all_pairs(-0.34), "smallest eigenvalue is -0.02"),
        ("market_correlations", {("matrix", 0, 1): 0.3}, "equity × interest: The matrix must be symmetric"),
        ("market_correlations", {("matrix", 2, 2): 0.9}, "with itself must be 1"),
        ("market_correlations", all_pairs(1.01), "from -1 to 1"),
        ("equity_factors", {("equity.mai",): -0.01}, "equity.mai: This cannot be negative"),
        ("currency_factor", {(): 100.01}, "from 0 to 100"),
        ("currency_factor", {(): float("nan")}, "from 0 to 100"),
        ("interest_shocks", {("down", 0): 101}, "from 0 to 100"),
        ("interest_shocks", {("years", 1): 1}, "years · 2: This is out of order"),
        ("domestic_reinsurer_factors", {("car_from_pct", 1): 300}, "out of order"),
        ("credit_long_grades", {("down_to", "SP", "AA-"): 3}, "out of order"),
        ("fund_debt_grade", {(): 7}, "from 1 to 6"),
        ("fund_debt_grade", {(): 2.5}, "whole number"),
        ("reserve_curve_weights", {("spot",): 50}, "add up to 100"),
        ("stress_downgraded_share", {("denominator",): 0}, "from 1 to"),
        ("stress_downgraded_share", {("numerator",): 4}, "more than “Denominator”"),
    ],
)
def test_an_impossible_number_is_refused_at_its_place(name, numbers, reason):
    assert reason in told(name, numbers)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("currency_factor", "8"),
        ("currency_factor", True),
        ("currency_factor", [8]),
        ("currency_sides", "neither"),
        ("commodity_factors", {"net": 50}),
        ("foreign_reinsurer_factors", [1, 2, 3, 4]),
        ("risk_correlations", {"risks": ["asset", "insurance"], "matrix": [[1, 0], [0]]}),
    ],
)
def test_a_value_of_another_shape_is_refused(name, value):
    assert "must keep the rows, columns and words" in told(name, value=value)


def test_a_value_needs_a_clause_and_an_assumed_one_a_note():
    assert "Give the clause" in told("currency_factor", clause=" ")
    assert "needs a note" in told("currency_factor", standing="assumed")
