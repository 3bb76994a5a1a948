"""What holdings and products pay, and when (reading L9). `schedules` holds the payments and discounts them."""

from datetime import date

import polars as pl

from calc.charging.lines import SOURCE
from calc.charging.reuse import remembered
from calc.curves import Curve
from calc.life.holdings import DIRECT, family
from calc.life.schedules import Flows, flows_by_date, flows_by_year
from calc.rulebooks.book import Rules
from calc.tables.life_holdings import holding_columns
from calc.tables.schema import Role

PAYS_INTEREST = family("bond", "deposit", "mortgage", "loan")
LAST_PAYMENT = pl.coalesce("reset_date", "maturity_date")
COUPON_WITHOUT_FACE = PAYS_INTEREST & (pl.col("coupon_pct") > 0) & pl.col("face_value").is_null()

FLOW_TERMS = tuple(dict.fromkeys([*SOURCE, *holding_columns(Role.FLOWS)]))
"""Holdings that agree in these columns have the same flows, once they are `resized`."""


def liability_flows(rules: Rules, products: pl.DataFrame, flows: pl.DataFrame, basis: str) -> Flows:
    """The flows of `products` on one basis. Outgo is positive."""
    return _liability_flows(rules, products[list(SOURCE)], flows, basis)


@remembered
def _liability_flows(rules: Rules, products: pl.DataFrame, flows: pl.DataFrame, basis: str) -> Flows:
    amount = pl.coalesce("gross_75", "net_75") if basis == "gross_75" else pl.col(basis)
    owners = products.select(product="id").with_row_index("owner")
    own = flows.select("product", "year", amount=amount).drop_nulls().join(owners, on="product", maintain_order="left")
    return flows_by_year(products, own)


def asset_flows(
    holdings: pl.DataFrame, given: pl.DataFrame, day: date, spot: Curve, rules: Rules | None = None
) -> Flows:
    """The flows of `holdings` after `day`: those `given`, or else a bond's.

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
    flows = bond_flows(holdings.select(SOURCE), bonds, day, _given_payments(held.filter("given"), given, day))
    return resized(flows, holdings, spot)


def bond_flows(owners: pl.DataFrame, bonds: pl.DataFrame, day: date, *others: pl.DataFrame) -> Flows:
    """The principal and coupons that each of `bonds` pays after `day` and its `start`, with `others` paid once each.

    `owner` is its row of `owners`. One with no principal pays for a principal of 1, until it is `resized`.
    """
    bonds = bonds.with_columns(
        principal=pl.col("principal").fill_null(1.0),
        sized=pl.col("principal").is_null(),
        start=pl.max_horizontal("start", pl.lit(day)),
    )
    running = bonds.filter(pl.col("end") > pl.col("start"))
    return flows_by_date(owners, day, single=pl.concat([*others, _repayments(running)]), regular=_coupons(running))


def resized(flows: Flows, holdings: pl.DataFrame, spot: Curve) -> Flows:
    """`flows`, with those of each holding that has no face value worth its value on the spot curve."""
    return flows.sized_to(holdings["value"].to_numpy(), spot) if flows.sized.size else flows


def _given_payments(held: pl.DataFrame, given: pl.DataFrame, day: date) -> pl.DataFrame:
    """Those of the return's own cash flows that are still to come."""
    own = given.filter(pl.col("date") > day).join(held.select("owner", asset="id"), on="asset", maintain_order="left")
    return own.select("owner", "date", "amount").with_columns(sized=False)


def _repayments(bonds: pl.DataFrame) -> pl.DataFrame:
    """The principal is paid at the `end`."""
    return bonds.select("owner", date="end", amount="principal", sized="sized")


def _coupons(bonds: pl.DataFrame) -> pl.DataFrame:
    """The year's interest is paid in equal parts, on dates counted back from the `end` (reading L1)."""
    coupon = pl.col("principal") * pl.col("coupon_pct") / 100 / pl.col("coupon_frequency")
    paying = bonds.filter(pl.col("coupon_pct") > 0, pl.col("principal") != 0)
    return paying.select("owner", "start", "end", "sized", amount=coupon, times_a_year="coupon_frequency")
