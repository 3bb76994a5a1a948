"""Writing a worksheet from top to bottom. Text is always written as text, so that none can become a formula."""

import io
import math
import re
from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _
from xlsxwriter import Workbook
from xlsxwriter.image import Image

from calc.tables.workbook import write_text
from calc.text import writable
from submissions.support.reports.blocks import Value
from submissions.support.reports.svg import MUTED, NAVY, STATUS_COLOURS, ems
from submissions.support.typesetting import chart_png

Cell = str | float | Value | None

LAST_ROW, LONGEST_CELL, LONGEST_NAME = 1_048_576, 32_767, 31
_ROW_PIXELS = 20
_LINE_POINTS, _TITLE_POINTS, _TALLEST_POINTS = 15, 22, 409
_DIGIT_EMS = 0.5
"""A column's width is in digits."""

_STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "text": {"text_wrap": True},
    "total": {"text_wrap": True, "bold": True, "top": 1},
    "heading": {"text_wrap": True, "bold": True, "font_color": "#ffffff", "bg_color": NAVY},
    "title": {"bold": True, "font_size": 14, "font_color": NAVY},
    "subtitle": {"bold": True, "font_color": NAVY},
    "note": {"font_color": MUTED},
    "mark": {"bold": True, "font_size": 14, "font_color": STATUS_COLOURS["breach"]},
}


class Book:
    """A workbook whose every sheet opens with `mark`, if there is one."""

    def __init__(self, workbook: Workbook, mark: str) -> None:
        self.workbook, self.mark = workbook, mark
        self._formats: dict[tuple[str, str, str, int], Any] = {}

    def sheet(self, title: str, widths: Sequence[float]) -> "Sheet":
        page = self.workbook.add_worksheet(self._free_name(title))
        page.hide_gridlines(2)
        page.set_landscape()
        page.fit_to_pages(1, 0)
        for column, width in enumerate(widths):
            page.set_column(column, column, width)
        sheet = Sheet(self, page, widths)
        if self.mark:
            page.set_header(f"&C{self.mark}")
            sheet.add([self.mark], "mark")
        sheet.add([title], "title")
        return sheet

    def format(self, style: str, number: str = "General", align: str = "left", depth: int = 0) -> Any:
        """What lies right is indented, which keeps a number apart from the words in the next column."""
        if (key := (style, number, align, depth)) not in self._formats:
            placed = {"valign": "top", "align": align, "indent": 1 if align == "right" else depth}
            self._formats[key] = self.workbook.add_format({"num_format": number, **placed, **_STYLES[style]})
        return self._formats[key]

    def _free_name(self, title: str) -> str:
        taken = {"history", *(page.name.lower() for page in self.workbook.worksheets())}  # Excel reserves History
        name = stem = re.sub(r"[\[\]:*?/\\']", " ", writable(title))[:LONGEST_NAME].strip("' \t\r\n") or "-"
        number = 1
        while name.lower() in taken:
            number += 1
            name = f"{stem[: LONGEST_NAME - 4]} {number}"
        return name


class Sheet:
    def __init__(self, book: Book, page: Any, widths: Sequence[float]) -> None:
        self.book, self.page, self.widths, self.row = book, page, widths, 0

    @property
    def full(self) -> bool:
        return self.row >= LAST_ROW

    def add(self, cells: Sequence[Cell], style: str = "text", depth: int = 0, numeric: Sequence[bool] = ()) -> None:
        """A row. Text that is too long for one cell goes on in the cell below, and lies right in a `numeric` column."""
        self._fit(cells, style)
        rest: dict[int, Cell] = {}
        for column, cell in enumerate(cells):
            if isinstance(cell, Value):
                self._value(column, cell, style)
            elif isinstance(cell, int | float):
                self.page.write_number(self.row, column, cell, self.book.format(style, align="right"))
            elif cell or style in ("heading", "total"):
                words, align = str(cell or ""), "right" if any(numeric[column : column + 1]) else "left"
                placed = self.book.format(style, "@", align, 0 if column else depth)
                write_text(self.page, self.row, column, words[:LONGEST_CELL], placed)
                if len(words) > LONGEST_CELL:
                    rest[column] = words[LONGEST_CELL:]
        self.row += 1
        if rest:
            self.add([rest.get(column) for column in range(len(cells))], style, depth)

    def head(self, headings: Sequence[str], numeric: Sequence[bool]) -> None:
        """Headings that stay in view."""
        self.add(headings, "heading", numeric=numeric)
        self.page.freeze_panes(self.row, 0)

    def skip(self) -> None:
        self.row += 1

    def picture(self, svg: str, description: str) -> None:
        image = Image(io.BytesIO(chart_png(svg)))
        scale = image.x_dpi / 192
        options = {"x_scale": scale, "y_scale": scale, "description": writable(description), "object_position": 2}
        self.page.insert_image(self.row, 0, image, options)
        self.row += math.ceil(image.height / 2 / _ROW_PIXELS) + 1

    def _fit(self, cells: Sequence[Cell], style: str) -> None:
        """LibreOffice does not size rows on opening, and would print wrapped words over the row below."""
        if "font_size" in _STYLES[style]:
            self.page.set_row(self.row, _TITLE_POINTS)
        elif "text_wrap" in _STYLES[style]:
            placed = zip(cells, self.widths, strict=False)
            lines = max((_lines_in(cell, width) for cell, width in placed if isinstance(cell, str)), default=1)
            if lines > 1:
                self.page.set_row(self.row, min(lines * _LINE_POINTS, _TALLEST_POINTS))

    def _value(self, column: int, value: Value, style: str) -> None:
        self.page.write_number(self.row, column, value.number, self.book.format(style, _number_format(value), "right"))


def _lines_in(words: str, width: float) -> int:
    return sum(max(math.ceil(ems(line) / (width * _DIGIT_EMS)), 1) for line in words.splitlines())


def _number_format(value: Value) -> str:
    """The cell holds the unrounded figure, and shows it as the pages do."""
    if value.places is not None:
        return f"#,##0.{'0' * value.places}".rstrip(".")
    match value.unit:
        case "percent":
            return f'#,##0.{"0" * len(value.shown.rstrip("%").partition(".")[2])}"%"'
        case "flag":
            return f'"{_("Yes")}";"{_("Yes")}";"{_("No")}"'
        case "bps":
            return '#,##0.00" bp"'
        case "amount":
            return "#,##0.00"
