"""A workbook's shared strings. Calamine copies one into every cell that uses it, so the long ones are cut first."""

import re
from collections.abc import Iterator
from io import BytesIO
from zipfile import ZipFile

from calc.tables.parsing.sheet import cut
from calc.tables.parsing.xlsx_parts import STRINGS, Parts
from calc.xlsx.markup import PREFIX, parsed, put_text, text_in, written

_OPENING = re.compile(rb"<%bsi(?:\s[^>]*)?(?<!/)>" % PREFIX)
_CLOSING = re.compile(rb"</%bsi\s*>" % PREFIX)


def cut_long_ones(workbook: BytesIO, longest: int) -> None:
    """The shorter part takes the other's place in the zip's directory, so no sheet is unpacked."""
    with ZipFile(workbook, "a") as archive:
        part = Parts(archive).names[STRINGS]
        if pieces := _shortened(archive.read(part), longest):
            archive.filelist.remove(archive.NameToInfo.pop(part))
            archive.writestr(part, b"".join(pieces))
    workbook.seek(0)


def _shortened(xml: bytes, longest: int) -> list[bytes]:
    """No pieces at all if nothing needs cutting."""
    pieces, done = [], 0
    for start, end in _long_strings(xml, longest):
        string = parsed(xml[start:end])
        if len(words := text_in(string)) > longest:
            put_text(string, cut(words, longest))
            pieces += [xml[done:start], written(string)]
            done = end
    return [*pieces, xml[done:]] if pieces else []


def _long_strings(xml: bytes, longest: int) -> Iterator[tuple[int, int]]:
    """Where each one is that takes more than `longest` bytes."""
    start = 0
    for end in map(re.Match.end, _CLOSING.finditer(xml)):
        if end - start > longest and (opening := _OPENING.search(xml, start, end)):
            yield opening.start(), end
        start = end
