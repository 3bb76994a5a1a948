"""Attachment 1, clause 1.1.1 (2): financial holdings are deducted only above a share of Net CET1."""

from collections.abc import Mapping
from dataclasses import dataclass

import polars as pl

from calc.charging.lines import Rate, entry
from calc.charging.words import say
from calc.figures import Figure
from calc.group.holdings import Holdings, has
from calc.group.treatments import Effect
from calc.rulebooks.book import Parameter
from calc.tables.group_codes import TIERS
from calc.text import Text

SIGNIFICANT = Text("Significant holdings above the threshold", "เงินลงทุนที่มีนัยสำคัญส่วนที่เกินเกณฑ์")

_SMALL = Text("Small holdings above the threshold: {tier}", "เงินลงทุนที่ไม่มีนัยสำคัญส่วนที่เกินเกณฑ์: {tier}")
_SPREAD = Text(
    "The pool's excess over its threshold, spread over its holdings by amount.",
    "ผลรวมของเงินลงทุนส่วนที่เกินเกณฑ์ ปันส่วนให้แต่ละรายการตามจำนวนเงิน",
)
NET_CET1 = Text("Net CET1", "เงินกองทุนชั้นที่ 1 ที่เป็นส่วนของผู้ถือหุ้นสุทธิ")
_NET_OF_SMALL = Text(
    "Net CET1 less the small holdings deducted from it",
    "เงินกองทุนชั้นที่ 1 ที่เป็นส่วนของผู้ถือหุ้นสุทธิ หลังหักเงินลงทุนที่ไม่มีนัยสำคัญ",
)


@dataclass(frozen=True)
class Pools:
    """The deductions, positive, with `small` by tier; and the holdings once both pools have been cut."""

    holdings: Holdings
    small: Mapping[str, Figure]
    significant: Figure


def apply_thresholds(holdings: Holdings, net_cet1: float) -> Pools:
    rules = holdings.scope.rules
    first = _threshold("threshold.small", net_cet1, NET_CET1, rules["small_threshold"])
    holdings = holdings.above(Effect.SMALL, first.value)
    small = {tier: _small(holdings, tier, *([first] if tier == "cet1" else [])) for tier in TIERS}

    source, base = rules["significant_threshold"], net_cet1 - small["cet1"].value
    second = _threshold("threshold.significant", base, _NET_OF_SMALL, source, rules["threshold_order"])
    holdings = holdings.above(Effect.SIGNIFICANT, second.value)
    excess = holdings.deductions(has(Effect.SIGNIFICANT))
    return Pools(holdings, small, excess.figure("deduction.significant", SIGNIFICANT, _SPREAD, source, second))


def _threshold(key: str, base: float, named: Text, rate: Parameter, rests_on: Parameter | None = None) -> Figure:
    method = Text("{rate}% of {base}, or 0 if that is negative.", "ร้อยละ {rate} ของ{base} หรือเท่ากับ 0 หากติดลบ")
    line = entry(max(0, base), Rate(rate.value, rests_on or rate, say(named.en, named.th)))
    return line.figure(key, rate.label, method.format(rate=rate.value, base=named), rate)


def _small(holdings: Holdings, tier: str, *workings: Figure) -> Figure:
    excess = holdings.deductions(has(Effect.SMALL) & pl.col("tier").eq(tier))
    source = holdings.scope.rules["corresponding_deduction"]
    return excess.figure(f"deduction.small.{tier}", _SMALL.format(tier=TIERS[tier]), _SPREAD, source, *workings)
