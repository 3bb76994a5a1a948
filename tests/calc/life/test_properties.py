"""What must hold for any portfolio."""

from datetime import date

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.life.dates import add_months, months_after
from calc.tables.life_codes import CATEGORIES, ISSUER_TYPES
from tests.builders import asset, capital, flow, in_fund, life_return, product, reinsurer, result_of

RATINGS = st.sampled_from([None, "TRIS:AA", "TRIS:A;FITCH_TH:BBB", "SP:BB;MOODYS:A2;FITCH:AAA", "TRIS:T2;SP:A"])
HOLDING = st.fixed_dictionaries(
    {
        "category": st.just("bond") | st.sampled_from(list(CATEGORIES)),
        "value": st.floats(1, 3000),
        "name": st.sampled_from(["A", "a", "B"]),
        "currency": st.sampled_from(["THB", "USD", "JPY"]),
        "issuer_type": st.sampled_from(list(ISSUER_TYPES)),
        "issue_ratings": RATINGS,
        "issuer_ratings": RATINGS,
        "maturity_date": st.dates(date(2023, 1, 1), date(2050, 1, 1)),
        "face_value": st.none() | st.floats(1, 3000),
        "coupon_pct": st.floats(0, 9),
        "collateral_value": st.floats(1, 3000),
        "provision": st.floats(0, 100),
        "guaranteed": st.floats(0, 100),
        "listed": st.booleans(),
        "encumbered": st.sampled_from([False, False, False, True]),
    }
)
PORTFOLIOS = st.lists(HOLDING, min_size=6, max_size=20)
RULES = st.sampled_from(["rbc1", "rbc2"])


def scaled(holding, k):
    amounts = ("value", "face_value", "collateral_value", "provision", "guaranteed")
    return {**holding, **{name: holding[name] * k for name in amounts if holding[name] is not None}}


def insurer(rules, holdings, k=1):
    return life_return(
        rules=rules,
        total_assets=10_000 * k,
        operational_risk=20 * k,
        capital=capital(ordinary_shares=3000 * k, cumulative_preference=4000 * k),
        assets=[asset("fund", 1200 * k, id="F", maturity_date="2027-03-31"), *(scaled(row, k) for row in holdings)],
        fund_holdings=[in_fund("F", "bond", 50, currency="USD"), in_fund("F", "equity.set", 30)],
        reinsurance=[reinsurer("R", recoverables=90 * k), reinsurer("S", ratings="SP:A", recoverables=40 * k)],
        liabilities=[product("individual", id="P", cash_value=20_000 * k)],
        liability_cash_flows=[flow("P", year, 2000 * k, net_95=2100 * k) for year in (1, 7.5, 20)],
    )


def same(figures):
    return pytest.approx(figures, rel=1e-9, abs=1e-6)


@pytest.mark.slow
@given(RULES, PORTFOLIOS, st.integers(0, 1000))
def test_row_order_changes_nothing(rules, holdings, seed):
    ret = insurer(rules, holdings)
    shuffled = ret.with_rows(**{name: ret[name].sample(fraction=1, shuffle=True, seed=seed) for name in ret.tables})
    assert result_of(shuffled).figures == same(result_of(ret).figures)


@pytest.mark.slow
@given(RULES, PORTFOLIOS, st.floats(0.01, 0.99))
def test_splitting_holdings_changes_nothing(rules, holdings, share):
    halves = [scaled(holding, part) for holding in holdings for part in (share, 1 - share)]
    assert result_of(insurer(rules, halves)).figures == same(result_of(insurer(rules, holdings)).figures)


@given(RULES, PORTFOLIOS, st.sampled_from([1e-3, 1e3, 1e6]))
def test_the_unit_scales_every_amount_and_leaves_the_ratio(rules, holdings, k):
    restated = {
        f.key: f.value / k if f.unit == "amount" else f.value for f in result_of(insurer(rules, holdings, k)).walk()
    }
    assert restated == same(result_of(insurer(rules, holdings)).figures)


@pytest.mark.slow
@given(RULES, PORTFOLIOS)
def test_lines_sum_to_their_figure(rules, holdings):
    explained = [figure for figure in result_of(insurer(rules, holdings)).walk() if figure.lines is not None]
    assert {f.key: f.lines.collect()["value"].sum() for f in explained} == same({f.key: f.value for f in explained})


@pytest.mark.parametrize("months", [-24, 1, 6, 12])
def test_columns_and_single_dates_add_months_alike(months):
    days = pl.date_range(date(2023, 1, 1), date(2024, 12, 31), eager=True)
    assert pl.select(months_after(pl.lit(days), months)).to_series().to_list() == [
        add_months(day, months) for day in days
    ]
