"""One sheet of a workbook that is being edited."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from functools import cached_property
from typing import Protocol
from xml.etree.ElementTree import Element

from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, to_excel
from openpyxl.worksheet.cell_range import CellRange

from calc.xlsx import formulas
from calc.xlsx.markup import (
    DECLARATION,
    PREFIX,
    Uneditable,
    add,
    each,
    first,
    has,
    is_on,
    name_of,
    parsed,
    put_text,
    remove,
    text_in,
    written,
)
from calc.xlsx.notes import Notes
from calc.xlsx.parts import Parts
from calc.xlsx.rows import Rows, column_of
from calc.xlsx.styles import Look, Styles

Value = str | float | date | None

_DATA = re.compile(rb"<(%b)sheetData\s*(?:/>|>(.*)</\1sheetData\s*>)" % PREFIX, re.DOTALL)
_LAST_ROW, _LAST_COLUMN, _LONGEST_TEXT = 1_048_576, 16_384, 32_767


class Book(Protocol):
    """What the sheets of a workbook share."""

    parts: Parts

    @property
    def styles(self) -> Styles: ...
    @property
    def strings(self) -> list[str]: ...
    @property
    def from_1904(self) -> bool: ...
    def forget_formula_order(self) -> None: ...


class Sheet:
    """Cells are named by address, as in `B12`. `frame` is the sheet's XML without its rows."""

    def __init__(self, book: Book, part: str) -> None:
        self._book, self._part, self._cells_changed = book, part, False
        xml = book.parts.read(part)
        data = _DATA.search(xml)
        self._prefix = data[1] if data else b""
        self.frame = parsed(b"%b<%bsheetData/>%b" % (xml[: data.start()], data[1], xml[data.end() :]) if data else xml)
        self._frame_as_read = written(self.frame)

    @cached_property
    def notes(self) -> Notes:
        return Notes(self._book.parts, self._part, self.frame)

    @property
    def merged(self) -> list[CellRange]:
        return [CellRange(cells.attrib["ref"]) for cells in each(self.frame, "mergeCells", "mergeCell")]

    def texts(self) -> Iterator[tuple[str, str]]:
        """The address and words of each cell that holds text and no formula."""
        for number in self._rows.having(rb"""\bt\s*=\s*["'](?:s|str|inlineStr)["']"""):
            for cell in each(self._rows.read(number), "c"):
                if not has(cell, "f") and (words := self._text_of(cell)):
                    yield cell.attrib["r"], words

    def set(self, address: str, value: Value) -> None:
        """The cell keeps its style, and loses any formula. Text is never taken for a formula, and None is a blank.

        The results of formulas that use the cell are stale until `Editor.recalculate`.
        """
        self._refuse_if_unfit(address, value)
        old = _cell_in(self._rows.read(_place(address)[0]), address)
        if old is not None and has(old, "f"):
            formulas.unshare(self._rows, old)
            self._book.forget_formula_order()
        with self._editing(address) as cell:
            remove(cell, "f", "v", "is")
            cell.attrib = {name: given for name, given in cell.items() if name not in ("t", "cm", "vm")}
            self._put(cell, value)
        if isinstance(value, date):
            self.restyle(address, Look(dated=True))

    def restyle(self, address: str, look: Look) -> None:
        with self._editing(address) as cell:
            cell.set("s", str(self._book.styles.changed(int(cell.get("s", 0)), look)))

    def forget_results(self) -> None:
        self._cells_changed |= formulas.forget_results(self._rows)

    def store(self) -> None:
        """Puts the sheet among the workbook's parts, if it has changed."""
        frame = written(self.frame)
        if self._cells_changed or frame != self._frame_as_read:
            head, empty, tail = frame.partition(b"<%bsheetData />" % self._prefix)
            data = b"<%bsheetData>%b</%bsheetData>" % (self._prefix, bytes(self._rows), self._prefix) if empty else b""
            self._book.parts.put(self._part, b"".join((DECLARATION, head, data, tail)))

    @cached_property
    def _rows(self) -> Rows:
        data = _DATA.search(self._book.parts.read(self._part))
        return Rows((data and data[2]) or b"", self._prefix.decode())

    @cached_property
    def _arrays(self) -> list[CellRange]:
        return [block for block in formulas.array_ranges(self._rows) if ":" in block.coord]

    def _refuse_if_unfit(self, address: str, value: Value) -> None:
        if any(address in block for block in self._arrays):
            raise Uneditable(f"{address} is part of an array formula")
        if isinstance(value, str) and len(value) > _LONGEST_TEXT:
            raise Uneditable(f"The text for {address} is longer than a cell can hold")
        if isinstance(value, float) and not math.isfinite(value):
            raise Uneditable(f"The number for {address} is not finite")

    def _text_of(self, cell: Element) -> str | None:
        if (inline := first(cell, "is")) is not None:
            return text_in(inline)
        stored = next((value.text for value in each(cell, "v")), None)
        if stored and cell.get("t") == "s":
            return self._book.strings[int(stored)]
        return stored if cell.get("t") == "str" else None

    def _put(self, cell: Element, value: Value) -> None:
        match value:
            case str():
                cell.set("t", "inlineStr")
                put_text(add(cell, "is", at=0), value)
            case bool():
                cell.set("t", "b")
                add(cell, "v", at=0).text = str(int(value))
            case date():
                epoch = MAC_EPOCH if self._book.from_1904 else WINDOWS_EPOCH
                self._put(cell, to_excel(value, epoch))  # type: ignore[no-untyped-call]
            case int() | float():
                add(cell, "v", at=0).text = repr(float(value)).removesuffix(".0")

    @contextmanager
    def _editing(self, address: str) -> Iterator[Element]:
        number, column = _place(address)
        with self._rows.editing(number) as row:
            cell = _cell_in(row, address)
            yield self._new_cell(row, address, column) if cell is None else cell
        self._cells_changed = True

    def _new_cell(self, row: Element, address: str, column: int) -> Element:
        """It looks as the empty place did, which has its row's style or else its column's."""
        place = sum(name_of(other) == "c" and column_of(other) < column for other in row)
        columns = each(self.frame, "cols", "col")
        styles = (span.get("style") for span in columns if int(span.attrib["min"]) <= column <= int(span.attrib["max"]))
        style = row.get("s") if is_on(row, "customFormat") else next(styles, None)
        for dimension in each(self.frame, "dimension"):
            dimension.set("ref", CellRange(dimension.attrib["ref"]).union(CellRange(address)).coord)
        return add(row, "c", at=place, r=address, **({"s": style} if style else {}))


def _place(address: str) -> tuple[int, int]:
    if re.fullmatch("[A-Z]{1,3}[1-9][0-9]*", address):
        row, column = coordinate_to_tuple(address)
        if row <= _LAST_ROW and column <= _LAST_COLUMN:
            return row, column
    raise Uneditable(f"A sheet has no cell {address}")


def _cell_in(row: Element, address: str) -> Element | None:
    return next((cell for cell in each(row, "c") if cell.get("r") == address), None)
