"""Shares that add up to more than their whole, and which of them to point at."""

from collections.abc import Callable

import polars as pl

from calc.findings import EXAMPLES, Fault, Finding
from calc.tables.data import Table, counted
from calc.tables.schema import ROW


def overfull(
    table: Table, whole: str, share: str, too_much: Callable[[pl.Expr], pl.Expr], fault: Fault
) -> list[Finding]:
    """`fault` for each value of the column `whole` whose rows' `share`s come to `too_much`.

    It lies at each share that is too much by itself, or else at the largest. It may say `{total}`, and `whole` by name.
    """
    part = pl.col(share)
    rows = table.rows.select(ROW, whole, share).drop_nulls().with_columns(total=part.sum().over(whole))
    largest = pl.col(ROW) == pl.col(ROW).sort_by(share, ROW).last().over(whole)
    found = rows.filter(too_much(pl.col("total"))).filter(too_much(part) | largest)
    examples = [
        table.at(row, share, fault.saying(total=total, **{whole: name}), value)
        for row, name, value, total in found.head(EXAMPLES).rows()
    ]
    return counted(examples, found.height)
