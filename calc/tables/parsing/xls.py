"""Excel 97-2003 workbooks, through xlrd, which shows error cells and number formats."""

import io
import struct
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd

from calc.tables.parsing import faults, limits
from calc.tables.parsing.formats import Format, Shown, format_of
from calc.tables.parsing.grid import Notes, to_sheet
from calc.tables.parsing.sheet import MACROS, NO_RESULT, Contents, Sheet, Source, cut, letter, refuse
from calc.tables.schema import TableSpec

SIGNATURE = b"\xd0\xcf\x11\xe0"
_FORMULA, _END_OF_SHEET, _UNCALCULATED = 0x06, 0x0A, 0x5E  # record types, [MS-XLS] 2.3
_PLACEHOLDERS = (b"\x03\0\0\0\0\0\xff\xff", bytes(8))  # a result of empty text, or of 0
_EMPTY_LITERALS = (b"\x17\0\0", b"\x17\0\x01")  # the whole formula is =""
_SUMMARY = "\x05SummaryInformation"  # spreadsheet programs write this stream, and libraries do not


def contents(data: bytes, longest: int | None = limits.TEXT) -> Contents:
    # An encrypted .xlsx comes in the same container as an .xls.
    if _has_stream(data, "EncryptedPackage"):
        refuse(faults.ENCRYPTED)
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as cause:
        refuse(faults.ENCRYPTED if "encrypted" in str(cause) else faults.DAMAGED)
    calculated = _has_stream(data, _SUMMARY)
    sources = [
        Source(name, name, partial(_load, book, index, calculated, longest), partial(_is_empty, book, index))
        for index, name in enumerate(book.sheet_names())
    ]
    return Contents(sources, (MACROS,) if _has_stream(data, "_VBA_PROJECT_CUR") else ())


def _has_stream(data: bytes, name: str) -> bool:
    return f"{name}\0".encode("utf-16-le") in data


def _is_empty(book: xlrd.Book, index: int) -> bool:
    return all(cell.value == "" for row in book.sheet_by_index(index).get_rows() for cell in row)


def _load(book: xlrd.Book, index: int, calculated: bool, longest: int | None, _: TableSpec) -> Sheet:
    sheet, styles, notes = book.sheet_by_index(index), _styles(book), Notes()
    columns: dict[int, dict[int, object]] = {}
    for row, cells in enumerate(sheet.get_rows(), 1):
        for column, cell in enumerate(cells, 1):
            if cell.value != "":
                columns.setdefault(column, {})[row] = _value(cell, longest)
                notes.extent.reach(row, column)
                if shown := _shown(cell, styles):
                    notes.formats[shown, letter(column)].append(row)
    for row, column in _formulas_without_result(book, index, calculated):
        notes.texts[letter(column)][row] = NO_RESULT
        notes.extent.reach(row, column)
    notes.extent.cells = sum(map(len, columns.values()))
    notes.extent.refuse_if_vast(sheet.name)
    for top, bottom, left, _right in sheet.merged_cells:
        notes.merge(top + 1, bottom, left + 1)
    rows = range(1, notes.extent.rows + 1)
    values = (list(map(columns.get(column, {}).get, rows)) for column in range(1, notes.extent.columns + 1))
    return to_sheet(sheet.name, zip(*values, strict=True), notes, from_1904=bool(book.datemode))


def _styles(book: xlrd.Book) -> list[Format | None]:
    codes = {key: each.format_str for key, each in book.format_map.items()}
    return [format_of(style.format_key, codes.get(style.format_key)) for style in book.xf_list]


def _value(cell: xlrd.sheet.Cell, longest: int | None) -> object:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return cut(cell.value, longest)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#ERROR!")
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value


def _shown(cell: xlrd.sheet.Cell, styles: list[Format | None]) -> Format | None:
    if cell.ctype == xlrd.XL_CELL_DATE:
        return Shown.DATE
    return styles[cell.xf_index] if cell.ctype == xlrd.XL_CELL_NUMBER else None


def _formulas_without_result(book: xlrd.Book, index: int, calculated: bool) -> list[tuple[int, int]]:
    """Programs that do not calculate store empty text or 0 as every formula's result.

    Those are believed in a `calculated` workbook, which a spreadsheet saved, or beside some other result. They are
    never believed on a sheet that says it awaits calculation.
    """
    records = list(_records(book, index, (_FORMULA, _UNCALCULATED)))
    formulas: list[tuple[Any, ...]] = [
        (*struct.unpack_from("<HH2x8s", data), data[22:]) for kind, data in records if kind == _FORMULA
    ]
    awaits_calculation = len(formulas) < len(records)
    if not awaits_calculation and (calculated or any(result not in _PLACEHOLDERS for _, _, result, _ in formulas)):
        return []
    return [
        (row + 1, column + 1)
        for row, column, result, tokens in formulas
        if result in _PLACEHOLDERS and tokens not in _EMPTY_LITERALS
    ]


def _records(book: xlrd.Book, index: int, kinds: tuple[int, ...]) -> Iterator[tuple[int, bytes]]:
    """A sheet's records of some kinds. xlrd keeps nothing of a formula ([MS-XLS] 2.4.127) but its result."""
    position, kind = book._sh_abs_posn[index], None
    while kind != _END_OF_SHEET:
        kind, size = struct.unpack_from("<HH", book.mem, position)
        start, position = position + 4, position + 4 + size
        if kind in kinds:
            yield kind, book.mem[start:position]
