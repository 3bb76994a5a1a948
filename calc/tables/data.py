"""A return as typed tables, which remember where each value came from."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from string import ascii_uppercase
from typing import Any, Self

import polars as pl

from calc.findings import EXAMPLES, Fault, Finding
from calc.tables.origins import Origins, Place, SourceTotals, UsedLayout
from calc.tables.schema import ROW, Schema, TableSpec

SETTINGS = "return"
HELP, LISTS, FINDINGS = "help", "lists", "findings"
"""Sheets that we add to a workbook. The reader passes over them, so that it can be sent in as it is."""


@dataclass(frozen=True)
class Table:
    """`rows` has ROW and every declared column, typed, with defaults filled in.

    `sheet` is the name in the user's file, and `letters` the spreadsheet letter of each column that was there.
    `blank_rows` has, by column, the rows whose cell was empty and took the default.

    Where layouts made rows, ROW only tells rows apart, and `origins` says where each came from. Ask `place`.
    """

    spec: TableSpec
    rows: pl.DataFrame
    sheet: str
    letters: Mapping[str, str] = field(default_factory=dict)
    blank_rows: Mapping[str, pl.Series] = field(default_factory=dict, compare=False)
    origins: Origins | None = None

    @classmethod
    def empty(cls, spec: TableSpec) -> Self:
        return cls(spec, pl.DataFrame(schema=spec.dtypes), spec.name)

    def widened(self, spec: TableSpec) -> Self:
        """As a table of `spec`, in which a column that came later takes its default."""
        added = [
            pl.lit(each.default, each.dtype).alias(each.name) for each in spec.columns if each.name not in self.rows
        ]
        rows = self.rows.with_columns(added).select(*spec.dtypes, pl.exclude(*spec.dtypes))
        return replace(self, spec=spec, rows=rows)

    def with_rows(self, rows: pl.DataFrame) -> Self:
        return replace(self, rows=rows)

    def left_empty(self, row: int, column: str) -> bool:
        """Whether the file is known to have given nothing there, whatever `rows` now holds."""
        return (bool(self.letters) and column not in self.letters) or row in self.blank_rows.get(column, ())

    def where(self, condition: pl.Expr, column: str, fault: Fault) -> list[Finding]:
        """`fault` at `column` of each row that meets `condition`."""
        if self.rows.is_empty():  # as most of a return's tables are, and planning a query costs the same
            return []
        return self.at_rows(self.rows.lazy().filter(condition).select(ROW, column).collect(), column, fault)

    def at_rows(self, rows: pl.DataFrame, column: str, fault: Fault) -> list[Finding]:
        """`fault` at the first few of `rows`, which need ROW. The last one listed counts the rest."""
        listed = rows.head(EXAMPLES).to_dicts()
        return counted([self.at(row[ROW], column, fault, row.get(column)) for row in listed], rows.height)

    def place(self, row: int | None, column: str | None = None) -> Place:
        """Where a row, or one of its values, stands in the user's own file."""
        if self.origins is not None:
            return (self.origins.place(row, column) if row else None) or Place(self.sheet)
        letter = self.letters.get(column or "")
        return (
            Place(self.sheet, row, f"{letter}{row}", (f"{letter}{row}",)) if letter and row else Place(self.sheet, row)
        )

    def row_name(self, row: int) -> str:
        """For a message that speaks of another row: its number, and its sheet if a layout made the table."""
        place = self.place(int(row))
        return str(row) if self.origins is None else f"{place.row or '–'} ({place.sheet})"

    def at(self, row: int | None, column: str | None, fault: Fault, value: object = None) -> Finding:
        place = self.place(row, column)
        return fault.at(
            table=self.spec.name,
            sheet=place.sheet,
            column=column,
            row=place.row,
            cell=place.cell,
            value=None if row and column and self.left_empty(row, column) else shown(value),
        )


@dataclass(frozen=True)
class Return:
    """`settings` has every key of the schema's `return` table, and `tables` every other table, empty if absent.

    `setting_cells` holds the cell address of each key that the file gave a value. `warnings` are the reader's,
    and `unread` names the sheets, files and macros that it left alone. `asides` say how it read what was unusual
    and left no doubt.

    `layouts` are those that read its `sources`, and `setting_origins` has the place of each key that one of them made.
    """

    schema: Schema
    settings: Mapping[str, Any]
    tables: Mapping[str, Table]
    settings_sheet: str = SETTINGS
    setting_cells: Mapping[str, str] = field(default_factory=dict)
    warnings: tuple[Finding, ...] = ()
    unread: tuple[str, ...] = ()
    asides: tuple[Finding, ...] = field(default=(), kw_only=True, compare=False)
    sources: tuple[SourceTotals, ...] = ()
    layouts: tuple[UsedLayout, ...] = ()
    setting_origins: Mapping[str, Place] = field(default_factory=dict)

    def __getitem__(self, table: str) -> pl.DataFrame:
        return self.tables[table].rows

    @property
    def company(self) -> str:
        return str(self.settings["company"])

    @property
    def valuation_date(self) -> date:
        day: date = self.settings["valuation_date"]
        return day

    def with_rows(self, **rows: pl.DataFrame) -> Self:
        changed = {name: self.tables[name].with_rows(frame) for name, frame in rows.items()}
        return replace(self, tables={**self.tables, **changed})

    def widened(self, schema: Schema) -> Self:
        """As a return of `schema`, in which a key, table or column that came later takes its default."""
        tables = {
            spec.name: self.tables[spec.name].widened(spec) if spec.name in self.tables else Table.empty(spec)
            for spec in schema.tables
        }
        settings = {key.name: key.default for key in schema.settings} | dict(self.settings)
        return replace(self, schema=schema, settings=settings, tables=tables)

    def with_settings(self, **settings: Any) -> Self:
        return replace(self, settings={**self.settings, **settings})

    def setting_place(self, key: str) -> Place:
        """Where a key stands in the user's own file. It has no row if the file gave it no value."""
        if cell := self.setting_cells.get(key):
            return Place(self.settings_sheet, row_of(cell), cell, (cell,))
        return self.setting_origins.get(key) or Place(self.settings_sheet)

    def at_setting(self, key: str, fault: Fault) -> Finding:
        """`fault` at one key of the `return` table."""
        place = self.setting_place(key)
        return fault.at(
            table=SETTINGS,
            sheet=place.sheet,
            column=key,
            row=place.row,
            cell=place.cell,
            value=shown(self.settings.get(key)) if place.cell else None,
        )


def counted(examples: list[Finding], total: int) -> list[Finding]:
    """The first of `total` findings of one kind, the last of them counting the rest."""
    return [*examples[:-1], replace(examples[-1], more=total - len(examples))] if examples else []


def row_of(cell: str) -> int:
    """12 for `B12`."""
    return int(cell.lstrip(ascii_uppercase))


def shown(value: object) -> str | None:
    """A cell's value as a finding quotes it."""
    if value is None:
        return None
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.15g}" if isinstance(value, float) else str(value)[:200]
