"""Numbers as people write them."""

import re
from decimal import Decimal

from calc.findings import Fault
from calc.tables.parsing import faults
from calc.tables.parsing.sheet import AS_PERCENT
from calc.tables.parsing.words import plain
from calc.tables.schema import Column, Type

LARGEST = 1e18
"""No amount comes near this, and sums and squares of numbers below it stay finite."""

OTHER_SEPARATORS = r"[1-9]\d{0,2}(?:\.\d{3}){2,}|(?:[1-9]\d{0,2}(?:[. ]\d{3})+|\d+),\d+"
"""Digits as in 1.234.567 or 1.234,50. It fits 1,234 too, which is tried as an ordinary number first."""

_BAHT = re.compile(r"^([-+(]? ?)(?:฿|THB)|(?:฿|THB|บาท|baht)(?= ?\)?$)", re.IGNORECASE)
_DIGITS = r"(?:[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+|(?: [0-9]{3})+)|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+"
_NUMBER = re.compile(rf"(?P<sign>[-+]?) ?(?P<digits>(?:{_DIGITS})(?:[eE][-+]?[0-9]{{1,3}})?) ?(?P<percent>%?)")


def parse_number(text: str, column: Column) -> float | int | Fault:
    number = _stored_fraction(text, column) if text.startswith(AS_PERCENT) else _written(text, column)
    if isinstance(number, Fault):
        return number
    if abs(number) >= LARGEST:
        return faults.NOT_A_NUMBER
    if column.type is Type.INTEGER:
        return int(number) if number == int(number) else faults.NOT_WHOLE
    return float(number)


def _stored_fraction(text: str, column: Column) -> Decimal:
    """A cell that shows 4.5% holds 0.045."""
    fraction = Decimal(text.removeprefix(AS_PERCENT))
    return Decimal(f"{fraction * 100:.15g}") if column.type is Type.PERCENT else fraction


def _written(text: str, column: Column) -> Decimal | Fault:
    text = _BAHT.sub(lambda found: found[1] or "", plain(text).removeprefix("'"), count=1).strip()
    if text in ("-", "--"):
        return Decimal(0) if _dash_is_zero(column) else faults.DASH
    if bracketed := re.fullmatch(r"\((.*)\) ?(%?)", text):
        text = f"-{bracketed[1].strip()}{bracketed[2]}"
    elif text.endswith("-"):
        text = f"-{text[:-1].strip()}"
    found = _NUMBER.fullmatch(text)
    if not found and re.fullmatch(rf"[-+]? ?(?:{OTHER_SEPARATORS}) ?%?", text):
        return faults.DECIMAL_COMMA
    if not found or (found["percent"] and column.type is not Type.PERCENT):
        return faults.NOT_A_NUMBER
    return Decimal(found["sign"] + found["digits"].replace(",", "").replace(" ", ""))


def _dash_is_zero(column: Column) -> bool:
    # In a required rate, such as a yield, a dash is as likely to mean "no quote".
    return column.default == 0 or (column.required and column.type is Type.NUMBER)
