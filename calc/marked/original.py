"""Marking an .xlsx or .xlsm workbook, which keeps its own sheets, formats, formulas and macros."""

import warnings
from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook, load_workbook

from calc.findings import Finding
from calc.marked import listing
from calc.marked.marks import marks_on, unmark
from calc.tables.data import FINDINGS
from calc.text import Text

_REMARK = Text(
    "Formulas are calculated again when you enable editing. This copy may lack your pictures and charts.",
    "สูตรจะคำนวณใหม่เมื่อเปิดใช้การแก้ไข สำเนานี้อาจไม่มีรูปภาพและแผนภูมิของไฟล์เดิม",
)


def marked_original(path: Path, findings: Sequence[Finding], language: str, *, macros: bool) -> Workbook:
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        book = load_workbook(file, keep_vba=macros, rich_text=True)
    book.template = False
    _clear_earlier_marks(book)
    for page in book.worksheets:
        page.sheet_view.tabSelected = False  # Excel would repeat each edit on every selected sheet
        for address, mark in marks_on(page.title, page.merged_cells.ranges, findings, language).items():
            mark.put_on(page[address])
    listing.add_listing(book, findings, {page.title: page.title for page in book.worksheets}, _REMARK, language)
    book.active = 0
    return book


def _clear_earlier_marks(book: Workbook) -> None:
    for page in book.worksheets:
        if page.title.startswith(FINDINGS) and page["A1"].value in (listing.TITLE.en, listing.TITLE.th):
            book.remove(page)
        # The public iterators would create every empty cell of the sheet's rectangle.
        for cell in page._cells.values():
            unmark(cell)
