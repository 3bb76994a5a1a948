"""XML with its prefixes as they were written.

Excel names prefixes inside attributes, as in `mc:Ignorable`, and calls a file damaged if they are renamed. So namespaces
are not resolved here: a tag is `x:c` or `c`, and is found by the part after the colon.
"""

import re
from collections.abc import Collection, Iterator
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder, tostring
from xml.parsers import expat

from calc.text import writable

DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
PREFIX = rb"(?:[\w.-]+:)?"
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


class Uneditable(ValueError):
    """The file is no sound workbook, or the change would spoil it."""


def parsed(xml: bytes) -> Element:
    parser, tree = expat.ParserCreate(), TreeBuilder()
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = tree.start, tree.end, tree.data
    parser.StartDoctypeDeclHandler = _refuse_doctype
    try:
        parser.Parse(xml, True)
    except expat.ExpatError as cause:
        raise Uneditable(f"A part is not XML: {cause}") from cause
    return tree.close()


def _refuse_doctype(*_: object) -> NoReturn:
    raise Uneditable("A part declares a document type")


def written(element: Element) -> bytes:
    return tostring(element, encoding="unicode").replace("\r", "&#13;").encode()


def name_of(element: Element) -> str:
    return element.tag.rpartition(":")[2]


def namespace_of(root: Element) -> str:
    return root.attrib[f"xmlns:{root.tag.rpartition(':')[0]}".rstrip(":")]


def each(parent: Element, *path: str) -> Iterator[Element]:
    """The elements at the end of a `path` of names."""
    for element in parent:
        if name_of(element) == path[0]:
            yield from each(element, *path[1:]) if path[1:] else (element,)


def first(parent: Element, *path: str) -> Element | None:
    return next(each(parent, *path), None)


def has(parent: Element, name: str) -> bool:
    return first(parent, name) is not None


def add(parent: Element, name: str, /, *, at: int | None = None, **attributes: object) -> Element:
    """A new child with its parent's prefix, last unless it is put `at` a place."""
    tag = parent.tag.removesuffix(name_of(parent)) + name
    element = Element(tag, {key: str(value) for key, value in attributes.items()})
    parent.insert(len(parent) if at is None else at, element)
    return element


def child(parent: Element, name: str, *, before: Collection[str] = ()) -> Element:
    """The child of that name. If there is none it is made, `before` the siblings that the schema puts after it."""
    found = first(parent, name)
    later = (place for place, sibling in enumerate(parent) if name_of(sibling) in before)
    return add(parent, name, at=next(later, None)) if found is None else found


def remove(parent: Element, *names: str) -> None:
    parent[:] = [element for element in parent if name_of(element) not in names]


def is_on(element: Element, flag: str) -> bool:
    return element.get(flag) in ("1", "true")


def text_in(string: Element) -> str:
    """A plain or rich string's words, without its phonetic guides."""
    words = "".join(piece.text or "" for piece in (*each(string, "t"), *each(string, "r", "t")))
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), words)


def put_text(string: Element, words: str) -> None:
    string[:] = []
    add(string, "t").attrib["xml:space"] = "preserve"
    string[0].text = re.sub(f"(?={_ESCAPE.pattern})_", "_x005F_", writable(words))
