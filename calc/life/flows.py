"""Cash flows, grouped by date once so that each further curve costs one pass over the distinct dates."""

from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np
import polars as pl
from numpy.typing import NDArray

from calc.charging.lines import SOURCE
from calc.charging.reuse import remembered
from calc.curves import Curve, Floats
from calc.life.dates import DAYS_A_YEAR
from calc.life.holdings import DIRECT, family
from calc.rulebooks.book import Rules

Integers = NDArray[np.int64]
_Payments = tuple[Integers, Integers, Floats]
"""Each single payment's owner, its days from the valuation date, and its amount."""

PAYS_INTEREST = family("bond", "deposit", "mortgage", "loan")
LAST_PAYMENT = pl.coalesce("reset_date", "maturity_date")
FLOW_TERMS = (*SOURCE, "category", "face_value", "coupon_pct", "coupon_frequency", "reset_date", "maturity_date")
"""Holdings that agree in these columns have the same flows, once they are `resized`."""


@dataclass(frozen=True, eq=False)
class Schedules:
    """Sets of dates. Entry i puts the date `years[when[i]]` on schedule `number[i]`."""

    years: Floats
    number: Integers
    when: Integers


@dataclass(frozen=True, eq=False)
class Flows:
    """Leg i pays `amount[i]` to row `owner[i]` of `owners` on every date of schedule `schedule[i]`.

    Bonds that end on the same day and pay as often share a schedule, so their coupons are never listed one by one.
    The legs in `sized` have no face value: each is the single payment that is worth its owner's value.
    """

    owners: pl.DataFrame
    owner: Integers
    amount: Floats
    schedule: Integers
    schedules: Schedules
    sized: Integers = field(default_factory=lambda: np.empty(0, np.int64))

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
    def _worth(self) -> WeakKeyDictionary[Curve, float]:
        return WeakKeyDictionary()

    def value(self, curve: Curve) -> float:
        if curve not in self._worth:
            self._worth[curve] = float((self.by_date * curve.discount(self.years)).sum())
        return self._worth[curve]

    def values(self, curve: Curve) -> Floats:
        """The present value of each owner's flows."""
        annuities = _sums(self.schedules.number, curve.discount(self.years)[self.schedules.when])
        return _sums(self.owner, self.amount * annuities[self.schedule], self.owners.height)


def liability_flows(rules: Rules, products: pl.DataFrame, flows: pl.DataFrame, basis: str) -> Flows:
    """The flows of `products` on one basis. Outgo is positive."""
    return _liability_flows(rules, products[list(SOURCE)], flows, basis)


@remembered
def _liability_flows(rules: Rules, products: pl.DataFrame, flows: pl.DataFrame, basis: str) -> Flows:
    amount = pl.coalesce("gross_75", "net_75") if basis == "gross_75" else pl.col(basis)
    owners = products.select(product="id").with_row_index("owner")
    own = flows.select("product", "year", amount=amount).drop_nulls().join(owners, on="product", maintain_order="left")
    years, when = np.unique(own["year"].to_numpy(), return_inverse=True)
    one_date_each = Schedules(years, np.arange(len(years)), np.arange(len(years)))
    return Flows(products, _integers(own["owner"]), own["amount"].to_numpy(), when, one_date_each)


def asset_flows(holdings: pl.DataFrame, given: pl.DataFrame, day: date, spot: Curve) -> Flows:
    """The flows of `holdings` after `day` (reading L9): those `given`, else coupons and face value, else one payment."""
    held = holdings.with_row_index("owner").select(
        *("owner", "id", "face_value", "coupon_frequency"),
        coupon=pl.col("face_value") * pl.col("coupon_pct") / 100 / pl.col("coupon_frequency"),
        end=LAST_PAYMENT,
        given=DIRECT & pl.col("id").is_in(given["asset"].unique().implode()),
        pays=PAYS_INTEREST,
    )
    derived = held.filter("pays", ~pl.col("given"), pl.col("end") > day)
    payments = _given(held.filter("given"), given, day), _principal(derived, day)
    owner, days, amount = (np.concatenate(column) for column in zip(*payments, strict=True))
    single_days, single = np.unique(days, return_inverse=True)

    bonds = derived.filter(pl.col("coupon") > 0)
    terms = bonds.select("end", "coupon_frequency").unique(maintain_order=True).with_row_index("term")
    term = _integers(bonds.join(terms, on=("end", "coupon_frequency"), maintain_order="left")["term"])
    coupon_term, coupon_days = _coupon_dates(terms, day)

    # The single payments' schedules, of one date each, come first; then one for each term.
    number = np.concatenate([np.arange(len(single_days)), len(single_days) + coupon_term])
    flows = Flows(
        holdings.select(SOURCE),
        np.concatenate([owner, _integers(bonds["owner"])]),
        np.concatenate([amount, bonds["coupon"].to_numpy()]),
        np.concatenate([single, len(single_days) + term]),
        _schedules(number, np.concatenate([single_days, coupon_days])),
        sized=len(payments[0][0]) + np.flatnonzero(derived["face_value"].is_null().to_numpy()),
    )
    return resized(flows, holdings, spot)


def resized(flows: Flows, holdings: pl.DataFrame, spot: Curve) -> Flows:
    """`flows`, with each payment that has no face value worth its holding's value on the spot curve."""
    legs, amount = flows.sized, flows.amount.copy()
    years = flows.years[flows.schedules.when[flows.schedule[legs]]]
    with np.errstate(all="ignore"):
        amount[legs] = holdings["value"].to_numpy()[flows.owner[legs]] / spot.discount(years)
    return replace(flows, amount=amount)


def _schedules(number: Integers, days: Integers) -> Schedules:
    paid_on = np.bincount(days) > 0
    return Schedules(np.flatnonzero(paid_on) / DAYS_A_YEAR, number, (np.cumsum(paid_on) - 1)[days])


def _given(held: pl.DataFrame, given: pl.DataFrame, day: date) -> _Payments:
    own = given.filter(pl.col("date") > day).join(held.select("owner", asset="id"), on="asset", maintain_order="left")
    return _integers(own["owner"]), _days_after(own["date"], day), own["amount"].to_numpy()


def _principal(held: pl.DataFrame, day: date) -> _Payments:
    return _integers(held["owner"]), _days_after(held["end"], day), held["face_value"].to_numpy()


def _coupon_dates(terms: pl.DataFrame, day: date) -> tuple[Integers, Integers]:
    """Each coupon's row of `terms` and its days after `day`, counted back from the last payment (reading L1).

    Months are numbered from that of `day`, and `eves` holds the day before each begins.
    """
    end = terms["end"]
    last_month = (_integers(end.dt.year()) - day.year) * 12 + _integers(end.dt.month()) - day.month
    day_of_month = np.where((end == end.dt.month_end()).to_numpy(), 31, _integers(end.dt.day()))
    month_starts = np.datetime64(day, "M") + np.arange(last_month.max(initial=0) + 2)
    eves = (month_starts.astype("datetime64[D]") - np.datetime64(day)).astype(np.int64) - 1

    step = 12 // _integers(terms["coupon_frequency"])
    this_month_is_past = np.minimum(eves[0] + day_of_month, eves[1]) <= 0
    counts = (last_month - this_month_is_past) // step + 1
    back = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    month = np.repeat(last_month, counts) - back * np.repeat(step, counts)
    days = np.minimum(eves[month] + np.repeat(day_of_month, counts), eves[1:][month])
    return np.repeat(np.arange(terms.height), counts), days


def _sums(group: Integers, amounts: Floats, groups: int = 0) -> Floats:
    return np.bincount(group, amounts, groups).astype(np.float64)


def _days_after(dates: pl.Series, day: date) -> Integers:
    return _integers(dates.to_physical()) - np.datetime64(day).astype(np.int64).item()


def _integers(column: pl.Series) -> Integers:
    return column.cast(pl.Int64).to_numpy()
