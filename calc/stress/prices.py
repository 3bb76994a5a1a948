"""Steps 4 and 5, share and property prices, and what any change of price does to a return (readings S5 and S6)."""

import numpy as np
import polars as pl

from calc.charging.lines import VALUE
from calc.life.holdings import family
from calc.stress.books import earn, post, with_assets
from calc.tables.data import Return
from calc.tables.owners import ancestors

_FACTOR, _WEIGHT = pl.col("factor"), pl.col("weight_pct")


def move_equities(ret: Return, change_pct: float) -> Return:
    """Every share, listed or not. The short futures gain what as many shares lose, in cash and untaxed."""
    if not change_pct:
        return ret
    hedged = ret.settings["hedge_value"]
    moved = _moved(ret, family("equity"), change_pct).with_settings(hedge_value=hedged * (1 + change_pct / 100))
    return earn(moved, -hedged * change_pct / 100)


def move_property(ret: Return, change_pct: float) -> Return:
    """Land and buildings. Operating assets and mortgage collateral stay."""
    return _moved(ret, family("property.own_use", "property.other"), change_pct)


def reprice(ret: Return, values: pl.Expr, in_funds: pl.Expr) -> Return:
    """Give `assets` new `values`, and multiply the price of each row of `fund_holdings` by `in_funds`.

    A fund's price and weights follow what it holds. The gains go to the revaluation reserves, untaxed.
    """
    held = _with_fund_factors(ret, in_funds)
    weights = pl.when(pl.col("fund_factor") > 0).then(_WEIGHT * _FACTOR / pl.col("fund_factor")).otherwise(_WEIGHT)
    before = ret["assets"]
    assets = before.with_columns(value=values * _fund_factors(before, held))
    moved = with_assets(ret, assets).with_rows(
        fund_holdings=ret["fund_holdings"].with_columns(held.select(weight_pct=weights))
    )
    for item, gain in gains_by_item(
        pl.DataFrame({"category": before["category"], "gain": assets["value"] - before["value"]})
    ).items():
        moved = post(moved, item, gain)
    return moved


def _with_fund_factors(ret: Return, in_funds: pl.Expr) -> pl.DataFrame:
    """`fund_holdings` with each row's price `factor` and its fund's. Each pass carries them up one level of funds."""
    fund_factor = 1 + (_WEIGHT / 100 * (_FACTOR - 1)).sum().over("fund")
    held = ret["fund_holdings"].with_columns(factor=in_funds).with_columns(fund_factor=fund_factor)
    levels = list(ancestors(ret, "fund_holdings"))
    for _ in levels:
        inner = held.select(place=levels[0], factor=pl.col("fund_factor").clip(0)).drop_nulls().unique("place")
        factors = held["factor"].clone().scatter(inner["place"], inner["factor"])
        held = held.with_columns(factors).with_columns(fund_factor=fund_factor)
    return held


def gains_by_item(holdings: pl.DataFrame) -> dict[str, float]:
    """The total `gain` of direct holdings, by the reserve that holds it."""
    gains, is_property = holdings["gain"], holdings.select(family("property")).to_series()
    items = {"investment_revaluation": ~is_property, "property_revaluation": is_property}
    return {item: float(gains.filter(held).sum()) for item, held in items.items()}


def _fund_factors(assets: pl.DataFrame, held: pl.DataFrame) -> pl.Series:
    """The `fund_factor` of each row of `assets`, which is 1 for all but the funds that have holdings."""
    places = assets.select(pl.arg_where(family("fund"))).to_series()
    # Weights may add up to a little over 100, but a unit is never worth less than nothing.
    funds = held.select("fund", pl.col("fund_factor").clip(0)).unique("fund")
    factors = (
        assets["id"]
        .gather(places)
        .replace_strict(funds["fund"], funds["fund_factor"], default=1.0, return_dtype=pl.Float64)
    )
    return pl.Series(np.ones(assets.height)).scatter(places, factors)


def _moved(ret: Return, affected: pl.Expr, change_pct: float) -> Return:
    if not change_pct:
        return ret
    factor = pl.when(affected).then(1 + change_pct / 100).otherwise(1.0)
    return reprice(ret, VALUE * factor, factor)
