"""A table of numbers, looked up for a whole column of rows at once."""

from collections.abc import Mapping, Sequence
from typing import Any

import polars as pl


def cell(table: Mapping[Any, Sequence[float]], row: pl.Expr, column: pl.Expr) -> pl.Expr:
    """The number in the named `row` at `column`, counted from 1. Null where the table has none."""
    # The rows are laid end to end, each between blanks, on which a column that is out of range lands.
    width = max(map(len, table.values()), default=0) + 2
    padded = ([None, *numbers, *[None] * width][:width] for numbers in table.values())
    cells = pl.Series([number for numbers in padded for number in numbers], dtype=pl.Float64)
    starts = {key: place * width for place, key in enumerate(table)}
    start = row.replace_strict(starts, default=None, return_dtype=pl.Int64)
    return pl.lit(cells).gather(start + column.cast(pl.Int64).clip(0, width - 1))
