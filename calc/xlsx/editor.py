"""A workbook, opened to change some cells and leave every other part byte for byte.

    with edit(path) as book:
        book.sheet("assets").set("D4", 1499.75)
        book.recalculate()
        book.save(target)

A library that loads a workbook and writes it out again drops what it does not know, such as newer drop-downs.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import IO
from xml.etree.ElementTree import Element
from zipfile import BadZipFile, ZipFile

from calc.xlsx.markup import Uneditable, add, child, each, has, is_on, namespace_of, parsed, remove, text_in
from calc.xlsx.parts import ROOT, SPREADSHEET, Parts, link_of
from calc.xlsx.sheet import Sheet
from calc.xlsx.styles import PLAIN, Styles

_WITH_MACROS = "application/vnd.ms-excel.sheet.macroEnabled.main+xml"
_AFTER_CALCULATION = (
    *("oleSize", "customWorkbookViews", "pivotCaches", "smartTagPr", "smartTagTypes", "webPublishing"),
    *("fileRecoveryPr", "webPublishObjects", "extLst"),
)


@contextmanager
def edit(source: Path | IO[bytes]) -> Iterator["Editor"]:
    """`source` itself is never written. Parts are read whole, so limit a stranger's unpacked size first."""
    try:
        with ZipFile(source) as archive:
            yield Editor(Parts(archive))
    except BadZipFile as cause:
        raise Uneditable(f"The file is no sound zip: {cause}") from cause


class Editor:
    def __init__(self, parts: Parts) -> None:
        part = parts.only(ROOT, "officeDocument")
        if part is None or not has(parts.tree(part), "sheets"):
            raise Uneditable("The file is not a workbook")
        self.parts, self._part, self._index = parts, part, parts.tree(part)
        self._opened: dict[str, Sheet] = {}
        self._sheet_parts = self._listed_parts()

    @property
    def names(self) -> list[str]:
        """Of the sheets, in order."""
        return list(self._sheet_parts)

    def sheet(self, name: str) -> Sheet:
        if name not in self._sheet_parts:
            raise Uneditable(f"The workbook has no sheet {name}")
        if name not in self._opened:
            self._opened[name] = Sheet(self, self._sheet_parts[name])
        return self._opened[name]

    def recalculate(self) -> None:
        """Whatever opens the copy must work out every formula.

        Stored results go, since LibreOffice and our own reader would otherwise believe them.
        """
        for name in self.names:
            self.sheet(name).forget_results()
        child(self._index, "calcPr", before=_AFTER_CALCULATION).set("fullCalcOnLoad", "1")

    def add_first_sheet(self, name: str) -> Sheet:
        """An empty one, at which the workbook opens."""
        if name.lower() in map(str.lower, self.names):
            raise Uneditable(f"The workbook already has a sheet {name}")
        for other in self.names:  # Excel would repeat each edit on every selected sheet
            for view in each(self.sheet(other).frame, "sheetViews", "sheetView"):
                view.attrib.pop("tabSelected", None)
        views = '<sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews><sheetData/>'
        link, _ = self._create("worksheet", "xl/worksheets/sheet{}.xml", "worksheet", views)
        number = 1 + max(int(entry.attrib["sheetId"]) for entry in self._entries)
        self.parts.refer(add(self._entries, "sheet", at=0, name=name, sheetId=number), link)
        self._renumber(lambda place: place + 1)
        return self.sheet(name)

    def delete_sheet(self, name: str) -> None:
        """For a sheet that no formula uses. The workbook then opens at its first."""
        gone = self.names.index(name)
        self.parts.delete(self._part, link_of(self._entries[gone]))
        del self._entries[gone]
        self._opened.pop(name, None)
        self._renumber(lambda place: None if place == gone else place - (place > gone))
        self.forget_formula_order()

    def make_workbook(self, *, macros: bool) -> None:
        """An .xlsm, or an .xlsx that has lost any macros. Excel refuses a file whose suffix says otherwise."""
        self.parts.declare(self._part, _WITH_MACROS if macros else f"{SPREADSHEET}.sheet.main+xml")
        if not macros:
            self._delete("vbaProject")

    def save(self, target: Path | IO[bytes]) -> None:
        for sheet in self._opened.values():
            sheet.store()
        self.parts.save(target)

    @cached_property
    def styles(self) -> Styles:
        part = (
            self.parts.only(self._part, "styles") or self._create("styles", "xl/styles{}.xml", "styleSheet", PLAIN)[1]
        )
        return Styles(self.parts.tree(part))

    @cached_property
    def strings(self) -> list[str]:
        part = self.parts.only(self._part, "sharedStrings")
        return [text_in(string) for string in each(parsed(self.parts.read(part)), "si")] if part else []

    @property
    def from_1904(self) -> bool:
        return any(is_on(settings, "date1904") for settings in each(self._index, "workbookPr"))

    def forget_formula_order(self) -> None:
        """Excel makes the list again, but calls a file damaged if it names a cell that has no formula."""
        self._delete("calcChain")

    @property
    def _entries(self) -> Element:
        return child(self._index, "sheets")

    def _listed_parts(self) -> dict[str, str]:
        linked = self.parts.linked(self._part)
        return {entry.attrib["name"]: linked[link_of(entry)] for entry in self._entries}

    def _create(self, kind: str, pattern: str, root: str, content: str) -> tuple[str, str]:
        xml = f'<{root} xmlns="{namespace_of(self._index)}">{content}</{root}>'
        return self.parts.create(self._part, kind, pattern, f"{SPREADSHEET}.{kind}+xml", xml.encode())

    def _delete(self, kind: str) -> None:
        for link in self.parts.linked(self._part, kind):
            self.parts.delete(self._part, link)

    def _renumber(self, moved: Callable[[int], int | None]) -> None:
        """A print area, a filter or a local name knows its sheet only by its place."""
        self._sheet_parts = self._listed_parts()
        names = child(self._index, "definedNames", before=("calcPr", *_AFTER_CALCULATION))
        for name in [name for name in names if "localSheetId" in name.attrib]:
            if (place := moved(int(name.attrib["localSheetId"]))) is None:
                names.remove(name)
            else:
                name.set("localSheetId", str(place))
        if not len(names):
            remove(self._index, "definedNames")
        view = child(child(self._index, "bookViews", before=("sheets",)), "workbookView")
        view.attrib |= {"activeTab": "0", "firstSheet": "0"}
