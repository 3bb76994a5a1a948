"""Office Open XML workbooks: .xlsx and .xlsm."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook

from calc.tables.parsing import exported, faults, limits, xlsx_scan, xlsx_strings
from calc.tables.parsing.formats import Format, format_of
from calc.tables.parsing.grid import to_sheet
from calc.tables.parsing.sheet import MACROS, Contents, Remark, Sheet, Source, refuse
from calc.tables.parsing.xlsx_parts import STRINGS, STYLES, WORKBOOK, Parts
from calc.tables.schema import TableSpec

_NO_CELLS = ("chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet")


class Workbook:
    def __init__(self, path: Path, archive: ZipFile, longest: int | None = limits.TEXT) -> None:
        parts = Parts(archive)
        main = parts.main() or WORKBOOK
        self._path, self._parts, self._main, self._longest = path, parts, main, longest
        self._index = parts.xml(main)
        self._styles_part = parts.linked(main, "styles", STYLES)
        self._strings_part = parts.linked(main, "sharedStrings", STRINGS)
        self._listed = self._index.findall("{*}sheets/{*}sheet")

    def contents(self) -> Contents:
        sources = [
            Source(name, name, partial(self._load, name, part), partial(self._is_empty, name, part))
            for name, part in self._sheets
        ]
        has_macros = any(part.endswith("vbaproject.bin") for part in self._parts.names)
        return Contents(sources, (MACROS,) if has_macros else ())

    @cached_property
    def _sheets(self) -> list[tuple[str, str]]:
        """The name and part of each that has cells. A macro module is listed like one, but leads to no part."""
        links, sheets, seen = self._parts.links(self._main), [], set()
        for sheet in self._listed:
            link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
            if not link or links[link][0] in _NO_CELLS:
                continue
            part = links[link][1]
            if part in seen and part in self._parts.names:  # it would be unpacked again for each name
                refuse(faults.DAMAGED)
            seen.add(part)
            sheets.append((sheet.attrib["name"], part))
        return sheets

    def _is_empty(self, name: str, part: str) -> bool:
        with self._parts.archive.open(self._parts.names[part]) as xml:
            return not xlsx_scan.has_values(xml, name)

    def _load(self, name: str, part: str, _: TableSpec) -> Sheet:
        with self._parts.archive.open(self._parts.names[part]) as xml:
            notes = xlsx_scan.scan(xml, name, self._styles, uncalculated=self._says("calcPr", "fullCalcOnLoad"))
        sheet = self._values.get_sheet_by_name(name)
        for (top, left), (bottom, _right) in sheet.merged_cell_ranges or ():
            notes.merge(top + 1, bottom + 1, left + 1)
        if notes.formats and self._styles_part != STYLES:
            notes.remarks.append(Remark(exported.STYLES_ELSEWHERE))
        return to_sheet(name, _rows(sheet), notes, from_1904=self._says("workbookPr", "date1904"))

    @cached_property
    def _values(self) -> CalamineWorkbook:
        # By content, because a stored copy's suffix says nothing.
        if self._is_as_usual():
            file = BytesIO(self._path.read_bytes())
        else:
            from_1904 = self._says("workbookPr", "date1904")
            file = self._parts.as_usual(dict(self._sheets), self._styles_part, self._strings_part, from_1904)
        if self._longest is not None and self._strings_part:
            xlsx_strings.cut_long_ones(file, self._longest)
        return CalamineWorkbook.from_filelike(file)

    def _is_as_usual(self) -> bool:
        """Whether calamine, which knows parts by their names, can be given the file as it is."""
        return (
            (self._main, self._styles_part or STYLES, self._strings_part or STRINGS) == (WORKBOOK, STYLES, STRINGS)
            and len(self._sheets) == len(self._listed)
            and all(part.startswith("xl/worksheets/") for _, part in self._sheets)
        )

    def _says(self, element: str, flag: str) -> bool:
        return any(each.get(flag) in ("1", "true") for each in self._index.iterfind(f"{{*}}{element}"))

    @cached_property
    def _styles(self) -> dict[int, Format]:
        if self._styles_part is None:
            return {}
        root = self._parts.xml(self._styles_part)
        codes = {each.get("numFmtId"): each.get("formatCode") for each in root.iterfind("{*}numFmts/{*}numFmt")}
        ids = (each.get("numFmtId", "0") for each in root.iterfind("{*}cellXfs/{*}xf"))
        return {style: shown for style, its in enumerate(ids) if (shown := format_of(int(its), codes.get(its)))}


def _rows(sheet: CalamineSheet) -> Iterator[Sequence[object]]:
    """Calamine's iterator keeps the empty rows above the values, but not the empty columns to their left."""
    if sheet.start is None:
        return iter(())
    margin = [""] * sheet.start[1]
    return ([*margin, *row] for row in sheet.iter_rows()) if margin else sheet.iter_rows()
