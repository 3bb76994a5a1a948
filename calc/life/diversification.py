"""The square-root formula, which both steps of diversification use."""

from collections.abc import Mapping, Sequence
from math import isclose

from calc.charging.lines import Lines, Rate, entry
from calc.charging.words import say
from calc.figures import Figure
from calc.operations import Number, Root, less, total
from calc.rulebooks.book import Parameter
from calc.text import Text


def relief(
    key: str,
    label: Text,
    method: Text,
    correlations: Parameter,
    risks: Mapping[str, Sequence[Figure]],
    labels: Mapping[str, Text],
) -> Figure:
    """The sum of the correlated risks less their root. Each of `risks` is the sum of its figures."""
    charges = {risk: total(*(figure.ref for figure in risks[risk])) for risk in correlations.value["risks"]}
    operation = less(total(*charges.values()), Root(tuple(charges.values()), correlations))
    lines = diversification({risk: charge.value for risk, charge in charges.items()}, correlations, labels)
    return lines.figure(key, label, method, correlations, operation=operation).subtracted()


def marginal_shares(charges: Mapping[str, float], correlations: Parameter) -> dict[str, float]:
    """What one more unit of each correlated risk adds to sqrt(Σ ρ_ij x_i x_j).

    By Euler's theorem the charges times their shares add up to that root.
    """
    risks = correlations.value["risks"]
    root = Root(tuple(Number(charges[risk]) for risk in risks), correlations)
    return dict(zip(risks, root.slopes(), strict=True))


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
