"""One warning for many holdings."""

import polars as pl

from calc.findings import Fault, Finding
from calc.life.holdings import HOLDING_TABLES
from calc.life.position import Position


def at_holdings(position: Position, rows: pl.DataFrame, column: str, fault: Fault) -> list[Finding]:
    """`fault` at `column` of `rows`, which are direct or in funds. Its `{amount}` is their value together."""
    if rows.is_empty():
        return []
    fault, tables = fault.saying(amount=rows["value"].sum()), position.ret.tables
    return [found for name in HOLDING_TABLES for found in tables[name].at_rows(rows.filter(table=name), column, fault)]
