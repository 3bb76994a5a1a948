"""A laid-out sheet to a typed table."""

from dataclasses import replace
from functools import partial

import polars as pl

from calc.findings import EXAMPLES, Fault
from calc.tables.data import Table
from calc.tables.parsing import faults
from calc.tables.parsing.cells import NUMERIC, Typed, explained, typed
from calc.tables.parsing.layout import LaidOut
from calc.tables.parsing.report import Cells, Report
from calc.tables.parsing.separators import points_for_thousands
from calc.tables.parsing.sums import unlabelled_totals
from calc.tables.schema import ROW, Column, Type

_FIRST_ROW = " first"


def read_table(layout: LaidOut, report: Report) -> Table:
    spec = layout.spec
    report.findings += layout.findings
    report.remark_on_sheet(spec.name, layout.sheet)
    table = Table(spec, layout.body[ROW].to_frame(), layout.sheet.name, layout.letters)
    names = dict.fromkeys([*(column.name for column in spec.columns), *layout.letters])
    columns = {name: _read_column(layout, table, spec.column(name), report) for name in names}
    defaulted = {name: mask for name in layout.letters if (mask := columns[name].defaulted) is not None}
    table = replace(
        table,
        rows=table.rows.hstack([each.values for each in columns.values()]),
        blank_rows={name: table.rows[ROW].filter(mask) for name, mask in defaulted.items()},
    )
    if table.rows.height > 1:
        note_repeats(table, report)
        report.findings += unlabelled_totals(table, layout.maybe_totals)
    return table


def repeated(first_row: int | str, columns: tuple[str, ...]) -> Fault:
    return faults.REPEATED_ROW.saying(first=first_row, columns=", ".join(columns))


def read_cells(cells: Cells, column: Column, report: Report) -> pl.Series:
    """The values of `cells`. Each bad one is null, and noted in `report`."""
    return _noted(cells, column, report).values


def _noted(cells: Cells, column: Column, report: Report) -> Typed:
    result = typed(cells.texts, column, report.longest)
    for fault, mask in result.bad.items():
        report.note_cells(cells, mask, partial(explained, fault, column=column))
    for fault, mask in result.remarks.items():
        report.remark(cells, mask, fault)
    if column.type in NUMERIC:
        report.numbers.append(cells)
    elif column.type is Type.DATE:
        report.dates.append(cells)
    return result


def _read_column(layout: LaidOut, table: Table, column: Column, report: Report) -> Typed:
    cells = Cells(table, column.name, layout.texts(column.name))
    if column.name not in layout.letters:
        if column.required:
            report.findings.append(table.at(None, column.name, faults.MISSING_COLUMN.saying(column=column.name)))
            report.mark(table.spec.name, column.name, table.rows[ROW].to_list())
        return typed(cells.texts, column)
    if column.type is Type.NUMBER and (column.required or column.name in table.spec.additive):
        report.findings += points_for_thousands(cells, layout.sheet)
    report.remark_on_column(cells, layout.sheet)
    return _noted(cells, column, report)


def note_repeats(table: Table, report: Report) -> None:
    key = table.spec.unique
    if not key or table.rows.n_unique(key) == table.rows.height:
        return
    rows = table.rows.select(ROW, *key).drop_nulls().with_columns(pl.first(ROW).over(key).alias(_FIRST_ROW))
    repeats = rows.filter(pl.col(ROW) != pl.col(_FIRST_ROW))
    examples = repeats.select(ROW, _FIRST_ROW, key[-1]).head(EXAMPLES).rows()
    report.note(
        [table.at(row, key[-1], repeated(table.row_name(first), key), value) for row, first, value in examples],
        repeats[ROW],
    )
