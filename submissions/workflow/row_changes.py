"""The rows that differ between two files. A row that only moved has not changed."""

from dataclasses import dataclass
from typing import Any

import polars as pl

from calc.tables.data import Table
from calc.tables.schema import ROW

LISTED = 20
"""Rows listed of each sort. All are counted."""

_NTH, _BEFORE = "\0nth", "\0before"


@dataclass(frozen=True)
class RowChange:
    """`cells` holds a column's name with its earlier and later value. A removed row has its number in the earlier file."""

    row: int
    name: str
    cells: tuple[tuple[str, Any, Any], ...] = ()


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


def compare_tables(earlier: Table, later: Table) -> TableChanges:
    """Rows are paired by the table's unique columns, or else by its first column."""
    both = pl.concat([earlier.rows, later.rows], how="diagonal_relaxed")
    old, new = both.head(earlier.rows.height), both.slice(earlier.rows.height)
    columns = [name for name in both.columns if name != ROW]
    key = list(later.spec.unique) or [later.spec.columns[0].name]
    compared = [name for name in columns if name not in key]
    if any(rows.select(key).n_unique() < rows.height for rows in (old, new)):
        old, new = _numbered(old, columns), _numbered(new, columns)
        old, new = (_numbered(_unmatched(*sides, columns), key) for sides in ((old, new), (new, old)))
    else:  # nothing to number, which is most of the work on a large table
        old, new = (rows.with_columns(pl.lit(1).alias(_NTH)) for rows in (old, new))
    pairs = new.join(old, on=[*key, _NTH], nulls_equal=True, suffix=_BEFORE)
    differs = pl.any_horizontal(False, *(pl.col(name).ne_missing(pl.col(name + _BEFORE)) for name in compared))
    return TableChanges(
        later.spec.name,
        added=_rows(_unmatched(new, old, key), key),
        removed=_rows(_unmatched(old, new, key), key),
        changed=_rows(pairs.filter(differs), key, *compared),
    )


def _numbered(rows: pl.DataFrame, key: list[str]) -> pl.DataFrame:
    """Numbering the rows that share a key pairs each of them once."""
    return rows.with_columns(pl.col(ROW).rank("ordinal").over(key).alias(_NTH))


def _unmatched(rows: pl.DataFrame, others: pl.DataFrame, key: list[str]) -> pl.DataFrame:
    return rows.join(others, on=[*key, _NTH], how="anti", nulls_equal=True)


def _rows(rows: pl.DataFrame, key: list[str], *compared: str) -> Rows:
    listed = (
        RowChange(
            row[ROW],
            " · ".join(str(row[name]) for name in key if row[name] is not None),
            tuple((name, row[name + _BEFORE], row[name]) for name in compared if row[name + _BEFORE] != row[name]),
        )
        for row in rows.bottom_k(LISTED, by=ROW).sort(ROW).to_dicts()
    )
    return Rows(rows.height, tuple(listed))
