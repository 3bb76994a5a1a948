"""Euler allocation, against hand calculations and against small changes to the return itself."""

from dataclasses import replace
from functools import cache
from math import sqrt
from pathlib import Path

import polars as pl
import pytest

from calc import kinds, life
from calc.analysis.allocation.parts import GROUPINGS, allocate, grouped, risks_in
from calc.analysis.allocation.weights import RISKS
from calc.charging.lines import Rate, charge, entry
from calc.charging.words import say
from calc.figures import Figure
from calc.life import requirement
from calc.rulebooks.library import shipped
from calc.text import Text
from tests.builders import asset, bond, flow, in_fund, life_return, product

CASES = Path(__file__).parents[3] / "cases"
NAMES = sorted(case.name for pattern in ("life-*", "example-*") for case in CASES.glob(pattern))


@cache
def case(name):
    return kinds.read(CASES / name)


def allocated(ret, rules="rbc2"):
    position = life.prepare(ret, shipped(rules))
    result = life.assess(position)
    return allocate(position, result), result


def capital_by_id(rules="rbc2", **given):
    return dict(allocated(life_return(**{"operational_risk": 0} | given), rules)[0].select("id", "capital").rows())


@pytest.mark.slow_except("life-rbc")
@pytest.mark.parametrize("rules", ["rbc1", "rbc2"])
@pytest.mark.parametrize("name", NAMES)
def test_the_parts_and_every_grouping_sum_to_the_requirement(name, rules):
    parts, result = allocated(case(name), rules)
    total = pytest.approx(result["tcr"], rel=1e-12)
    assert parts["capital"].sum() == total
    assert sum(parts[risk].sum() for risk in RISKS) == total
    assert "other" not in parts["kind"]
    assert parts.filter(kind="holding")["id"].to_list() == case(name)["assets"]["id"].to_list()
    for by in GROUPINGS:
        groups = grouped(parts, by)
        assert (groups["capital"].sum(), groups["count"].sum()) == (total, parts.height), by


# Under RBC 2: equity 25% of 400 = 100 and property 19% of 1,000 = 190 correlate at 0.75. Credit is 8% of 500 = 40.
# Insurance risk is 100, and correlates with market plus credit risk at 0.25.
HELD = [asset("equity.set", 400, id="S"), asset("property.other", 1000, id="P"), asset("loan.lease", 500, id="L")]
MARKET = sqrt(100**2 + 190**2 + 2 * 0.75 * 100 * 190)
ASSET = MARKET + 40
ROOT = sqrt(ASSET**2 + 100**2 + 2 * 0.25 * ASSET * 100)
BY_HAND = {
    "S": 100 * (100 + 0.75 * 190) / MARKET * (ASSET + 25) / ROOT,
    "P": 190 * (190 + 0.75 * 100) / MARKET * (ASSET + 25) / ROOT,
    "L": 40 * (ASSET + 25) / ROOT,
    "liabilities-1": 100 * (100 + 0.25 * ASSET) / ROOT,
    "operational_risk": 30,
}


def test_both_steps_of_diversification_by_hand():
    assert capital_by_id(assets=HELD, operational_risk=30) == pytest.approx(BY_HAND)


def test_rbc1_adds_its_charges_up():
    assert capital_by_id("rbc1", assets=HELD) == pytest.approx({"S": 64, "P": 160, "L": 40, "liabilities-1": 100})


def test_a_surrender_charge_halves_the_other_risks_but_not_an_unlawful_holding():
    found = capital_by_id(
        assets=[*HELD, asset("loan.policy", 200, id="loan"), asset("equity.set", 70, id="U", unlawful=True)],
        liabilities=[product("short_term", reserve_75=1000, reserve_95=1100, cash_value=3000)],
        operational_risk=30,
    )
    halved = {name: part / 2 for name, part in BY_HAND.items()}
    halved["liabilities-1"] += (3000 - 1000) / 2
    assert found == pytest.approx(halved | {"loan": -100, "U": 70})


def new_charge(position, key, of_no_row=0):
    """A tenth of each loan, and perhaps an amount that no row gives."""
    source, name = position.rules["required_risks"], Text.same("New")
    loans = charge(position.direct(pl.col("category") == "loan.lease"), Rate(10, source, say("New", "New")))
    return (loans + entry(of_no_row, Rate(100, source, say("New", "New")))).figure(key, name, name, source)


def with_part(total, part):
    return Figure.from_parts(total.key, total.label, *total.parts, part)


def test_a_new_charge_within_a_risk_is_diversified_with_it(monkeypatch):
    credit = requirement.credit_risk
    monkeypatch.setattr(requirement, "credit_risk", lambda at: with_part(credit(at), new_charge(at, "credit.new")))
    asset_risk = ASSET + 50
    share = (asset_risk + 25) / sqrt(asset_risk**2 + 100**2 + 2 * 0.25 * asset_risk * 100)
    assert capital_by_id(assets=HELD)["L"] == pytest.approx((40 + 50) * share)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_new_risk_or_relief_is_allocated_under_its_own_name(monkeypatch, sign):
    def required(position):
        new = replace(new_charge(position, "tcr.new", of_no_row=7), sign=sign)
        return with_part(requirement.capital_required(position), new)

    monkeypatch.setattr("calc.life.ratio.capital_required", required)
    parts, _ = allocated(life_return(assets=HELD, operational_risk=30))
    expected = BY_HAND | {"L": BY_HAND["L"] + sign * 50, None: sign * 7}
    assert dict(parts.select("id", "capital").rows()) == pytest.approx(expected)
    assert risks_in(parts) == [*RISKS, "new"]
    groups = grouped(parts, "category").filter(pl.col("new") != 0)
    assert dict(groups.select("key", "new").rows()) == pytest.approx({"loan.lease": sign * 50, ":other": sign * 7})


def test_portfolios_group_holdings_however_they_are_typed():
    held = [
        asset("equity.set", 100, portfolio="Par fund"),
        asset("equity.set", 200, portfolio="PAR  fund"),
        asset("equity.set", 400, portfolio="Shareholders"),
        asset("equity.set", 50),
    ]
    parts, _ = allocated(life_return(assets=held), "rbc1")
    expected = {"Par fund": 48, "Shareholders": 64, ":holding": 8, ":product": 100}
    assert dict(grouped(parts, "portfolio").select("key", "capital").rows()) == pytest.approx(expected)


def test_a_fund_bears_what_it_holds():
    held = [in_fund("F", "equity.set", 50), in_fund("F", "property.other", 25), in_fund("F", "cash", 25)]
    found = capital_by_id("rbc1", assets=[asset("cash", id="C"), asset("fund", 400, id="F")], fund_holdings=held)
    assert found == pytest.approx({"C": 0, "F": 0.16 * 300, "liabilities-1": 100})


def test_a_feeder_bears_what_its_master_holds():
    """Of 400, 90% is in the master, and half of that in shares at 16%. The rest of each level is cash."""
    held = [
        in_fund("M", "equity.set", 50),
        in_fund("M", "cash", 50),
        in_fund("F", "fund", 90, id="M"),
        in_fund("F", "cash", 10),
    ]
    found = capital_by_id("rbc1", assets=[asset("cash", id="C"), asset("fund", 400, id="F")], fund_holdings=held)
    assert found == pytest.approx({"C": 0, "F": 0.16 * 180, "liabilities-1": 100})


def derivative(name):
    return asset("derivative", 0, id=name, issuer_type="corporate", maturity_date="2033-06-30")


def test_a_forward_bears_its_legs():
    """USD nets to 600 long, at 8%. The two legs' interest risks cancel."""
    legs = [
        {"asset": "FX", "side": side, "currency": currency, "notional": 400, "maturity_date": "2024-06-30"}
        for side, currency in (("pay", "USD"), ("receive", "THB"))
    ]
    held = [asset("cash", 1000, id="C", currency="USD"), asset("cash", id="B"), derivative("FX")]
    found = capital_by_id("rbc1", assets=held, legs=legs)
    assert found == pytest.approx({"C": 80, "B": 0, "FX": -32, "liabilities-1": 100})


def test_a_swap_bears_the_interest_risk_of_its_legs():
    terms = {"asset": "IRS", "notional": 1000, "maturity_date": "2033-06-30", "coupon_pct": 2}
    legs = [terms | {"side": "receive"}, terms | {"side": "pay", "reset_date": "2023-12-30"}]
    parts, result = allocated(life_return(assets=[asset("cash"), derivative("IRS")], legs=legs), "rbc1")
    assert parts.filter(id="IRS")["market"].item() == pytest.approx(result["market.interest_general"])
    assert result["market.interest_general"] > 0


def test_an_excess_is_shared_in_proportion_and_an_offset_is_negative():
    """One issuer's 1,000 is 500 above its limit, which is charged net of 16%. USD nets to 600 long, at 8%."""
    shares = [asset("equity.set", 750, id="A", issuer="Siam"), asset("equity.set", 250, id="B", issuer="SIAM ")]
    ret = life_return(
        assets=[*shares, asset("cash", 1000, id="C", currency="USD")],
        currency_positions=[{"id": "FX", "currency": "USD", "amount": -400}],
    )
    parts, _ = allocated(ret, "rbc1")
    expected = {"A": 120 + 315, "B": 40 + 105, "C": 80, "FX": -32, "liabilities-1": 100}
    assert dict(parts.select("id", "capital").rows()) == pytest.approx(expected)
    assert parts.filter(id="FX")["per_100"].item() == pytest.approx(-8)
    assert grouped(parts, "issuer").select("key", "capital", "per_100").row(0) == pytest.approx(("Siam", 580, 58))
    by_currency = dict(grouped(parts, "currency").select("key", "capital").rows())
    assert by_currency == pytest.approx({"THB": 580, "USD": 48, ":product": 100})


def test_a_bond_that_gains_under_the_shock_that_bit_has_a_negative_part():
    parts, _ = allocated(
        life_return(
            assets=[bond(100, id="G", issuer_type="thai_government")],
            liabilities=[product("individual", id="P", reserve_95=0)],
            liability_cash_flows=[flow("P", 20, 5000)],
        ),
        "rbc1",
    )
    assert parts.filter(id="G")["market"].item() < 0 < parts.filter(id="P")["market"].item()


def test_futures_beyond_the_shares_stand_alone():
    found = capital_by_id(
        assets=[asset("equity.set", 400, id="S")],
        liabilities=[product("short_term", reserve_75=0, reserve_95=0)],
        hedge_value=450,
        hedge_approved=True,
    )
    assert found == pytest.approx({"S": 100, "hedge_value": 50, "liabilities-1": 0})


def test_ratings_group_debt_and_leave_the_rest_named():
    held = [bond(issue_ratings="TRIS:AA"), bond(), bond(issuer_type="thai_government"), asset("equity.set")]
    parts, _ = allocated(life_return(assets=held, operational_risk=5))
    keys = {"TRIS:AA", "unrated", "government", ":holding", ":product", ":operational_risk"}
    assert set(grouped(parts, "rating")["key"]) == keys


def resized(ret, holding, change):
    """A SET share takes its part of the hedge with it."""
    assets, chosen = ret["assets"], pl.col("id") == holding
    shares = assets.filter(category="equity.set")
    hedged = shares.filter(chosen)["value"].sum() / shares["value"].sum()
    amounts = pl.col("value", "face_value") * pl.when(chosen).then(1 + change).otherwise(1)
    hedge = ret.settings["hedge_value"] * (1 + change * hedged)
    return ret.with_rows(assets=assets.with_columns(amounts)).with_settings(hedge_value=hedge)


@pytest.mark.slow_except("rbc2")
@pytest.mark.parametrize("rules", ["rbc1", "rbc2"])
def test_a_part_is_the_slope_of_the_requirement(rules):
    ret, book, step = case("life-rbc2"), shipped(rules), 1e-5
    parts, result = allocated(ret, rules)
    assert rules == "rbc1" or result["market.hedged_position"] > 0
    smooth = parts.filter(kind="holding", concentration=0).sort(pl.col("capital").abs(), descending=True)
    for category in ("bond", "equity.set", "fund", "loan.policy"):
        holding, capital = smooth.filter(category=category).select("id", "capital").row(0)
        up, down = (life.assess(life.prepare(resized(ret, holding, each), book))["tcr"] for each in (step, -step))
        assert capital == pytest.approx((up - down) / (2 * step), rel=1e-6, abs=1e-5), category
