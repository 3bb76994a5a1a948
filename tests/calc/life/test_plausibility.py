"""Well-formed entries that would move the ratio in silence."""

import pytest

from tests.builders import asset, bond, calculated, in_fund, product, warned


def holding(*assets, **given):
    return {"assets": list(assets), **given}


def fund(*held, **columns):
    return holding(asset("fund", id="F", **columns), fund_holdings=list(held))


def feeder(shares_pct):
    return fund(in_fund("F", "fund", 100, id="master"), in_fund("master", "equity.set", shares_pct))


def swap(**columns):
    leg = {"asset": "S", "side": "pay", "notional": 100, "maturity_date": "2030-06-30", **columns}
    return holding(asset("derivative", id="S", issuer_type="financial"), legs=[leg])


def book(**columns):
    return {"liabilities": [product("individual", **{"reserve_75": 100, "reserve_95": 200, **columns})]}


MISTAKES = [
    ("foreign_holding_in_baht", holding(asset("equity.foreign")), holding(asset("equity.foreign", currency="USD"))),
    (
        "foreign_holding_in_baht",
        holding(bond(issuer_type="foreign_government")),
        holding(bond(issuer_type="thai_government")),
    ),
    ("face_value_far_off", holding(bond(301, face_value=100)), holding(bond(300, face_value=100))),
    ("face_value_far_off", holding(bond(100, face_value=2001)), holding(bond(100, face_value=2000))),
    (
        "coupons_look_like_fractions",
        holding(bond(coupon_pct=0.19), bond()),
        holding(bond(coupon_pct=0.19), bond(coupon_pct=0.2)),
    ),
    (
        "weights_look_like_fractions",
        fund(in_fund("F", "cash", 0.6), in_fund("F", "equity.set", 0.4)),
        fund(in_fund("F", "cash", 0.6), in_fund("F", "equity.set", 0.5)),
    ),
    (
        "coupons_look_like_fractions",
        fund(in_fund("F", "bond", 100, coupon_pct=0.19)),
        fund(in_fund("F", "bond", 100, coupon_pct=0.2)),
    ),
    ("coupons_look_like_fractions", swap(coupon_pct=0.19), swap(coupon_pct=0.2)),
    (
        "weights_look_like_fractions",
        fund(in_fund("F", "equity.set", 1.02), in_fund("F", "other", -0.02)),
        fund(in_fund("F", "equity.set", 100), in_fund("F", "other", -99)),
    ),
    ("weights_look_like_fractions", feeder(0.9), feeder(90)),
    (
        "rated_without_issuer_type",
        fund(in_fund("F", "bond", 100, issuer_ratings="SP:CCC")),
        fund(in_fund("F", "bond", 100, issuer_ratings="SP:CCC", issuer_type="corporate")),
    ),
    (
        "reserves_reversed",
        holding(asset("equity.set"), **book(reserve_95=99)),
        holding(asset("equity.set"), **book(reserve_95=100)),
    ),
    (
        "policy_loans_exceed_cash_values",
        holding(asset("loan.policy"), **book(cash_value=99)),
        holding(asset("loan.policy"), **book(cash_value=100)),
    ),
]


@pytest.mark.slow_except("foreign_holding_in_baht")
@pytest.mark.parametrize(("code", "doubtful", "sound"), MISTAKES)
def test_a_likely_mistake_draws_a_warning(code, doubtful, sound):
    assert code in warned(calculated(**doubtful))
    assert code not in warned(calculated(**sound))
