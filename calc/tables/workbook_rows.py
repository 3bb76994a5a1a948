"""Adds data rows to a finished .xlsx file.

XlsxWriter writes a cell at a time, and takes some 17 s over 100,000 holdings. So it lays out the sheets,
and their rows are put into SpreadsheetML here, whole columns at once.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import polars as pl
from xlsxwriter.utility import xl_col_to_name

_BATCH = 20_000
_SERIAL_ZERO = date(1899, 12, 30)
_UNWRITABLE = (*range(0x09), *range(0x0B, 0x20), 0xFFFE, 0xFFFF)
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"} | {chr(code): f"_x{code:04X}_" for code in _UNWRITABLE}


@dataclass(frozen=True)
class SheetRows:
    """`values` go under the sheet's `headings` rows. `styles` has the workbook's style number for each column."""

    values: pl.DataFrame
    headings: int
    styles: Sequence[int]


def with_rows(workbook: bytes, sheets: Mapping[int, SheetRows]) -> bytes:
    """`sheets` is keyed by position in the workbook, from 0."""
    parts = {f"xl/worksheets/sheet{position + 1}.xml": rows for position, rows in sheets.items()}
    file = BytesIO()
    with ZipFile(BytesIO(workbook)) as source, ZipFile(file, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            with target.open(name, "w") as part:
                content = source.read(name)
                part.writelines(_sheet(content, parts[name]) if name in parts else [content])
    return file.getvalue()


def _sheet(xml: bytes, rows: SheetRows) -> Iterator[bytes]:
    head, end_of_data, tail = xml.partition(b"</sheetData>")
    corner = f"{xl_col_to_name(rows.values.width - 1)}{rows.headings + rows.values.height}"
    yield re.sub(rb'<dimension ref="[^"]*"', f'<dimension ref="A1:{corner}"'.encode(), head, count=1)
    for start in range(0, rows.values.height, _BATCH):
        yield _rows(rows.values.slice(start, _BATCH), rows.headings + start + 1, rows.styles).encode()
    yield end_of_data + tail


def _rows(values: pl.DataFrame, first: int, styles: Sequence[int]) -> str:
    number = pl.lit(pl.int_range(first, first + values.height, eager=True).cast(pl.String))
    cells = (
        pl.concat_str(pl.lit(f'<c r="{xl_col_to_name(position)}'), number, pl.lit(f'" s="{style}"'), _content(column))
        for position, (column, style) in enumerate(zip(values, styles, strict=True))
    )
    row = pl.concat_str(pl.format('<row r="{}">', number), *cells, pl.lit("</row>"), ignore_nulls=True)
    return str(values.select(row.str.join("")).item())


def _content(column: pl.Series) -> pl.Expr:
    """The rest of each cell's element, or null for a blank cell. Text is an inline string, so never a formula."""
    value = pl.col(column.name)
    if column.dtype == pl.Date:
        return pl.format("><v>{}</v></c>", (value - _SERIAL_ZERO).dt.total_days())
    if column.dtype.is_numeric():
        return pl.format("><v>{}</v></c>", value)
    if column.dtype == pl.Boolean:
        value = pl.when(value).then(pl.lit("yes")).when(~value).then(pl.lit("no"))
    # Text that already looks like an escaped character has its own underscore escaped.
    text = value.str.replace_all("(_x[0-9A-Fa-f]{4}_)", "_x005F${1}").str.replace_many(_ESCAPES)
    return pl.format(' t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>', text)
