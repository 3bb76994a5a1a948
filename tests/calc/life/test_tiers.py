"""Capital under RBC 2, against a requirement of 100. Expected values are worked by hand."""

import pytest

from calc.findings import InvalidReturn
from tests.builders import calculated, capital, warned

ITEMS = capital(
    ordinary_shares=200, noncumulative_preference=40, goodwill=10, additional_tier1_bonds=60, tier2_bonds=350
)


@pytest.mark.parametrize(
    ("rules", "tiers", "ratios", "left_out"),
    [("rbc2", (300, 300), (590, 290, 190), []), ("rbc1", (240, 0), (230, 230, 190), [5, 6])],
)
def test_only_rbc2_counts_capital_bonds(rules, tiers, ratios, left_out):
    result = calculated(rules=rules, capital=ITEMS)
    assert (result["tca.tier1"], result["tca.tier2"]) == tiers
    assert (result["car_pct"], result["tier1_ratio_pct"], result["cet1_ratio_pct"]) == ratios
    assert [each.row for each in result.warnings if each.code == "capital_bond_ignored"] == left_out
    assert result["balance.capital"] == 240


@pytest.mark.parametrize("item", ["additional_tier1_bonds", "tier2_bonds"])
def test_a_negative_bond_is_refused(item):
    with pytest.raises(InvalidReturn) as refusal:
        calculated(capital=capital(ordinary_shares=200, **{item: -1}))
    assert [(each.code, each.table, each.row) for each in refusal.value.errors] == [("negative_amount", "capital", 3)]


@pytest.mark.parametrize(
    ("shares", "preference", "below"), [(65, 15, []), (65, 14.99, ["Tier 1"]), (64.99, 15.01, ["CET1"])]
)
def test_a_ratio_below_its_floor_warns_and_leaves_the_status(shares, preference, below):
    result = calculated(capital=capital(ordinary_shares=shares, noncumulative_preference=preference, tier2_bonds=70))
    said = [each.message.en for each in result.warnings if each.code == "tier_below_floor"]
    assert [message.removeprefix("The ").split(" ratio")[0] for message in said] == below
    assert result.status == "adequate"


def test_rbc1_has_no_floors():
    assert "tier_below_floor" not in warned(calculated(rules="rbc1", capital=capital(ordinary_shares=1)))


@pytest.mark.parametrize(
    ("day", "rules", "level", "status"),
    [
        ("2019-12-30", None, 140, "watch"),
        ("2019-12-31", None, 120, "adequate"),
        ("2021-12-31", None, 120, "adequate"),
        ("2022-01-01", None, 140, "watch"),
        ("2020-12-31", "rbc1", 140, "watch"),
    ],
)
def test_rbc2s_supervisory_level_is_120_until_the_end_of_2021(day, rules, level, status):
    result = calculated(day, rules=rules, capital=capital(ordinary_shares=120))
    assert (result["supervisory_level_pct"], result.status) == (level, status)


def test_just_below_120_is_on_watch():
    assert calculated("2021-12-31", capital=capital(ordinary_shares=119.99)).status == "watch"
