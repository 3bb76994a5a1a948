"""Invented markets. Each is a function of the date alone, so that one quarter's return agrees with the next.

None of it is market data: the curves only have the rough shape and level of Thai government yields.
"""

from dataclasses import dataclass
from datetime import date
from zlib import crc32

import numpy as np
import polars as pl
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

_TERMS = np.array([0.25, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, 50])
_WEEKS = 104


@dataclass(frozen=True)
class Dice:
    """Random numbers that depend only on the seed, a purpose and a key, never on what else was drawn."""

    seed: int

    def uniform(self, purpose: str, keys: ArrayLike, low: float = 0, high: float = 1) -> Floats:
        # SplitMix64's finaliser, in which the products are meant to wrap around.
        bits = np.atleast_1d(keys).astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
        bits += np.uint64(crc32(f"{self.seed} {purpose}".encode()))
        for shift, multiplier in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
            bits = (bits ^ (bits >> np.uint64(shift))) * np.uint64(multiplier)
        return np.asarray(low + (high - low) * (bits / 2.0**64), dtype=np.float64)

    def below(self, purpose: str, keys: ArrayLike, limit: int) -> Integers:
        return self.uniform(purpose, keys, 0, limit).astype(np.int64)

    def wave(self, purpose: str, keys: ArrayLike, quarter: int) -> Floats:
        """For each key, a value that wanders between -1 and 1 over some years."""
        speed, phase = self.uniform(f"{purpose} speed", keys, 0.15, 0.5), self.uniform(purpose, keys, 0, 2 * np.pi)
        return np.sin(speed * quarter + phase)


def quarter_of(day: date) -> int:
    """Quarters since the start of 1970."""
    return (day.year - 1970) * 4 + (day.month - 1) // 3


def first_days(quarters: Integers) -> NDArray[np.datetime64]:
    return (quarters * 3).astype("datetime64[M]").astype("datetime64[D]")


def rate_pct(quarter: float | Integers, years: Floats) -> Floats:
    short, long = 1.7 + 0.45 * np.sin(quarter / 4), 3.6 + 0.25 * np.sin(quarter / 5)
    return np.asarray(long + (short - long) * np.exp(-years / 12))


def share_level(quarter: int) -> float:
    """The stock market, about 1."""
    return float(1 + 0.08 * np.sin(quarter / 2.3) + 0.03 * np.sin(quarter * 1.7))


def yield_curves(day: date) -> pl.DataFrame:
    """`spot`, and `q1` to `q7`: the spot curves of the seven quarters before."""
    return pl.concat(
        pl.DataFrame(
            {
                "curve": f"q{ago}" if ago else "spot",
                "term_years": _TERMS,
                "rate_pct": rate_pct(quarter_of(day) - ago, _TERMS).round(2),
            }
        )
        for ago in range(8)
    )


def hedge_returns(day: date, dice: Dice) -> pl.DataFrame:
    """Two years of Fridays, on which the portfolio and the futures both follow the index closely."""
    fridays = np.busday_offset([day], np.arange(1 - _WEEKS, 1), roll="backward", weekmask="Fri")
    keys = fridays.astype(np.int64)
    index = dice.uniform("index", keys, -3, 3.2)
    return pl.DataFrame(
        {
            "week_ending": fridays,
            "portfolio_pct": (0.96 * index + dice.uniform("portfolio", keys, -0.8, 0.8)).round(2),
            "instrument_pct": (index + dice.uniform("futures", keys, -0.3, 0.3)).round(2),
            "index_pct": index.round(2),
        }
    )
