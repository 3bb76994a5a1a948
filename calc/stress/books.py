"""Entries in a return's books. Amounts are in the return's unit, and positive for an increase."""

import polars as pl

from calc.tables.data import Return
from calc.tables.schema import ROW

RETAINED = "retained_earnings"

_CATEGORY = pl.col("category")
NEW_CASH = pl.col(ROW).is_null() & (_CATEGORY == "cash")
"""The one row of `assets` that takes every payment and receipt. It is in no spreadsheet, and may be negative."""


def post(ret: Return, item: str, amount: float) -> Return:
    """Add to an item of capital."""
    if not amount:
        return ret
    capital = ret["capital"]
    if item not in capital["item"].to_list():
        capital = pl.concat([capital, pl.DataFrame({"item": [item], "amount": [0.0]})], how="diagonal")
    added = pl.when(item=item).then(amount).otherwise(0)
    return ret.with_rows(capital=capital.with_columns(pl.col("amount") + added))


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
    return with_assets(ret, assets.with_columns(pl.col("value") + pl.when(NEW_CASH).then(amount).otherwise(0)))


def earn(ret: Return, amount: float) -> Return:
    """A profit that arrives in cash."""
    return post(receive(ret, amount), RETAINED, amount)


def pay_dividend(ret: Return, amount: float) -> Return:
    return earn(ret, -amount)


def inject_capital(ret: Return, amount: float) -> Return:
    """New ordinary shares, paid for in cash."""
    return post(receive(ret, amount), "ordinary_shares", amount)


def cash_held(ret: Return) -> float:
    """Negative when the payments overdraw the company's cash."""
    return float(ret["assets"].select(pl.col("value").filter(_CATEGORY == "cash").sum()).item())


def new_asset(ret: Return, code: str, **columns: object) -> pl.DataFrame:
    """A row for `assets` that is in no spreadsheet. Its id is `code`, lengthened until no other row has it."""
    while code in ret["assets"]["id"]:
        code += "+"
    blank = {column.name: column.default for column in ret.tables["assets"].spec.columns}
    return pl.DataFrame([{**blank, "id": code, **columns}], schema=ret["assets"].schema)
