"""Step 3: credit ratings fall, and prices stay (reading S4)."""

from dataclasses import replace

import polars as pl

from calc.life.grades import SLIP
from calc.life.holdings import HOLDING_TABLES, ISSUER, name_key
from calc.rulebooks.book import Rules
from calc.tables.data import Return
from calc.tables.life_holdings import ASSETS
from calc.tables.ratings import AGENCIES, Rating, parse_ratings, spell_ratings
from calc.tables.schema import Type

_RATED = ASSETS.of_type(Type.RATINGS)


def downgrade(ret: Return, notches: int, issuer: str | None = None) -> Return:
    """Move every long-term symbol of the holdings down its agency's scale, or only those of one `issuer`."""
    if not notches:
        return ret
    chosen = pl.lit(True) if issuer is None else name_key(ISSUER) == name_key(pl.lit(issuer))
    return ret.with_rows(**{name: _downgraded(ret[name], notches, chosen) for name in HOLDING_TABLES})


def downgrade_by_method(ret: Return, notches: int, rules: Rules) -> Return:
    """A scenario's downgrade, by the method that the return chooses. With `one_third` the symbols stay (reading S10)."""
    if notches and ret.settings["downgrade_method"] == "one_third":
        share = rules["stress_downgraded_share"].value
        steps = notches if rules.rely_on("stress_downgrade_steps") else 1
        return ret.with_settings(**{SLIP: steps * share["numerator"] / share["denominator"]})
    return downgrade(ret, notches)


def _downgraded(holdings: pl.DataFrame, notches: int, chosen: pl.Expr) -> pl.DataFrame:
    cells = pl.concat([holdings[column].unique() for column in _RATED]).drop_nulls().unique()
    lower = {cell: spell_ratings(_lowered(rating, notches) for rating in parse_ratings(cell)) for cell in cells}
    return holdings.with_columns(pl.when(chosen).then(pl.col(name).replace(lower)).otherwise(name) for name in _RATED)


def _lowered(rating: Rating, notches: int) -> Rating:
    if rating.short_term:
        return rating
    scale = AGENCIES[rating.agency].long_term
    return replace(rating, symbol=scale[min(scale.index(rating.symbol) + notches, len(scale) - 1)])
