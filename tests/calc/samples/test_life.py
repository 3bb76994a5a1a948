from datetime import date

import polars as pl
import pytest

from calc import life
from calc.progress import unreported
from calc.rulebooks.library import life_rulebook
from calc.samples.life import sample_life

DAY = date(2025, 12, 31)
CHARGES = """
    tca.tier2 tca.deductions tcr.unlawful tcr.operational tcr.surrender tcr.diversification
    insurance.long_term insurance.short_term concentration.debt concentration.reinsurance
    market.equity market.commodity market.property market.currency market.fund
    market.interest_general market.interest_specific market.hedged_position
    credit.debt credit.mortgages credit.loans credit.reinsurance credit.other credit.derivatives
"""


def calculated(ret):
    assert [finding for finding in life.check(ret) if finding.severity == "error"] == []
    return life.calculate(ret, life_rulebook(ret), unreported)


@pytest.fixture(scope="module")
def example():
    return sample_life("Example Life", DAY)


def test_every_risk_is_charged(example):
    result = calculated(example)
    assert [key for key in CHARGES.split() if result[key] <= 0] == []


@pytest.mark.slow_except("day0")
@pytest.mark.parametrize(
    ("day", "holdings", "car_pct", "status"),
    [
        (DAY, 120, 280, "adequate"),
        (DAY, 2000, 130, "watch"),
        (date(2024, 2, 29), 10, 80, "breach"),
        (date(2015, 6, 30), 120, 450, "adequate"),
        (DAY, 15, 200, "adequate"),
        (DAY, 25, 200, "adequate"),
    ],
)
def test_it_has_the_size_and_ratio_asked_for_and_balances(day, holdings, car_pct, status):
    ret = sample_life("Example Life", day, holdings=holdings, seed=3, car_pct=car_pct)
    result = calculated(ret)
    assert ret["assets"]["id"].n_unique() == ret["assets"].height == holdings
    assert (result["car_pct"], result.status) == (pytest.approx(car_pct, abs=0.01), status)
    # Part of a ratio of 80% is Tier 2, so Tier 1 is under its floor of 80%.
    assert [each.code for each in result.warnings] == (["tier_below_floor"] if car_pct == 80 else [])

    reserves = result["insurance.reserve_75"] + ret["liabilities"]["reserve_75"].sum()
    reserves += ret["reinsurance"]["recoverables"].sum()
    net_assets = ret.settings["total_assets"] - reserves - ret.settings["other_liabilities"]
    assert net_assets == pytest.approx(result["tca.tier1"] + result["tca.tier2"], abs=0.02)


def test_each_swap_pays_away_its_dollar_bond_in_the_same_portfolio(example):
    assets = {row["id"]: row for row in example["assets"].to_dicts()}
    swaps = example["legs"].filter(pl.col("coupon_pct") > 0, side="pay").to_dicts()
    assert len(swaps) == 4
    for leg in swaps:
        bond, terms = assets[leg["asset"].replace("CCS", "USB")], ("currency", "coupon_pct", "maturity_date", "value")
        assert [leg[name] for name in (*terms, "notional")] == [bond[name] for name in (*terms, "face_value")]
        assert assets[leg["asset"]]["portfolio"] == bond["portfolio"]


def test_each_derivative_is_worth_what_it_receives_less_what_it_pays(example):
    signed = pl.coalesce("value", "notional") * pl.when(side="pay").then(-1).otherwise(1)
    by_legs = dict(example["legs"].group_by("asset").agg(signed.sum()).rows())
    assert by_legs == pytest.approx(dict(example["assets"].filter(category="derivative")["id", "value"].rows()))


def test_the_feeder_is_looked_through_to_its_masters_dollar_shares(example):
    (feeder,) = example["assets"].filter(id="FDR").to_dicts()
    (shares,) = life.prepare(example, life_rulebook(example)).holdings.filter(id="FDR/1/1").to_dicts()
    assert (shares["value"], shares["currency"]) == (pytest.approx(feeder["value"] * 0.97 * 0.98), "USD")
    assert feeder["security"]


def test_the_seed_alone_decides(example):
    again, other = sample_life("Example Life", DAY), sample_life("Example Life", DAY, seed=1)
    assert again.settings == example.settings
    assert all(again[name].equals(example[name]) for name in example.tables)
    assert not other["assets"].equals(example["assets"])


def test_the_next_quarter_is_the_same_portfolio_a_little_changed(example):
    later = sample_life("Example Life", date(2026, 3, 31))
    kept = example["assets"].join(later["assets"], on="id", suffix="_later")

    def changed(column):
        return kept.filter(pl.col(column).ne_missing(pl.col(f"{column}_later"))).height

    assert 100 < kept.height < 120
    assert changed("value") > 100
    assert 0 < changed("issuer_ratings") < 25
    assert [changed(column) for column in ("name", "issuer", "face_value", "maturity_date")] == [0, 0, 0, 0]

    def rates(ret, curve):
        return ret["yield_curves"].filter(curve=curve)["rate_pct"].to_list()

    assert rates(later, "q1") == rates(example, "spot") != rates(later, "spot")


@pytest.mark.parametrize(("terms", "reason"), [({"holdings": 0}, "at least one"), ({"car_pct": 50_000}, "No balance")])
def test_the_impossible_is_refused(terms, reason):
    with pytest.raises(ValueError, match=reason):
        sample_life("Example Life", DAY, **terms)
