"""Dates that lie too far on, or too far back, to be meant."""

from collections.abc import Iterator
from datetime import date

import polars as pl

from calc.findings import Finding, error, warning
from calc.life.checks.liabilities import LONGEST_YEARS
from calc.life.dates import add_months
from calc.life.holdings import BOND, HOLDING_TABLES
from calc.tables.data import Return, Table
from calc.tables.schema import Type

TOO_LATE = error(
    "date_too_far",
    ("This date is more than {limit} years after the valuation date.", "วันที่นี้อยู่หลังวันที่ประเมินเกิน {limit} ปี"),
    (
        "Check the year. For a perpetual bond, leave the maturity date blank and give a reset date.",
        "ตรวจสอบปี หากเป็นตราสารหนี้ที่ไม่มีกำหนดไถ่ถอน ให้เว้นวันครบกำหนดว่างไว้และระบุวันปรับอัตราดอกเบี้ย",
    ),
).needing("longest_term")
SHORT_BUDDHIST_YEAR = warning(
    "short_buddhist_year",
    (
        "This year may be a two-digit Buddhist year that a spreadsheet put in the 1900s: it takes 67 for 1967, not 2567.",
        "ปีนี้อาจเป็น พ.ศ. สองหลักที่โปรแกรมตารางคำนวณตีความเป็น ค.ศ. 19xx เช่น 67 กลายเป็น 1967 แทนที่จะเป็น 2567",
    ),
    ("Check the date, and write its year in four digits.", "ตรวจสอบวันที่ และกรอกปีให้ครบสี่หลัก"),
)
LONG_MATURED = warning(
    "long_past_maturity",
    (
        "This holding matured more than a year before the valuation date, so no cash flow is derived for it.",
        "รายการนี้ครบกำหนดก่อนวันที่ประเมินเกินหนึ่งปี จึงไม่มีการคำนวณกระแสเงินสด",
    ),
    (
        "Check the year. If it is overdue, give its days past due, and if it was repaid, remove it.",
        "ตรวจสอบปี หากค้างชำระให้ระบุจำนวนวันที่ค้างชำระ หากได้รับชำระแล้วให้ลบรายการ",
    ),
)

_TWO_DIGIT_YEARS = 1930, 1999
_YEARS_TOO_EARLY = 57  # 2567 is 2024, and 1967 is 57 years before that
_IN_THE_PAST = ("issue_date", "start_date", "week_ending")


def check(ret: Return) -> Iterator[Finding]:
    if ret.settings["valuation_date"] is None:
        return
    last = add_months(ret.valuation_date, 12 * LONGEST_YEARS)
    for table in ret.tables.values():
        for column in table.spec.of_type(Type.DATE):
            if (table.rows[column] > last).any():
                yield from table.where(pl.col(column) > last, column, TOO_LATE.saying(limit=LONGEST_YEARS))
            if (table.rows[column].dt.year() <= _TWO_DIGIT_YEARS[1]).any():
                yield from table.where(_short_year(column, ret.valuation_date), column, SHORT_BUDDHIST_YEAR)
    for name in HOLDING_TABLES:
        yield from _long_matured(ret.tables[name], ret.valuation_date)


def _short_year(column: str, day: date) -> pl.Expr:
    """A bond may well have been issued in 1998. As a Buddhist year, that would be a day which has not yet come."""
    first, last = _TWO_DIGIT_YEARS
    return pl.col(column).dt.year().is_between(first, day.year - _YEARS_TOO_EARLY if column in _IN_THE_PAST else last)


def _long_matured(holdings: Table, day: date) -> list[Finding]:
    """A bond has a warning of its own from the day on which it matures."""
    maturity = pl.col("maturity_date")
    long_ago = (maturity < add_months(day, -12)) & ~_short_year("maturity_date", day)
    is_overdue = pl.col("days_past_due").fill_null(0) > 0
    return holdings.where(long_ago & ~BOND & ~is_overdue, "maturity_date", LONG_MATURED)
