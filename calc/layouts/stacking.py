"""Several sources' rows as one table."""

from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from calc.findings import EXAMPLES
from calc.layouts import faults
from calc.tables.data import Table, counted
from calc.tables.origins import LETTER, PART, SOURCE_ROW, Origin, Origins
from calc.tables.parsing.report import Report
from calc.tables.parsing.sums import unlabelled_totals
from calc.tables.parsing.tables import note_repeats
from calc.tables.schema import ROW


def joined(tables: Sequence[Table]) -> Table:
    """Of tables whose rows are numbered apart."""
    parts: list[Origin] = []
    entries = []
    for origins in map(_origins, tables):
        entries.append(origins.rows.with_columns(pl.col(PART) + len(parts)))
        parts += origins.parts
    names = dict.fromkeys(name for table in tables for name in table.letters)
    blank_rows = {name: pl.concat(_blank_rows(table, name) for table in tables) for name in names}
    return Table(
        tables[0].spec,
        pl.concat((table.rows for table in tables), how="diagonal", rechunk=True),
        tables[0].sheet if len({table.sheet for table in tables}) == 1 else tables[0].spec.name,
        dict.fromkeys(names, ""),
        {name: rows for name, rows in blank_rows.items() if len(rows)},
        Origins(tuple(parts), pl.concat(entries)),
    )


def stacked(own: Table, made: Sequence[Table], report: Report) -> Table:
    """Our own rows keep their numbers, and the others follow. Notes what is there twice."""
    tables, last = [own] if own.rows.height else [], own.rows[ROW].last() or 1
    for table in made:
        assert isinstance(last, int)
        tables.append(_renumbered(table, last + 1))
        last += table.rows.height
        report.findings += unlabelled_totals(table, ()) if table.rows.height > 1 else []
    table = joined(tables)
    if key := table.spec.unique:
        noted = pl.col(ROW).is_in(own.rows[ROW].implode()) & ~pl.struct(key).is_first_distinct()
        note_repeats(
            table.with_rows(table.rows.filter(~noted)) if own.rows.height else table, replace(report, bad_rows={})
        )
    elif table.spec.known_by and len(tables) > 1:
        _note_overlaps(table, report)
    return table


def source_rows(table: Table) -> pl.Series:
    """The sheet's number of each row."""
    located = _origins(table).located()
    return table.rows[ROW].replace_strict(located[ROW], located[SOURCE_ROW], return_dtype=pl.Int64)


def _note_overlaps(table: Table, report: Report) -> None:
    """Rows may share these columns within one sheet. In two sheets they are likely the same rows."""
    key = table.spec.known_by
    rows = table.rows.select(ROW, *key).drop_nulls().join(_origins(table).located(), on=ROW, maintain_order="left")
    again = rows.with_columns(first=pl.first(ROW).over(key)).filter(pl.col("sheet") != pl.first("sheet").over(key))
    examples = [
        table.at(row, key[0], faults.ROW_TWICE.saying(first=table.row_name(first)), value)
        for row, first, value in again.select(ROW, "first", key[0]).head(EXAMPLES).rows()
    ]
    report.findings += counted(examples, again.height)


def _renumbered(table: Table, first: int) -> Table:
    old, origins = table.rows[ROW], _origins(table)

    def new(rows: pl.Series) -> pl.Series:
        return (old.search_sorted(rows).cast(pl.Int64) + first).alias(ROW)

    return replace(
        table,
        rows=table.rows.with_columns(new(old)),
        blank_rows={name: new(rows) for name, rows in table.blank_rows.items()},
        origins=replace(origins, rows=origins.rows.with_columns(new(origins.rows[ROW]))),
    )


def _origins(table: Table) -> Origins:
    if table.origins:
        return table.origins
    entries = table.rows.select(
        ROW, pl.lit(0, pl.Int64).alias(PART), pl.col(ROW).alias(SOURCE_ROW), pl.lit(None, pl.String).alias(LETTER)
    )
    return Origins((Origin(table.sheet, None, {name: (at,) for name, at in table.letters.items()}),), entries)


def _blank_rows(table: Table, name: str) -> pl.Series:
    if name not in table.letters and table.spec.column(name).default is not None:
        return table.rows[ROW]
    return table.blank_rows.get(name, table.rows[ROW].clear())
