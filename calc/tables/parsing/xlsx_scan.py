"""A pass over a worksheet's XML for what calamine does not tell: extent, errors, bare formulas and formats.

An XML parser calls back for each of millions of elements. Patterns over bytes stop only at the cells that matter.
"""

import re
from collections.abc import Iterator, Mapping
from typing import IO

from calc.tables.parsing import faults, limits
from calc.tables.parsing.formats import Format
from calc.tables.parsing.grid import Notes
from calc.tables.parsing.sheet import ERROR_TEXT, NO_RESULT, Extent, column_number, letter, refuse

_CHUNK = 4 * limits.MEGABYTE
_ADDRESS = rb'<c r="([A-Z]{1,3})([0-9]+)"'
_FILLED = rb"[^>]*+(?<!/)>\s*+<(?!/c>|v\s*/>|v></v>)"
_CELL = re.compile(_ADDRESS + rb"([^>]*+)(?<!/)>(.*?)</c>", re.DOTALL)
_FILLED_CELL = re.compile(_ADDRESS + _FILLED)
_ERROR_TYPE = re.compile(rb'e"(?<=t="e")')  # searched by its rarest byte
_BARE_FORMULA = re.compile(rb"<f\b[^>]*+(?:(?<=/)>|>[^<]*+</f>)\s*+(?!<v[^>]*+(?<!/)>[^<]|<is>)")
_ZERO_RESULT = re.compile(rb"</f><v>0</v>")
_UNUSUAL = re.compile(rb"<c(?! r=\"[A-Z])[\s>/]")
_ROW_END = re.compile(rb".*</(?:\w+:)?row>", re.DOTALL)
_TAG = re.compile(rb"<(/?)(?:\w+:)?(row|c|f|v|is)\b([^>]*)>")
_ATTRIBUTE = re.compile(rb"""\b([rst])\s*=\s*["']([^"']*)["']""")


def scan(part: IO[bytes], name: str, styles: Mapping[int, Format], *, uncalculated: bool) -> Notes:
    """Refuses a sheet that is too large to load.

    `styles` has the cell styles whose number format matters. In an `uncalculated` workbook, which a program wrote
    and no spreadsheet has saved, a formula's result of 0 is only a placeholder.
    """
    notes = Notes()
    for chunk in _chunks(part, name):
        _measure(chunk, notes)
        if notes.extent.too_long:
            break
        _note_errors(chunk, notes)
        _note_formats(chunk, notes, styles)
        if b"f" in chunk:  # one byte is found far faster than a tag, and most rows have no formula
            _note_formulas(chunk, notes, uncalculated)
    notes.extent.refuse_if_vast(name)
    return notes


def has_values(part: IO[bytes], name: str) -> bool:
    return any(_FILLED_CELL.search(chunk) for chunk in _chunks(part, name))


def _chunks(part: IO[bytes], name: str) -> Iterator[bytes]:
    """Whole rows at a time, with their tags in the form that Excel writes."""
    tidy = _Tidier()
    rest = b""
    while block := part.read(_CHUNK):
        rest += block
        if rows := _ROW_END.match(rest):
            yield tidy(rest[: rows.end()])
            rest = rest[rows.end() :]
        elif len(rest) > 16 * _CHUNK:
            refuse(faults.DAMAGED, sheet=name)


class _Tidier:
    """Other programs put prefixes on tags, order attributes differently or leave addresses out."""

    def __init__(self) -> None:
        self._row = self._column = 0

    def __call__(self, chunk: bytes) -> bytes:
        usual = chunk.endswith(b"</row>") and not _UNUSUAL.search(chunk)
        return chunk if usual else _TAG.sub(self._tag, chunk)

    def _tag(self, tag: re.Match[bytes]) -> bytes:
        closing, name, rest = tag.groups()
        if closing or name not in (b"row", b"c"):
            return b"<%b%b%b>" % (closing, name, rest)
        attributes = dict(_ATTRIBUTE.findall(rest))
        address = attributes.pop(b"r", b"").decode().upper()
        letters = address.rstrip("0123456789")
        if name == b"row":
            self._row, self._column = int(address or self._row + 1), 0
            return b""
        self._row = int(address[len(letters) :] or self._row)
        self._column = column_number(letters) or self._column + 1
        kept = b"".join(b' %b="%b"' % pair for pair in attributes.items())
        return b'<c r="%b%d"%b%b>' % (letter(self._column).encode(), self._row, kept, b"/" * rest.endswith(b"/"))


def _measure(chunk: bytes, notes: Notes) -> None:
    """Starts from the last filled cell, and then looks only for cells beyond the extent so far."""
    extent = notes.extent
    extent.cells += chunk.count(b"</c>")
    end, cell = len(chunk), None
    while not cell and (end := chunk.rfind(b"</c>", 0, end)) >= 0:
        cell = _FILLED_CELL.match(chunk, max(chunk.rfind(b"<c ", 0, end), 0))
    position = 0
    while cell:
        extent.reach(int(cell[2]), column_number(cell[1].decode()))
        if cell := _beyond(extent).search(chunk, position):
            position = cell.end()


def _beyond(extent: Extent) -> re.Pattern[bytes]:
    """Matches a filled cell in any later column, or one that is out of order and has a longer row number."""
    at = letter(extent.columns)
    within = [f"{at[:-1]}[A-{at[-1]}]", *("[A-Z]" * length for length in range(1, len(at)))]
    within += [f"{at[:i]}[A-{chr(ord(c) - 1)}]{'[A-Z]' * (len(at) - i - 1)}" for i, c in enumerate(at[:-1]) if c != "A"]
    inside = f'(?:{"|".join(within)})[0-9]{{1,{len(str(extent.rows))}}}+"'
    return re.compile(b'<c r="(?!%b)([A-Z]++)([0-9]++)"%b' % (inside.encode(), _FILLED))


def _cells_at(pattern: re.Pattern[bytes], chunk: bytes) -> Iterator[re.Match[bytes]]:
    for found in pattern.finditer(chunk):
        if cell := _CELL.match(chunk, max(chunk.rfind(b"<c ", 0, found.start()), 0)):
            yield cell


def _note_errors(chunk: bytes, notes: Notes) -> None:
    for cell in _cells_at(_ERROR_TYPE, chunk):
        if b't="e"' in cell[3]:
            value = re.search(rb"<v>([^<]*)", cell[4])
            text = value[1].decode() if value else ""
            _put(notes, cell, text if ERROR_TEXT.match(text) else "#ERROR!")


def _note_formulas(chunk: bytes, notes: Notes, uncalculated: bool) -> None:
    for cell in _cells_at(_ZERO_RESULT, chunk) if uncalculated else ():
        _put(notes, cell, NO_RESULT)
    for cell in _cells_at(_BARE_FORMULA, chunk):
        empty_text = b't="str"' in cell[3] and b"<v" in cell[4]  # the stored result of =IF(…, "")
        if not empty_text:
            _put(notes, cell, NO_RESULT)


def _put(notes: Notes, cell: re.Match[bytes], text: str) -> None:
    at, row = cell[1].decode(), int(cell[2])
    notes.texts[at][row] = text
    notes.extent.reach(row, column_number(at))


def _note_formats(chunk: bytes, notes: Notes, styles: Mapping[int, Format]) -> None:
    for shown in dict.fromkeys(styles.values()):
        ids = b"|".join(b"%d" % style for style, its in styles.items() if its == shown)
        if styles.get(0) == shown:  # a cell that names no style has the first
            cells = [cell for cell in _CELL.findall(chunk) if b' s="' not in cell[2]]
            _list(notes, shown, [cell[:2] for cell in cells])
        # Text under a percent format is read as typed, so cells of those types are passed over.
        pattern = rb'%b(?: t="n")? s="(?:%b)"(?![^>]*t="(?:s|str|inlineStr)")[^>]*+(?<!/)>' % (_ADDRESS, ids)
        _list(notes, shown, re.findall(pattern, chunk))


def _list(notes: Notes, shown: Format, addresses: list[tuple[bytes, bytes]]) -> None:
    for at, row in addresses:
        notes.formats[shown, at.decode()].append(int(row))
