import polars as pl
import pytest

from calc.life.market.comovement import comovement

INDEX = pl.Series([1.0, -1.0, 1.0, -1.0])
UNRELATED = pl.Series([1.0, 1.0, -1.0, -1.0])


def test_correlation_and_the_ratio_of_betas():
    moves = comovement(portfolio=3 * INDEX + 4 * UNRELATED, instrument=2 * INDEX, index=INDEX)
    assert (moves.correlation, moves.beta_ratio) == pytest.approx((3 / 5, 3 / 2))


def test_there_is_none_without_movement_or_without_a_beta():
    assert comovement(0 * INDEX, INDEX, INDEX) is None
    assert comovement(INDEX, UNRELATED, INDEX) is None
