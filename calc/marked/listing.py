"""The sheet that lists the findings, each with a link to its cell."""

from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink

from calc.findings import Finding
from calc.marked.marks import FILLS, SEVERITIES, address_of, as_text
from calc.tables.data import FINDINGS
from calc.tables.parsing.sheet import letter
from calc.text import Text

TITLE = Text("Errors and warnings", "ข้อผิดพลาดและคำเตือน")

_COUNTS = Text("Errors: {error:,}. Warnings: {warning:,}.", "ข้อผิดพลาด {error:,} แห่ง คำเตือน {warning:,} แห่ง")
_UNLISTED = Text(
    "Only the first of each kind are listed and marked. There are {more:,} more.",
    "แสดงและทำเครื่องหมายเฉพาะรายการแรก ๆ ของแต่ละประเภท ยังมีอีก {more:,} แห่ง",
)
_WIDTHS = {
    Text("Severity", "ระดับ"): 13,
    Text("Sheet", "ชีต"): 20,
    Text("Cell", "เซลล์"): 10,
    Text("Column", "คอลัมน์"): 20,
    Text("Value found", "ค่าที่พบ"): 22,
    Text("What is wrong", "ปัญหาที่พบ"): 50,
    Text("What to do", "วิธีแก้ไข"): 50,
    Text("More like it", "จำนวนที่ไม่ได้แสดง"): 16,
}
_HEADINGS_ROW = 5
_WRAPPED = Alignment(wrap_text=True, vertical="top")


def add_listing(
    book: Workbook, findings: Sequence[Finding], titles: Mapping[str, str], remark: Text, language: str
) -> None:
    """As the first sheet. `titles` gives the copy's name for each sheet or file that it holds."""
    page = book.create_sheet(FINDINGS, 0)
    page.freeze_panes = f"A{_HEADINGS_ROW + 1}"
    for column, width in enumerate(_WIDTHS.values(), 1):
        page.column_dimensions[letter(column)].width = width
    title = as_text(Cell(page, 1, 1), TITLE.in_language(language))
    title.font = Font(bold=True, size=14)
    headings = _cells(page, _HEADINGS_ROW, [heading.in_language(language) for heading in _WIDTHS])
    for heading in headings:
        heading.font = Font(bold=True, size=11)
    for opening in ([title], [_summary(findings, language)], [remark.in_language(language)], [], headings):
        page.append(opening)
    errors_first = sorted(findings, key=lambda finding: finding.severity != "error")
    for row, finding in enumerate(errors_first, _HEADINGS_ROW + 1):
        page.append(_line(page, row, finding, titles.get(finding.sheet or ""), language))


def _summary(findings: Sequence[Finding], language: str) -> str:
    counts = {name: sum(1 + each.more for each in findings if each.severity == name) for name in SEVERITIES}
    more = sum(finding.more for finding in findings)
    sentences = [_COUNTS.format(**counts), *([_UNLISTED.format(more=more)] if more else [])]
    return " ".join(sentence.in_language(language) for sentence in sentences)


def _line(page: Any, row: int, finding: Finding, title: str | None, language: str) -> list[Cell]:
    address = address_of(finding)
    place = (finding.sheet or finding.table, address, finding.column, finding.value)
    words = (finding.message.in_language(language), finding.mend.in_language(language))
    cells = _cells(page, row, [SEVERITIES[finding.severity].in_language(language), *place, *words, None])
    cells[0].fill, cells[-1].value = FILLS[finding.severity], finding.more or None
    if title:
        link = cells[2 if address else 1]
        link.hyperlink = Hyperlink(link.coordinate, location=f"{quote_sheetname(title)}!{address or 'A1'}")
        link.font = Font(color="FF0563C1", underline="single", size=11)
    return cells


def _cells(page: Any, row: int, texts: Sequence[str | None]) -> list[Cell]:
    cells = [Cell(page, row, column) for column in range(1, len(texts) + 1)]
    for cell, text in zip(cells, texts, strict=True):
        cell.alignment = _WRAPPED
        if text:
            as_text(cell, text)
    return cells
