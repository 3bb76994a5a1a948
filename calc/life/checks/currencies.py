"""Currency positions that are probably missing, or counted twice."""

from collections.abc import Iterator

import polars as pl

from calc.charging.lines import VALUE
from calc.findings import Finding, warning
from calc.life.checks.places import at_holdings
from calc.life.holdings import DIRECT, IN_BAHT, settled
from calc.life.position import Position

FUND_SHARES_IN_BAHT = warning(
    "fund_shares_in_baht",
    (
        "Foreign shares worth {amount:,.2f}, held through funds, are taken to be in baht, so they bear no currency risk.",
        "หุ้นต่างประเทศที่ถือผ่านกองทุนมูลค่ารวม {amount:,.2f} ถือเป็นสกุลเงินบาท จึงไม่มีความเสี่ยงจากอัตราแลกเปลี่ยน",
    ),
    ("Enter their currency. A blank means the fund's.", "ระบุสกุลเงินของหุ้น หากเว้นว่างจะใช้สกุลเงินของกองทุน"),
)
SHORT_TWICE = warning(
    "currency_short_twice",
    (
        "This currency is short both here and in legs, so hedges of up to {amount:,.2f} in all may be counted twice.",
        "สกุลเงินนี้มีฐานะขายทั้งในตารางนี้และในตาราง legs จึงอาจนับการป้องกันความเสี่ยงซ้ำ รวมไม่เกิน {amount:,.2f}",
    ),
    ("Remove from this table any hedge that legs gives.", "ลบรายการป้องกันความเสี่ยงที่ระบุในตาราง legs แล้วออกจากตารางนี้"),
)


def doubts(position: Position) -> Iterator[Finding]:
    shares = position.where(~DIRECT, pl.col("category") == "equity.foreign", IN_BAHT).filter(VALUE > 0)
    yield from at_holdings(position, shares, "currency", FUND_SHARES_IN_BAHT)
    yield from _short_twice(position)


def _short_twice(position: Position) -> list[Finding]:
    table = position.ret.tables["currency_positions"]
    if table.rows.is_empty() or position.legs.is_empty():
        return []
    both = _short(table.rows, "amount").join(_short(position.legs, "signed_value"), on="currency")
    twice = -both.select(pl.max_horizontal("amount", "signed_value").sum()).item()
    short = pl.col("currency").is_in(both["currency"].implode()) & (pl.col("amount") < 0)
    return table.where(short, "amount", SHORT_TWICE.saying(amount=twice))


def _short(rows: pl.DataFrame, amount: str) -> pl.DataFrame:
    """The foreign currencies whose net `amount` is short."""
    net = pl.col(amount).sum()
    totals = rows.filter(~IN_BAHT).group_by("currency").agg(net, share=net / pl.col(amount).abs().sum())
    return totals.filter(settled(pl.col("share")) < 0).drop("share")
