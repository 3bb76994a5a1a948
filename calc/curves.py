"""Zero-coupon curves (reading L2). Terms are in years and rates are fractions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from calc.tables.data import Return

Floats = NDArray[np.float64]

SPOT = "spot"


@dataclass(frozen=True)
class Curve:
    """`rate` is a function of the term, because shocks and floors apply at each flow's own term, not at the knots."""

    rate: Callable[[Floats], Floats]
    compounding: int

    def discount(self, years: Floats) -> Floats:
        growth = 1 + self.rate(years) / self.compounding
        # An impossible rate gives NaN here, which `assess` refuses with a finding.
        with np.errstate(all="ignore"):
            return np.where(growth > 0, growth, np.nan) ** (-self.compounding * years)

    def scaled(self, terms: Floats, changes: Floats) -> "Curve":
        """Each rate times 1 + the change at its term."""
        return replace(self, rate=lambda years: self.rate(years) * (1 + np.interp(years, terms, changes)))


def given_curves(ret: Return) -> dict[str, Curve]:
    """The return's curves by name: linear between their terms, and flat beyond them."""
    names, terms, rates = (ret["yield_curves"][column].to_numpy() for column in ("curve", "term_years", "rate_pct"))
    order = np.argsort(terms, kind="stable")
    points = {name: order[names[order] == name] for name in dict.fromkeys(names[order])}
    return {
        str(name): _through(terms[own], rates[own] / 100, ret.settings["compounding"]) for name, own in points.items()
    }


def reserve_curve(curves: Mapping[str, Curve], weights_pct: Mapping[str, float]) -> Curve:
    """The greater of spot and the weighted average of the named curves. Spot stands in for a missing one."""
    spot = curves[SPOT]

    def rate(years: Floats) -> Floats:
        average = sum(weight / 100 * curves.get(name, spot).rate(years) for name, weight in weights_pct.items())
        return np.maximum(spot.rate(years), average)

    return replace(spot, rate=rate)


def _through(terms: Floats, rates: Floats, compounding: int) -> Curve:
    return Curve(lambda years: np.interp(years, terms, rates), compounding)
