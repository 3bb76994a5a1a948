"""Cash flows as arrays, grouped by date once so that each further curve costs one pass over the distinct dates.

What is paid, and when, is decided in `flows`.
"""

from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from operator import is_
from typing import Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from calc.charging.reuse import Memo
from calc.curves import Curve, Floats
from calc.life.coupon_dates import CouponDates, Integers, days_after, integers
from calc.life.dates import DAYS_A_YEAR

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

    def spread(self, amounts: Floats) -> Floats:
        """The total on each of `years`, if each schedule pays its entry of `amounts` on every date."""
        return _sums(self.when, amounts[self.number], len(self.years))

    @property
    def lengths(self) -> Integers:
        """How many dates each schedule has."""
        return np.bincount(self.number)


@dataclass(frozen=True, eq=False)
class BondSchedules:
    """As Schedules: first one for each single date, `years[once]`, and then one for each term of `coupons`.

    `due` has the place in `years` of each of the coupons' days, or the place past its end where nothing is paid.
    """

    years: Floats
    once: Integers
    coupons: CouponDates
    due: Integers

    @classmethod
    def of(cls, single_days: Integers, coupons: CouponDates) -> Self:
        paid = coupons.spread(np.ones(len(coupons.series))) > 0
        days = np.flatnonzero(np.bincount(np.concatenate([single_days, coupons.days[paid]])))
        due = np.where(paid, np.searchsorted(days, coupons.days), len(days))
        return cls(days / DAYS_A_YEAR, np.searchsorted(days, single_days), coupons, due)

    def worth(self, curve: Curve) -> Floats:
        discount = np.append(curve.discount(self.years), 0.0)
        return np.concatenate([discount[self.once], self.coupons.sums(discount[self.due])])

    def spread(self, amounts: Floats) -> Floats:
        single, regular = np.split(amounts, [len(self.once)])
        coupons = _sums(self.due.ravel(), self.coupons.spread(regular).ravel(), len(self.years) + 1)
        return _sums(self.once, single, len(self.years)) + coupons[:-1]

    @property
    def lengths(self) -> Integers:
        return np.concatenate([np.ones_like(self.once), self.coupons.stop - self.coupons.first])

    @property
    def stretches(self) -> pl.DataFrame:
        """Each schedule is the `dates` of one `series`, from place `first` up to `stop`. A single date is a series."""
        coupons, alone = self.coupons, np.arange(len(self.once))
        return pl.DataFrame(
            {
                "series": np.concatenate([len(coupons.days) + alone, coupons.series]),
                "first": np.concatenate([np.zeros_like(alone), coupons.first]),
                "stop": np.concatenate([np.ones_like(alone), coupons.stop]),
            }
        )

    @property
    def dates(self) -> pl.DataFrame:
        """The `years` at each `place` of each `series` on which something is paid."""
        (series, place), alone = np.nonzero(self.due < len(self.years)), np.arange(len(self.once))
        return pl.DataFrame(
            {
                "series": np.concatenate([len(self.due) + alone, series]),
                "place": np.concatenate([np.zeros_like(alone), place]),
                "years": self.years[np.concatenate([self.once, self.due[series, place]])],
            }
        )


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
    schedules: Schedules | BondSchedules
    sized: Integers = field(default_factory=lambda: np.empty(0, np.int64))
    per_unit: Floats | float = 1.0

    @property
    def years(self) -> Floats:
        """The distinct dates, in years after the valuation date."""
        return self.schedules.years

    @cached_property
    def by_date(self) -> Floats:
        """The total paid on each of `years`."""
        return self.schedules.spread(_sums(self.schedule, self.amount, len(self.schedules.lengths)))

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
    return Flows(owners, integers(payments["owner"]), payments["amount"].to_numpy(), when, one_date_each)


def flows_by_date(owners: pl.DataFrame, day: date, single: pl.DataFrame, regular: pl.DataFrame) -> Flows:
    """Each row pays its `amount` to row `owner` of `owners`, for a principal of 1 if it is `sized`.

    A `single` payment is made on its `date`, and a `regular` one on the dates that `CouponDates` gives it.
    """
    single_days, single_schedule = np.unique(days_after(single["date"], day), return_inverse=True)
    terms = regular.select(_SCHEDULE).unique(maintain_order=True).with_row_index("term")
    term = integers(regular.join(terms, on=_SCHEDULE, maintain_order="left")["term"])
    schedules = BondSchedules.of(single_days, CouponDates.counted_back(terms, day))
    schedule = np.concatenate([single_schedule, len(single_days) + term])
    owner, amount, is_sized = (pl.concat([single[name], regular[name]]) for name in ("owner", "amount", "sized"))
    amounts, sized = amount.to_numpy(), np.flatnonzero(is_sized.to_numpy())
    return Flows(owners, integers(owner), amounts, schedule, schedules, sized, amounts[sized])


def _sums(group: Integers, amounts: Floats, groups: int = 0) -> Floats:
    return np.bincount(group, amounts, groups).astype(np.float64)
