"""A checked return, prepared once for every charge that reads it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from calc.life.curves import SPOT, Curve, given_curves, reserve_curve
from calc.life.flows import FLOW_TERMS, Flows, asset_flows, liability_flows, resized
from calc.life.grades import GRADE_TERMS, SLIP, graded, graded_reinsurers
from calc.life.holdings import BOND, DIRECT, ISSUER, all_holdings, name_key
from calc.life.lines import sourced
from calc.rulebooks.book import Rulebook, Rules
from calc.tables.data import Return

LONG_TERM = pl.col("class") != "short_term"

RESERVE_BASES = {"reserve_75": "net_75", "reserve_95": "net_95", "best_estimate": "best_estimate"}
"""Each reserve column of `liabilities`, and the column of `liability_cash_flows` that values it."""


@dataclass(frozen=True, eq=False)
class Position:
    """Everything that the charges share. It holds no charge, and no charge changes it.

    - `holdings`: what bears risk charges, direct and looked through (`all_holdings`), with its grades (`graded`)
      and an `issuer_number` that rows of one issuer share.
    - `set_aside`: the direct holdings that are deducted or unlawful.
    - `products`: `liabilities` with each blank reserve valued. `<reserve>_given` is what the return said, and
      `<reserve>_of_flows` what the product's flows are worth, null if it has none on that basis.
    - `asset_flows` belong to `holdings` row for row, and `liability_flows` to the long-term products.
    """

    ret: Return
    rules: Rules
    holdings: pl.DataFrame
    set_aside: pl.DataFrame
    products: pl.DataFrame
    reinsurers: pl.DataFrame
    curves: Mapping[str, Curve]
    asset_flows: Flows
    liability_flows: Flows

    @property
    def spot(self) -> Curve:
        return self.curves[SPOT]

    @cached_property
    def bonds(self) -> pl.DataFrame:
        """Direct and looked through. They are most of a large return, so they are picked out once."""
        return self.holdings.filter(BOND)

    @cached_property
    def others(self) -> pl.DataFrame:
        """Every holding that is not a bond."""
        return self.holdings.filter(~BOND)

    def direct(self, *conditions: pl.Expr) -> pl.DataFrame:
        """Direct holdings other than bonds."""
        return self.others.filter(DIRECT, *conditions)


def prepare(ret: Return, rulebook: Rulebook, like: Position | None = None) -> Position:
    """`ret` must be free of the errors that `check` finds. Whatever it shares with `like` is not worked out again."""
    rules = rulebook.on(ret.valuation_date)
    curves = given_curves(ret)
    everything = all_holdings(ret, rules)
    like = like if like and like.rules.book is rulebook and like.rules.day == rules.day else None
    if like:
        rules.note(like.rules.used)
    holdings = _described(everything.filter(pl.col("set_aside").is_null()), ret, rules, like)
    products = _valued_products(ret, reserve_curve(curves, rules["reserve_curve_weights"].value))
    basis = rules["interest_liability_flows"].value
    return Position(
        ret=ret,
        rules=rules,
        holdings=holdings,
        set_aside=everything.filter(DIRECT, pl.col("set_aside").is_not_null()),
        products=products,
        reinsurers=_reinsurers(ret, rules, like),
        curves=curves,
        asset_flows=_asset_flows(holdings, ret, curves[SPOT], like),
        liability_flows=liability_flows(products.filter(LONG_TERM), ret["liability_cash_flows"], basis),
    )


def _described(held: pl.DataFrame, ret: Return, rules: Rules, like: Position | None) -> pl.DataFrame:
    slip = ret.settings.get(SLIP, 0.0)
    if like and slip == like.ret.settings.get(SLIP, 0.0) and _agree(held, like, (*GRADE_TERMS, "issuer", "name", "id")):
        return held.hstack(like.holdings.drop(held.columns))
    issuers = held.select(name_key(ISSUER)).to_series()
    numbers = issuers.cast(pl.Enum(issuers.drop_nulls().unique(maintain_order=True))).to_physical()
    return graded(held, rules, slip).with_columns(issuer_number=numbers)


def _asset_flows(holdings: pl.DataFrame, ret: Return, spot: Curve, like: Position | None) -> Flows:
    given = ret["asset_cash_flows"]
    if like and given.equals(like.ret["asset_cash_flows"]) and _agree(holdings, like, (*FLOW_TERMS, "fund")):
        return resized(like.asset_flows, holdings, spot)
    return asset_flows(holdings, given, ret.valuation_date, spot)


def _reinsurers(ret: Return, rules: Rules, like: Position | None) -> pl.DataFrame:
    if like and ret["reinsurance"] is like.ret["reinsurance"]:
        return like.reinsurers
    reinsurers = sourced(ret["reinsurance"], "reinsurance", name="reinsurer")
    return graded_reinsurers(reinsurers, rules["reinsurer_grades"].value)


def _agree(held: pl.DataFrame, like: Position, columns: Sequence[str]) -> bool:
    return all(held[name].equals(like.holdings[name]) for name in columns)


def _valued_products(ret: Return, curve: Curve) -> pl.DataFrame:
    products = sourced(ret["liabilities"], "liabilities")
    for reserve, basis in RESERVE_BASES.items():
        flows = liability_flows(products, ret["liability_cash_flows"], basis)
        worth = pl.Series(flows.values(curve)).scatter(np.flatnonzero(~flows.paying), None)
        products = products.with_columns(
            pl.col(reserve).alias(f"{reserve}_given"),
            worth.alias(f"{reserve}_of_flows"),
            pl.col(reserve).fill_null(worth),
        )
    return products
