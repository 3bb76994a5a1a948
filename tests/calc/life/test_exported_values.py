"""Well-formed values that an export has spoilt, on either side of each limit."""

from datetime import date

import pytest

from calc import life
from tests.builders import asset, bond, capital, life_return

DAY = date(2024, 12, 31)
CODES = {
    *("short_buddhist_year", "long_past_maturity", "calendar_year_as_term"),
    *("rate_absurd", "coupon_very_high", "capital_exceeds_assets"),
}


def deposit(**terms):
    return {"assets": [asset("deposit", issuer_type="financial", **terms)]}


def point(term, rate):
    return {"yield_curves": [{"curve": "spot", "term_years": term, "rate_pct": rate}]}


@pytest.mark.parametrize(
    ("tables", "code"),
    [
        (deposit(maturity_date="1970-07-03"), "short_buddhist_year"),
        (deposit(issue_date="1967-07-03"), "short_buddhist_year"),
        (deposit(issue_date="1968-07-03"), None),
        (deposit(issue_date="1998-07-03"), None),
        (deposit(maturity_date="2023-12-30"), "long_past_maturity"),
        (deposit(maturity_date="2023-12-31"), None),
        (deposit(maturity_date="2020-12-31", days_past_due=1461), None),
        ({"assets": [bond(coupon_pct=49.9)]}, None),
        ({"assets": [bond(coupon_pct=50)]}, "coupon_very_high"),
        ({"assets": [bond(coupon_pct=100)]}, "rate_absurd"),
        (point(150, 99), None),
        (point(10, 100), "rate_absurd"),
        (point(2030, 3), "calendar_year_as_term"),
        ({"total_assets": 100, "capital": capital(ordinary_shares=900, retained_earnings=-700)}, None),
        ({"total_assets": 100, "capital": capital(ordinary_shares=201)}, "capital_exceeds_assets"),
    ],
)
def test_only_what_cannot_be_meant_is_flagged(tables, code):
    found = {each.code for each in life.check(life_return(valuation_date=DAY, **tables))}
    assert found & CODES == ({code} if code else set())
