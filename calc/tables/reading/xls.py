"""Excel 97-2003 workbooks, through xlrd, which shows error cells and number formats."""

import io
import struct
from collections.abc import Iterator
from functools import partial

import xlrd

from calc.tables.reading import faults
from calc.tables.reading.formats import Shown, shown_as
from calc.tables.reading.grid import Notes, to_sheet
from calc.tables.reading.sheet import MACROS, NO_RESULT, Contents, Sheet, Source, letter, refuse
from calc.tables.schema import TableSpec

SIGNATURE = b"\xd0\xcf\x11\xe0"
_FORMULA, _END_OF_SHEET = 0x06, 0x0A  # record types, [MS-XLS] 2.3
_EMPTY_RESULT = b"\x03\0\0\0\0\0\xff\xff"
_EMPTY_LITERAL = b"\x17\0"


def contents(data: bytes) -> Contents:
    # An encrypted .xlsx comes in the same container as an .xls.
    if _has_stream(data, "EncryptedPackage"):
        refuse(faults.ENCRYPTED)
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as cause:
        refuse(faults.ENCRYPTED if "encrypted" in str(cause) else faults.DAMAGED)
    sources = [
        Source(name, name, partial(_load, book, index), partial(_is_empty, book, index))
        for index, name in enumerate(book.sheet_names())
    ]
    return Contents(sources, (MACROS,) if _has_stream(data, "_VBA_PROJECT_CUR") else ())


def _has_stream(data: bytes, name: str) -> bool:
    return f"{name}\0".encode("utf-16-le") in data


def _is_empty(book: xlrd.Book, index: int) -> bool:
    return all(cell.value == "" for row in book.sheet_by_index(index).get_rows() for cell in row)


def _load(book: xlrd.Book, index: int, _: TableSpec) -> Sheet:
    sheet, styles, notes = book.sheet_by_index(index), _styles(book), Notes()
    columns: dict[int, dict[int, object]] = {}
    for row, cells in enumerate(sheet.get_rows(), 1):
        for column, cell in enumerate(cells, 1):
            if cell.value != "":
                columns.setdefault(column, {})[row] = _value(cell)
                notes.extent.reach(row, column)
                if shown := _shown(cell, styles):
                    notes.formats[shown, letter(column)].append(row)
    for row, column in _formulas_without_result(book, index):
        notes.texts[letter(column)][row] = NO_RESULT
        notes.extent.reach(row, column)
    notes.extent.cells = sum(map(len, columns.values()))
    notes.extent.refuse_if_vast(sheet.name)
    for top, bottom, left, _right in sheet.merged_cells:
        notes.merge(top + 1, bottom, left + 1)
    rows = range(1, notes.extent.rows + 1)
    values = (list(map(columns.get(column, {}).get, rows)) for column in range(1, notes.extent.columns + 1))
    return to_sheet(sheet.name, zip(*values, strict=True), notes, from_1904=bool(book.datemode))


def _styles(book: xlrd.Book) -> list[Shown | None]:
    codes = {key: each.format_str for key, each in book.format_map.items()}
    return [shown_as(style.format_key, codes.get(style.format_key)) for style in book.xf_list]


def _value(cell: xlrd.sheet.Cell) -> object:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#ERROR!")
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value


def _shown(cell: xlrd.sheet.Cell, styles: list[Shown | None]) -> Shown | None:
    if cell.ctype == xlrd.XL_CELL_DATE:
        return Shown.DATE
    return styles[cell.xf_index] if cell.ctype == xlrd.XL_CELL_NUMBER else None


def _formulas_without_result(book: xlrd.Book, index: int) -> list[tuple[int, int]]:
    """Programs that do not calculate store empty text as every formula's result.

    So empty text is believed only on a sheet with some other result, or of a formula that holds `""`.
    """
    formulas = list(_formulas(book, index))
    if any(result != _EMPTY_RESULT for _, _, result, _ in formulas):
        return []
    return [(row, column) for row, column, _, tokens in formulas if _EMPTY_LITERAL not in tokens]


def _formulas(book: xlrd.Book, index: int) -> Iterator[tuple[int, int, bytes, bytes]]:
    """The row, column, stored result and tokens of each formula ([MS-XLS] 2.4.127), which xlrd does not keep."""
    position, kind = book._sh_abs_posn[index], None
    while kind != _END_OF_SHEET:
        kind, size = struct.unpack_from("<HH", book.mem, position)
        start, position = position + 4, position + 4 + size
        if kind == _FORMULA:
            row, column, result = struct.unpack_from("<HH2x8s", book.mem, start)
            yield row + 1, column + 1, result, book.mem[start + 22 : position]
