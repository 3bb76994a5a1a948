"""A return made in code, typed as the reader would have typed it. It is not checked."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any

import polars as pl

from calc.tables.data import Return, Table
from calc.tables.ratings import parse_ratings, spell_ratings
from calc.tables.schema import ROW, Column, Schema, TableSpec, Type

Rows = Sequence[Mapping[str, Any]] | pl.DataFrame

FIRST_ROW = 2
"""Rows are numbered as in a CSV file, under one row of headings."""


def build_return(schema: Schema, settings: Mapping[str, Any], **tables: Rows) -> Return:
    """Values are clean ones: codes, numbers, booleans, and dates or ISO strings. An undeclared name is a KeyError."""
    _refuse_unknown("The return table", settings, (key.name for key in schema.settings))
    _refuse_unknown(schema.name, tables, (spec.name for spec in schema.tables))
    given = {"kind": schema.file_kind, **settings}
    return Return(
        schema,
        {key.name: _typed(key, _series(key, [given.get(key.name)])).item() for key in schema.settings},
        {spec.name: build_table(spec, tables.get(spec.name, ())) for spec in schema.tables},
    )


def _refuse_unknown(owner: str, given: Iterable[str], declared: Iterable[str]) -> None:
    if unknown := sorted(set(given) - set(declared)):
        raise KeyError(f"{owner} has no {', '.join(unknown)}")


def build_table(spec: TableSpec, rows: Rows) -> Table:
    """One table, from values as `build_return` takes them."""
    frame = rows if isinstance(rows, pl.DataFrame) else _frame(spec, rows)
    further = [spec.column(name) for name in frame.columns if name not in spec.dtypes]
    numbers = pl.int_range(FIRST_ROW, FIRST_ROW + len(rows), dtype=pl.Int64, eager=True).alias(ROW)
    blank = pl.repeat(None, len(rows), eager=True)
    columns = [_typed(column, frame.get_column(column.name, default=blank)) for column in (*spec.columns, *further)]
    return Table(spec, pl.DataFrame([numbers, *columns]), spec.name)


def _frame(spec: TableSpec, rows: Sequence[Mapping[str, Any]]) -> pl.DataFrame:
    names = dict.fromkeys(name for row in rows for name in row if name != ROW)
    return pl.DataFrame([_series(spec.column(name), [row.get(name) for row in rows]) for name in names])


def _series(column: Column, values: list[Any]) -> pl.Series:
    if column.type is Type.DATE:
        values = [date.fromisoformat(value) if isinstance(value, str) else value for value in values]
    return pl.Series(column.name, values, dtype=column.dtype)


def _typed(column: Column, values: pl.Series) -> pl.Series:
    if column.type is Type.DATE and values.dtype == pl.String:
        values = values.str.to_date("%Y-%m-%d")
    typed = values.cast(column.dtype).alias(column.name)
    if column.type is Type.RATINGS:
        clean = {written: spell_ratings(parse_ratings(written)) or None for written in typed.drop_nulls().unique()}
        return typed.replace(clean) if clean else typed
    return typed if column.default is None or not typed.has_nulls() else typed.fill_null(column.default)
