"""Office Open XML workbooks: .xlsx and .xlsm."""

import posixpath
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook

from calc.tables.parsing import faults, limits, xlsx_scan, xlsx_strings
from calc.tables.parsing.formats import Shown, shown_as
from calc.tables.parsing.grid import to_sheet
from calc.tables.parsing.sheet import MACROS, Contents, Sheet, Source, refuse
from calc.tables.schema import TableSpec

WORKBOOK = "xl/workbook.xml"
_LARGEST_INDEX = 32 * limits.MEGABYTE


class Workbook:
    def __init__(self, path: Path, archive: ZipFile, longest: int | None = limits.TEXT) -> None:
        self._path, self._archive, self._longest = path, archive, longest
        self._parts = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        self._index = self._xml(WORKBOOK)

    def contents(self) -> Contents:
        targets = {each.get("Id"): each.get("Target", "") for each in self._xml("xl/_rels/workbook.xml.rels")}
        sources, parts = [], set()
        for sheet in self._index.iterfind("{*}sheets/{*}sheet"):
            link = next(value for key, value in sheet.items() if key.endswith("}id"))
            part = posixpath.normpath(posixpath.join("/xl", targets[link])).lstrip("/").lower()
            if part in parts and part in self._parts:  # it would be unpacked again for each name
                refuse(faults.DAMAGED)
            parts.add(part)
            name = sheet.attrib["name"]
            sources.append(Source(name, name, partial(self._load, name, part), partial(self._is_empty, name, part)))
        return Contents(sources, (MACROS,) if "xl/vbaproject.bin" in self._parts else ())

    def _is_empty(self, name: str, part: str) -> bool:
        with self._archive.open(self._parts[part]) as xml:
            return not xlsx_scan.has_values(xml, name)

    def _load(self, name: str, part: str, _: TableSpec) -> Sheet:
        with self._archive.open(self._parts[part]) as xml:
            notes = xlsx_scan.scan(xml, name, self._styles, uncalculated=self._says("calcPr", "fullCalcOnLoad"))
        sheet = self._values.get_sheet_by_name(name)
        for (top, left), (bottom, _right) in sheet.merged_cell_ranges or ():
            notes.merge(top + 1, bottom + 1, left + 1)
        return to_sheet(name, _rows(sheet), notes, from_1904=self._says("workbookPr", "date1904"))

    @cached_property
    def _values(self) -> CalamineWorkbook:
        # By content, because a stored copy's suffix says nothing.
        file = BytesIO(self._path.read_bytes())
        if self._longest is not None and xlsx_strings.PART in self._parts:
            xlsx_strings.cut_long_ones(file, self._parts[xlsx_strings.PART], self._longest)
        return CalamineWorkbook.from_filelike(file)

    def _says(self, element: str, flag: str) -> bool:
        return any(each.get(flag) in ("1", "true") for each in self._index.iterfind(f"{{*}}{element}"))

    @cached_property
    def _styles(self) -> dict[int, Shown]:
        if "xl/styles.xml" not in self._parts:
            return {}
        root = self._xml("xl/styles.xml")
        codes = {each.get("numFmtId"): each.get("formatCode") for each in root.iterfind("{*}numFmts/{*}numFmt")}
        ids = (each.get("numFmtId", "0") for each in root.iterfind("{*}cellXfs/{*}xf"))
        return {style: shown for style, its in enumerate(ids) if (shown := shown_as(int(its), codes.get(its)))}

    def _xml(self, part: str) -> ElementTree.Element:
        if self._archive.getinfo(self._parts[part]).file_size > _LARGEST_INDEX:
            refuse(faults.DAMAGED)
        return ElementTree.fromstring(self._archive.read(self._parts[part]))


def _rows(sheet: CalamineSheet) -> Iterator[Sequence[object]]:
    """Calamine's iterator keeps the empty rows above the values, but not the empty columns to their left."""
    if sheet.start is None:
        return iter(())
    margin = [""] * sheet.start[1]
    return ([*margin, *row] for row in sheet.iter_rows()) if margin else sheet.iter_rows()
