"""Dates that lie too far on to be meant."""

from collections.abc import Iterator

import polars as pl

from calc.findings import Finding, error
from calc.life.checks.liabilities import LONGEST_YEARS
from calc.life.dates import add_months
from calc.tables.data import Return
from calc.tables.schema import Type

TOO_LATE = error(
    "date_too_far",
    ("This date is more than {limit} years after the valuation date.", "วันที่นี้อยู่หลังวันที่ประเมินเกิน {limit} ปี"),
    (
        "Check the year. For a perpetual bond, leave the maturity date blank and give a reset date.",
        "ตรวจสอบปี หากเป็นตราสารหนี้ที่ไม่มีกำหนดไถ่ถอน ให้เว้นวันครบกำหนดว่างไว้และระบุวันปรับอัตราดอกเบี้ย",
    ),
).needing("longest_term")


def check(ret: Return) -> Iterator[Finding]:
    if ret.settings["valuation_date"] is None:
        return
    last = add_months(ret.valuation_date, 12 * LONGEST_YEARS)
    for table in ret.tables.values():
        for column in table.spec.of_type(Type.DATE):
            if (table.rows[column] > last).any():
                yield from table.where(pl.col(column) > last, column, TOO_LATE.saying(limit=LONGEST_YEARS))
