"""Numbers from a country that writes 1.234,50. There, `45.885` is a thousand times what it is here."""

import polars as pl

from calc.findings import EXAMPLES, Finding
from calc.tables.parsing import faults
from calc.tables.parsing.numbers import OTHER_SEPARATORS
from calc.tables.parsing.report import Cells, Report
from calc.tables.parsing.sheet import MARK, Sheet
from calc.tables.schema import ROW


def _among_signs(digits: str) -> str:
    """A cell with these digits, and any sign, brackets or currency."""
    return rf"^[^\d.,{MARK}]*(?:{digits})[^\d.,]*$"


_GROUP = r"[\d--[0๐]]\d{0,2}"
_SMALL_OR_POINTED = _among_signs(rf"\d{{0,3}}|{_GROUP}\.\d{{3}}")
_EITHER_WAY = _among_signs(rf"{_GROUP}[.,]\d{{3}}")


def first_pointed(texts: pl.Series) -> int | None:
    """The position of the first with a point, if each point could be one for thousands and no amount is too large."""
    if texts.is_empty() or not all(part.str.contains(_SMALL_OR_POINTED).all() for part in (texts[:EXAMPLES], texts)):
        return None
    first = texts.str.contains(".", literal=True).arg_true().first()
    return first if isinstance(first, int) else None


def points_for_thousands(cells: Cells, sheet: Sheet) -> list[Finding]:
    """A warning for a column of only such amounts as 500 and 45.885, which in millions of baht may well be meant.

    It is an error instead if a cell that was not read, such as the column's total, is written the other way.
    """
    table, texts = cells.table, cells.texts
    if (first := first_pointed(texts)) is None:
        return []
    written = sheet.cells.select(ROW, pl.col(table.letters[cells.column]).alias(cells.column))
    text = pl.col(cells.column).str
    proofs = written.filter(text.contains(_among_signs(OTHER_SEPARATORS)) & ~text.contains(_EITHER_WAY))
    return table.at_rows(proofs, cells.column, faults.DECIMAL_COMMA) or [
        table.at(table.rows[ROW][first], cells.column, faults.POINTS_FOR_THOUSANDS, texts[first])
    ]


def note_ambiguous_numbers(report: Report) -> None:
    """Once one cell is written the other way, each that reads either way is an error.

    Otherwise the user would mend `1.234.567`, and send `45.885` again.
    """
    proof = next((finding for finding in report.findings if finding.code == faults.DECIMAL_COMMA.code), None)
    if proof is None:
        return
    fault = faults.AMBIGUOUS_NUMBER.saying(sheet=proof.sheet, cell=proof.cell, value=proof.value)
    report.findings = [finding for finding in report.findings if finding.code != faults.POINTS_FOR_THOUSANDS.code]
    for cells in report.numbers:
        report.note_cells(cells, cells.texts.str.contains(_EITHER_WAY), lambda _: fault)
