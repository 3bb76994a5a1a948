"""Cash flows as arrays, grouped by date once so that each further curve costs one pass over the distinct dates.

What is paid, and when, is decided in `flows`.
"""

from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from operator import is_

import numpy as np
import polars as pl
from numpy.typing import NDArray

from calc.charging.reuse import Memo
from calc.curves import Curve, Floats
from calc.life.dates import DAYS_A_YEAR

Integers = NDArray[np.int64]

_SCHEDULE = ("start", "end", "times_a_year")


@dataclass(frozen=True, eq=False)
class Schedules:
    """Sets of dates. Entry i puts the date `years[when[i]]` on schedule `number[i]`."""

    years: Floats
    number: Integers
    when: Integers

    def worth(self, curve: Curve) -> Floats:
        """The present value of 1 paid on every date of each schedule."""
        return _sums(self.number, curve.discount(self.years)[self.when])


@dataclass(frozen=True, eq=False)
class Flows:
    """Entry i pays `amount[i]` to row `owner[i]` of `owners` on every date of schedule `schedule[i]`.

    Bonds that end on the same day and pay as often share a schedule, so their coupons are never listed one by one.
    The entries in `sized` have no face value. Each pays `per_unit` of a principal that makes them worth their owner's value.
    """

    owners: pl.DataFrame
    owner: Integers
    amount: Floats
    schedule: Integers
    schedules: Schedules
    sized: Integers = field(default_factory=lambda: np.empty(0, np.int64))
    per_unit: Floats | float = 1.0

    @property
    def years(self) -> Floats:
        """The distinct dates, in years after the valuation date."""
        return self.schedules.years

    @cached_property
    def by_date(self) -> Floats:
        """The total paid on each of `years`."""
        paid = _sums(self.schedule, self.amount, self.schedules.number.max(initial=0) + 1)
        return _sums(self.schedules.when, paid[self.schedules.number], len(self.years))

    @cached_property
    def paying(self) -> NDArray[np.bool_]:
        """Whether each owner has any flow."""
        return np.bincount(self.owner, minlength=self.owners.height) > 0

    @cached_property
    def _totals(self) -> Memo[float]:
        return Memo(same=is_)

    def value(self, curve: Curve) -> float:
        """The present value of them all."""
        return self._totals.answer((curve,), lambda: float((self.by_date * curve.discount(self.years)).sum()))

    def values(self, curve: Curve) -> Floats:
        """The present value of each owner's flows."""
        return _sums(self.owner, self.amount * self.schedules.worth(curve)[self.schedule], self.owners.height)

    def sized_to(self, values: Floats, curve: Curve) -> "Flows":
        """These flows, with the `sized` entries of each owner scaled to be worth its entry of `values` on `curve`."""
        entries, amount = self.sized, self.amount.copy()
        owner = self.owner[entries]
        unit_worth = _sums(owner, self.per_unit * self.schedules.worth(curve)[self.schedule[entries]])
        with np.errstate(all="ignore"):
            amount[entries] = self.per_unit * values[owner] / unit_worth[owner]
        return replace(self, amount=amount)


def flows_by_year(owners: pl.DataFrame, payments: pl.DataFrame) -> Flows:
    """Each of `payments` pays its `amount` to row `owner` of `owners`, at its `year` after the valuation date."""
    years, when = np.unique(payments["year"].to_numpy(), return_inverse=True)
    one_date_each = Schedules(years, np.arange(len(years)), np.arange(len(years)))
    return Flows(owners, _integers(payments["owner"]), payments["amount"].to_numpy(), when, one_date_each)


def flows_by_date(owners: pl.DataFrame, day: date, single: pl.DataFrame, regular: pl.DataFrame) -> Flows:
    """Each row pays its `amount` to row `owner` of `owners`, for a principal of 1 if it is `sized`.

    A `single` payment is made on its `date`, and a `regular` one on the dates that `counted_back` gives it.
    """
    single_days, single_schedule = np.unique(_days_after(single["date"], day), return_inverse=True)
    terms = regular.select(_SCHEDULE).unique(maintain_order=True).with_row_index("term")
    term = _integers(regular.join(terms, on=_SCHEDULE, maintain_order="left")["term"])
    term_of_date, regular_days = counted_back(terms, day)

    # The single payments' schedules, of one date each, come first; then one for each term.
    number = np.concatenate([np.arange(len(single_days)), len(single_days) + term_of_date])
    schedules = _schedules(number, np.concatenate([single_days, regular_days]))
    schedule = np.concatenate([single_schedule, len(single_days) + term])
    owner, amount, is_sized = (pl.concat([single[name], regular[name]]) for name in ("owner", "amount", "sized"))
    amounts, sized = amount.to_numpy(), np.flatnonzero(is_sized.to_numpy())
    return Flows(owners, _integers(owner), amounts, schedule, schedules, sized, amounts[sized])


def counted_back(terms: pl.DataFrame, day: date) -> tuple[Integers, Integers]:
    """For each row of `terms`, its `end` and the dates before it, `times_a_year`, that fall after its `start`.

    It gives each date's row, and its days after `day`, which is no later than any start. The dates are those of
    `add_months`. Months are numbered from that of `day`, and `eves` holds the day before each begins.
    """
    end = terms["end"]
    last_month = (_integers(end.dt.year()) - day.year) * 12 + _integers(end.dt.month()) - day.month
    day_of_month = np.where((end == end.dt.month_end()).to_numpy(), 31, _integers(end.dt.day()))
    month_starts = np.datetime64(day, "M") + np.arange(last_month.max(initial=0) + 2)
    eves = (month_starts.astype("datetime64[D]") - np.datetime64(day)).astype(np.int64) - 1

    step = 12 // _integers(terms["times_a_year"])
    this_month_is_past = np.minimum(eves[0] + day_of_month, eves[1]) <= 0
    counts = (last_month - this_month_is_past) // step + 1
    back = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    month = np.repeat(last_month, counts) - back * np.repeat(step, counts)
    days = np.minimum(eves[month] + np.repeat(day_of_month, counts), eves[1:][month])
    started = days > np.repeat(_days_after(terms["start"], day), counts)
    return np.repeat(np.arange(terms.height), counts)[started], days[started]


def _schedules(number: Integers, days: Integers) -> Schedules:
    paid_on = np.bincount(days) > 0
    return Schedules(np.flatnonzero(paid_on) / DAYS_A_YEAR, number, (np.cumsum(paid_on) - 1)[days])


def _sums(group: Integers, amounts: Floats, groups: int = 0) -> Floats:
    return np.bincount(group, amounts, groups).astype(np.float64)


def _days_after(dates: pl.Series, day: date) -> Integers:
    return _integers(dates.to_physical()) - np.datetime64(day).astype(np.int64).item()


def _integers(column: pl.Series) -> Integers:
    return column.cast(pl.Int64).to_numpy()
