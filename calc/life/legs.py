"""Derivatives by their legs (reading L28). Each leg is a bond that the insurer holds or owes."""

from datetime import date

import polars as pl

from calc.charging.lines import SOURCE, VALUE
from calc.charging.reuse import remembered
from calc.charging.words import labelled, say
from calc.life.flows import LAST_PAYMENT, bond_flows
from calc.life.schedules import Flows
from calc.rulebooks.book import Rules
from calc.tables.life_legs import LEGS, SIDES
from calc.tables.schema import Role

SIGN = pl.when(side="pay").then(-1.0).otherwise(1.0)
LEG_VALUE = pl.coalesce(VALUE, "notional")

WHICH_LEG = say(
    "{side} {currency} until {day}",
    "ขา{side} {currency} ถึง {day}",
    side=labelled(pl.col("side"), SIDES),
    currency=pl.col("currency"),
    day=pl.col("maturity_date"),
)


def legs_of(rules: Rules, legs: pl.DataFrame, derivatives: pl.DataFrame) -> pl.DataFrame:
    """The rows of `legs` that belong to `derivatives`, with SOURCE, their `sign` and their `signed_value`."""
    return _legs_of(rules, legs, derivatives["id", "name", "issuer"])


@remembered
def _legs_of(rules: Rules, legs: pl.DataFrame, derivatives: pl.DataFrame) -> pl.DataFrame:
    contracts = derivatives.select("id", asset="id", name=pl.coalesce("name", "issuer"))
    own = legs.join(contracts, on="asset", maintain_order="left")
    return own.with_columns(table=pl.lit(LEGS.name), sign=SIGN, signed_value=SIGN * LEG_VALUE)


def leg_flows(rules: Rules, legs: pl.DataFrame, given: pl.DataFrame) -> Flows:
    """The flows of `legs`, row for row, positive when received. A derivative with flows in `given` has only those."""
    return _leg_flows(rules, legs[[*SOURCE, *LEGS.having(Role.FLOWS)]], given[["asset"]])


@remembered
def _leg_flows(rules: Rules, legs: pl.DataFrame, given: pl.DataFrame) -> Flows:
    counted = legs.with_row_index("owner").filter(~pl.col("asset").is_in(given["asset"].implode()))
    return bond_flows(legs, _as_bonds(counted, rules.day), rules.day)


def _as_bonds(legs: pl.DataFrame, day: date) -> pl.DataFrame:
    """A floating leg is worth its notional whenever it resets, so one that has yet to start is that amount, then."""
    start = pl.col("start_date")
    waiting = (pl.col("reset_date").is_not_null() & (start > day)).fill_null(False)
    return legs.select(
        "owner",
        "coupon_frequency",
        principal=SIGN * pl.col("notional"),
        coupon_pct=pl.when(waiting).then(0.0).otherwise("coupon_pct"),
        end=pl.when(waiting).then(start).otherwise(LAST_PAYMENT),
        start=pl.when(~waiting).then(start),
    )
