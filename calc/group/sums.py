"""Sums whose sign decides something."""

from collections.abc import Iterable
from math import fsum

_NOISE = 1e-13
"""Of the largest term: a few hundred times the error of writing a decimal in binary."""


def net(amounts: Iterable[float]) -> float:
    """Their sum, which is exactly 0 where they cancel on paper, whatever the unit."""
    terms = list(amounts)
    total = fsum(terms)
    return total if abs(total) > _NOISE * max(map(abs, terms), default=0) else 0.0
