"""Cells that are sound by themselves, and that others of their column or file put in doubt."""

import polars as pl

from calc.tables.parsing import exported
from calc.tables.parsing.dates import both_numbers, proves_day_first, proves_month_first
from calc.tables.parsing.report import Cells, Report
from calc.tables.parsing.separators import note_ambiguous_numbers
from calc.tables.parsing.sheet import as_seen
from calc.tables.schema import ROW

_AS_A_DATE_CELL = r"^\d{4}-(\d\d)-(\d\d)"

_Pairs = dict[str, tuple[int, int]]


def note_doubts(report: Report) -> None:
    """Once every table has been read."""
    note_ambiguous_numbers(report)
    columns = [(cells, pairs) for cells in report.dates if (pairs := _pairs(cells.texts))]
    for cells, pairs in columns:
        _note_half_converted(cells, pairs, report)
    _note_unproven_order(columns, report)


def _pairs(texts: pl.Series) -> _Pairs:
    """The first two numbers of each spelling such as 31/12/2024."""
    spellings = texts.filter(~texts.str.contains(_AS_A_DATE_CELL)).unique()
    return {text: pair for text in spellings if (pair := both_numbers(text))}


def _note_half_converted(cells: Cells, pairs: _Pairs, report: Report) -> None:
    """A spreadsheet of the other order converts 05/01 to 1 May, and leaves 17/06 as text."""
    if not all(max(pair) > 12 for pair in pairs.values()):
        return
    month, day = (cells.texts.str.extract(_AS_A_DATE_CELL, group).cast(pl.Int8, strict=False) for group in (1, 2))
    if not (day > 12).any():
        report.remark(cells, (day != month).fill_null(False), exported.HALF_CONVERTED)


def _note_unproven_order(columns: list[tuple[Cells, _Pairs]], report: Report) -> None:
    """A column's own sheet is better evidence than the rest of the return."""
    proving = [(cells, pairs) for cells, pairs in columns if _proves_an_order(pairs)]
    for cells, pairs in columns:
        if _proves_an_order(pairs):
            continue
        own = [(other, its) for other, its in proving if other.table.sheet == cells.table.sheet]
        proofs = (
            (other, text) for other, its in own or proving for text in sorted(its) if proves_month_first(its[text])
        )
        if proof := next(proofs, None):
            other, text = proof
            row = other.table.rows[ROW].filter(other.texts == text)[0]
            at = other.table.at(row, other.column, exported.ORDER_IN_DOUBT)
            either_way = cells.texts.is_in([text for text, (first, second) in pairs.items() if first != second])
            fault = exported.ORDER_IN_DOUBT.saying(sheet=at.sheet, cell=at.cell, value=as_seen(text))
            report.remark(cells, either_way.fill_null(False), fault)


def _proves_an_order(pairs: _Pairs) -> bool:
    return any(proves_day_first(pair) or proves_month_first(pair) for pair in pairs.values())
