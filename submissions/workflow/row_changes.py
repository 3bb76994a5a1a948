"""The rows that differ between two files. A row that only moved has not changed."""

from collections.abc import Callable
from dataclasses import dataclass
from math import isclose
from typing import Any

import polars as pl
import polars.selectors as cs

from calc.tables.data import Table, shown
from calc.tables.origins import Place
from calc.tables.schema import ROW

LISTED = 20
"""Rows listed of each sort. All are counted."""

SAME_WITHIN = 1e-14
"""Of a number's size. Some spreadsheets save 17 digits and others 15, and a person can type no more than 15."""

_MATCHED_DIGITS = 13
_NTH, _OF, _BEFORE = "\0nth", "\0of", "\0before"

Row = dict[str, Any]
Cells = tuple[tuple[str, Any, Any], ...]


@dataclass(frozen=True)
class RowChange:
    """`cells` holds a column's name with its earlier and later value. A removed row has its number in the earlier file.

    A row that a layout made has a `place`, which is that of the first value that changed.
    """

    row: int
    name: str
    cells: Cells = ()
    place: Place | None = None


@dataclass(frozen=True)
class Rows:
    count: int
    listed: tuple[RowChange, ...]

    @property
    def unlisted(self) -> int:
        return self.count - len(self.listed)


@dataclass(frozen=True)
class TableChanges:
    table: str
    added: Rows
    removed: Rows
    changed: Rows

    def __bool__(self) -> bool:
        return any(rows.count for rows in (self.added, self.removed, self.changed))


def same(one: Any, other: Any) -> bool:
    """Whether two cells hold one value, though a spreadsheet may have saved it with fewer digits."""
    if isinstance(one, float) and isinstance(other, float):
        return isclose(one, other, rel_tol=SAME_WITHIN)
    return bool(one == other)


def compare_tables(earlier: Table, later: Table) -> TableChanges:
    """Rows are paired by the columns that the table is known by, or else by its first."""
    spec, both = later.spec, pl.concat([earlier.rows, later.rows], how="diagonal_relaxed")
    key = list(spec.unique or spec.known_by or [spec.columns[0].name])
    compared = [name for name in both.columns if name not in (ROW, *key)]
    both = both.with_columns(_matchable(key))
    old, new = both.head(earlier.rows.height), both.slice(earlier.rows.height)
    if any(rows.select(key).n_unique() < rows.height for rows in (old, new)):
        old, new = (_numbered(rows, key) for rows in _without_twins(old, new, [*key, *compared]))
    else:  # nothing to number, which is most of the work on a large table
        old, new = (rows.with_columns(pl.lit(1).alias(_NTH), pl.lit(1).alias(_OF)) for rows in (old, new))
    on = [*key, _NTH, _OF]
    pairs = new.join(old, on=on, nulls_equal=True, suffix=_BEFORE)
    changed = pairs.filter(pl.any_horizontal(False, *(_differs(name, both.schema[name]) for name in compared)))

    def cells(row: Row) -> Cells:
        before = row[ROW + _BEFORE]
        return tuple(
            (name, _said(earlier, before, name, row[name + _BEFORE]), _said(later, row[ROW], name, row[name]))
            for name in compared
            if not same(row[name + _BEFORE], row[name])
        )

    return TableChanges(
        spec.name,
        added=_rows(later, _unmatched(new, old, on), key),
        removed=_rows(earlier, _unmatched(old, new, on), key),
        changed=_rows(later, changed, key, cells),
    )


def _differs(name: str, dtype: pl.DataType) -> pl.Expr:
    """The opposite of `same`, for a whole column."""
    before, after = pl.col(name + _BEFORE), pl.col(name)
    if not dtype.is_float():
        return before.ne_missing(after)
    apart = (after - before).abs() > SAME_WITHIN * pl.max_horizontal(before.abs(), after.abs())
    return apart.fill_null(before.ne_missing(after))


def _matchable(names: list[str]) -> pl.Expr:
    """The numbers among these columns, rounded so that a join finds them after a spreadsheet has saved them."""
    return (cs.by_name(names) & cs.float()).round_sig_figs(_MATCHED_DIGITS)


def _without_twins(old: pl.DataFrame, new: pl.DataFrame, columns: list[str]) -> list[pl.DataFrame]:
    """Each side less the rows that the other has too."""
    ours, theirs = (_numbered(rows.with_columns(_matchable(columns)), columns) for rows in (old, new))
    sides = (old, _unmatched(ours, theirs, [*columns, _NTH])), (new, _unmatched(theirs, ours, [*columns, _NTH]))
    return [rows.join(left, on=ROW, how="semi") for rows, left in sides]


def _numbered(rows: pl.DataFrame, key: list[str]) -> pl.DataFrame:
    """Each row's place among those that share its key, and their count. Where the counts differ, a pair is a guess."""
    return rows.with_columns(pl.col(ROW).rank("ordinal").over(key).alias(_NTH), pl.len().over(key).alias(_OF))


def _unmatched(rows: pl.DataFrame, others: pl.DataFrame, on: list[str]) -> pl.DataFrame:
    return rows.join(others, on=on, how="anti", nulls_equal=True)


def _said(table: Table, row: int, column: str, value: Any) -> Any:
    return None if table.left_empty(row, column) else value


def _rows(table: Table, rows: pl.DataFrame, key: list[str], cells: Callable[[Row], Cells] = lambda row: ()) -> Rows:
    def change(row: Row) -> RowChange:
        name, changed = " · ".join(filter(None, (shown(row[name]) for name in key))), cells(row)
        place = table.place(row[ROW], changed[0][0] if changed else key[0]) if table.origins else None
        return RowChange(row[ROW], name, changed, place)

    return Rows(rows.height, tuple(map(change, rows.bottom_k(LISTED, by=ROW).sort(ROW).to_dicts())))
