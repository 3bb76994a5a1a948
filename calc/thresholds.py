"""What each ratio is judged against, and how it is rounded for display so that it never seems to be judged otherwise."""

import re
from collections.abc import Mapping

from calc.figures import SETTLED_PLACES, settled

USUAL_PLACES = 2

_THRESHOLDS = {
    r".*car_pct": ("minimum_pct", "supervisory_level_pct"),
    r"(.*)_ratio_pct": (r"\1_floor_pct",),
    r"(\w+)\.(\w+)_ratio_pct": (r"\1.minimum.\2_pct", r"\1.required.\2_pct"),
    r"minimum_pct|supervisory_level_pct|.*_floor_pct|\w+\.(?:minimum|required)\.\w+": (r"\g<0>",),
}
"""From a figure's key to those of its thresholds. A threshold is its own, and so is shown with every place that it has."""


def thresholds_of(key: str, figures: Mapping[str, float]) -> tuple[float, ...]:
    """Those among a result's `figures` against which the percentage `key` is judged."""
    matches = ((re.fullmatch(pattern, key), keys) for pattern, keys in _THRESHOLDS.items())
    names = (match.expand(each) for match, keys in matches if match for each in keys)
    return tuple(figures[name] for name in names if name in figures)


def places_for(percent: float, *thresholds: float) -> int:
    """Two, or as many more as it takes for the rounded ratio to stay on its own side of each threshold.

    Where none is at hand, as in a trend across rulebooks, any whole or half percent is taken for one.
    """
    levels = [settled(each) for each in thresholds or (round(2 * percent, 0) / 2,)]

    def sides(ratio: float) -> list[tuple[bool, bool]]:
        return [(ratio < level, ratio > level) for level in levels]

    enough = (n for n in range(USUAL_PLACES, SETTLED_PLACES) if sides(round(percent, n)) == sides(settled(percent)))
    return next(enough, SETTLED_PLACES)


def ratio_digits(percent: float, *thresholds: float) -> str:
    """`139.998`, to go in a sentence or on a terminal."""
    return f"{percent:z,.{places_for(percent, *thresholds)}f}"
