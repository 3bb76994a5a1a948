"""Writing a worksheet from top to bottom. Text is always written as text, so that none can become a formula."""

import io
import math
import re
from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _
from xlsxwriter import Workbook
from xlsxwriter.image import Image

from submissions.exports.pdf import chart_png
from submissions.reports.blocks import Value
from submissions.reports.svg import MUTED, NAVY, STATUS_COLOURS

Cell = str | float | Value | None

LAST_ROW, LONGEST_CELL, LONGEST_NAME = 1_048_576, 32_767, 31
_ROW_PIXELS = 20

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
        self._formats: dict[tuple[str, str, int], Any] = {}

    def sheet(self, title: str, widths: Sequence[float]) -> "Sheet":
        page = self.workbook.add_worksheet(self._free_name(title))
        page.hide_gridlines(2)
        page.set_landscape()
        page.fit_to_pages(1, 0)
        page.set_header(f"&C{self.mark}")
        for column, width in enumerate(widths):
            page.set_column(column, column, width)
        sheet = Sheet(self, page)
        if self.mark:
            sheet.add([self.mark], "mark")
        sheet.add([title], "title")
        return sheet

    def format(self, style: str, number: str = "General", indent: int = 0) -> Any:
        if (key := (style, number, indent)) not in self._formats:
            properties = {"valign": "top", "num_format": number, **_STYLES[style]}
            placed = {"indent": indent, "align": "left"} if indent else {}
            self._formats[key] = self.workbook.add_format(properties | placed)
        return self._formats[key]

    def _free_name(self, title: str) -> str:
        taken = {"history", *(page.name.lower() for page in self.workbook.worksheets())}  # Excel reserves History
        name = stem = re.sub(r"[\[\]:*?/\\']", " ", title)[:LONGEST_NAME].strip() or "-"
        number = 1
        while name.lower() in taken:
            number += 1
            name = f"{stem[: LONGEST_NAME - 4]} {number}"
        return name


class Sheet:
    def __init__(self, book: Book, page: Any) -> None:
        self.book, self.page, self.row = book, page, 0

    @property
    def full(self) -> bool:
        return self.row >= LAST_ROW

    def add(self, cells: Sequence[Cell], style: str = "text", depth: int = 0) -> None:
        """A row. Text that is too long for one cell goes on in the cell below."""
        rest: dict[int, Cell] = {}
        for column, cell in enumerate(cells):
            if isinstance(cell, Value):
                self._value(column, cell, style)
            elif isinstance(cell, int | float):
                self.page.write_number(self.row, column, cell, self.book.format(style))
            elif cell or style in ("heading", "total"):
                words = str(cell or "")
                self._text(column, words[:LONGEST_CELL], self.book.format(style, "@", 0 if column else depth))
                if len(words) > LONGEST_CELL:
                    rest[column] = words[LONGEST_CELL:]
        self.row += 1
        if rest:
            self.add([rest.get(column) for column in range(len(cells))], style, depth)

    def head(self, headings: Sequence[str]) -> None:
        """Headings that stay in view."""
        self.add(headings, "heading")
        self.page.freeze_panes(self.row, 0)

    def skip(self) -> None:
        self.row += 1

    def picture(self, svg: str, description: str) -> None:
        image = Image(io.BytesIO(chart_png(svg)))
        scale = image.x_dpi / 192
        options = {"x_scale": scale, "y_scale": scale, "description": description, "object_position": 2}
        self.page.insert_image(self.row, 0, image, options)
        self.row += math.ceil(image.height / 2 / _ROW_PIXELS) + 1

    def _text(self, column: int, words: str, style: Any) -> None:
        if words.startswith("<r>") and words.endswith("</r>"):
            # XlsxWriter takes such a string for its own rich-text markup, and writes it unescaped.
            self.page.write_rich_string(self.row, column, words[:1], words[1:2], words[2:], style)
        else:
            self.page.write_string(self.row, column, words, style)

    def _value(self, column: int, value: Value, style: str) -> None:
        self.page.write_number(self.row, column, value.number, self.book.format(style, _number_format(value)))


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
