"""Faults across rows and tables, and where each is reported."""

from dataclasses import replace

import polars as pl
import pytest

from calc import life
from calc.findings import InvalidReturn
from tests.builders import (
    asset,
    bond,
    calculated,
    capital,
    curve,
    flow,
    in_fund,
    life_return,
    product,
    reinsurer,
    result_of,
    warned,
)

FUND = asset("fund", id="F")
BOOK = product("individual", id="P", reserve_75=100, reserve_95=200)


def paid(asset_id, day="2030-01-01"):
    return [{"asset": asset_id, "date": day, "amount": 1}]


ERRORS = [
    ("negative_amount", "assets.value.3", {"assets": [asset("commodity", -1), asset("cash", -1)]}),
    ("negative_amount", "capital.amount.3", {"capital": capital(deferred_tax=-1, goodwill=-1)}),
    ("missing_issuer_type", "assets.issuer_type.3", {"assets": [asset("derivative.exchange"), asset("derivative")]}),
    ("missing_maturity", "assets.maturity_date.2", {"assets": [bond(maturity_date=None)]}),
    ("missing_collateral", "assets.collateral_value.2", {"assets": [asset("mortgage.other", collateral_value=0)]}),
    ("unknown_reference", "asset_cash_flows.asset.2", {"asset_cash_flows": paid("X")}),
    ("unknown_reference", "fund_holdings.fund.2", {"fund_holdings": [in_fund("X", "cash", 1)]}),
    ("unknown_reference", "liability_cash_flows.product.2", {"liability_cash_flows": [flow("X", 1, 1)]}),
    ("fund_cash_flows", "asset_cash_flows.asset.2", {"assets": [FUND], "asset_cash_flows": paid("F")}),
    ("not_a_fund", "fund_holdings.fund.2", {"assets": [bond(id="B")], "fund_holdings": [in_fund("B", "cash", 1)]}),
    (
        "fund_overweight",
        "fund_holdings.weight_pct.3",
        {"assets": [FUND], "fund_holdings": [in_fund("F", "cash", 50.26)] * 2},
    ),
    ("missing_reserve", "liabilities.best_estimate.2", {"liabilities": [{**BOOK, "class": "group_life"}]}),
    (
        "missing_reserve",
        "liabilities.reserve_95.2",
        {"liabilities": [product("individual", id="P")], "liability_cash_flows": [flow("P", 1, 1)]},
    ),
    (
        "partial_basis",
        "liability_cash_flows.net_95.3",
        {"liabilities": [BOOK], "liability_cash_flows": [flow("P", 1, 1, net_95=2), flow("P", 2, 1)]},
    ),
    ("missing_spot_curve", "yield_curves.curve.None", {"yield_curves": curve(2, "q1")}),
    ("impossible_rate", "yield_curves.rate_pct.2", {"yield_curves": curve(-100)}),
    ("repeated_reinsurer", "reinsurance.reinsurer.3", {"reinsurance": [reinsurer("Thai Re"), reinsurer("thai  re")]}),
    ("total_assets_zero", "return.total_assets.None", {"total_assets": 0}),
    ("date_before_rules", "return.valuation_date.None", {"valuation_date": "2011-08-31"}),
]


@pytest.mark.parametrize(("code", "place", "given"), ERRORS)
def test_error(code, place, given):
    with pytest.raises(InvalidReturn) as refusal:
        calculated(**given)
    assert [(e.code, f"{e.table}.{e.column}.{e.row}") for e in refusal.value.errors] == [(code, place)]


def holding(row):
    return {"assets": [row]}


def fund_of(*rows, **columns):
    return {"assets": [{**FUND, **columns}], "fund_holdings": list(rows)}


def flows_worth(amount, **given):
    return {"liabilities": [BOOK], "liability_cash_flows": [flow("P", 0, amount)], **given}


QUARTERS = [point for name in ("spot", "q1", "q2", "q3", "q4", "q5", "q6", "q7") for point in curve(2, name)]

WARNINGS = [  # code, a return that draws it, and the nearest that does not
    ("bond_matured", holding(bond(maturity_date="2023-06-30")), holding(bond(maturity_date="2023-07-01"))),
    ("reset_passed", holding(bond(reset_date="2023-06-30")), holding(bond(reset_date="2023-07-01"))),
    ("reset_after_maturity", holding(bond(reset_date="2040-01-16")), holding(bond(reset_date="2040-01-15"))),
    ("issued_after_maturity", holding(bond(issue_date="2040-01-16")), holding(bond(issue_date="2020-01-15"))),
    ("face_value_zero", holding(bond(face_value=0)), holding(bond())),
    ("negative_set_aside", holding(asset("commodity", -1, unlawful=True)), holding(asset("commodity", unlawful=True))),
    ("rating_of_other_term", holding(bond(issuer_ratings="TRIS:T1")), holding(bond())),
    ("unknown_index", holding(asset("equity.foreign", index="DAKS")), holding(asset("equity.foreign", index="DAX"))),
    ("assets_exceed_total", holding(asset("cash", 10_000.01)), holding(asset("cash", 10_000))),
    (
        "assets_short_of_total",
        holding(asset("cash", 9499)),
        {**holding(asset("cash", 9499)), "reinsurance": [reinsurer("R", due_from=1)]},
    ),
    (
        "issuer_types_differ",
        {"assets": [bond(issuer="A"), bond(issuer="a", issuer_type="financial")]},
        {"assets": [bond(issuer="A"), bond(issuer="a", issuer_type="thai_government")]},
    ),
    (
        "cash_flow_passed",
        {**holding(bond(id="B")), "asset_cash_flows": paid("B", "2023-06-30")},
        {**holding(bond(id="B")), "asset_cash_flows": paid("B", "2023-07-01")},
    ),
    ("fund_not_looked_through", fund_of(), fund_of(in_fund("F", "cash", 100.5))),
    (
        "fund_debt_undated",
        fund_of(in_fund("F", "bond", 9)),
        fund_of(in_fund("F", "bond", 9), maturity_date="2025-01-01"),
    ),
    ("flag_ignored_in_fund", fund_of(in_fund("F", "cash", 9, encumbered=True)), fund_of(in_fund("F", "cash", 9))),
    ("no_liabilities", *({"liabilities": rows, "operational_risk": 1} for rows in ([], [BOOK]))),
    ("product_without_flows", {"liabilities": [BOOK]}, flows_worth(100)),
    ("reserve_differs_from_flows", flows_worth(99), flows_worth(100 / 1.01)),
    ("missing_quarters", flows_worth(100, yield_curves=QUARTERS[:-1]), flows_worth(100, yield_curves=QUARTERS)),
    ("rate_very_high", {"yield_curves": curve(25.01)}, {"yield_curves": curve(25)}),
    ("rates_look_like_fractions", {"yield_curves": curve(0.19)}, {"yield_curves": curve(0.2)}),
    ("balance_sheet_differs", {"other_liabilities": 8989}, {"other_liabilities": 8990}),
    ("operational_risk_missing", {}, {"operational_risk": 0}),
    ("operational_risk_missing", {}, {"rules": "rbc1"}),
    ("position_in_baht", *({"currency_positions": [{"currency": code, "amount": 1}]} for code in ("THB", "USD"))),
    ("reinsurer_ratio_unknown", *({"reinsurance": [reinsurer("R", domestic=True, car_pct=car)]} for car in (None, 90))),
    ("reinsurer_rating_ignored", *({"reinsurance": [reinsurer("R", ratings=rating)]} for rating in ("TRIS:A", "SP:A"))),
]


@pytest.mark.slow_except("bond_matured")
@pytest.mark.parametrize(("code", "doubtful", "sound"), WARNINGS, ids=[row[0] for row in WARNINGS])
def test_warning(code, doubtful, sound):
    assert code in warned(calculated(**doubtful))
    assert code not in warned(calculated(**sound))


def test_a_sound_return_draws_no_warning():
    assert calculated(operational_risk=1, assets=[asset("cash", 10_000)]).warnings == ()


def test_the_readers_warnings_are_kept_and_none_is_repeated():
    ret = life_return(operational_risk=1)
    theirs = (*life.check(ret), *life.check(life_return(yield_curves=curve(0.1)))[:1])
    assert result_of(replace(ret, warnings=theirs)).warnings == theirs


@pytest.mark.slow
def test_the_checks_survive_any_unreadable_column_and_still_find_the_rest():
    ret = life_return(
        assets=[bond(id="B"), FUND],
        fund_holdings=[in_fund("F", "bond", 10)],
        asset_cash_flows=paid("B"),
        reinsurance=[reinsurer("R")],
        currency_positions=[{"currency": "USD", "amount": 1}],
        capital=capital(goodwill=-1),
        **flows_worth(100),
    )
    spoiled = [ret.with_settings(**dict.fromkeys(ret.settings))]
    for name, table in ret.tables.items():
        for column in table.spec.columns if name != "capital" else ():
            spoiled.append(
                ret.with_rows(**{name: table.rows.with_columns(pl.lit(None, column.dtype).alias(column.name))})
            )
    assert all("negative_amount" in {found.code for found in life.check(each)} for each in spoiled)


@pytest.mark.parametrize(("types", "rows"), [("fcc", [2]), ("ccf", [4]), ("cf", [3]), ("cc", [])])
def test_the_odd_one_out_among_an_issuers_types_is_marked(types, rows):
    names = {"c": "corporate", "f": "financial"}
    ret = life_return(assets=[bond(issuer="Siam Rail", issuer_type=names[each]) for each in types])
    assert [each.row for each in life.check(ret) if each.code == "issuer_types_differ"] == rows
