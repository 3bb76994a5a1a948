"""What one more unit of each charge adds to the total capital required.

Both square roots and the surrender charge are homogeneous of degree one, so by Euler's theorem the charges times these
weights add up to the total.
"""

from collections.abc import Iterator

import polars as pl

from calc.figures import Figure, Result
from calc.life.diversification import marginal_shares
from calc.rulebooks.book import Rules

RISKS = ("insurance", "market", "credit", "concentration", "unlawful", "operational", "surrender")


def weighted_lines(result: Result, rules: Rules) -> pl.DataFrame:
    """Every charge's lines, each with its `risk`, its `charge` as the figure has it, and the `capital` that it costs."""
    by_risk, within_market = _risk_weights(result, rules), _market_weights(result, rules)
    return pl.concat(
        _lines(figure)
        .select(
            "table",
            "row",
            "id",
            risk=pl.lit(risk),
            charge="value",
            capital=pl.col("value") * by_risk[risk] * within_market.get(figure.key, 1.0),
        )
        # The lines with no table are those of other charges, which the weights have already taken in.
        .drop_nulls("table")
        for risk in RISKS
        for figure in _charges(result.figure(f"tcr.{risk}"))
    )


def _charges(figure: Figure) -> Iterator[Figure]:
    if figure.has_lines:
        yield figure
    for part in figure.parts:
        if part.sign > 0:
            yield from _charges(part)


def _lines(figure: Figure) -> pl.DataFrame:
    assert figure.lines is not None
    return figure.lines.collect()


def _risk_weights(result: Result, rules: Rules) -> dict[str, float]:
    """RBC 2, Attachments 5 and 7. While the surrender charge bites, capital for another risk takes part of it away."""
    shares = {"asset": 1.0, "insurance": 1.0}
    if "diversification" in rules["required_risks"].value:
        charges = {"asset": result["tcr.market"] + result["tcr.credit"], "insurance": result["tcr.insurance"]}
        shares |= marginal_shares(charges, rules["risk_correlations"])
    other_risks = _lines(result.figure("tcr.surrender")).filter(pl.col("table").is_null())
    kept = 1 - float(other_risks["factor_pct"].sum()) / 100
    return {
        "insurance": kept * shares["insurance"],
        "market": kept * shares["asset"],
        "credit": kept * shares["asset"],
        "concentration": kept,
        "operational": kept,
        "unlawful": 1.0,
        "surrender": 1.0,
    }


def _market_weights(result: Result, rules: Rules) -> dict[str, float]:
    """Attachment 2. A group that the correlation matrix leaves out has no entry, and counts in full (reading L11)."""
    groups = {group: [f"market.{risk}" for risk in risks] for group, risks in rules["market_risks"].value.items()}
    charges = {group: sum(result[key] for key in keys) for group, keys in groups.items()}
    shares = marginal_shares(charges, rules["market_correlations"])
    return {key: share for group, share in shares.items() for key in groups[group]}
