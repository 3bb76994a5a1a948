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
from calc.tables.life_holdings import holding_columns
from calc.tables.schema import Role

Integers = NDArray[np.int64]
_Payments = tuple[Integers, Integers, Floats]
"""Each single payment's owner, its days from the valuation date, and its amount."""

PAYS_INTEREST = family("bond", "deposit", "mortgage", "loan")
LAST_PAYMENT = pl.coalesce("reset_date", "maturity_date")
COUPON_WITHOUT_FACE = PAYS_INTEREST & (pl.col("coupon_pct") > 0) & pl.col("face_value").is_null()
_SCHEDULE = ("start", "end", "coupon_frequency")

FLOW_TERMS = tuple(dict.fromkeys([*SOURCE, *holding_columns(Role.FLOWS)]))
"""Holdings that agree in these columns have the same flows, once they are `resized`."""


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
    def _worth(self) -> WeakKeyDictionary[Curve, float]:
        return WeakKeyDictionary()

    def value(self, curve: Curve) -> float:
        if curve not in self._worth:
            self._worth[curve] = float((self.by_date * curve.discount(self.years)).sum())
        return self._worth[curve]

    def values(self, curve: Curve) -> Floats:
        """The present value of each owner's flows."""
        return _sums(self.owner, self.amount * self.schedules.worth(curve)[self.schedule], self.owners.height)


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


def asset_flows(
    holdings: pl.DataFrame, given: pl.DataFrame, day: date, spot: Curve, rules: Rules | None = None
) -> Flows:
    """The flows of `holdings` after `day` (reading L9): those `given`, or else a bond's.

    A holding with no face value has no coupons under `rules` that predate that method.
    """
    has_given = DIRECT & pl.col("id").is_in(given["asset"].unique().implode())
    held = holdings.with_row_index("owner").select(
        *("owner", "id", "coupon_pct", "coupon_frequency"),
        principal="face_value",
        start=pl.lit(None, pl.Date),
        end=LAST_PAYMENT,
        given=has_given,
        derived=PAYS_INTEREST & ~has_given,
        faceless=COUPON_WITHOUT_FACE,
    )
    bonds = held.filter("derived", pl.col("end") > day)
    if rules and bonds["faceless"].any() and not rules.rely_on("coupons_without_face"):
        bonds = bonds.with_columns(coupon_pct=pl.when("faceless").then(0.0).otherwise("coupon_pct"))
    flows = bond_flows(holdings.select(SOURCE), bonds, day, _given(held.filter("given"), given, day))
    return resized(flows, holdings, spot)


def bond_flows(owners: pl.DataFrame, bonds: pl.DataFrame, day: date, *others: _Payments) -> Flows:
    """Each of `bonds` pays its `principal` at its `end`, and coupons counted back from then, after `day` and its `start`.

    `owner` is its row of `owners`. One with no principal pays for a principal of 1, until it is `resized`.
    """
    bonds = bonds.with_columns(pl.col("principal").fill_null(1.0), sized=pl.col("principal").is_null())
    bonds = bonds.with_columns(start=pl.max_horizontal("start", pl.lit(day))).filter(pl.col("end") > pl.col("start"))
    owner, days, amount = (np.concatenate(column) for column in zip(*others, _principal(bonds, day), strict=True))
    single_days, single = np.unique(days, return_inverse=True)

    paying = bonds.filter(pl.col("coupon_pct") > 0, pl.col("principal") != 0)
    coupons = paying.select(pl.col("principal") * pl.col("coupon_pct") / 100 / pl.col("coupon_frequency")).to_series()
    terms = paying.select(_SCHEDULE).unique(maintain_order=True).with_row_index("term")
    term = _integers(paying.join(terms, on=_SCHEDULE, maintain_order="left")["term"])
    coupon_term, coupon_days = _coupon_dates(terms, day)

    # The single payments' schedules, of one date each, come first; then one for each term.
    number = np.concatenate([np.arange(len(single_days)), len(single_days) + coupon_term])
    amount = np.concatenate([amount, coupons.to_numpy()])
    sized = len(owner) - bonds.height + np.flatnonzero(pl.concat([bonds["sized"], paying["sized"]]).to_numpy())
    return Flows(
        owners,
        np.concatenate([owner, _integers(paying["owner"])]),
        amount,
        np.concatenate([single, len(single_days) + term]),
        _schedules(number, np.concatenate([single_days, coupon_days])),
        sized,
        amount[sized],
    )


def resized(flows: Flows, holdings: pl.DataFrame, spot: Curve) -> Flows:
    """`flows`, with those of each holding that has no face value worth its value on the spot curve."""
    entries, amount = flows.sized, flows.amount.copy()
    if not entries.size:
        return flows
    owner = flows.owner[entries]
    unit_worth = _sums(owner, flows.per_unit * flows.schedules.worth(spot)[flows.schedule[entries]])
    with np.errstate(all="ignore"):
        amount[entries] = flows.per_unit * holdings["value"].to_numpy()[owner] / unit_worth[owner]
    return replace(flows, amount=amount)


def _schedules(number: Integers, days: Integers) -> Schedules:
    paid_on = np.bincount(days) > 0
    return Schedules(np.flatnonzero(paid_on) / DAYS_A_YEAR, number, (np.cumsum(paid_on) - 1)[days])


def _given(held: pl.DataFrame, given: pl.DataFrame, day: date) -> _Payments:
    own = given.filter(pl.col("date") > day).join(held.select("owner", asset="id"), on="asset", maintain_order="left")
    return _integers(own["owner"]), _days_after(own["date"], day), own["amount"].to_numpy()


def _principal(held: pl.DataFrame, day: date) -> _Payments:
    return _integers(held["owner"]), _days_after(held["end"], day), held["principal"].to_numpy()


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
    started = days > np.repeat(_days_after(terms["start"], day), counts)
    return np.repeat(np.arange(terms.height), counts)[started], days[started]


def _sums(group: Integers, amounts: Floats, groups: int = 0) -> Floats:
    return np.bincount(group, amounts, groups).astype(np.float64)


def _days_after(dates: pl.Series, day: date) -> Integers:
    return _integers(dates.to_physical()) - np.datetime64(day).astype(np.int64).item()


def _integers(column: pl.Series) -> Integers:
    return column.cast(pl.Int64).to_numpy()
