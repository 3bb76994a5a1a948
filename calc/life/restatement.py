"""Capital that was struck after other reserves than the calculated ones (reading L27)."""

import polars as pl

from calc.tables.data import Return

RETAINED = "retained_earnings"
RESERVES_IN_CAPITAL = "reserves_in_capital"


def restated(ret: Return, reserves: float) -> tuple[Return, float | None]:
    """`ret` with its retained earnings after `reserves`, and what they gained. None where the return asks for neither.

    The key is then blank, so that a position which follows from this one does not count a reserve's move twice.
    """
    struck_after = ret.settings[RESERVES_IN_CAPITAL]
    if struck_after is None:
        return ret, None
    gain = struck_after - reserves
    return post(ret, RETAINED, gain).with_settings(**{RESERVES_IN_CAPITAL: None}), gain


def post(ret: Return, item: str, amount: float) -> Return:
    """Add to an item of capital."""
    if not amount:
        return ret
    capital = ret["capital"]
    if item not in capital["item"].to_list():
        capital = pl.concat([capital, pl.DataFrame({"item": [item], "amount": [0.0]})], how="diagonal")
    added = pl.when(item=item).then(amount).otherwise(0)
    return ret.with_rows(capital=capital.with_columns(pl.col("amount") + added))
