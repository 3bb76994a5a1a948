import pytest

from calc.thresholds import ratio_digits, thresholds_of
from rbcweb.commands.printout import result_text
from tests.builders import capital, life_return, result_of

FIGURES = {
    "minimum_pct": 100,
    "supervisory_level_pct": 137.25,
    "severe.equity.tier1_floor_pct": 80,
    "full.minimum.cet1_pct": 4.5,
    "full.required.cet1_pct": 5.125,
}


@pytest.mark.parametrize(
    ("key", "percent", "digits"),
    [
        ("car_pct", 137.248, "137.248"),
        ("car_pct", 137.25 - 1e-13, "137.25"),
        ("car_pct", 184.998, "185.00"),
        ("balance.worst_car_pct", 99.9996, "99.9996"),
        ("severe.equity.tier1_ratio_pct", 79.999, "79.999"),
        ("full.cet1_ratio_pct", 4.499, "4.499"),
        ("full.cet1_ratio_pct", 5.125, "5.125"),
        ("full.required.cet1_pct", 5.125, "5.125"),
        pytest.param("full.irb_coverage_pct", 84.999, "84.999", id="no threshold at hand, near a whole percent"),
        pytest.param("full.irb_coverage_pct", 84.899, "84.90", id="no threshold at hand, near none"),
    ],
)
def test_a_figure_is_never_rounded_onto_its_own_thresholds(key, percent, digits):
    assert ratio_digits(percent, *thresholds_of(key, FIGURES)) == digits


def test_a_ratio_is_not_rounded_across_a_threshold_either():
    assert ratio_digits(5.126, 5.128) == "5.126"


def test_the_terminal_and_the_warnings_keep_the_places_too():
    # The builder's insurer has a requirement of 100, so its ratios equal its capital.
    assert "139.998%" in result_text(result_of(life_return(capital=capital(ordinary_shares=139.998))), "en")
    warnings = result_of(life_return(capital=capital(ordinary_shares=79.998))).warnings
    [below] = [each.message for each in warnings if each.code == "tier_below_floor"]
    assert "79.998%, below its floor of 80%" in below.en
    assert "79.998" in below.th
