"""The total capital required, shared among the rows that cause it (Euler allocation).

The charges' own lines already share out whatever is measured on several rows together: an excess over a limit in
proportion to the rows under it, a net position by each row's sign, and interest rate risk by what each row loses under
the shock that bit. Only the hedge is shared out here.
"""

import polars as pl

from calc.analysis.allocation.owners import KINDS, owners
from calc.analysis.allocation.weights import risk_name, weighted_lines
from calc.charging.lines import VALUE
from calc.figures import Result
from calc.life.position import Position
from calc.tables.data import Return
from calc.tables.owners import owner_ids

GROUPINGS = ("category", "issuer", "rating", "currency", "portfolio")
UNPLACED = ":"
"""Comes before an owner's kind, in the key of the group that holds those that a grouping cannot place."""

_CAPITAL, _CHARGE, _TABLE = pl.col("capital"), pl.col("charge"), pl.col("table")
_MEASURES = ("value", "charge", "capital", "per_100", "share_pct")
_UNOWNED_KIND = pl.when(pl.col("id").is_in(list(KINDS))).then("id").otherwise(pl.lit("other"))
_PER_100 = pl.when(VALUE != 0).then(100 * _CAPITAL / VALUE.abs())


def allocate(position: Position, result: Result) -> pl.DataFrame:
    """`owners`, and any charge that none of them bears, with these columns in the return's unit.

    - `charge`: its lines before diversification and before the surrender charge's credit for the other risks;
    - `capital`: its part of the total, negative if it lowers it, and the same split among the columns of `risks_in`;
    - `per_100`: `capital` for each 100 of the size of `value`, null if that is 0; `share_pct`: of the total.

    `result` is `position`'s.
    """
    lines = _with_hedge_spread(_rolled_up(weighted_lines(result), position.ret), position)
    charged = (risk_name(part.key) for part in result.figure("tcr").parts if part.sign > 0)
    risks = list(dict.fromkeys([*charged, *lines["risk"].unique(maintain_order=True)]))
    sums = [_CHARGE.sum(), _CAPITAL.sum(), *((_CAPITAL * (pl.col("risk") == risk)).sum().alias(risk) for risk in risks)]
    rows, place = owners(position), ["table", "row"]
    unowned = lines.join(rows, on=place, how="anti", maintain_order="left").filter(_CHARGE != 0)
    parts = [
        rows.join(lines.group_by(place).agg(sums), on=place, how="left", maintain_order="left"),
        unowned.group_by("table", "id", maintain_order=True).agg(sums).with_columns(kind=_UNOWNED_KIND),
    ]
    return (
        pl.concat(parts, how="diagonal")
        .with_columns(pl.col("charge", "capital", *risks).fill_null(0.0))
        .with_columns(per_100=_PER_100, share_pct=100 * _CAPITAL / result["tcr"])
    )


def risks_in(parts: pl.DataFrame) -> list[str]:
    """The columns of parts, or of their groups, that split `capital` by risk: one for each charge in `tcr`."""
    return [name for name, dtype in parts.schema.items() if dtype == pl.Float64 and name not in _MEASURES]


def group_key(by: str) -> pl.Expr:
    """The group of each part, under one of GROUPINGS. Every part has one."""
    return pl.coalesce(by, UNPLACED + pl.col("kind"))


def grouped(parts: pl.DataFrame, by: str) -> pl.DataFrame:
    """Each group's `key`, its `count` of parts, and their amounts, largest `capital` first."""
    value = pl.when(VALUE.count() > 0).then(VALUE.sum())
    return (
        parts.group_by(key=group_key(by))
        .agg(pl.col("charge", "capital", *risks_in(parts), "share_pct").sum(), count=pl.len(), value=value)
        .with_columns(per_100=_PER_100)
        .sort("capital", "key", descending=[True, False])
    )


def _rolled_up(lines: pl.DataFrame, ret: Return) -> pl.DataFrame:
    """A line of an owned row, such as a swap's leg or what a fund holds at any depth, goes to its owner's row."""
    for name in lines["table"].drop_nulls().unique():
        spec = ret.tables[name].spec if name in ret.tables else None
        if spec and spec.owner and (owner := spec.column(spec.owner).refers_to):
            owner_rows = owner_ids(ret, name).replace_strict(ret[owner]["id"], ret[owner]["row"])
            moved = pl.col("row").replace(ret[name]["row"], owner_rows)
            lines = lines.with_columns(
                table=_TABLE.replace(name, owner), row=pl.when(_TABLE.eq(name)).then(moved).otherwise("row")
            )
    return lines


def _with_hedge_spread(lines: pl.DataFrame, position: Position) -> pl.DataFrame:
    """The hedge's relief goes to the direct SET shares, by value. Futures sold beyond them belong to no share."""
    relief = _TABLE.eq_missing("return") & pl.col("id").eq_missing("hedge_value") & (_CHARGE < 0)
    shares = position.direct(pl.col("category") == "equity.set").select("table", "row", "id", part=VALUE / VALUE.sum())
    spread = shares.join(lines.filter(relief).select("risk", "charge", "capital"), how="cross")
    spread = spread.with_columns(pl.col("charge", "capital") * pl.col("part")).drop("part")
    return pl.concat([lines.filter(~relief), spread])
