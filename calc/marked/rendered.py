"""A new workbook with the values of any file that the reader opens, each in the cell where it was."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import polars as pl
from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.worksheet.cell_range import CellRange, MultiCellRange

from calc.findings import EXAMPLES, Finding, InvalidReturn
from calc.marked import listing
from calc.marked.marks import Mark, as_text, marks_on
from calc.tables.data import FINDINGS
from calc.tables.parsing import settings
from calc.tables.parsing.sheet import AS_PERCENT, MERGED, NO_RESULT, Sheet, Source, letter
from calc.tables.parsing.sources import placed
from calc.tables.parsing.words import Vocabulary
from calc.tables.schema import ROW, TableSpec
from calc.text import Text, writable

_REMARK = Text(
    "This copy has your file's values, without its formats and formulas.",
    "สำเนานี้มีเฉพาะค่าจากไฟล์ของท่าน ไม่มีรูปแบบเซลล์และสูตร",
)
_LEFT_OUT = Text(
    "{remark} It lacks what cannot be shown as a sheet, so mend your own file: {names}",
    "{remark} และไม่มีส่วนที่แสดงเป็นชีตไม่ได้ จึงควรแก้ไขในไฟล์เดิม: {names}",
)
_LAST_ROW, _LONGEST_TITLE, _COLUMN_WIDTH = 1_048_576, 31, 18
_MOST_SHEETS = 100
"""Past these, only the tables themselves are copied. Each sheet holds a file open."""
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]*[1-9])?")


def marked_values(
    sources: Sequence[Source], specs: Sequence[TableSpec], findings: Sequence[Finding], language: str
) -> Workbook:
    book = Workbook(write_only=True)
    titles: dict[str, str] = {}
    left_out = []
    tables = Vocabulary.of([settings.SPEC, *specs])
    wanted: set[str | None] = set(tables.codes)
    for source in (each for each in sources if each.stem != FINDINGS):
        has_room = len(titles) < _MOST_SHEETS or tables.find(source.stem) in wanted
        wanted.discard(tables.find(source.stem))
        if has_room and (sheet := _loaded(source, specs)):
            page = book.create_sheet(_title(source.stem))
            titles[source.name] = page.title
            page.merged_cells = MultiCellRange([CellRange(each) for each in _merged_ranges(sheet)])
            _fill(page, sheet, marks_on(source.name, page.merged_cells.ranges, findings, language))
        else:
            left_out.append(source.name)
    remark = _LEFT_OUT.format(remark=_REMARK, names=writable(_some_of(left_out))) if left_out else _REMARK
    listing.add_listing(book, findings, titles, remark, language)
    return book


def _some_of(names: Sequence[str]) -> str:
    return ", ".join([*names[:EXAMPLES], "…"] if len(names) > EXAMPLES else names)


def _loaded(source: Source, specs: Sequence[TableSpec]) -> Sheet | None:
    """The table's headings tell a CSV file's separator."""
    name = Vocabulary.of(specs).find(source.stem)
    try:
        with placed(sheet=source.name):
            sheet = source.load(next((spec for spec in specs if spec.name == name), settings.SPEC))
    except InvalidReturn:
        return None
    return None if (sheet.cells[ROW] > _LAST_ROW).any() else sheet


def _title(stem: str) -> str:
    """Short enough for the number that openpyxl adds to a repeated one."""
    return re.sub(r"[\[\]:*?/\\']", " ", writable(stem))[: _LONGEST_TITLE - 2].strip() or "-"


def _fill(page: Any, sheet: Sheet, marks: Mapping[str, Mark]) -> None:
    by_row: defaultdict[int, dict[int, Mark]] = defaultdict(dict)
    for address, mark in marks.items():
        row, column = coordinate_to_tuple(address)
        by_row[row][column] = mark
    for column in range(1, sheet.cells.width):
        page.column_dimensions[letter(column)].width = _COLUMN_WIDTH
    for row, texts in enumerate(_rows(sheet, max(by_row, default=0)), 1):
        here = by_row.get(row, {})
        padded = [*texts, *[None] * (max(here, default=0) - len(texts))]
        cells = [_cell(Cell(page, row, column), text) for column, text in enumerate(padded, 1)]
        for column, mark in here.items():
            mark.put_on(cells[column - 1])
        page.append(cells)


def _rows(sheet: Sheet, at_least: int) -> Iterator[Sequence[str | None]]:
    """From row 1, with the blank rows that the reader leaves out."""
    last = 0
    for row, *texts in sheet.cells.select(ROW, pl.exclude(ROW)).iter_rows():
        yield from [()] * (row - last - 1)
        yield texts
        last = row
    yield from [()] * (at_least - last)


def _merged_ranges(sheet: Sheet) -> Iterator[str]:
    """Left as plain blanks, these cells would take their defaults when the copy is sent in."""
    for at in sheet.cells.drop(ROW).columns:
        rows = sheet.cells.filter(pl.col(at) == MERGED).select(ROW, run=pl.col(ROW) - pl.int_range(pl.len()))
        for top, bottom in rows.group_by("run").agg(top=pl.min(ROW) - 1, bottom=pl.max(ROW)).drop("run").iter_rows():
            yield f"{at}{top}:{at}{bottom}"


def _cell(cell: Cell, text: str | None) -> Cell:
    """A number only where that changes no digit: `007` and a 16-digit ID stay text."""
    if text is None or text == MERGED:
        return cell
    if text.startswith(AS_PERCENT):
        cell.value, cell.number_format = float(text.removeprefix(AS_PERCENT)), "0.00##%"
    elif text == NO_RESULT:
        cell.value = "#N/A"
    elif _PLAIN_NUMBER.fullmatch(text) and f"{float(text):.15g}" == text:
        cell.value = float(text)
    else:
        as_text(cell, text)
    return cell
