"""OpenDocument spreadsheets. Repeated rows and cells stay folded until their extent is known to be safe."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

import polars as pl

from calc.findings import Fault
from calc.tables.parsing import exported, faults, limits
from calc.tables.parsing.formats import Shown
from calc.tables.parsing.grid import remark_on
from calc.tables.parsing.ods_styles import Styles
from calc.tables.parsing.sheet import (
    AS_PERCENT,
    ERROR_TEXT,
    MACROS,
    MERGED,
    NO_RESULT,
    Contents,
    Extent,
    Remark,
    Sheet,
    Source,
    cut,
    letter,
    lettered,
    refuse,
)
from calc.tables.schema import TableSpec

MANIFEST = "META-INF/manifest.xml"
_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_NUMBERS = ("float", "currency", "percentage")
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}

_Block = tuple[int, int, int, int, str]
"""Top row, height, left column, width, and the text that fills them. Rows and columns count from 0."""


@dataclass
class _Table:
    name: str
    styles: Styles
    blocks: list[_Block] = field(default_factory=list)
    extent: Extent = field(default_factory=Extent)
    next_row: int = 0
    column_styles: list[str | None] = field(default_factory=list)
    remarked: defaultdict[Fault, list[_Block]] = field(default_factory=lambda: defaultdict(list))

    def add_column(self, column: Element) -> None:
        width = min(int(column.get(f"{_TABLE}number-columns-repeated", 1)), limits.COLUMNS - len(self.column_styles))
        self.column_styles += [column.get(f"{_TABLE}default-cell-style-name")] * width

    def add(self, row: Element, longest: int | None) -> None:
        if self.extent.too_long:
            return
        height, left = int(row.get(f"{_TABLE}number-rows-repeated", 1)), 0
        for cell in row:
            width = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            if text := _text(cell):
                text, fault = self._formatted(text, cell, left)
                self.blocks.append((self.next_row, height, left, width, cut(text, longest)))
                if fault:
                    self.remarked[fault].append(self.blocks[-1])
                self.extent.reach(self.next_row + height, left + width)
                self.extent.cells += 1
                if (span := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                    self.blocks.append((self.next_row + 1, span - 1, left, 1, MERGED))
            left += width
        self.next_row += height

    def _formatted(self, text: str, cell: Element, left: int) -> tuple[str, Fault | None]:
        """A number as the section of its format that applies has it, and what there is to say of that."""
        style = cell.get(f"{_TABLE}style-name") or next(iter(self.column_styles[left : left + 1]), None)
        sections = self.styles.format_of(style)
        if not sections or cell.get(f"{_OFFICE}value-type") not in _NUMBERS or ERROR_TEXT.match(text):
            return text, None
        number = float(cell.attrib[f"{_OFFICE}value"])
        section = next((each for each in sections if each.fits(number)), sections[0])
        if section.shown is Shown.PERCENT:
            return f"{AS_PERCENT}{number}", None if text.startswith(AS_PERCENT) else exported.OTHER_SECTION
        return text.removeprefix(AS_PERCENT).removesuffix(".0"), remark_on(section, sections) if number else None

    def _remarks(self) -> list[Remark]:
        rows: defaultdict[tuple[Fault, str], list[int]] = defaultdict(list)
        for fault, blocks in self.remarked.items():
            for top, height, left, width, _ in blocks:
                for column in range(left + 1, left + width + 1):
                    rows[fault, letter(column)] += range(top + 1, top + height + 1)
        return [Remark(fault, at, its) for (fault, at), its in rows.items()]

    def load(self, _: TableSpec) -> Sheet:
        self.extent.refuse_if_vast(self.name)
        columns: list[list[str | None]] = [[None] * self.extent.rows for _ in range(self.extent.columns)]
        for top, height, left, width, text in self.blocks:
            bottom = min(top + height, self.extent.rows)
            for column in columns[left : left + width]:
                column[top:bottom] = [text] * (bottom - top)
        grid = lettered(pl.Series(column, dtype=pl.String) for column in columns)
        return Sheet.of(self.name, grid, remarks=self._remarks())


def contents(archive: ZipFile, longest: int | None = limits.TEXT) -> Contents:
    with archive.open(MANIFEST) as manifest:
        if any(element.tag.endswith("}encryption-data") for _, element in iterparse(manifest)):
            refuse(faults.ENCRYPTED)
    sources = [
        Source(table.name, table.name, table.load, partial(_is_empty, table)) for table in _tables(archive, longest)
    ]
    has_macros = any(name.startswith(("Basic/", "Scripts/")) for name in archive.namelist())
    return Contents(sources, (MACROS,) if has_macros else ())


def _is_empty(table: _Table) -> bool:
    return not table.blocks


def _tables(archive: ZipFile, longest: int | None) -> Iterator[_Table]:
    styles = _named_styles(archive)
    table = _Table("", styles)
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            if element.tag == f"{_TABLE}table-row":
                table.add(element, longest)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                table.name = element.get(f"{_TABLE}name", "")
                yield table
                table = _Table("", styles)
                element.clear()
            elif element.tag == f"{_TABLE}table-column":
                table.add_column(element)
            elif element.tag.endswith("style"):
                styles.add(element)


def _named_styles(archive: ZipFile) -> Styles:
    styles = Styles()
    if "styles.xml" in archive.namelist():
        with archive.open("styles.xml") as part:
            for _, element in iterparse(part):
                if element.tag.endswith("style"):
                    styles.add(element)
                    element.clear()
    return styles


def _text(cell: Element) -> str | None:
    kind = cell.get(f"{_OFFICE}value-type")
    words = "\n".join(map(_words, cell.iterfind(f"{_TEXT}p")))
    is_formula = f"{_TABLE}formula" in cell.attrib
    if cell.get(_CALC_TYPE) == "error" or (is_formula and ERROR_TEXT.match(words)):
        return words if ERROR_TEXT.match(words) else "#ERROR!"
    match kind:
        case "float" | "currency":
            return cell.attrib[f"{_OFFICE}value"].removesuffix(".0")
        case "percentage":
            return f"{AS_PERCENT}{float(cell.attrib[f'{_OFFICE}value'])}"
        case "date" | "boolean":
            return cell.attrib[f"{_OFFICE}{kind}-value"]
        case None if is_formula and cell.find(f"{_TEXT}p") is None:
            return NO_RESULT
    return words or cell.get(f"{_OFFICE}string-value")


def _words(element: Element) -> str:
    inner = (
        (_SPACES[child.tag] * min(int(child.get(f"{_TEXT}c", 1)), 100) if child.tag in _SPACES else _words(child))
        + (child.tail or "")
        for child in element
    )
    return (element.text or "") + "".join(inner)
