"""The square-root formula, which both steps of diversification use."""

from collections.abc import Mapping
from math import isclose, sqrt

import numpy as np

from calc.charging.lines import Lines, Rate, entry
from calc.charging.words import say
from calc.rulebooks.book import Parameter
from calc.text import Text


def marginal_shares(charges: Mapping[str, float], correlations: Parameter) -> dict[str, float]:
    """What one more unit of each correlated risk adds to sqrt(Σ ρ_ij x_i x_j).

    By Euler's theorem the charges times their shares add up to that root.
    """
    risks = correlations.value["risks"]
    amounts = np.array([charges[risk] for risk in risks])
    correlated = np.array(correlations.value["matrix"]) @ amounts
    total = sqrt(amounts @ correlated)
    return {risk: float(each / total) if total else 1.0 for risk, each in zip(risks, correlated, strict=True)}


def diversification(charges: Mapping[str, float], correlations: Parameter, labels: Mapping[str, Text]) -> Lines:
    """The sum of the correlated charges less their root, as a positive amount with one line for each risk."""
    lines = Lines()
    for risk, share in marginal_shares(charges, correlations).items():
        reason = say(
            "{risk}: the part that diversifies away", "{risk}: ส่วนที่ลดลงจากการกระจายความเสี่ยง", risk=labels[risk]
        )
        relief_pct = 0 if isclose(share, 1, rel_tol=1e-14) else 100 * (1 - share)
        lines += entry(charges[risk], Rate(relief_pct, correlations, reason))
    return lines
