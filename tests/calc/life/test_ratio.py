"""Capital, insurance risk, the requirement and the status. Expected values are worked by hand."""

import pytest

from calc import life
from calc.findings import InvalidReturn
from calc.rulebooks.book import Rulebook, RulebookError
from calc.rulebooks.library import shipped
from tests.builders import asset, bond, calculated, capital, curve, flow, in_fund, life_return, product, warned


@pytest.mark.parametrize(
    ("day", "shares", "status"),
    [
        ("2012-12-31", 99.99, "breach"),
        ("2012-12-31", 100, "watch"),
        ("2012-12-31", 124.99, "watch"),
        ("2012-12-31", 125, "adequate"),
        ("2013-01-01", 139.999999, "watch"),
        ("2013-01-01", 140, "adequate"),
        pytest.param("2013-01-01", 140 - 1e-13, "adequate", id="noise does not decide"),
    ],
)
def test_status_against_a_requirement_of_100(day, shares, status):
    assert calculated(day, capital=capital(ordinary_shares=shares)).status == status


@pytest.mark.parametrize(("tier1", "tier2", "counted"), [(100, 99, 99), (100, 101, 100), (-50, 30, 0), (-50, -30, -30)])
def test_tier2_counts_up_to_tier1(tier1, tier2, counted):
    result = calculated(capital=capital(retained_earnings=tier1, property_revaluation=tier2))
    assert (result["tca.tier2"], result["tca"]) == (counted, tier1 + counted)


@pytest.mark.parametrize(("day", "deducted", "charged"), [("2014-12-31", 0, 20), ("2015-01-01", 100, 0)])
def test_an_insurance_subsidiary_is_deducted_from_2015(day, deducted, charged):
    result = calculated(day, assets=[asset("equity.insurance_subsidiary")])
    assert (result["tca.deductions"], result["market.equity"]) == (deducted, charged)


def test_assets_set_aside_cost_their_value_once_and_bear_no_other_charge():
    result = calculated(
        capital=capital(ordinary_shares=9000, goodwill=7, deferred_tax=-5),
        assets=[
            bond(3000, encumbered=True, unlawful=True, currency="USD"),
            asset("fund", 2000, id="F", unlawful=True),
            asset("derivative.exchange", -40, encumbered=True),
        ],
        fund_holdings=[in_fund("F", "equity.set", 60)],
    )
    assert (result["tca.deductions"], result["tcr.unlawful"], result["tcr"]) == (3007, 2000, 2100)
    assert result["market.surplus_base"] == 0


@pytest.mark.parametrize(
    ("rules", "cash_value", "risk"), [("rbc1", 1090, 100), ("rbc1", 1150, 150), ("rbc2", 1150, 100)]
)
def test_only_rbc1_compares_long_term_reserves_with_cash_values(rules, cash_value, risk):
    book = product("individual", reserve_75=1000, reserve_95=1100, cash_value=cash_value)
    assert calculated(rules=rules, liabilities=[book])["insurance.long_term"] == risk


def test_long_term_products_offset_each_other_and_short_term_ones_do_not():
    result = calculated(
        liabilities=[
            product("individual", reserve_75=100, reserve_95=90),
            product("group_life", reserve_75=110, best_estimate=100),
            product("accident_health", reserve_75=-90, best_estimate=-100),
            product("short_term", reserve_75=50, reserve_95=40),
            product("short_term", reserve_75=50, reserve_95=57),
        ]
    )
    assert result["insurance.reserve_95"] == pytest.approx(90 + 121 - 74)
    assert (result["insurance.long_term"], result["insurance.short_term"]) == pytest.approx((137 - 120, 7))


@pytest.mark.parametrize(("earlier", "rate"), [(12, 0.51 * 2 + 0.07 * 12 + 0.42 * 2), (1, 2)])
def test_a_blank_reserve_is_valued_on_the_greater_of_spot_and_the_average(earlier, rate):
    result = calculated(
        liabilities=[product("individual", id="P")],
        liability_cash_flows=[flow("P", 10, 1000, net_95=1100)],
        yield_curves=curve(2) + curve(earlier, "q3"),
    )
    assert result["insurance.reserve_75"] == pytest.approx(1000 / (1 + rate / 100) ** 10)
    assert result["insurance.long_term"] == pytest.approx(100 / (1 + rate / 100) ** 10)
    assert "missing_quarters" in warned(result)


@pytest.mark.parametrize(("reserves", "other_risks", "charge"), [(700, 313, 0), (650, 330, 10)])
def test_surrender_risk_in_the_examples_of_amendment_6(reserves, other_risks, charge):
    result = calculated(
        operational_risk=other_risks,
        assets=[asset("loan.policy", 200)],
        liabilities=[product("individual", reserve_75=reserves, reserve_95=reserves, cash_value=1200)],
    )
    assert (result["tcr.surrender"], result["tcr"]) == pytest.approx((charge, other_risks + charge))


@pytest.mark.parametrize(("rules", "required"), [("rbc1", 100 + 64), ("rbc2", (100**2 + 100**2 + 5000) ** 0.5 + 30)])
def test_only_rbc2_diversifies_and_charges_operational_risk(rules, required):
    assert calculated(rules=rules, operational_risk=30, assets=[asset("equity.set", 400)])["tcr"] == pytest.approx(
        required
    )


@pytest.mark.parametrize(("day", "standing"), [("2022-05-31", "assumed"), ("2022-06-01", "published")])
def test_the_result_says_what_it_rests_on(day, standing):
    used = {parameter.name: parameter.standing for parameter in calculated(day).parameters}
    assert (used["surrender_factor"], used["loan_factors"], used["equity_factors"]) == (
        standing,
        "carried_over",
        "published",
    )


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ({"liabilities": [product("short_term", reserve_75=1, reserve_95=1)]}, "no_requirement"),
        ({"yield_curves": curve(-90), "assets": [bond(maturity_date="2024-01-15")]}, "not_calculable"),
        ({"yield_curves": curve(-90), "assets": [bond(maturity_date="2024-06-29")]}, "not_calculable"),
    ],
)
def test_a_return_with_no_ratio_is_refused(given, code):
    with pytest.raises(InvalidReturn) as refusal:
        calculated(**given)
    assert [error.code for error in refusal.value.errors] == [code]


@pytest.mark.parametrize(
    ("parameter", "key"), [("property_factors", "property.other"), ("concentration_limits", "property")]
)
def test_a_factor_missing_from_the_rulebook_is_never_zero(parameter, key):
    data = shipped("rbc2").to_data()
    dated = data["parameters"][parameter]["values"][0]
    dated["value"] = {name: value for name, value in dated["value"].items() if name != key}
    with pytest.raises(RulebookError, match=parameter):
        life.calculate(life_return(assets=[asset("property.other")]), Rulebook.from_data(data))


def test_methods_follow_the_parameters_and_not_the_rulebooks_name():
    ret = life_return(operational_risk=5, assets=[bond(currency="USD"), asset("commodity")])
    renamed = Rulebook.from_data({**shipped("rbc2").to_data(), "name": "rbc1"})
    assert life.calculate(ret, renamed).figures == life.calculate(ret, shipped("rbc2")).figures


def test_progress_runs_from_nothing_to_done():
    shares = []
    life.calculate(life_return(), shipped("rbc2"), lambda share, _: shares.append(share))
    assert (shares[0], shares[-1], shares) == (0, 1, sorted(shares))
