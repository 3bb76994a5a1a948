"""Month arithmetic (reading L1): the day is kept, clamped to the month's end, and a last day maps to a last day."""

from calendar import monthrange
from collections.abc import Sequence
from datetime import date

import polars as pl

from calc.charging.words import Words, labelled
from calc.text import Text

DAYS_A_YEAR = 365


def add_months(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    last = monthrange(year, month + 1)[1]
    at_month_end = day.day == monthrange(day.year, day.month)[1]
    return date(year, month + 1, last if at_month_end else min(day.day, last))


def months_after(days: pl.Expr, months: int) -> pl.Expr:
    """`add_months` for a column."""
    moved = days.dt.offset_by(f"{months}mo")
    return pl.when(days == days.dt.month_end()).then(moved.dt.month_end()).otherwise(moved)


def maturity_band(day: date, within_months: Sequence[int]) -> pl.Expr:
    """0 for a holding that matures within the first limit, 1 within the second, and so on. No date is the last band."""
    beyond = [(pl.col("maturity_date") > add_months(day, months)).fill_null(True) for months in within_months]
    return pl.sum_horizontal(beyond).cast(pl.Int64)


def band_words(band: pl.Expr, within_months: Sequence[int]) -> Words:
    within = Text("matures within {n} month{s}", "ครบกำหนดภายใน {n} เดือน")
    later = Text("matures after more than {n} months", "มีระยะเวลาคงเหลือเกิน {n} เดือน").format(n=within_months[-1])
    labels = [*(within.format(n=n, s="" if n == 1 else "s") for n in within_months), later]
    return labelled(band, dict(enumerate(labels)))
