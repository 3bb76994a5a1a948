"""Short SET index futures against the direct SET shares (RBC 2, Attachment 2, clause 3.1; reading L6)."""

from dataclasses import dataclass

import polars as pl

from calc.charging.lines import Lines, Rate, entry, not_in_rules
from calc.charging.reuse import remembered
from calc.charging.words import say
from calc.figures import Figure, settled
from calc.life.dates import add_months
from calc.life.market.comovement import comovement
from calc.life.position import Position
from calc.rulebooks.book import Rules
from calc.text import Text

_LABEL = Text("Hedged position in SET shares", "ฐานะหุ้นใน SET ที่ได้รับการป้องกันความเสี่ยง")


@dataclass(frozen=True)
class Hedge:
    """`effectiveness` is the share of `value` that counts as hedged. It is 0 when there is a `refusal`."""

    value: float
    shares: float
    effectiveness: float = 0.0
    refusal: Text | None = None


def set_hedge(position: Position) -> Hedge | None:
    """The return's hedge, if it has one and the rules take notice of it."""
    value = position.ret.settings["hedge_value"]
    if not value or "set_hedge" not in position.rules:
        return None
    shares = float(position.direct(pl.col("category") == "equity.set")["value"].sum())
    if not position.ret.settings["hedge_approved"]:
        return Hedge(value, shares, refusal=Text("the board has not approved it", "ยังไม่ได้รับอนุมัติจากคณะกรรมการบริษัท"))
    if settled(shares / value) < 1:
        return Hedge(value, shares, refusal=Text("it is larger than the SET shares held", "มูลค่าสูงกว่าหุ้นใน SET ที่ถืออยู่"))
    measured = _effectiveness(position.rules, position.ret["hedge_returns"])
    return Hedge(value, shares, refusal=measured) if isinstance(measured, Text) else Hedge(value, shares, measured)


def hedged_position(position: Position) -> Figure:
    if "set_hedge" not in position.rules:
        return not_in_rules("market.hedged_position", _LABEL, position.rules["equity_factors"])
    source, lines = position.rules["set_hedge"], Lines()
    if hedge := set_hedge(position):
        reason = (
            say("Not recognised: {why}", "ไม่รับรู้เนื่องจาก{why}", why=hedge.refusal)
            if hedge.refusal
            else say("Futures sold, times their effectiveness", "มูลค่าฐานะขายฟิวเจอร์สคูณประสิทธิผลของการป้องกันความเสี่ยง")
        )
        lines = entry(hedge.value, Rate(100 * hedge.effectiveness, source, reason), "hedge_value")
    method = Text(
        "The futures' value times (correlation - |1 - the portfolio's beta / the instrument's beta|), and at least 0.",
        "มูลค่าฟิวเจอร์สคูณ (ค่าสหสัมพันธ์ - |1 - เบตาของพอร์ต / เบตาของเครื่องมือป้องกันความเสี่ยง|) แต่ไม่ต่ำกว่า 0",
    )
    return lines.figure("market.hedged_position", _LABEL, method, source)


def hedge_lines(position: Position) -> Lines:
    """What the hedge takes off the equity charge or, when it exceeds the shares, adds to it."""
    hedge = set_hedge(position)
    if hedge is None:
        return Lines()
    source = position.rules["set_hedge"]
    if hedge.effectiveness:
        factor = position.rules["equity_factors"].value["equity.set"]
        relief = Rate(factor, source, say("SET shares that are hedged", "หุ้นใน SET ส่วนที่ได้รับการป้องกันความเสี่ยง"))
        return entry(-hedge.effectiveness * hedge.value, relief, "hedge_value")
    if hedge.value > hedge.shares:
        excess = Rate(100, source, say("Futures sold beyond the SET shares held", "ฐานะขายฟิวเจอร์สส่วนที่เกินมูลค่าหุ้นใน SET"))
        return entry(hedge.value - hedge.shares, excess, "hedge_value")
    return Lines()


def usable_weeks(rules: Rules, weekly: pl.DataFrame) -> pl.DataFrame | Text:
    """The weekly returns that measure a hedge, or why they cannot."""
    terms, day = rules["set_hedge"].value, rules.day
    in_window = pl.col("week_ending").is_between(add_months(day, -terms["months"]), day, closed="right")
    weeks = weekly.filter(in_window).sort("week_ending")
    if weeks["week_ending"].dt.truncate("1w").is_duplicated().any():
        return Text("it has more than one return in a week", "มีผลตอบแทนมากกว่าหนึ่งรายการในสัปดาห์เดียวกัน")
    if weeks.height < terms["minimum_weeks"]:
        return Text(
            "it has {weeks} weekly returns in the last {months} months, and needs {minimum_weeks}",
            "มีผลตอบแทนรายสัปดาห์ {weeks} สัปดาห์ใน {months} เดือนล่าสุด จากที่ต้องมี {minimum_weeks} สัปดาห์",
        ).format(weeks=weeks.height, **terms)
    return weeks


@remembered
def _effectiveness(rules: Rules, weekly: pl.DataFrame) -> float | Text:
    """The measured effectiveness, or why the weekly returns give none."""
    terms, weeks = rules["set_hedge"].value, usable_weeks(rules, weekly)
    if isinstance(weeks, Text):
        return weeks
    moves = comovement(weeks["portfolio_pct"], weeks["instrument_pct"], weeks["index_pct"])
    if moves is None:
        return Text("its weekly returns give no correlation or beta", "คำนวณค่าสหสัมพันธ์หรือเบตาจากผลตอบแทนรายสัปดาห์ไม่ได้")
    correlation = moves.correlation
    if settled(correlation) < terms["minimum_correlation"]:
        return Text(
            "its correlation with the portfolio is {found:.4f}, below {minimum_correlation}",
            "ค่าสหสัมพันธ์กับพอร์ตเท่ากับ {found:.4f} ซึ่งต่ำกว่า {minimum_correlation}",
        ).format(found=correlation, **terms)
    return max(correlation - abs(1 - moves.beta_ratio), 0.0)
