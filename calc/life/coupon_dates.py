"""The dates of regular payments, without listing them for each bond.

Bonds that pay as often, on the same day of the same months, draw their dates from one series. There are at most 682
series, so the cost is the same whether ten bonds run for a century or ten thousand.
"""

from dataclasses import dataclass
from datetime import date
from typing import Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from calc.curves import Floats

Integers = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class CouponDates:
    """`days` has a row for each series: its dates in order, as days after the valuation date.

    Term i is paid on those of row `series[i]` from place `first[i]` up to, but not at, place `stop[i]`.
    """

    days: Integers
    series: Integers
    first: Integers
    stop: Integers

    @classmethod
    def counted_back(cls, terms: pl.DataFrame, day: date) -> Self:
        """For each row of `terms`, its `end` and the dates before it, `times_a_year`, that fall after its `start`.

        `day` is no later than any start. The dates are those of `add_months`.
        """
        start, end = terms["start"], terms["end"]
        step, last_month = 12 // integers(terms["times_a_year"]), _months_after(end, day)
        day_of_month = np.where((end == end.dt.month_end()).to_numpy(), 31, integers(end.dt.day()))
        first_month, stop = last_month % step, last_month // step + 1

        _, one, series = np.unique(
            (step * 12 + first_month) * 32 + day_of_month, return_index=True, return_inverse=True
        )
        months = first_month[one, None] + step[one, None] * np.arange(stop.max(initial=0))
        days = _days_in(months, day_of_month[one, None], day)

        near_start = np.minimum(-((first_month - _months_after(start, day)) // step), stop - 1)
        return cls(days, series, near_start + (days[series, near_start] <= days_after(start, day)), stop)

    def sums(self, on_each_date: Floats) -> Floats:
        """For each term, the total over its dates of something that has the shape of `days`."""
        before = np.zeros((len(self.days), self.days.shape[1] + 1))
        np.cumsum(on_each_date, axis=1, out=before[:, 1:])
        return before[self.series, self.stop] - before[self.series, self.first]

    def spread(self, of_each_term: Floats) -> Floats:
        """In the shape of `days`, the total of the terms that are paid on each date."""
        changes = np.zeros((len(self.days), self.days.shape[1] + 1))
        np.add.at(changes, (self.series, self.stop), of_each_term)
        later = self.first > 0
        np.subtract.at(changes, (self.series[later], self.first[later]), of_each_term[later])
        return np.cumsum(changes[:, :0:-1], axis=1)[:, ::-1]


def days_after(dates: pl.Series, day: date) -> Integers:
    return integers(dates.to_physical()) - np.datetime64(day).astype(np.int64).item()


def integers(column: pl.Series) -> Integers:
    return column.cast(pl.Int64).to_numpy()


def _months_after(dates: pl.Series, day: date) -> Integers:
    return (integers(dates.dt.year()) - day.year) * 12 + integers(dates.dt.month()) - day.month


def _days_in(months: Integers, day_of_month: Integers, day: date) -> Integers:
    """That day of each month, or its last. Months are numbered from that of `day`; `eves` has the day before each."""
    month_starts = np.datetime64(day, "M") + np.arange(months.max(initial=0) + 2)
    eves = (month_starts.astype("datetime64[D]") - np.datetime64(day)).astype(np.int64) - 1
    days: Integers = np.minimum(eves[months] + day_of_month, eves[months + 1])
    return days
