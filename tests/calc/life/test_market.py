"""Attachment 2 of each notification. Expected values are its tables' or worked by hand."""

from datetime import date, timedelta

import pytest

from tests.builders import asset, bond, calculated, curve, factors, flow, in_fund, product, warned

PRICES = {  # id: (holding, RBC 1, RBC 2)
    "set": (asset("equity.set"), 16, 25),
    "mai": (asset("equity.mai"), 16, 25),
    "reit": (asset("equity.thai_reit"), 16, 16),
    "future fund": (asset("equity.future_fund"), 16, 8),
    "industry": (asset("equity.industry"), 20, 25),
    "unlisted": (asset("equity.other"), 20, 50),
    "no index": (asset("equity.foreign"), 20, 35),
    "spelling": (asset("equity.foreign", index="Nasdaq; s&p500 Index"), 16, 25),
    "later name": (asset("equity.foreign", index="Straits Times"), 16, 25),
    "rbc1 only": (asset("equity.foreign", index="Nikkei 225"), 16, 35),
    "rbc2 only": (asset("equity.foreign", index="Nikkei 500"), 20, 25),
    "premises": (asset("property.own_use"), 4, 9.5),
    "vehicles": (asset("property.operating"), 16, 19),
    "let": (asset("property.other"), 16, 19),
}


@pytest.mark.parametrize(("rules", "column"), [("rbc1", 1), ("rbc2", 2)])
def test_price_factors(rules, column):
    result = calculated(rules=rules, assets=[{"id": name, **row[0]} for name, row in PRICES.items()])
    found = factors(result, "market.equity") | factors(result, "market.property")
    assert found == {name: row[column] for name, row in PRICES.items()}


@pytest.mark.parametrize(("rules", "charge"), [("rbc1", 0.03 * 240 + 0.15 * 40), ("rbc2", 0.5 * 40)])
def test_commodities_net_by_name_and_unnamed_ones_never(rules, charge):
    held = [asset("commodity", 100, name="Gold  bar"), asset("commodity", -120, name="gold bar")]
    held += [asset("commodity", 10), asset("commodity", -10)]
    assert calculated(rules=rules, assets=held)["market.commodity"] == pytest.approx(charge)


@pytest.mark.parametrize(("rules", "charge"), [("rbc1", 32 + 18 + 20 + 20), ("rbc2", 50 + 50 + 50 + 50)])
def test_a_fund_is_charged_by_what_it_holds_and_the_rest_as_other(rules, charge):
    weights = {"equity.set": 20, "commodity": 10, "fund": 10, "cash": 10, "bond": 30, "deposit": 10}
    held = [in_fund("F", category, weight) for category, weight in weights.items()]
    result = calculated(rules=rules, assets=[asset("fund", 1000, id="F")], fund_holdings=held)
    assert (result["market.fund"], result["credit.debt"], result["credit.other"]) == pytest.approx((charge, 24, 4))


@pytest.mark.parametrize(("rules", "yen", "charged"), [("rbc1", -100, 130), ("rbc1", -200, 200), ("rbc2", -100, 230)])
def test_currency_positions(rules, yen, charged):
    result = calculated(
        rules=rules,
        assets=[
            asset("cash", currency="USD"),
            asset("derivative.exchange", currency="USD"),
            asset("fund", id="F", currency="EUR"),
        ],
        fund_holdings=[in_fund("F", "cash", 30, currency="THB"), in_fund("F", "cash", 50)],
        currency_positions=[{"currency": "USD", "amount": -40}, {"currency": "JPY", "amount": yen}],
    )
    assert result["market.currency"] == pytest.approx(0.08 * charged)


def test_rbc2_correlates_equity_with_property_and_leaves_funds_outside():
    result = calculated(
        assets=[asset("equity.set", 120), asset("commodity", 20), asset("property.other"), asset("fund")]
    )
    assert result["tcr.market"] == pytest.approx((40**2 + 19**2 + 2 * 0.75 * 40 * 19) ** 0.5 + 50)


def weeks(count, beta=1.0, noise=0.0, last=date(2023, 6, 30)):
    """The noise is uncorrelated with the index over each four weeks, so the correlation is beta / hypot(beta, noise)."""
    index, other = [1, -1, 1, -1], [1, 1, -1, -1]
    return [
        {
            "week_ending": last - timedelta(weeks=n),
            "portfolio_pct": beta * index[n % 4] + noise * other[n % 4],
            "instrument_pct": index[n % 4],
            "index_pct": index[n % 4],
        }
        for n in range(count)
    ]


@pytest.mark.parametrize(
    ("given", "hedged", "charge"),
    [
        pytest.param({}, 200, 50, id="perfect"),
        pytest.param({"hedge_returns": weeks(100, beta=1.2)}, 160, 60, id="betas differ"),
        pytest.param({"hedge_returns": weeks(100, noise=0.75)}, 160, 60, id="correlation of 0.8"),
        pytest.param({"hedge_returns": weeks(100, noise=0.751)}, 0, 100, id="correlation below 0.8"),
        pytest.param({"hedge_returns": weeks(100, beta=0)}, 0, 100, id="flat returns"),
        pytest.param({"hedge_returns": weeks(99)}, 0, 100, id="99 weeks"),
        pytest.param({"hedge_returns": weeks(100, last=date(2023, 7, 1))}, 0, 100, id="a week after the date"),
        pytest.param({"hedge_returns": weeks(100, last=date(2023, 5, 25))}, 200, 50, id="from 1 July 2021"),
        pytest.param({"hedge_returns": weeks(100, last=date(2023, 5, 24))}, 0, 100, id="from 30 June 2021"),
        pytest.param({"hedge_approved": False}, 0, 100, id="not approved"),
        pytest.param({"hedge_value": 400}, 400, 0, id="as large as the shares"),
        pytest.param({"hedge_value": 401}, 0, 101, id="larger than the shares"),
    ],
)
def test_set_hedge(given, hedged, charge):
    hedge = {"hedge_value": 200, "hedge_approved": True, "hedge_returns": weeks(100), **given}
    result = calculated(assets=[asset("equity.set", 400)], **hedge)
    assert (result["market.hedged_position"], result["market.equity"]) == pytest.approx((hedged, charge))
    assert ("hedge_not_recognised" in warned(result)) == (hedged == 0)


def test_rbc1_takes_no_notice_of_a_hedge():
    assert calculated(rules="rbc1", assets=[asset("equity.set")], hedge_value=500)["market.equity"] == 16


@pytest.mark.parametrize(
    ("rules", "years", "outgo", "down"),
    [("rbc1", 0.5, 100, 0.5), ("rbc1", 2.5, 100, 0.44295), ("rbc2", 2.5, 130, 0.385), ("rbc2", 40, 130, 0.1)],
)
def test_a_liability_loses_when_rates_fall(rules, years, outgo, down):
    result = calculated(
        rules=rules,
        liabilities=[product("individual", id="P", reserve_95=0), product("short_term", id="S", reserve_95=999)],
        liability_cash_flows=[flow("P", years, 100, gross_75=130), flow("S", 1, 500)],
    )
    assert result["market.interest_general"] == pytest.approx(
        outgo * ((1 + 0.02 * (1 - down)) ** -years - 1.02**-years)
    )


def test_an_asset_with_no_face_value_is_worth_its_value_and_loses_when_rates_rise():
    result = calculated("2021-06-30", compounding=2, assets=[bond(maturity_date="2023-06-30")])
    assert result["market.surplus_base"] == pytest.approx(100)
    assert result["market.interest_general"] == pytest.approx(100 - 100 * (1.01 / 1.0144) ** 4)


@pytest.mark.parametrize(
    ("day", "terms", "paid"),
    [
        ("2023-06-30", {"maturity_date": "2024-06-30"}, {"2023-12-31": 3, "2024-06-30": 103}),
        ("2023-06-29", {"maturity_date": "2023-12-31"}, {"2023-06-30": 3, "2023-12-31": 103}),
        ("2023-06-30", {"maturity_date": "2024-08-30"}, {"2023-08-30": 3, "2024-02-29": 3, "2024-08-30": 103}),
        ("2023-02-28", {"maturity_date": "2023-08-30"}, {"2023-08-30": 103}),
        ("2023-06-30", {"reset_date": "2023-10-15", "coupon_frequency": 4}, {"2023-07-15": 1.5, "2023-10-15": 101.5}),
        ("2023-06-30", {"maturity_date": "2023-06-30"}, {}),
    ],
)
def test_coupons_are_counted_back_from_the_last_payment(day, terms, paid):
    result = calculated(day, yield_curves=curve(10), assets=[bond(face_value=100, coupon_pct=6, **terms)] * 2)
    days = {when: (date.fromisoformat(when) - date.fromisoformat(day)).days for when in paid}
    each = sum(amount / 1.1 ** (days[when] / 365) for when, amount in paid.items())
    assert result["market.surplus_base"] == pytest.approx(2 * each, rel=1e-12)
    assert result.figure("market.surplus_base").lines.collect()["value"].to_list() == pytest.approx(
        [each] * 2 if paid else []
    )


def test_given_flows_replace_derived_ones_for_that_asset_alone():
    result = calculated(
        yield_curves=curve(0),
        assets=[bond(id="B", face_value=100), asset("fund", 50, id="F", maturity_date="2025-01-15")],
        fund_holdings=[in_fund("F", "bond", 100, id="B")],
        asset_cash_flows=[{"asset": "B", "date": day, "amount": 7} for day in ("2023-06-30", "2023-07-01")],
    )
    assert result["market.surplus_base"] == pytest.approx(7 + 50)


def test_specific_risk_by_term_and_issuer():
    terms = {"2023-12-31": 0.45, "2024-01-01": 0.8, "2024-06-30": 0.8, "2024-07-01": 2, "2026-06-30": 2}
    terms |= {"2026-07-01": 4.75, "2028-06-30": 4.75, "2028-07-01": 7.3}
    issuers = {
        "government": ({"issuer_type": "thai_government"}, 0),
        "government in dollars": ({"issuer_type": "thai_government", "currency": "USD"}, 36.9),
        "agency": ({"issuer_type": "thai_state_agency", "issuer_ratings": "TRIS:BBB"}, 4),
        "best agency": ({"issuer_type": "state_bank", "issuer_ratings": "TRIS:AAA"}, 3.7),
        "rated issue": ({"issuer_type": "state_bank", "issue_ratings": "TRIS:BBB"}, 7.3),
        "state company": ({"issuer_type": "thai_state_company"}, 36.9),
        "Thai BB": ({"issue_ratings": "TRIS:BB+"}, 36.9),
        "foreign BB": ({"issue_ratings": "SP:BB+"}, 28.7),
        "perpetual": ({"issue_ratings": "TRIS:A", "maturity_date": None, "reset_date": "2023-09-01"}, 5.45),
    }
    held = [bond(id=day, maturity_date=day, issue_ratings="TRIS:BBB") for day in terms]
    held += [bond(id=name, **columns) for name, (columns, _) in issuers.items()]
    expected = terms | {name: factor for name, (_, factor) in issuers.items()}
    assert factors(calculated(assets=held), "market.interest_specific") == expected


@pytest.mark.parametrize(("day", "compliant"), [("2021-03-25", 68), ("2021-03-26", 36.9)])
def test_amendment_4_eases_low_grades_of_compliant_debt(day, compliant):
    result = calculated(day, assets=[bond(id="in"), bond(id="out", non_compliant=True)])
    assert factors(result, "market.interest_specific") == {"in": compliant, "out": 68}


def test_debt_in_the_stabilisation_fund_has_its_own_tables():
    held = [
        in_fund("F", "bond", 40, id="pooled"),
        in_fund(
            "F", "bond", 30, id="rated", issuer_type="corporate", issue_ratings="TRIS:AA", maturity_date="2024-01-01"
        ),
        in_fund("F", "bond", 30, id="state", issuer_type="thai_government"),
    ]
    result = calculated(assets=[asset("fund.stabilisation", id="F", maturity_date="2023-12-31")], fund_holdings=held)
    assert factors(result, "market.interest_specific") == {"pooled": 0.23, "rated": 0.35, "state": 0}
    assert factors(result, "credit.debt") == {"pooled": 0.75, "rated": 0.18, "state": 0}
