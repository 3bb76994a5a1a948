"""A return's table of yield curves, after a shift or as quarters pass."""

import polars as pl

from calc.curves import SPOT

CURVES = "yield_curves"

HISTORY = (SPOT, *(f"q{quarters}" for quarters in range(1, 8)))
"""The curves of the valuation date and the quarter-ends before it, newest first. Any other is a scenario's."""

IN_HISTORY = pl.col("curve").is_in(HISTORY)
QUARTERS_A_YEAR = 4


def shifted(curves: pl.DataFrame, rise_bps: float) -> pl.DataFrame:
    """The whole history moves, so that the reserve curve moves exactly as spot does."""
    return curves.filter(IN_HISTORY).with_columns(pl.col("rate_pct") + rise_bps / 100)


def aged(curves: pl.DataFrame, quarters: int, under: str = SPOT) -> pl.DataFrame:
    """The history after `quarters` more quarters that all end on the curve `under`. Spot stands in for a missing one."""
    earlier = [name if name in curves["curve"] else SPOT for name in HISTORY]
    sources = zip(HISTORY, [under] * quarters + earlier, strict=False)
    return pl.concat(curves.filter(curve=source).with_columns(curve=pl.lit(name)) for name, source in sources)
