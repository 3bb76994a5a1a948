"""Cash flows, grouped by date once so that each further curve costs one pass over the distinct dates."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from calc.life.curves import Curve, Floats
from calc.life.dates import DAYS_A_YEAR
from calc.life.holdings import DIRECT, family
from calc.life.lines import SOURCE

Integers = NDArray[np.int64]
_Payments = tuple[Integers, Integers, Floats]
"""Each payment's owner, its days from the valuation date, and its amount."""

PAYS_INTEREST = family("bond", "deposit", "mortgage", "loan")
LAST_PAYMENT = pl.coalesce("reset_date", "maturity_date")


@dataclass(frozen=True, eq=False)
class Flows:
    """Flow i pays `amount[i]` to row `owner[i]` of `owners`, `years[when[i]]` after the valuation date."""

    owners: pl.DataFrame
    years: Floats
    owner: Integers
    when: Integers
    amount: Floats

    @cached_property
    def by_date(self) -> Floats:
        return np.bincount(self.when, self.amount, len(self.years)).astype(np.float64)

    @cached_property
    def paying(self) -> NDArray[np.bool_]:
        """Whether each owner has any flow."""
        return np.bincount(self.owner, minlength=self.owners.height) > 0

    def value(self, curve: Curve) -> float:
        return float((self.by_date * curve.discount(self.years)).sum())

    def values(self, curve: Curve) -> Floats:
        """The present value of each owner's flows."""
        worth = self.amount * curve.discount(self.years)[self.when]
        return np.bincount(self.owner, worth, self.owners.height).astype(np.float64)


def liability_flows(products: pl.DataFrame, flows: pl.DataFrame, basis: str) -> Flows:
    """The flows of `products` on one basis. Outgo is positive."""
    amount = pl.coalesce("gross_75", "net_75") if basis == "gross_75" else pl.col(basis)
    owners = products.select(product="id").with_row_index("owner")
    own = flows.select("product", "year", amount=amount).drop_nulls().join(owners, on="product", maintain_order="left")
    years, when = np.unique(own["year"].to_numpy(), return_inverse=True)
    return Flows(products.select(SOURCE), years, _integers(own["owner"]), when, own["amount"].to_numpy())


def asset_flows(holdings: pl.DataFrame, given: pl.DataFrame, day: date, spot: Curve) -> Flows:
    """The flows of `holdings` after `day` (reading L9): those `given`, else coupons and face value, else one payment."""
    held = holdings.with_row_index("owner").select(
        *("owner", "id", "value", "face_value", "coupon_pct", "coupon_frequency"),
        end=LAST_PAYMENT,
        given=DIRECT & pl.col("id").is_in(given["asset"].unique().implode()),
        pays=PAYS_INTEREST,
    )
    derived = held.filter("pays", ~pl.col("given"), pl.col("end") > day)
    payments = (
        _given(held.filter("given"), given, day),
        _principal(derived, day, spot),
        _coupons(derived.filter(pl.col("face_value") * pl.col("coupon_pct") > 0), day),
    )
    owner, days, amount = (np.concatenate(column) for column in zip(*payments, strict=True))
    paid_on = np.bincount(days) > 0
    years = np.flatnonzero(paid_on) / DAYS_A_YEAR
    return Flows(holdings.select(SOURCE), years, owner, (np.cumsum(paid_on) - 1)[days], amount)


def _given(held: pl.DataFrame, given: pl.DataFrame, day: date) -> _Payments:
    own = given.filter(pl.col("date") > day).join(held.select("owner", asset="id"), on="asset", maintain_order="left")
    return _integers(own["owner"]), _days_after(own["date"], day), own["amount"].to_numpy()


def _principal(held: pl.DataFrame, day: date, spot: Curve) -> _Payments:
    """The face value, or without one the payment that is worth the holding's value on the spot curve."""
    days = _days_after(held["end"], day)
    with np.errstate(all="ignore"):
        sized = held["value"].to_numpy() / spot.discount(days / DAYS_A_YEAR)
    amount = np.where(held["face_value"].is_null().to_numpy(), sized, held["face_value"].to_numpy())
    return _integers(held["owner"]), days, amount


def _coupons(held: pl.DataFrame, day: date) -> _Payments:
    """Coupons counted back from the last payment, in months from the valuation date's month."""
    end = held["end"]
    last_month = (_integers(end.dt.year()) - day.year) * 12 + _integers(end.dt.month()) - day.month
    day_of_month = np.where((end == end.dt.month_end()).to_numpy(), 31, _integers(end.dt.day()))
    month_starts = np.datetime64(day, "M") + np.arange(last_month.max(initial=0) + 2)
    eves = (month_starts.astype("datetime64[D]") - np.datetime64(day)).astype(np.int64) - 1

    step = 12 // _integers(held["coupon_frequency"])
    this_month_is_past = np.minimum(eves[0] + day_of_month, eves[1]) <= 0
    counts = (last_month - this_month_is_past) // step + 1
    back = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    month = np.repeat(last_month, counts) - back * np.repeat(step, counts)
    days = np.minimum(eves[month] + np.repeat(day_of_month, counts), eves[1:][month])

    coupon = (held["face_value"] * held["coupon_pct"] / 100 / held["coupon_frequency"]).to_numpy()
    return np.repeat(_integers(held["owner"]), counts), days, np.repeat(coupon, counts)


def _days_after(dates: pl.Series, day: date) -> Integers:
    return _integers(dates.to_physical()) - np.datetime64(day).astype(np.int64).item()


def _integers(column: pl.Series) -> Integers:
    return column.cast(pl.Int64).to_numpy()
