"""How the returns of a portfolio and of the instrument that hedges it move together, and with their index."""

from typing import NamedTuple

import numpy as np
import polars as pl

_PORTFOLIO, _INSTRUMENT, _INDEX = range(3)


class Comovement(NamedTuple):
    """`correlation` is of the portfolio with the instrument. `beta_ratio` is the portfolio's beta over the instrument's."""

    correlation: float
    beta_ratio: float


def comovement(portfolio: pl.Series, instrument: pl.Series, index: pl.Series) -> Comovement | None:
    """None if any of the three never moves, or the instrument has no beta."""
    returns = pl.DataFrame({"portfolio": portfolio, "instrument": instrument, "index": index}).to_numpy().T
    covariance = np.cov(returns)
    if not (np.ptp(returns, axis=1).all() and covariance[_INSTRUMENT, _INDEX]):
        return None
    variances = covariance[_PORTFOLIO, _PORTFOLIO] * covariance[_INSTRUMENT, _INSTRUMENT]
    return Comovement(
        correlation=float(covariance[_PORTFOLIO, _INSTRUMENT] / np.sqrt(variances)),
        # Both betas divide by the index's variance, which cancels in their ratio.
        beta_ratio=float(covariance[_INDEX, _PORTFOLIO] / covariance[_INDEX, _INSTRUMENT]),
    )
