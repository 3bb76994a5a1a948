"""The top and the end of a sheet, and the first rows that a layout makes of it, as tables to show."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from calc.tables.data import shown
from calc.tables.parsing.sheet import Sheet, as_seen
from calc.tables.schema import ROW, Column, TableSpec
from submissions.pages.layouts.wording import column_label, column_of
from submissions.storage.opening.sheets_work import Sample
from submissions.support.reports.words import format_day, say

FIRST_ROWS, LAST_ROWS, COLUMNS = 12, 3, 200


class Preview(NamedTuple):
    """Each row has its number, or None where rows are skipped, and its cells."""

    title: str
    columns: list[str]
    rows: list[tuple[int | None, list[str]]]
    total: int = 0


def of_sheet(sheet: Sheet, heading_row: int, *, whole: bool) -> Preview:
    letters = sheet.cells.drop(ROW).columns[:COLUMNS]
    top = sheet.rows_above(heading_row + 1) + FIRST_ROWS
    first, rest = sheet.cells.head(top), sheet.cells.slice(top)
    last = rest.tail(LAST_ROWS if whole else 0)
    gap = [None] if last.height < rest.height else []
    rows = (*first.to_dicts(), *gap, *last.to_dicts())
    return Preview(sheet.name, letters, [_row(each, letters, heading_row) if each else (None, []) for each in rows])


def _row(row: Mapping[str, Any], letters: list[str], heading_row: int) -> tuple[int, list[str]]:
    """A title that stands alone at the left is one cell, which runs across."""
    cells = [(as_seen(row[at]) or "")[:200] for at in letters]
    return row[ROW], cells[:1] if row[ROW] < heading_row and not any(cells[1:]) else cells


def of_sample(sample: Sample, table: TableSpec, filled: set[str]) -> Preview:
    names = [name for name in sample.rows.columns if name in filled]
    rows = [(row[ROW], [_cell(row[name], column_of(table, name)) for name in names]) for row in sample.rows.to_dicts()]
    return Preview(say(table.label), [column_label(table, name) for name in names], list(rows), sample.count)


def _cell(value: Any, column: Column | None) -> str:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, float):
        return f"{value:,.10g}" if abs(value) < 1e9 else f"{value:,.2f}"
    if column and value in column.choices:
        return say(column.choices[value])
    return format_day(value) if hasattr(value, "year") else shown(value) or ""
