"""How far a return stands from each concentration limit, and from the ratio's thresholds."""

from collections.abc import Mapping
from dataclasses import dataclass

import polars as pl

from calc.life import concentration
from calc.life.balance import falls_short
from calc.life.holdings import ISSUER, settled
from calc.life.position import Position
from calc.life.reinsurance import measured_recoverables
from calc.text import Text

LIMITS = {
    **concentration.LIMITS,
    "reinsurer": Text("Recoverables from this reinsurer", "สำรองส่วนที่เรียกคืนจากผู้รับประกันภัยต่อรายนี้"),
    "reinsurer_grade": Text(
        "Recoverables from foreign reinsurers of grade {grade}, each up to its limit",
        "สำรองส่วนที่เรียกคืนจากผู้รับประกันภัยต่อต่างประเทศระดับความเสี่ยง {grade} โดยนับแต่ละรายไม่เกินขีดจำกัด",
    ),
}
THRESHOLDS = {"supervisory_level": "supervisory_level_pct", "minimum": "minimum_pct"}

_HELD, _BASE, _HELD_PCT, _LIMIT_PCT = pl.col("held"), pl.col("base"), pl.col("held_pct"), pl.col("limit_pct")
_FUND_OR_ISSUER = (
    pl.when(pl.col("limit") == "fund", pl.col("security").is_not_null())
    .then(pl.coalesce(pl.format("{} ({})", "name", "security"), "security"))
    .otherwise(ISSUER)
)
"""Funds that `security` tells apart may well share an issuer, their manager."""


@dataclass(frozen=True)
class Margin:
    """Either amount alone, in the return's unit, takes the ratio to the threshold. Both are negative below it."""

    threshold: str
    level_pct: float
    capital_to_lose: float
    requirement_to_add: float | None
    """None for a threshold of 0, which no requirement reaches."""


def margins(figures: Mapping[str, float]) -> list[Margin]:
    """On the capital that the status is judged on, which leaves out what the balance sheet does not hold."""
    available, required = figures["balance.tca" if falls_short(figures) else "tca"], figures["tcr"]
    levels = {name: figures[key] for name, key in THRESHOLDS.items()}
    return [
        Margin(name, level, available - required * level / 100, 100 * available / level - required if level else None)
        for name, level in levels.items()
    ]


def limits(position: Position) -> pl.DataFrame:
    """Each limit that anything is held under (RBC 1, Attachment 4), the most used first.

    `limit` is a key of LIMITS, for the issuer or fund in `name` or the reinsurers' `grade` where it has one. `held_pct` and
    `limit_pct` are of `base`: total assets, or all recoverables. `headroom` is what could be added with the base
    unchanged, and is negative `above` the limit. `used_pct` is null under a limit of 0.
    """
    measured = [*(_of_assets(rows, position) for rows in concentration.against_limits(position)), *_reinsured(position)]
    return (
        pl.concat(measured, how="diagonal_relaxed")
        .with_columns(_LIMIT_PCT.cast(pl.Float64), held_pct=100 * _HELD / _BASE)
        .with_columns(
            headroom=_BASE * _LIMIT_PCT / 100 - _HELD,
            used_pct=pl.when(_LIMIT_PCT > 0).then(100 * _HELD_PCT / _LIMIT_PCT),
            above=settled(_HELD_PCT) > _LIMIT_PCT,
        )
        .sort("above", "used_pct", descending=True, maintain_order=True)
    )


def _of_assets(rows: pl.DataFrame, position: Position) -> pl.DataFrame:
    of_one_issuer = ~pl.col("limit").is_in(concentration.IN_TOTAL)
    issuer = pl.col("issuer_number") if "issuer_number" in rows.columns else pl.lit(None)
    name = _FUND_OR_ISSUER if "security" in rows.columns else ISSUER
    return (
        rows.with_columns(name=pl.when(of_one_issuer).then(name), group=pl.when(of_one_issuer).then(issuer))
        .unique(["limit", "group"], keep="first", maintain_order=True)
        .select("limit", "name", "limit_pct", held="total", base=pl.lit(float(position.ret.settings["total_assets"])))
    )


def _reinsured(position: Position) -> tuple[pl.DataFrame, pl.DataFrame]:
    rows = measured_recoverables(position.rules, position.reinsurers).with_columns(base=pl.col("recoverables").sum())
    grades = rows.drop_nulls("group_pct").unique("grade", maintain_order=True)
    return (
        rows.select("name", "limit_pct", "base", limit=pl.lit("reinsurer"), held="recoverables"),
        grades.select("grade", "base", limit=pl.lit("reinsurer_grade"), limit_pct="group_pct", held="group_total"),
    )
