"""A product's policies, added up wherever they share their decrements.

Every flow is a per-policy amount times a chance that depends only on sex, age and policy year. So the amounts are
summed once, and the work on each basis does not grow with the number of policies.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from calc.curves import Floats
from calc.reserves.assumptions import AGES

Integers = NDArray[np.int64]

CHUNK = 250_000
"""How many policies are held as arrays at a time."""

_LIFE = (pl.col("sex") == "F").cast(pl.Int64) * AGES + pl.col("age")
_TERM = pl.col("term_years")
_AMOUNTS = {
    "policies": (pl.lit(1.0), _TERM),
    "assured": (pl.col("sum_assured"), _TERM),
    "premium": (pl.col("annual_premium"), pl.min_horizontal("premium_years", _TERM)),
    "survival_benefit": (pl.col("survival_benefit"), _TERM),
    "maturity_benefit": (pl.col("maturity_benefit"), _TERM),
}
"""Each amount per policy, and the number of years after which it ends."""


@dataclass(frozen=True, eq=False)
class Exposure:
    """Totals before any death or lapse, indexed by [year of the projection, life, starting policy year].

    A life is a sex and a starting age. An amount counts in each year that it runs, and a maturity benefit in its last.
    `surrenderable` is the sum assured of the policies that are not in their last year. `decreasing` is what is left
    of the sum assured, if the cover decreases.
    """

    female: Integers
    age: Integers
    policy_year: Integers
    policies: Floats
    assured: Floats
    surrenderable: Floats
    premium: Floats
    survival_benefit: Floats
    maturity_benefit: Floats
    decreasing: Floats | None = None

    @property
    def cover(self) -> Floats:
        return self.assured if self.decreasing is None else self.decreasing

    @classmethod
    def of(cls, policies: pl.DataFrame, loan_rate: float | None = None) -> Self:
        """With a `loan_rate`, the cover decreases."""
        lives = _present(policies.select(_LIFE).to_series())
        policy_years = _present(policies["policy_year"])
        ending = _by_ending(policies, lives, policy_years)
        maturing = ending.pop("maturity_benefit")[1:]
        decreasing = None if loan_rate is None else _decreasing(ending["assured"], loan_rate)
        running = {name: _still_running(totals) for name, totals in ending.items()}
        surrenderable = np.concatenate([running["assured"][1:], np.zeros_like(maturing[:1])])
        female, age = np.divmod(lives, AGES)
        return cls(
            female,
            age,
            policy_years,
            surrenderable=surrenderable,
            maturity_benefit=maturing,
            decreasing=decreasing,
            **running,
        )

    @property
    def years(self) -> int:
        """The longest term."""
        return len(self.policies)


def _by_ending(policies: pl.DataFrame, lives: Integers, policy_years: Integers) -> dict[str, Floats]:
    """Each amount's totals, indexed by [years after which it ends, life, starting policy year]."""
    shape = policies.select(_TERM.max()).item() + 1, len(lives), len(policy_years)
    totals = {name: np.zeros(shape) for name in _AMOUNTS}
    for chunk in policies.iter_slices(CHUNK):
        life = _places(lives)[chunk.select(_LIFE).to_series().to_numpy()]
        cell = life * len(policy_years) + _places(policy_years)[chunk["policy_year"].to_numpy()]
        for name, (amount, years) in _AMOUNTS.items():
            paid, ends = chunk.select(paid=amount * pl.col("count"), ends=years)
            np.add.at(totals[name].reshape(-1), ends.to_numpy() * (shape[1] * shape[2]) + cell, paid.to_numpy())
    return totals


def _still_running(by_ending: Floats) -> Floats:
    """Year j has the amounts that end after more than j years. Works in place."""
    for years in range(len(by_ending) - 2, 0, -1):
        by_ending[years] += by_ending[years + 1]
    return by_ending[1:]


def _decreasing(by_term: Floats, loan_rate: float) -> Floats:
    """Year j has (1 - v^(T - j)) / (1 - v^T) of each term T's sum assured (reading V3).

    That is a ratio of two annuities, and is worked out as one so that a rate of 0 needs no rule of its own.
    """
    year = np.arange(len(by_term) - 1)
    annuity = np.concatenate([[0.0], np.cumsum((1 + loan_rate) ** -year.astype(np.float64))])
    term = year + 1
    owed = annuity[np.maximum(term - year[:, None], 0)] / annuity[term]
    cover: Floats = np.einsum("jt,tlp->jlp", owed, by_term[1:])
    return cover


def _present(numbers: pl.Series) -> Integers:
    return np.flatnonzero(np.bincount(numbers.to_numpy()))


def _places(present: Integers) -> Integers:
    """For each number up to the highest, its place in `present`."""
    return np.searchsorted(present, np.arange(present[-1] + 1))
