"""Ratings for a whole column at once. A large return has few distinct cells, so each is looked at only once."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

import polars as pl

from calc.tables.ratings import AGENCIES, Rating, parse_ratings

EVERY_RATING = {
    str(rating): rating
    for agency in AGENCIES.values()
    for rating in (Rating(agency.code, symbol) for symbol in (*agency.long_term, *agency.short_term))
}
"""By its spelling, such as `SP:AA-`."""

_RATING = pl.Enum(list(EVERY_RATING))
_SORTS = ((False, False), (False, True), (True, False), (True, True))
"""Whether a rating is short-term, and whether its agency is Thai."""


class RatingColumn:
    """Cells of ratings, from each of which `choose` takes one rating of each sort."""

    def __init__(self, cells: pl.Series, choose: Callable[[Sequence[str]], str]) -> None:
        distinct = cells.drop_nulls().unique().to_list()
        chosen = [choose(ratings) if ratings else None for cell in distinct for ratings in _by_sort(cell)]
        self._chosen = pl.Series(chosen, dtype=_RATING)
        self._starts = cells.cast(pl.Enum(distinct)).to_physical().cast(pl.Int64) * len(_SORTS)

    def chosen(self, *, short_term: pl.Expr, thai_agency: pl.Expr) -> pl.Expr:
        """Each row's rating of that sort, or null. It is for the table that the cells came from."""
        sort = 2 * short_term.cast(pl.Int64) + thai_agency.cast(pl.Int64)
        return pl.lit(self._chosen).gather(pl.lit(self._starts) + sort)


def graded_by(grades: Mapping[str, int], rating: pl.Expr) -> pl.Expr:
    """The grade of each `chosen` rating, or null."""
    return pl.lit(pl.Series([grades[spelling] for spelling in EVERY_RATING])).gather(rating.to_physical())


@lru_cache(maxsize=2**16)
def _by_sort(cell: str) -> tuple[Sequence[str], ...]:
    ratings = [((rating.short_term, rating.thai), str(rating)) for rating in parse_ratings(cell)]
    return tuple([spelling for its_sort, spelling in ratings if its_sort == sort] for sort in _SORTS)
