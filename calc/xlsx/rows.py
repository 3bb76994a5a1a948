"""A worksheet's rows. Each stays as the bytes that it was until one of its cells is changed."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import Element

from openpyxl.utils.cell import coordinate_to_tuple, get_column_letter

from calc.xlsx.markup import PREFIX, each, parsed, written

_START = re.compile(rb"<%brow\b[^>]*>" % PREFIX)
_NUMBER = re.compile(rb"""(?:<%brow\b[^>]*>\s*)??<[^>]*?\sr\s*=\s*["'][A-Za-z]*(\d+)""" % PREFIX)
"""A row's own number, or else that in its first cell's address."""


class Rows:
    def __init__(self, xml: bytes, prefix: str) -> None:
        self._prefix = prefix
        self._rows: dict[int, bytes] = {}
        starts, number = [found.start() for found in _START.finditer(xml)], 0
        for start, end in zip(starts, [*starts[1:], len(xml)], strict=False):
            given = _NUMBER.match(xml, start, end)
            number = int(given[1]) if given else number + 1
            self._rows[number] = self._rows.get(number, b"") + xml[start:end]

    def __bytes__(self) -> bytes:
        return b"".join(self._rows[number] for number in sorted(self._rows))

    def having(self, pattern: bytes) -> list[int]:
        search = re.compile(pattern).search
        return [number for number, row in self._rows.items() if search(row)]

    def read(self, number: int) -> Element:
        """An empty row if there is none. It and its cells have their addresses, even if the file left them out."""
        row = parsed(self._rows[number]) if number in self._rows else Element(f"{self._prefix}row")
        row.set("r", str(number))
        column = 0
        for cell in each(row, "c"):
            column = column_of(cell) if "r" in cell.attrib else column + 1
            # The address goes first, where Excel puts it and the reader finds it fastest.
            cell.attrib = {"r": "", **cell.attrib} | {"r": f"{get_column_letter(column)}{number}"}
        return row

    @contextmanager
    def editing(self, number: int) -> Iterator[Element]:
        row = self.read(number)
        yield row
        row.attrib.pop("spans", None)
        self._rows[number] = written(row)


def column_of(cell: Element) -> int:
    return coordinate_to_tuple(cell.attrib["r"])[1]
