"""Rows as the bytes of a file, and amounts as other systems print them."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any

from xlsxwriter import Workbook

from calc.tables.common import BAHT_IN

Lines = Iterable[Sequence[Any]]

_BUDDHIST_ERA = 543


def baht(millions: float) -> float:
    return round(millions * BAHT_IN["million"], 2)


def printed(amount: float) -> str:
    """As accountants do, with a loss in brackets."""
    return f"{amount:,.2f}" if amount >= 0 else f"({-amount:,.2f})"


def thai_year(day: date) -> int:
    return day.year + _BUDDHIST_ERA


def thai_date(day: date | None) -> str | None:
    return f"{day:%d/%m}/{thai_year(day)}" if day else None


def symbol(ratings: str | None, agency: str) -> str | None:
    """A sample's holding has one rating at most."""
    return ratings.removeprefix(f"{agency}:") if ratings and ratings.startswith(f"{agency}:") else None


def csv_file(lines: Lines, encoding: str = "utf-8-sig") -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(lines)
    return text.getvalue().encode(encoding)


def workbook_file(sheets: Mapping[str, Lines]) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True, "strings_to_formulas": False}) as book:
        amount = book.add_format({"num_format": "#,##0.00"})
        for name, lines in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(lines):
                for column, cell in enumerate(cells):
                    sheet.write(row, column, cell, amount if isinstance(cell, float) else None)
            sheet.autofit(320)
    return content.getvalue()
