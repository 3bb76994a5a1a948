"""Marking an .xlsx or .xlsm workbook in place, so that it keeps all that it has."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path
from typing import IO, Any

from openpyxl import Workbook

from calc.findings import Finding
from calc.marked import listing
from calc.marked.marks import AUTHOR, COLOURS, marks_on, note_size, own_words
from calc.tables.data import FINDINGS
from calc.text import Text
from calc.xlsx.editor import Editor, edit
from calc.xlsx.markup import add, child
from calc.xlsx.sheet import Sheet
from calc.xlsx.styles import NO_FILL, Font, Look

_OUR_TITLES = {("A1", listing.TITLE.en), ("A1", listing.TITLE.th)}
_REMARK = Text(
    "This is a copy of your own file. Mend the marked cells, and send it in again.",
    "นี่คือสำเนาไฟล์ของท่าน แก้ไขเซลล์ที่ทำเครื่องหมายไว้แล้วส่งอีกครั้งได้เลย",
)


def mark_original(
    path: Path, findings: Sequence[Finding], language: str, target: Path | IO[bytes], *, macros: bool
) -> None:
    with edit(path) as book:
        book.make_workbook(macros=macros)
        for name in book.names:
            if name.startswith(FINDINGS) and next(book.sheet(name).texts(), None) in _OUR_TITLES:
                book.delete_sheet(name)
            else:
                _unmark(book.sheet(name))
                _mark(book.sheet(name), name, findings, language)
        _add_listing(book, findings, language)
        book.save(target)


def _unmark(sheet: Sheet) -> None:
    """Take off the marks of an earlier download, which the user has mended and sent again."""
    for address, note in sheet.notes.texts().items():
        if (own := own_words(note)) == note:
            continue
        sheet.restyle(address, Look(fill=NO_FILL))
        if own:
            sheet.notes.set(address, own, AUTHOR, note_size(own))
        else:
            sheet.notes.delete(address)


def _mark(sheet: Sheet, name: str, findings: Sequence[Finding], language: str) -> None:
    own = sheet.notes.texts()
    for address, mark in marks_on(name, sheet.merged, findings, language).items():
        note = mark.note_under(own.get(address))
        sheet.restyle(address, Look(fill=COLOURS[mark.severity]))
        sheet.notes.set(address, note, AUTHOR, note_size(note))


def _add_listing(book: Editor, findings: Sequence[Finding], language: str) -> None:
    """It is laid out as for any other copy, and then carried over."""
    listing.add_listing(draft := Workbook(), findings, {name: name for name in book.names}, _REMARK, language)
    taken = {name.lower() for name in book.names}
    free = next(name for number in count() if (name := f"{FINDINGS}{number or ''}") not in taken)
    _carry_over(draft[FINDINGS], book.add_first_sheet(free))


def _carry_over(page: Any, sheet: Sheet) -> None:
    frozen = {"ySplit": int(page.sheet_view.pane.ySplit), "topLeftCell": page.freeze_panes, "activePane": "bottomLeft"}
    add(child(child(sheet.frame, "sheetViews"), "sheetView"), "pane", **frozen, state="frozen")
    for column in page.column_dimensions.values():
        column.reindex()
        widths = child(sheet.frame, "cols", before=("sheetData",))
        add(widths, "col", min=column.min, max=column.max, width=column.width, customWidth=1)
    for cell in (cell for row in page.iter_rows() for cell in row if cell.value is not None):
        sheet.set(cell.coordinate, cell.value)
        sheet.restyle(cell.coordinate, _look_of(cell))
        if cell.hyperlink:
            add(child(sheet.frame, "hyperlinks"), "hyperlink", ref=cell.coordinate, location=cell.hyperlink.location)


def _look_of(cell: Any) -> Look:
    font, colour = cell.font, cell.font.color.rgb if cell.hyperlink else None
    fill = cell.fill.fgColor.rgb if cell.fill.fill_type else None
    return Look(fill, Font(font.sz, bool(font.b), bool(font.u), colour), wrapped=bool(cell.alignment.wrap_text))
