"""A return as an Excel workbook: blank to fill in, or filled. The reader takes either back."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime
from io import BytesIO
from math import ceil
from typing import Any

import polars as pl
from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.utility import xl_range_abs
from xlsxwriter.worksheet import Worksheet

from calc.tables.data import HELP, LISTS, SETTINGS, Return, shown
from calc.tables.descriptions import GUIDANCE, code_lists, entry, settings_table
from calc.tables.schema import ROW, Column, Schema, TableSpec, Type
from calc.tables.workbook_rows import SheetRows, with_rows
from calc.text import Text, printed_width

_HEADING_ROWS = 2
_LAST_ROW = 1_048_575
_LINE_POINTS = 15
_PROMPT_LENGTH, _PROMPT_TITLE_LENGTH = 255, 32  # Excel's limits
_CREATED = datetime(2000, 1, 1)  # fixed, so that one return always gives the same bytes

_DARK, _PALE, _RULE = "#17365D", "#E4EBF5", "#B8C4D6"
_WRAPPED = {"text_wrap": True, "valign": "vcenter"}
_RULED = {**_WRAPPED, "align": "left", "indent": 1, "bottom": 1, "bottom_color": _RULE}
_REQUIRED = {**_WRAPPED, "bold": True, "bg_color": _DARK, "font_color": "#FFFFFF", "border": 1, "border_color": _RULE}
_OPTIONAL = {**_REQUIRED, "bold": False, "bg_color": _PALE, "font_color": _DARK}
_TITLE = {"bold": True, "font_size": 13, "font_color": _DARK, "valign": "vcenter"}

# Every other type is formatted as text, so that Excel keeps an ID such as 007 or 1-2 as it was typed.
# A death rate, or one policy's expense in millions, would show as 0.00 with two places.
_NUMBER_FORMATS = {Type.NUMBER: "#,##0.00######", Type.PERCENT: "0.00##", Type.INTEGER: "0", Type.DATE: "yyyy-mm-dd"}
_WIDTHS = {Type.TEXT: 20, Type.RATINGS: 24, Type.NUMBER: 18}
_NARROWEST, _WIDEST = 14, 48
_HELP_WIDTHS = (28, 30, 56, 56)
_SETTINGS_WIDTHS = (22, 44, 100)

_UNEXPECTED = Text("This is not what the column takes: {entry}.", "ค่านี้ไม่ตรงกับที่คอลัมน์กำหนด: {entry}")


def blank_workbook(schema: Schema) -> bytes:
    """The .xlsx file that a preparer fills in."""
    return _workbook(schema, {"kind": schema.file_kind}, {})


def filled_workbook(ret: Return) -> bytes:
    """The same file holding `ret`. Its text is never taken for a formula."""
    return _workbook(ret.schema, ret.settings, {name: table.rows for name, table in ret.tables.items()})


def _workbook(schema: Schema, settings: Mapping[str, Any], tables: Mapping[str, pl.DataFrame]) -> bytes:
    book = _Book()
    book.file.set_properties({"title": schema.label.en, "created": _CREATED})
    _write_help(book, schema)
    _write_settings(book, settings_table(schema), settings)
    for spec in schema.tables:
        _write_table(book, spec, tables.get(spec.name, pl.DataFrame(schema=spec.dtypes)))
    return book.finished()


class _Book:
    """A workbook being written, with the styles and drop-down lists that its sheets share."""

    def __init__(self) -> None:
        font = {"font_name": "Tahoma", "font_size": 10}  # has Thai letters on both Windows and macOS
        self._content = BytesIO()
        self._data: list[tuple[Worksheet, pl.DataFrame, Sequence[Format]]] = []
        self.file = Workbook(self._content, {"in_memory": True, "default_format_properties": font})
        self._styles: dict[frozenset[tuple[str, Any]], Format] = {}
        self._lists: list[tuple[str | int, ...]] = []

    def sheet(self, name: str, widths: Sequence[int] = ()) -> Worksheet:
        sheet = self.file.add_worksheet(name)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        if widths:
            sheet.fit_to_pages(1, 0)
            sheet.hide_gridlines(2)
        for position, width in enumerate(widths):
            sheet.set_column(position, position, width)
        return sheet

    def style(self, look: Mapping[str, Any], **more: Any) -> Format:
        """One Format for each look: XlsxWriter gives no number to a duplicate."""
        key = frozenset({**look, **more}.items())
        if key not in self._styles:
            self._styles[key] = self.file.add_format({**look, **more})
        return self._styles[key]

    def heading_style(self, required: bool, **more: Any) -> Format:
        return self.style(_REQUIRED if required else _OPTIONAL, **more)

    def cell_style(self, column: Column, **more: Any) -> Format:
        align = "right" if column.type in _NUMBER_FORMATS else "left"
        return self.style({"num_format": _NUMBER_FORMATS.get(column.type, "@"), "align": align, "indent": 1}, **more)

    def drop_down(self, codes: tuple[str | int, ...]) -> str:
        """The range that holds `codes`. A list written into the rule itself could not pass 255 characters."""
        if codes not in self._lists:
            self._lists.append(codes)
        position = self._lists.index(codes)
        return f"={LISTS}!{xl_range_abs(0, position, len(codes) - 1, position)}"

    def fill(self, sheet: Worksheet, values: pl.DataFrame, styles: Sequence[Format]) -> None:
        self._data.append((sheet, values, styles))

    def finished(self) -> bytes:
        sheet = self.file.add_worksheet(LISTS)
        sheet.hide()
        for row in range(max(map(len, self._lists), default=0)):
            sheet.write_row(row, 0, [codes[row] if row < len(codes) else None for codes in self._lists])
        self.file.close()  # which gives each style its number
        rows = {
            table.index: SheetRows(values, _HEADING_ROWS, [style.xf_index for style in styles])
            for table, values, styles in self._data
        }
        return with_rows(self._content.getvalue(), rows)


def _write_help(book: _Book, schema: Schema) -> None:
    sheet = book.sheet(HELP, _HELP_WIDTHS)
    for row, (cells, look) in enumerate(_help_rows(schema)):
        if len(cells) == 1:
            sheet.set_row(row, 26 if look is _TITLE else _LINE_POINTS * (cells[0].count("\n") + 1) + 6)
            sheet.merge_range(row, 0, row, len(_HELP_WIDTHS) - 1, cells[0], book.style(look))
        else:
            sheet.set_row(row, _height(cells, _HELP_WIDTHS))
            sheet.write_row(row, 0, cells[:1], book.style(look))
            sheet.write_row(row, 1, cells[1:], book.style(_RULED))


def _help_rows(schema: Schema) -> Iterator[tuple[Sequence[str], Mapping[str, Any]]]:
    """Each row's cells, and the look of the first. A row of one cell spans the sheet."""
    yield [_both(schema.label, " · ")], _TITLE
    for advice in GUIDANCE:
        yield [_both(advice)], _WRAPPED
    for table in (settings_table(schema), *schema.tables):
        need = Text("required", "ต้องกรอก") if table.required else Text("optional", "ไม่บังคับ")
        yield [""], _WRAPPED
        yield [f"{table.name}: {table.label.th} ({need.th}) · {table.label.en} ({need.en})"], _TITLE
        yield [_both(table.help)], _WRAPPED
        for column in table.columns:
            meaning = _meaning(column)
            yield (
                [column.name, _both(entry(column)), meaning.th, meaning.en],
                _REQUIRED if column.required else _OPTIONAL,
            )
    for users, codes in code_lists(schema):
        yield [""], _WRAPPED
        yield [f"รหัส · Codes: {users}"], _TITLE
        for code, label in codes.items():
            yield [code, "", label.th, label.en], _OPTIONAL


def _write_settings(book: _Book, spec: TableSpec, settings: Mapping[str, Any]) -> None:
    sheet = book.sheet(SETTINGS, _SETTINGS_WIDTHS)
    sheet.set_tab_color(_DARK)
    sheet.freeze_panes(1, 0)
    sheet.set_row(0, 24)
    sheet.write_row(0, 0, ("key", "value", "description"), book.heading_style(required=True))
    for row, key in enumerate(spec.columns, start=1):
        value = settings.get(key.name, key.default)
        description = _both(_meaning(key, ": "))
        style = book.cell_style(key, align="left", valign="vcenter", border=1, border_color=_RULE)
        sheet.set_row(row, _height([description], _SETTINGS_WIDTHS[-1:]))
        sheet.write_string(row, 0, key.name, book.heading_style(key.required))
        _write_value(sheet, row, 1, value, style)
        sheet.write_string(row, 2, description, book.style(_RULED))
        sheet.data_validation(row, 1, row, 1, _validation(book, key))


def _write_table(book: _Book, spec: TableSpec, rows: pl.DataFrame) -> None:
    sheet = book.sheet(spec.name)
    columns = [spec.column(name) for name in rows.columns if name != ROW]
    widths = [_width(column, rows[column.name]) for column in columns]
    styles = [book.cell_style(column) for column in columns]
    if spec.required:
        sheet.set_tab_color(_DARK)
    sheet.freeze_panes(_HEADING_ROWS, 1)
    sheet.repeat_rows(0, _HEADING_ROWS - 1)
    for position, column in enumerate(columns):
        sheet.set_column(position, position, widths[position], styles[position])
        sheet.data_validation(_HEADING_ROWS, position, _LAST_ROW, position, _validation(book, column))
    for row, headings in enumerate(([each.label.th for each in columns], [each.name for each in columns])):
        sheet.set_row(row, _height(headings, widths))
        for position, column in enumerate(columns):
            sheet.write_string(row, position, headings[position], book.heading_style(column.required, align="center"))
    book.fill(sheet, rows.select(map(_worth_writing, columns)), styles)


def _worth_writing(column: Column) -> pl.Expr:
    """Default numbers and flags are left blank: they read back the same, and would bury what a row does say."""
    values = pl.col(column.name)
    if column.default is None or column.required or isinstance(column.default, str):
        return values
    return pl.when(values != column.default).then(values)


def _write_value(sheet: Worksheet, row: int, position: int, value: Any, style: Format) -> None:
    if isinstance(value, str):
        write_text(sheet, row, position, value, style)
    elif isinstance(value, bool):
        sheet.write_string(row, position, shown(value), style)
    elif isinstance(value, date):
        sheet.write_datetime(row, position, value, style)
    elif value is None:
        sheet.write_blank(row, position, None, style)
    else:
        sheet.write_number(row, position, value, style)


def write_text(sheet: Worksheet, row: int, position: int, text: str, style: Format) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own rich-text XML and not escape it. In pieces, it does.
        sheet.write_rich_string(row, position, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, position, text, style)


def _validation(book: _Book, column: Column) -> dict[str, Any]:
    """The cell's prompt and rule. A rule only warns, since the reader accepts more spellings than it can list."""
    prompt = _both(column.help or entry(column))
    return {
        **_rule(book, column),
        "input_title": column.label.en if len(column.label.en) <= _PROMPT_TITLE_LENGTH else column.name,
        "input_message": prompt if len(prompt) <= _PROMPT_LENGTH else prompt.partition("\n")[0][:_PROMPT_LENGTH],
        "error_type": "warning",
        "error_message": _both(_UNEXPECTED.format(entry=entry(column)))[:_PROMPT_LENGTH],
    }


def _rule(book: _Book, column: Column) -> dict[str, Any]:
    if column.type is Type.FLAG:
        return {"validate": "list", "source": book.drop_down(("yes", "no"))}
    if column.choices:
        codes = tuple(int(code) if column.type is Type.INTEGER else code for code in column.choices)
        return {"validate": "list", "source": book.drop_down(codes)}
    if column.minimum is not None and column.maximum is not None:
        return {"validate": "decimal", "criteria": "between", "minimum": column.minimum, "maximum": column.maximum}
    if column.minimum is not None:
        return {"validate": "decimal", "criteria": ">=", "value": column.minimum}
    return {"validate": "any"}


def _meaning(column: Column, joint: str = "\n") -> Text:
    if column.help is None:
        return column.label
    return Text(column.label.en + joint + column.help.en, column.label.th + joint + column.help.th)


def _both(text: Text, joint: str = "\n") -> str:
    return text.th + joint + text.en


def _width(column: Column, values: pl.Series) -> int:
    texts = [column.name, *column.choices]
    if values.dtype == pl.String:
        texts += values.drop_nulls().head(1000).to_list()
    return min(max(_WIDTHS.get(column.type, _NARROWEST), *(printed_width(text) + 3 for text in texts)), _WIDEST)


def _height(cells: Sequence[str], widths: Sequence[int]) -> int:
    """Points for a row of wrapped text, which not every spreadsheet program works out for itself."""
    lines = (
        sum(ceil(printed_width(line) / width) for line in cell.split("\n"))
        for cell, width in zip(cells, widths, strict=True)
    )
    return _LINE_POINTS * max(lines) + 5
