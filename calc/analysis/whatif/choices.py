"""Finding a holding or an issuer by a few letters, among any number. The largest come first."""

import polars as pl

from calc.charging.lines import VALUE
from calc.life.holdings import HOLDING_TABLES, ISSUER, name_key
from calc.stress.trades import TRADABLE
from calc.tables.data import Return

OFFERED = 20

_NAME = pl.coalesce("name", ISSUER)


def holdings_like(ret: Return, words: str) -> pl.DataFrame:
    """The `id`, `name` and `value` of holdings that can be traded. One whose id is the very words leads."""
    text = pl.concat_str("id", "name", "issuer", separator=" ", ignore_nulls=True)
    found = ret["assets"].lazy().filter(TRADABLE, *_with_every_word(text, words))
    ordered = found.sort(pl.col("id") == words.strip(), VALUE, descending=True, maintain_order=True)
    return ordered.select("id", _NAME, "value").head(OFFERED).collect()


def holdings_called(ret: Return, words: str) -> list[str]:
    """The holding whose id is `words`, or else the ids of all with that name: of those that can be traded, if any can."""
    if words in ret["assets"]["id"]:
        return [words]
    named = ret["assets"].filter(name_key(_NAME) == name_key(pl.lit(words)))
    return named.filter(TRADABLE | ~TRADABLE.any())["id"].to_list()


def issuers_like(ret: Return, words: str) -> pl.DataFrame:
    """The `name` of each rated issuer, held directly or through a fund, and its number of `holdings`."""
    rated = pl.col("issue_ratings").is_not_null() | pl.col("issuer_ratings").is_not_null()
    names = pl.concat(ret[table].lazy().filter(rated).select(name=ISSUER) for table in HOLDING_TABLES)
    return (
        names.filter(True, *_with_every_word(pl.col("name"), words))
        .group_by(key=name_key(pl.col("name")))
        .agg(pl.col("name").first(), holdings=pl.len())
        .sort("holdings", "name", descending=[True, False])
        .select("name", "holdings")
        .head(OFFERED)
        .collect()
    )


def _with_every_word(text: pl.Expr, words: str) -> list[pl.Expr]:
    return [text.str.to_lowercase().str.contains(word, literal=True) for word in words.lower().split()]
