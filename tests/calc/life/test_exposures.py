"""Warnings that a charge may not see a risk as it is. Total assets are 10,000, and the curves are at 0%."""

import json
from pathlib import Path
from zipfile import ZipFile

import pytest

from calc import life
from calc.findings import InvalidReturn
from calc.life.checks import exposures
from calc.rulebooks.book import Rulebook
from calc.rulebooks.library import shipped
from tests.builders import asset, bond, curve, flow, in_fund, life_return, product, reinsurer, warned

RBC1, RBC2 = shipped("rbc1"), shipped("rbc2")
with ZipFile(Path(__file__).parents[2] / "released/1.0.0/package.zip") as package:
    RELEASED = Rulebook.from_data(json.loads(package.read("rulebook.json")))


def holding(*assets, **given):
    return {"assets": list(assets), **given}


def fund(*held, **columns):
    return holding(asset("fund", id="F", **columns), fund_holdings=list(held))


def units(value, name, **columns):
    return asset("fund", value, name=name, issuer="Manager", **columns)


def contract(value=0, category="derivative", **columns):
    return asset(category, value, **{"id": "A", "issuer_type": "financial", **columns})


def leg(side, notional, **columns):
    return {"asset": "A", "side": side, "notional": notional, "maturity_date": "2030-06-30", **columns}


def paying(held, *amounts, **given):
    flows = [{"asset": "A", "date": f"{2030 + n}-06-30", "amount": amount} for n, amount in enumerate(amounts)]
    return holding(held, asset_cash_flows=flows, **given)


def hedged(side, amount, currency="USD"):
    legs = [leg(side, 100, currency="USD")]
    return holding(contract(), legs=legs, currency_positions=[{"currency": currency, "amount": amount}])


def reserves(far, year=15.1, terms=(1, 5), name="spot"):
    """Reserves of 1,000, of which `far` is paid in `year`."""
    points = [{"curve": name, "term_years": term, "rate_pct": 0} for term in terms]
    return {
        "liabilities": [product("individual", id="P", reserve_95=1100)],
        "liability_cash_flows": [flow("P", 1, 1000 - far), flow("P", year, far)],
        "yield_curves": points if name == "spot" else curve(0) + points,
    }


def prepared(given):
    return life_return(**{"yield_curves": curve(0), **given})


def found(code, given, rulebook=RBC2):
    return [each for each in life.calculate(prepared(given), rulebook).warnings if each.code == code]


DOUBTS = [  # code, a return that draws it, where, what it says, and the nearest returns that do not
    (
        "rating_missing",
        holding(bond(70), bond(30), bond(issuer_ratings="TRIS:A")),
        [("assets", "issuer_ratings", 2), ("assets", "issuer_ratings", 3)],
        "100.00",
        [
            holding(bond(issue_ratings="TRIS:A")),
            holding(bond(issuer_ratings="TRIS:T1")),
            holding(bond(issuer_type="thai_government"), bond(issuer_type="thai_state_agency")),
            holding(bond(encumbered=True)),
        ],
    ),
    (
        "rating_missing",
        holding(bond(issuer_type="thai_government", currency="USD"), contract(20)),
        [("assets", "issuer_ratings", 2), ("assets", "issuer_ratings", 3)],
        "120.00",
        [holding(contract(0)), holding(contract(20, "derivative.exchange"))],
    ),
    (
        "rating_missing",
        fund(in_fund("F", "bond", 40, issuer_type="corporate")),
        [("fund_holdings", "issuer_ratings", 2)],
        "40.00",
        [fund(in_fund("F", "bond", 40)), fund(in_fund("F", "derivative", 40, issuer_type="financial"))],
    ),
    (
        "issuer_missing",
        holding(bond(issuer="A"), bond(60, name="A 2040")),
        [("assets", "issuer", 3)],
        "60.00",
        [holding(bond(issuer_type="state_bank")), fund(in_fund("F", "bond", 40, issuer_type="corporate"))],
    ),
    (
        "funds_counted_as_one",
        holding(units(500, "A"), units(501, "B")),
        [("assets", "security", 2), ("assets", "security", 3)],
        "1.00",
        [
            holding(units(500, "A"), units(500, "B")),
            holding(units(700, "A"), units(700, "a")),
            holding(units(700, "A", security="X"), units(700, "B", security="X")),
        ],
    ),
    (
        "funds_counted_as_one",
        holding(units(1200, "A"), units(300, "B")),
        [("assets", "security", 2), ("assets", "security", 3)],
        "300.00",
        [holding(units(1200, "A"))],
    ),
    (
        "derivative_without_terms",
        holding(contract()),
        [("assets", "id", 2)],
        "",
        [
            holding(contract(), legs=[leg("pay", 1)]),
            paying(contract(), 1),
            holding(contract(0, "derivative.exchange")),
        ],
    ),
    (
        "flows_far_from_value",
        paying(bond(id="A"), 49.9),
        [("assets", "value", 2)],
        "49.90",
        [paying(bond(id="A"), 50), holding(bond(0)), paying(contract(100), 1)],
    ),
    (
        "flows_far_from_value",
        holding(bond(face_value=251)),
        [("assets", "value", 2)],
        "251.00",
        [holding(bond(face_value=250))],
    ),
    (  # 301 - 100 is more than half of 301 + 100
        "derivative_flows_far_from_value",
        holding(contract(), legs=[leg("receive", 301), leg("pay", 100)]),
        [("assets", "value", 2)],
        "201.00",
        [
            holding(contract(), legs=[leg("receive", 300), leg("pay", 100)]),
            holding(contract(1), legs=[leg("receive", 301), leg("pay", 100)]),
        ],
    ),
    (
        "derivative_flows_far_from_value",
        paying(contract(), 100, -301),
        [("assets", "value", 2)],
        "201.00",
        [paying(contract(), 100, -300), paying(contract(), 100, -100, legs=[leg("pay", 900)])],
    ),
    (
        "derivative_set_aside",
        holding(contract(0.01, encumbered=True)),
        [("assets", "value", 2)],
        "0.01",
        [holding(contract(0, encumbered=True)), holding(contract(1)), holding(bond(encumbered=True))],
    ),
    (
        "negative_set_aside",
        holding(contract(-1, unlawful=True)),
        [("assets", "value", 2)],
        "",
        [holding(contract(-1, encumbered=True))],
    ),
    (
        "fund_shares_in_baht",
        fund(in_fund("F", "fund", 50, id="M"), in_fund("M", "equity.foreign", 90)),
        [("fund_holdings", "currency", 3)],
        "45.00",
        [
            fund(in_fund("F", "fund", 50, id="M", currency="USD"), in_fund("M", "equity.foreign", 90)),
            fund(in_fund("F", "equity.foreign", 90), currency="USD"),
        ],
    ),
    (
        "currency_short_twice",
        hedged("pay", -80),
        [("currency_positions", "amount", 2)],
        "80.00",
        [hedged("pay", 80), hedged("receive", -80), hedged("pay", -80, "EUR")],
    ),
    (
        "loan_undated",
        holding(asset("loan.staff", 5), asset("mortgage.other", 10, collateral_value=20)),
        [("assets", "maturity_date", 2), ("assets", "maturity_date", 3)],
        "15.00",
        [
            holding(asset("loan.policy")),
            holding(asset("loan.staff", reset_date="2024-01-01")),
            paying(asset("loan.staff", id="A"), 100),
        ],
    ),
    (
        "large_uncharged_assets",
        holding(asset("other", 300), asset("other", 201)),
        [("assets", "category", 2), ("assets", "category", 3)],
        "501.00",
        [
            holding(asset("other", 500), asset("other.accrued_income", 900)),
            holding(asset("other", 900, encumbered=True)),
            holding(asset("fund", 900)),
        ],
    ),
    (
        "curve_ends_early",
        reserves(101),
        [("yield_curves", "term_years", 3)],
        "101.00",
        [reserves(100), reserves(101, year=15), reserves(101, terms=[5])],
    ),
    (
        "curve_ends_early",
        reserves(101, name="q1"),
        [("yield_curves", "term_years", 4)],
        "q1",
        [reserves(100, name="q1")],
    ),
    (
        "assets_exceed_total",
        holding(asset("cash", 10_601), contract(-600)),
        [("return", "total_assets", None)],
        "10,001.00",
        [holding(asset("cash", 10_600), contract(-600)), holding(*[asset("cash", 10_000 / 7)] * 7)],
    ),
    (
        "assets_short_of_total",
        holding(asset("cash", 9499), contract(-600)),
        [("return", "total_assets", None)],
        "9,499.00",
        [
            holding(asset("cash", 9500), contract(-600)),
            holding(asset("cash", 9500), reinsurance=[reinsurer("R", recoverables=-600)]),
        ],
    ),
]


@pytest.mark.slow_except("issuer_missing")
@pytest.mark.parametrize(("code", "doubtful", "places", "says", "sound"), DOUBTS, ids=[each[0] for each in DOUBTS])
def test_a_doubt_is_located_and_sized(code, doubtful, places, says, sound):
    warnings = found(code, doubtful)
    assert [(each.table, each.column, None if each.table == "return" else each.row) for each in warnings] == places
    assert all(says in each.message.en and says in each.message.th for each in warnings)
    assert [found(code, given) for given in sound] == [[]] * len(sound)


def test_a_missing_rating_says_when_the_issuer_is_rated_on_another_row():
    given = holding(bond(issuer="A", issuer_ratings="TRIS:A"), bond(issuer="a"), bond(issuer="B"))
    assert {each.row: "another row" in each.message.en for each in found("rating_missing", given)} == {
        3: True,
        4: False,
    }


def test_a_state_company_in_baht_needs_a_rating_only_where_specific_risk_is_charged():
    given = holding(bond(issuer_type="thai_state_company"))
    assert found("rating_missing", given, RBC2)
    assert not found("rating_missing", given, RBC1)


def test_funds_with_a_security_are_not_told_apart_by_the_spelling_of_their_names():
    def spelt(**columns):
        return holding(*(asset("fund", name=name, **columns) for name in ("K-FIXED", "K.FIXED")))

    assert found("similar_names", spelt())
    assert not found("similar_names", spelt(security="X"))


@pytest.mark.parametrize(("value", "code"), [(0, "derivative_set_aside"), (-1, "negative_set_aside")])
def test_an_old_rulebook_still_sets_a_worthless_derivative_aside_and_says_so(value, code):
    assert found(code, holding(contract(value, encumbered=True)), RELEASED)


@pytest.mark.parametrize("rulebook", [RBC1, RBC2, RELEASED], ids=["rbc1", "rbc2", "released"])
def test_doubts_read_no_parameter_that_the_result_does_not_rest_on(rulebook):
    ret = prepared(holding(bond(), contract(1), asset("other", 900), units(700, "A"), units(700, "B"), **reserves(500)))
    position = life.prepare(ret, rulebook)
    used = life.assess(position).parameters
    assert len({each.code for each in exposures.doubts(position)}) == 6
    assert position.rules.used == used


def test_a_liability_flow_beyond_120_years_is_refused_but_under_an_old_rulebook():
    assert life.calculate(prepared(reserves(1, year=120)), RBC2)["insurance.reserve_75"] == pytest.approx(1000)
    too_far = prepared(reserves(1, year=120.5))
    with pytest.raises(InvalidReturn) as refusal:
        life.calculate(too_far, RBC2)
    (error,) = refusal.value.errors
    assert (error.code, error.table, error.column, error.row) == ("flow_too_far", "liability_cash_flows", "year", 3)
    assert "flow_too_far" not in warned(life.calculate(too_far, RELEASED))
