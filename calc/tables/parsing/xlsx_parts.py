"""Where a workbook's parts are. Its relationships say so, whatever names Excel would have given them."""

import posixpath
import shutil
from collections.abc import Mapping
from io import BytesIO
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr
from zipfile import ZIP_DEFLATED, ZipFile

from calc.tables.parsing import faults, limits
from calc.tables.parsing.sheet import refuse

WORKBOOK, STYLES, STRINGS = "xl/workbook.xml", "xl/styles.xml", "xl/sharedstrings.xml"
_LARGEST_INDEX = 32 * limits.MEGABYTE
_SCHEMAS = "http://schemas.openxmlformats.org"
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"


class Parts:
    """A part is named in lower case, with forward slashes."""

    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        self.names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def main(self) -> str | None:
        """The part that the whole document hangs from."""
        return self.linked("", "officeDocument", WORKBOOK)

    def xml(self, part: str) -> ElementTree.Element:
        if self.archive.getinfo(self.names[part]).file_size > _LARGEST_INDEX:
            refuse(faults.DAMAGED)
        return ElementTree.fromstring(self.archive.read(self.names[part]))

    def links(self, source: str) -> dict[str, tuple[str, str]]:
        """The kind and the part of each relationship of `source`, by its ID."""
        folder, name = posixpath.split(source)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            each.get("Id", ""): (each.get("Type", "").rpartition("/")[2], _resolved(folder, each.get("Target", "")))
            for each in (self.xml(listing) if listing in self.names else ())
        }

    def linked(self, source: str, kind: str, usual: str) -> str | None:
        found = (part for its, part in self.links(source).values() if its == kind)
        return next((part for part in (*found, usual) if part in self.names), None)

    def as_usual(self, sheets: Mapping[str, str], styles: str | None, strings: str | None, from_1904: bool) -> BytesIO:
        """A workbook of only `sheets`, each a name and its part, with every part where calamine looks for it."""
        places = {part: f"worksheets/sheet{number}.xml" for number, part in enumerate(sheets.values(), 1)}
        listed = "".join(f'<sheet name={quoteattr(name)} r:id="{places[part]}"/>' for name, part in sheets.items())
        index = f'<workbookPr date1904="{from_1904:d}"/><sheets>{listed}</sheets>'
        file = BytesIO()
        with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as copy:
            copy.writestr("_rels/.rels", _listing("officeDocument", [WORKBOOK]))
            copy.writestr("xl/_rels/workbook.xml.rels", _listing("worksheet", list(places.values())))
            copy.writestr(WORKBOOK, f'<workbook xmlns:r="{_LINKS}">{index}</workbook>')
            for part, place in (*places.items(), (styles, "styles.xml"), (strings, "sharedStrings.xml")):
                if part in self.names:
                    with self.archive.open(self.names[part]) as source, copy.open(f"xl/{place}", "w") as target:
                        shutil.copyfileobj(source, target)
        file.seek(0)
        return file


def _resolved(folder: str, target: str) -> str:
    return posixpath.normpath(posixpath.join("/", folder, target.replace("\\", "/"))).lstrip("/").lower()


def _listing(kind: str, targets: list[str]) -> str:
    links = "".join(f'<Relationship Id="{each}" Type="{_LINKS}/{kind}" Target="{each}"/>' for each in targets)
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'
