"""Mistyped numbers in a regulator's curves. These are errors, as every company would calculate with them unwarned.

No regulation sets the limits. They leave room for a severe scenario, and none for a misplaced decimal point.
"""

from collections.abc import Iterator

import polars as pl

from calc.findings import Finding, error
from calc.life.checks.liabilities import HIGHEST_PCT, LONGEST_YEARS
from calc.tables.data import Table

LOWEST_PCT = -5
FRACTION_BELOW_PCT = 0.1
USUAL_FROM_PCT = 1
"""Beside rates of at least this, a fraction stands out."""

_IN_PERCENT = ("Write 2.9 for 2.9%, not 290 or 0.029.", "อัตราร้อยละ 2.9 ให้กรอก 2.9 ไม่ใช่ 290 หรือ 0.029")
OUT_OF_RANGE = error(
    "implausible_rate",
    ("A period's rates must lie from {lowest}% to {highest}%.", "อัตราของงวดต้องอยู่ระหว่างร้อยละ {lowest} ถึง {highest}"),
    _IN_PERCENT,
).saying(lowest=LOWEST_PCT, highest=HIGHEST_PCT)
FRACTION = error(
    "rate_as_fraction",
    ("This rate is so small that it seems to be a fraction.", "อัตรานี้ต่ำมากจนน่าจะกรอกเป็นทศนิยมแทนร้อยละ"),
    _IN_PERCENT,
)
TOO_LONG = error(
    "implausible_term",
    ("This term is more than {limit} years.", "อายุนี้เกิน {limit} ปี"),
    ("Give the term in years, not in months or as a calendar year.", "ระบุอายุเป็นจำนวนปี ไม่ใช่จำนวนเดือนหรือปีปฏิทิน"),
).saying(limit=LONGEST_YEARS)

_RATE, _TERM = pl.col("rate_pct"), pl.col("term_years")


def check(curves: Table) -> Iterator[Finding]:
    can_discount = _RATE > -100  # any other is refused as a return's would be
    yield from curves.where(can_discount & ~_RATE.is_between(LOWEST_PCT, HIGHEST_PCT), "rate_pct", OUT_OF_RANGE)
    yield from curves.where(_TERM > LONGEST_YEARS, "term_years", TOO_LONG)
    tiny, whole_curve = _RATE.abs() < FRACTION_BELOW_PCT, _RATE.abs().max().over("curve") < FRACTION_BELOW_PCT
    yield from curves.where(tiny & (_RATE != 0) & (whole_curve | _among_usual_rates()), "rate_pct", FRACTION)


def _among_usual_rates() -> pl.Expr:
    """A curve may start near 0, so its first rate is judged only where the second is within a year of it."""
    shorter, longer, gap = (
        each.over("curve", order_by=_TERM) for each in (_RATE.shift(), _RATE.shift(-1), _TERM.shift(-1) - _TERM)
    )
    return (pl.min_horizontal(shorter, longer) >= USUAL_FROM_PCT) & (shorter.is_not_null() | (gap <= 1))
