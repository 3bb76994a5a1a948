import pytest

from calc.rulebooks.library import shipped
from calc.samples.build import build_table
from calc.stress.supplied_shocks import check
from calc.tables.stress import SCENARIOS


@pytest.mark.parametrize(
    ("column", "sound", "mistyped"),
    [
        ("gdp_pct", [None, 0, 0.1, -30], [0.032, -0.09, -31, 320]),
        ("inflation_pct", [0.1, 30], [0.02, 31]),
        ("equity_pct", [0, -1, -100, 100], [-0.4, 0.99, 101]),
        ("property_pct", [0.5, 100], [-0.1, 0.49, 300]),
        ("sales_growth_share", [0, 5], [5.1, 50]),
        ("downgrade_notches", [0, 9], [10]),
    ],
)
def test_each_shock_has_its_limits(column, sound, mistyped):
    for value in (*sound, *mistyped):
        found = check(build_table(SCENARIOS, [{"id": "own", column: value}]))
        assert [each.column for each in found] == [column] * (value in mistyped), value


def test_the_published_scenarios_are_within_them():
    assert list(check(build_table(SCENARIOS, shipped("rbc2").history["stress_scenarios"][-1].value))) == []
