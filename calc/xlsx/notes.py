"""A sheet's notes. Their words are in one part, and the boxes that show them in a VML drawing."""

import re
from xml.etree.ElementTree import Element

from openpyxl.utils.cell import coordinate_to_tuple

from calc.xlsx.markup import PREFIX, add, child, each, first, namespace_of, put_text, text_in
from calc.xlsx.parts import SPREADSHEET, Parts, link_of

_AFTER_DRAWING = [
    "legacyDrawingHF",
    "drawingHF",
    "picture",
    "oleObjects",
    "controls",
    "webPublishItems",
    "tableParts",
    "extLst",
]
_VML = "application/vnd.openxmlformats-officedocument.vmlDrawing"
_NAMESPACES = (
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:x="urn:schemas-microsoft-com:office:excel"'
)
_BOX_TYPE = (
    f'<v:shapetype {_NAMESPACES} id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe">'
    '<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>'
)
_BOX = (
    f'<v:shape {_NAMESPACES} id="_x0000_s{{number}}" type="#_x0000_t202" fillcolor="#ffffe1" o:insetmode="auto" '
    'style="position:absolute;width:{width}px;height:{height}px;visibility:hidden"><v:textbox/>'
    '<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:AutoFill>False</x:AutoFill>'
    "<x:Row>{row}</x:Row><x:Column>{column}</x:Column></x:ClientData></v:shape>"
)
_SHAPE = re.compile(rb"<(%b)shape\s[^>]*(?<!/)>.*?</\1shape>" % PREFIX, re.DOTALL)
"""Excel's VML is not always well-formed, so it is never parsed."""
_CELL = re.compile(rb"""ObjectType=["']Note["'].*?Row>\s*(\d+).*?Column>\s*(\d+)""", re.DOTALL)
_FIRST_SHAPE = 1025


class Notes:
    def __init__(self, parts: Parts, sheet: str, frame: Element) -> None:
        self._parts, self._sheet, self._frame = parts, sheet, frame

    def texts(self) -> dict[str, str]:
        """By address."""
        part = self._parts.only(self._sheet, "comments")
        notes = each(self._parts.tree(part), "commentList", "comment") if part else ()
        return {note.attrib["ref"]: text_in(child(note, "text")) for note in notes}

    def set(self, address: str, words: str, author: str, size: tuple[int, int]) -> None:
        """A note that was there keeps its author. `size` is the box's width and height, in pixels."""
        root = self._root()
        notes = child(root, "commentList")
        note = next((note for note in notes if note.get("ref") == address), None)
        if note is None:
            note = add(notes, "comment", ref=address, authorId=_author_number(child(root, "authors"), author))
        put_text(child(note, "text"), words)
        self._draw(address, size)

    def delete(self, address: str) -> None:
        notes = child(self._root(), "commentList")
        notes[:] = [note for note in notes if note.get("ref") != address]
        self._draw(address, None)

    def _root(self) -> Element:
        part = self._parts.only(self._sheet, "comments")
        if part is None:
            empty = f'<comments xmlns="{namespace_of(self._frame)}"><authors/><commentList/></comments>'.encode()
            _, part = self._parts.create(
                self._sheet, "comments", "xl/comments{}.xml", f"{SPREADSHEET}.comments+xml", empty
            )
        return self._parts.tree(part)

    def _drawing(self) -> str:
        """The sheet's one VML drawing, which may also hold its buttons and check boxes."""
        if (known := first(self._frame, "legacyDrawing")) is not None:
            return self._parts.linked(self._sheet)[link_of(known)]
        empty = f"<xml {_NAMESPACES}></xml>".encode()
        link, part = self._parts.create(self._sheet, "vmlDrawing", "xl/drawings/vmlDrawing{}.vml", _VML, empty)
        self._parts.refer(child(self._frame, "legacyDrawing", before=_AFTER_DRAWING), link)
        return part

    def _draw(self, address: str, size: tuple[int, int] | None) -> None:
        """The cell's box goes, and one of `size` takes its place."""
        part = self._drawing()
        row, column = (number - 1 for number in coordinate_to_tuple(address))
        vml = _SHAPE.sub(lambda shape: b"" if _cell_of(shape[0]) == (row, column) else shape[0], self._parts.read(part))
        if size:
            number = max((int(taken) + 1 for taken in re.findall(rb"_x0000_s(\d+)", vml)), default=_FIRST_SHAPE)
            box = _BOX.format(number=number, width=size[0], height=size[1], row=row, column=column)
            head, end, tail = vml.rpartition(b"</")
            vml = head + (box if b'id="_x0000_t202"' in vml else _BOX_TYPE + box).encode() + end + tail
        self._parts.put(part, vml)


def _cell_of(shape: bytes) -> tuple[int, int] | None:
    """Of a note's box, counting from 0."""
    found = _CELL.search(shape)
    return (int(found[1]), int(found[2])) if found else None


def _author_number(authors: Element, name: str) -> int:
    if name not in [author.text for author in authors]:
        add(authors, "author").text = name
    return [author.text for author in authors].index(name)
