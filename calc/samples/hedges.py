"""The legs of the invented insurer's derivatives: swaps on some of its dollar bonds, and a forward on other dollars."""

import polars as pl

from calc.samples.build import Rows
from calc.samples.portfolio import DOLLAR_BONDS, FORWARD, SWAPS

_BAHT_RATE_LOWER_BY = 1.0
"""Percentage points by which a swap's baht rate is below its bond's coupon."""
_SOLD_FORWARD = 0.8
"""Of the dollars that no swap covers."""


def legs(assets: pl.DataFrame) -> Rows:
    """Each contract pays dollars and receives baht, and the difference in value is its own."""
    forwards = assets.filter(pl.col("id").str.starts_with(FORWARD))
    if forwards.is_empty():
        return ()
    swaps = _swapped_dollars(assets)
    unhedged = float(assets.filter(currency="USD")["value"].sum()) - float(swaps["value"].sum())
    forward = forwards.select(
        "maturity_date", asset="id", net="value", notional=pl.lit(round(_SOLD_FORWARD * unhedged), pl.Float64)
    )
    received = (
        forward.with_columns(pl.col("notional") + pl.col("net")),
        swaps.with_columns(pl.col("coupon_pct") - _BAHT_RATE_LOWER_BY, pl.col("value") + pl.col("net")),
    )
    rows = [
        *(each.with_columns(side=pl.lit("pay"), currency=pl.lit("USD")) for each in (forward, swaps)),
        *(each.with_columns(side=pl.lit("receive")) for each in received),
    ]
    return pl.concat(rows, how="diagonal").drop("net").with_columns(pl.col(pl.Float64).round(4)).sort("asset", "side")


def _swapped_dollars(assets: pl.DataFrame) -> pl.DataFrame:
    """A swap pays away just what its bond pays."""
    swaps = assets.filter(pl.col("id").str.starts_with(SWAPS)).select(
        id=pl.col("id").str.replace(SWAPS, DOLLAR_BONDS), asset="id", net="value"
    )
    terms = "asset", "net", "maturity_date", "coupon_pct", "value"
    return swaps.join(assets, on="id", maintain_order="left").select(*terms, notional="face_value")
