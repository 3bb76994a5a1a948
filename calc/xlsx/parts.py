"""The zip behind a workbook: its parts, their content types, and the relationships that lead from one to another."""

import posixpath
import re
import shutil
from itertools import count
from pathlib import Path
from typing import IO
from xml.etree.ElementTree import Element
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from calc.xlsx.markup import DECLARATION, Uneditable, add, each, parsed, written

ROOT = ""
SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_TYPES = "[Content_Types].xml"
_NO_LINKS = b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'


class Parts:
    """A part is written again only if its tree has changed, or it was `put`. Names match in any case."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._members = {_key(member.filename): member for member in archive.infolist()}
        self._put: dict[str, bytes] = {}
        self._trees: dict[str, Element] = {}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._members

    def read(self, part: str) -> bytes:
        if part not in self:
            raise Uneditable(f"The workbook lacks its part {part}")
        return self._put.get(_key(part)) or self._archive.read(self._members[_key(part)])

    def put(self, part: str, content: bytes) -> None:
        self._members.setdefault(_key(part), ZipInfo(part))
        self._put[_key(part)] = content

    def tree(self, part: str) -> Element:
        """To read, or to change in place."""
        if _key(part) not in self._trees:
            self._trees[_key(part)] = parsed(self.read(part))
        return self._trees[_key(part)]

    def linked(self, source: str, kind: str | None = None) -> dict[str, str]:
        """The parts that `source` leads to, by relationship ID. `kind` is the last word of the relationship's type."""
        links = self.tree(_links_of(source)) if _links_of(source) in self else ()
        return {
            link.attrib["Id"]: self._resolved(source, link.attrib["Target"])
            for link in links
            if kind in (None, link.attrib["Type"].rpartition("/")[2]) and link.get("TargetMode") != "External"
        }

    def only(self, source: str, kind: str) -> str | None:
        return next(iter(self.linked(source, kind).values()), None)

    def create(self, source: str, kind: str, pattern: str, content_type: str, content: bytes) -> tuple[str, str]:
        """A new part that `source` leads to, named by `pattern` with a free number. Returns the link's ID and the name."""
        part = next(name for number in count(1) if (name := pattern.format(number)) not in self)
        self.put(part, content)
        self.declare(part, content_type)
        if _links_of(source) not in self:
            self.put(_links_of(source), _NO_LINKS)
        links = self.tree(_links_of(source))
        taken = {link.get("Id") for link in links}
        link_id = next(name for number in count(1) if (name := f"rId{number}") not in taken)
        target = posixpath.relpath(f"/{part}", posixpath.dirname(f"/{source}"))
        add(links, "Relationship", Id=link_id, Type=f"{self._links_namespace}/{kind}", Target=target)
        return link_id, part

    def refer(self, element: Element, link_id: str) -> None:
        element.attrib |= {"xmlns:r": self._links_namespace, "r:id": link_id}

    def delete(self, source: str, link_id: str) -> None:
        """The link, and the part that it leads to."""
        part, links = self.linked(source)[link_id], self.tree(_links_of(source))
        links[:] = [link for link in links if link.get("Id") != link_id]
        self._undeclare(part)
        for gone in (part, _links_of(part)):
            for held in (self._members, self._put, self._trees):
                held.pop(_key(gone), None)

    def declare(self, part: str, content_type: str) -> None:
        overrides = each(self.tree(_TYPES), "Override")
        own = next((entry for entry in overrides if _key(entry.attrib["PartName"]) == _key(part)), None)
        (add(self.tree(_TYPES), "Override", PartName=f"/{part}") if own is None else own).set(
            "ContentType", content_type
        )

    def save(self, target: Path | IO[bytes]) -> None:
        with ZipFile(target, "w") as copy:
            for key, member in self._members.items():
                entry, content = ZipInfo(member.filename, member.date_time), self._changed(key)
                entry.compress_type, entry.file_size = ZIP_DEFLATED, member.file_size
                if content is not None:
                    copy.writestr(entry, content)
                    continue
                with self._archive.open(member) as old, copy.open(entry, "w") as new:
                    shutil.copyfileobj(old, new)

    def _changed(self, key: str) -> bytes | None:
        if key in self._trees and (now := written(self._trees[key])) != written(parsed(self.read(key))):
            return DECLARATION + now
        return self._put.get(key)

    def _undeclare(self, part: str) -> None:
        types = self.tree(_TYPES)
        types[:] = [entry for entry in types if _key(entry.get("PartName", "")) != _key(part)]

    def _resolved(self, source: str, target: str) -> str:
        """A target may be percent-encoded where the zip's own name is not."""
        part = posixpath.normpath(posixpath.join(posixpath.dirname(f"/{source}"), target)).lstrip("/")
        plain = re.sub("(?:%[0-9A-Fa-f]{2})+", lambda run: bytes.fromhex(run[0].replace("%", "")).decode(), part)
        return part if part in self else plain

    @property
    def _links_namespace(self) -> str:
        """Strict workbooks have their own."""
        types = (link.attrib["Type"].rpartition("/") for link in self.tree(_links_of(ROOT)))
        return next(namespace for namespace, _, kind in types if kind == "officeDocument")


def link_of(element: Element) -> str:
    """Its `r:id`, under whatever prefix."""
    return next(value for name, value in element.items() if name.endswith(":id"))


def _key(part: str) -> str:
    return part.replace("\\", "/").lstrip("/").lower()


def _links_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")
