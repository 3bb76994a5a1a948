"""Credit, market and operational risk, and the provisions that they cap. B has equity of 1,000."""

import pytest

from tests.calc.group.groups import calculated, company, expect, holds, income, items, loan, places


def with_broker(approved=None, capital=(), **given):
    """SEC is wholly owned, carried at nothing, and consolidated at Full only."""
    broker = company("SEC", "securities", provisions_approved=approved)
    return calculated(broker, holdings=[holds("B", "SEC", 100, 0)], capital=[*items("SEC", cet1=0), *capital], **given)


def irb(rwa, **more):
    return loan("B", 50_000, None, irb_rwa=rwa, **more)


def test_standardised_exposures_are_net_of_provisions_and_two_classes_fix_their_weight():
    rows = [
        loan("B", 1000, 75, specific_provision=200, ccf_pct=20),
        loan("B", 500, 50, specific_provision=100, off_balance="yes", ccf_pct=20),
        loan("B", 300, 20, **{"class": "margin_retail"}),
        loan("B", 900, None, **{"class": "cash_purchase"}),
    ]
    expect(calculated(exposures=rows), "full", {"rwa.on_balance": 10_900, "rwa.off_balance": 40, "assets": 12_000})


@pytest.mark.parametrize(
    ("provision", "shortfall", "surplus"), [(70, 30, 0), (100, 0, 0), (129, 0, 29), (130, 0, 30), (131, 0, 30)]
)
def test_irb_provisions_against_an_expected_loss_of_100_and_a_cap_of_30(provision, shortfall, surplus):
    result = calculated(exposures=[irb(5000)], capital=items("B", irb_provision=provision, irb_expected_loss=100))
    expect(result, "full", {"irb_shortfall": shortfall, "net_cet1": 1000 - shortfall, "t2": surplus, "rwa": 15_000})


@pytest.mark.parametrize(
    ("approved", "bank", "broker", "shortfall", "surplus"),
    [(None, 90, 125, 0, 0), ("yes", 90, 125, 0, 15), (None, 120, 95, 0, 15), (None, 90, 104, 6, 0)],
)
def test_an_unapproved_surplus_offsets_a_shortfall_but_is_not_capital(approved, bank, broker, shortfall, surplus):
    capital = [
        *items("B", irb_provision=bank, irb_expected_loss=100),
        *items("SEC", irb_provision=broker, irb_expected_loss=100),
    ]
    result = with_broker(approved, capital, exposures=[irb(5000)])
    expect(result, "full", {"irb_shortfall": shortfall, "irb_surplus": surplus})


@pytest.mark.parametrize(("approved", "counted"), [(None, 100), ("yes", 125)])
def test_the_general_provision_needs_approval_outside_solo_and_is_capped_without_irb(approved, counted):
    capital = [*items("B", general_provision=100), *items("SEC", general_provision=40)]
    assert with_broker(approved, capital, exposures=[irb(5000)])["full.general_provision"] == pytest.approx(counted)


@pytest.mark.parametrize(("covered", "met"), [(8500, 1), (8499, 0)])
def test_irb_coverage_must_reach_85_percent_without_equity(covered, met):
    equity = [irb(700, **{"class": "equity"}), loan("B", 900, **{"class": "equity"})]
    result = calculated(
        loans=10_000 - covered, exposures=[irb(covered), *equity], capital=items("B", irb_expected_loss=0)
    )
    expect(result, "full", {"irb_coverage_pct": covered / 100, "meets_irb_coverage": met, "rwa": 11_600})
    assert places(result.warnings) == ([] if met else [("irb_coverage", "exposures", None)] * 2)


def test_irb_equity_alone_gives_no_coverage():
    assert "full.irb_coverage_pct" not in calculated(exposures=[irb(700, **{"class": "equity"})]).figures


@pytest.mark.parametrize(("significant", "solo", "full", "ignored"), [("yes", 12, 26, ()), ("no", 2, 2, (2, 3, 5))])
def test_market_risk_takes_the_levels_rows_and_its_companies(significant, solo, full, ignored):
    rows = [("solo", "fx", 10), ("full", "interest_rate", 20), ("B", "commodity", 2), ("SEC", "equity", 4)]
    market = [{"scope": scope, "risk": risk, "capital": capital} for scope, risk, capital in rows]
    result = with_broker(market=market, settings={"trading_book_significant": significant})
    assert (result["solo.rwa.market"], result["full.rwa.market"]) == (solo * 12.5, full * 12.5)
    fx_at_solo = [] if ignored else [("market_risk_solo_only", "market", 2)]
    assert places(result.warnings) == [*(("market_risk_ignored", "market", row) for row in ignored), *fx_at_solo]


def test_income_from_a_consolidated_company_is_left_out():
    result = with_broker(income=[income("B", 1, 100), income("B", 1, 60, counterparty="SEC"), income("SEC", 1, 20)])
    assert (result["solo.rwa.operational"], result["full.rwa.operational"]) == pytest.approx((300, 225))


def test_business_lines_offset_each_other_within_a_year():
    betas = {"corporate_finance": 18, "trading_sales": 18, "payment_settlement": 18, "commercial_banking": 15}
    betas |= {"agency_services": 15, "retail_banking": 12, "asset_management": 12, "retail_brokerage": 12}
    rows = [income("B", 1, 100, business_line=line) for line in betas]
    result = calculated(
        income=[*rows, income("B", 1, -200, business_line="trading_sales")], settings={"op_method": "sa_or"}
    )
    assert result["full.rwa.operational"] == pytest.approx((sum(betas.values()) - 36) / 3 * 12.5)


@pytest.mark.parametrize("method", ["bia", "sa_or", "asa"])
def test_no_positive_year_gives_no_operational_risk(method):
    result = calculated(income=[income("B", 1, -5, business_line="trading_sales")], settings={"op_method": method})
    assert result["full.rwa.operational"] == 0
