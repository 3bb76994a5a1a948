"""The total capital required, shared among the rows that cause it (Euler allocation).

The charges' own lines already share out whatever is measured on several rows together: an excess over a limit in
proportion to the rows under it, a net position by each row's sign, and interest rate risk by what each row loses under
the shock that bit. Only the hedge is shared out here.
"""

import polars as pl

from calc.analysis.allocation.owners import owners
from calc.analysis.allocation.weights import RISKS, weighted_lines
from calc.charging.lines import VALUE
from calc.figures import Result
from calc.life.position import Position

GROUPINGS = ("category", "issuer", "rating", "currency")
UNPLACED = ":"
"""Comes before an owner's kind, in the key of the group that holds those with no category, issuer, rating or currency."""

_CAPITAL, _CHARGE, _TABLE = pl.col("capital"), pl.col("charge"), pl.col("table")
_AMOUNTS = ("charge", "capital", *RISKS)
_PER_100 = pl.when(VALUE != 0).then(100 * _CAPITAL / VALUE.abs())


def allocate(position: Position, result: Result) -> pl.DataFrame:
    """`owners`, and any setting that bears a charge, with these columns in the return's unit. `result` is `position`'s.

    - `charge`: its lines before diversification and before the surrender charge's credit for the other risks;
    - `capital`: its part of the total, negative if it lowers it, and the same split among the columns named in RISKS;
    - `per_100`: `capital` for each 100 of the size of `value`, null if that is 0; `share_pct`: of the total.
    """
    lines = _with_hedge_spread(_rolled_up(weighted_lines(result, position.rules), position), position)
    sums = [_CHARGE.sum(), _CAPITAL.sum(), *((_CAPITAL * (pl.col("risk") == risk)).sum().alias(risk) for risk in RISKS)]
    of_rows = lines.drop_nulls("row").group_by("table", "row").agg(sums)
    of_settings = lines.filter(pl.col("row").is_null(), _CHARGE != 0).group_by("table", "id", maintain_order=True)
    parts = [
        owners(position).join(of_rows, on=["table", "row"], how="left", maintain_order="left"),
        of_settings.agg(sums).with_columns(kind="id"),
    ]
    return (
        pl.concat(parts, how="diagonal")
        .with_columns(pl.col(_AMOUNTS).fill_null(0.0))
        .with_columns(per_100=_PER_100, share_pct=100 * _CAPITAL / result["tcr"])
    )


def group_key(by: str) -> pl.Expr:
    """The group of each part, under one of GROUPINGS. Every part has one."""
    return pl.coalesce(by, UNPLACED + pl.col("kind"))


def grouped(parts: pl.DataFrame, by: str) -> pl.DataFrame:
    """Each group's `key`, its `count` of parts, and their amounts, largest `capital` first."""
    value = pl.when(VALUE.count() > 0).then(VALUE.sum())
    return (
        parts.group_by(key=group_key(by))
        .agg(pl.col(*_AMOUNTS, "share_pct").sum(), count=pl.len(), value=value)
        .with_columns(per_100=_PER_100)
        .sort("capital", "key", descending=[True, False])
    )


def _rolled_up(lines: pl.DataFrame, position: Position) -> pl.DataFrame:
    """What a fund holds is charged to the fund's own row."""
    funds = position.ret["assets"].select(fund="id", fund_row="row")
    held = position.ret["fund_holdings"].join(funds, on="fund").select("row", "fund_row", table=pl.lit("fund_holdings"))
    return (
        lines.join(held, on=["table", "row"], how="left", maintain_order="left")
        .with_columns(table=_TABLE.replace("fund_holdings", "assets"), row=pl.coalesce("fund_row", "row"))
        .drop("fund_row")
    )


def _with_hedge_spread(lines: pl.DataFrame, position: Position) -> pl.DataFrame:
    """The hedge's relief goes to the direct SET shares, by value. Futures sold beyond them belong to no share."""
    relief = (_TABLE == "return") & (pl.col("id") == "hedge_value") & (_CHARGE < 0)
    shares = position.direct(pl.col("category") == "equity.set").select("table", "row", "id", part=VALUE / VALUE.sum())
    spread = shares.join(lines.filter(relief).select("risk", "charge", "capital"), how="cross")
    spread = spread.with_columns(pl.col("charge", "capital") * pl.col("part")).drop("part")
    return pl.concat([lines.filter(~relief), spread])
