"""What one more unit of each charge adds to the total capital required: the derivative of the figures' operations.

The operations are homogeneous of degree one in the charges, so by Euler's theorem the charges times these weights add up
to the total.
"""

from collections import defaultdict
from collections.abc import Iterator

import polars as pl

from calc.charging.lines import VALUE
from calc.figures import Figure, Result
from calc.operations import Ref, leaves
from calc.rulebooks.book import Rules

RISKS = ("insurance", "market", "credit", "concentration", "unlawful", "operational", "surrender")
"""The risks that every life result has. The allocation takes them from the result, which may have more."""


def risk_name(key: str) -> str:
    """What the allocation calls the part of `tcr` with this key."""
    return key.removeprefix("tcr.")


def weighted_lines(result: Result, rules: Rules | None = None) -> pl.DataFrame:
    """Every charge's lines, each with its `risk`, its `charge` as the figure has it, and the `capital` that it costs.

    `rules` is not needed, since the result's operations hold the parameters.
    """
    required = result.figure("tcr")
    weight = weights(required)
    return pl.concat(
        _own_lines(figure, figure.lines).select(
            "table",
            "row",
            "id",
            risk=pl.lit(risk_name(risk.key)),
            charge=VALUE * (figure.sign or 1),
            capital=VALUE * weight[figure.key],
        )
        for risk in required.parts
        for figure in risk.walk()
        if figure.lines is not None and figure.key in weight
    )


def weights(total: Figure) -> dict[str, float]:
    """The derivative of `total` by each figure under it that it is computed from, summed over every way there."""
    figures = {figure.key: figure for figure in total.walk()}
    found: dict[str, float] = defaultdict(float)

    def pass_down(figure: Figure, weight: float) -> None:
        found[figure.key] += weight
        for key, slope in _operands(figure):
            pass_down(figures[key], weight * slope)

    pass_down(total, 1.0)
    return dict(found)


def _operands(figure: Figure) -> Iterator[tuple[str, float]]:
    """The figures that it is computed from, with its slope by each. Its lines already share out its own workings."""
    workings = {part.key for part in figure.parts} if figure.has_lines else set()
    for leaf, slope in leaves(figure.operation) if figure.operation else ():
        if isinstance(leaf, Ref) and leaf.key not in workings:
            yield leaf.key, slope


def _own_lines(figure: Figure, lines: pl.LazyFrame) -> pl.DataFrame:
    """Where a figure is computed from others, its lines with no table stand for them, and their weights take those in."""
    written = lines.collect(engine="in-memory")
    return written.drop_nulls("table") if any(_operands(figure)) else written
