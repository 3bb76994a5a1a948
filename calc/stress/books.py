"""Entries in a return's books. Amounts are in the return's unit, and positive for an increase."""

import polars as pl

from calc.charging.lines import VALUE
from calc.figures import settled
from calc.life.holdings import IN_BAHT
from calc.life.restatement import RETAINED as RETAINED
from calc.life.restatement import post as post
from calc.tables.data import Return
from calc.tables.schema import ROW

_CATEGORY = pl.col("category")
NEW_CASH = pl.col(ROW).is_null() & (_CATEGORY == "cash")
"""The one row of `assets` that takes every payment and receipt. It is in no spreadsheet, and may be negative."""
NOT_FREE = pl.col("encumbered") | pl.col("unlawful")
_FREE_CASH = (_CATEGORY == "cash") & IN_BAHT & ~NOT_FREE & ~NEW_CASH


def with_assets(ret: Return, assets: pl.DataFrame) -> Return:
    """Replace the assets. Total assets move by the change in their values."""
    change = float(assets["value"].sum()) - float(ret["assets"]["value"].sum())
    return ret.with_rows(assets=assets).with_settings(total_assets=ret.settings["total_assets"] + change)


def receive(ret: Return, amount: float) -> Return:
    """Take in baht cash, or pay it out."""
    if not amount:
        return ret
    assets = ret["assets"]
    if not assets.select(NEW_CASH.any()).item():
        assets = pl.concat([assets, new_asset(ret, "projected cash", category="cash", value=0.0)], rechunk=True)
    return with_assets(ret, assets.with_columns(VALUE + pl.when(NEW_CASH).then(amount).otherwise(0)))


def earn(ret: Return, amount: float) -> Return:
    """A profit that arrives in cash."""
    return post(receive(ret, amount), RETAINED, amount)


def pay_dividend(ret: Return, amount: float) -> Return:
    return earn(ret, -amount)


def inject_capital(ret: Return, amount: float) -> Return:
    """New ordinary shares, paid for in cash."""
    return post(receive(ret, amount), "ordinary_shares", amount)


def overdraft(ret: Return) -> float:
    """How far the payments exceed the baht cash that the company is free to spend, or else 0."""
    net, free = _cash(ret)
    # Noise in the last digits is no overdraft.
    return -net - free if settled((net + free) / (free or 1)) < 0 else 0.0


def banked(ret: Return) -> Return:
    """The net receipt or payment spread over the free baht cash rows, as a preparer would. An overdraft stays apart."""
    (net, free), short = _cash(ret), overdraft(ret)
    if not free and (short or net > 0):
        return ret
    left = pl.when(_FREE_CASH).then(VALUE * (max(free + net, 0) / (free or 1)))
    assets = ret["assets"].with_columns(value=left.when(NEW_CASH).then(-short).otherwise(VALUE))
    return ret.with_rows(assets=assets if short else assets.filter(~NEW_CASH))


def _cash(ret: Return) -> tuple[float, float]:
    """The net receipt so far, and the return's own free baht cash."""
    net, free = ret["assets"].select(net=VALUE.filter(NEW_CASH).sum(), free=VALUE.filter(_FREE_CASH).sum()).row(0)
    return float(net), float(free)


def new_asset(ret: Return, code: str, **columns: object) -> pl.DataFrame:
    """A row for `assets` that is in no spreadsheet. Its id is `code`, lengthened until no other row has it."""
    while code in ret["assets"]["id"]:
        code += "+"
    blank = {column.name: column.default for column in ret.tables["assets"].spec.columns}
    return pl.DataFrame([{**blank, "id": code, **columns}], schema=ret["assets"].schema)
