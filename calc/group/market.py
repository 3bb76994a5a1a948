"""Clause 5.4.1.3 (2): market risk-weighted assets."""

import polars as pl

from calc.charging.lines import Rate, charge, not_in_rules
from calc.charging.words import labelled, say
from calc.figures import Figure
from calc.group.scope import Scope, one_of
from calc.tables.group_codes import MARKET_RISKS
from calc.text import Text

_LABEL = Text("Market risk", "ความเสี่ยงด้านตลาด")
_METHOD = Text(
    "The capital charges of this level and of its companies, times {multiple}.",
    "เงินกองทุนเพื่อรองรับความเสี่ยงด้านตลาดของกลุ่มในระดับนี้และของบริษัทในกลุ่ม คูณ {multiple}",
)


def is_counted(scope: Scope) -> pl.Expr:
    """Clause 5.4.1.3 (2.4): a small trading book bears only some of the risks."""
    if scope.ret.settings["trading_book_significant"]:
        return pl.lit(True)
    return one_of("risk", scope.rules["small_trading_book_risks"].value)


def market_rwa(scope: Scope) -> Figure:
    if scope.is_credit_foncier:
        return not_in_rules("rwa.market", _LABEL, scope.rules["credit_foncier_minimum"])
    multiple, risk = scope.rules["market_multiplier"], labelled(pl.col("risk"), MARKET_RISKS)
    rows = scope.ret["market"].filter(one_of("scope", {scope.level, *scope.perimeter.consolidated}))
    rows = rows.with_columns(table=pl.lit("market"), name=pl.coalesce("description", scope.name_of("scope")))
    rates = [Rate(100 * multiple.value, multiple, risk)]
    if not scope.ret.settings["trading_book_significant"]:
        still_due = scope.rules["small_trading_book_risks"]
        reason = say(
            "{risk}: not counted, as the trading book is not significant",
            "{risk}: ไม่นับ เนื่องจากธุรกรรมในบัญชีเพื่อการค้าต่ำกว่าระดับที่มีนัยสำคัญ",
            risk=risk,
        )
        rates.insert(0, Rate(0, still_due, reason, ~is_counted(scope)))
    lines = charge(rows, *rates, amount=pl.col("capital"))
    return lines.figure("rwa.market", _LABEL, _METHOD.format(multiple=multiple.value), multiple)
