"""Total capital available (RBC 1, clauses 6 to 9)."""

import polars as pl

from calc.charging.lines import VALUE, Lines, Rate, counted, entry, sourced, summed
from calc.charging.reuse import remembered, with_columns
from calc.charging.words import CATEGORY, labelled, say
from calc.figures import Figure
from calc.life.position import Position
from calc.rulebooks.book import Rules
from calc.tables.life_codes import CAPITAL_ITEMS
from calc.text import Text

_AMOUNT = pl.col("amount")


def capital_available(position: Position) -> Figure:
    tier1 = _tier1(position)
    return summed(
        "tca",
        Text("Total capital available", "เงินกองทุนที่สามารถนำมาใช้ได้ทั้งหมด"),
        Text("Tier 1 plus Tier 2, less the deductions.", "เงินกองทุนชั้นที่ 1 บวกเงินกองทุนชั้นที่ 2 หักด้วยรายการหัก"),
        [tier1, _tier2(position, tier1.value), _deductions(position).subtracted()],
    )


def capital_items(position: Position, parameter: str, amount: pl.Expr = _AMOUNT) -> Lines:
    """The rows of `capital` that the parameter lists."""
    items = position.rules[parameter]
    capital = position.ret["capital"]
    listed = _listed(position.rules, parameter, capital[["row", "item"]])
    rows = with_columns(listed, capital["amount"].gather(listed["place"]))
    return counted(rows, amount, items, labelled(pl.col("item"), CAPITAL_ITEMS))


@remembered
def _listed(rules: Rules, parameter: str, items: pl.DataFrame) -> pl.DataFrame:
    rows = items.with_row_index("place").filter(pl.col("item").is_in(rules[parameter].value))
    return sourced(rows.with_columns(id="item"), "capital")


def _tier1(position: Position) -> Figure:
    return capital_items(position, "tier1_items").figure(
        "tca.tier1",
        Text("Tier 1 capital", "เงินกองทุนชั้นที่ 1"),
        Text("The sum of the Tier 1 items.", "ผลรวมของรายการเงินกองทุนชั้นที่ 1"),
        position.rules["tier1_items"],
    )


def _tier2(position: Position, tier1: float) -> Figure:
    limit = position.rules["tier2_limit"]
    lines = capital_items(position, "tier2_items")
    excess = lines.total - max(tier1, 0) * limit.value / 100
    if excess > 0:
        lines += entry(-excess, Rate(100, limit, say("Above the limit on Tier 2", "ส่วนที่เกินเพดานของเงินกองทุนชั้นที่ 2")))
    return lines.figure(
        "tca.tier2",
        Text("Tier 2 capital, as counted", "เงินกองทุนชั้นที่ 2 ส่วนที่นับได้"),
        Text(
            "The Tier 2 items, up to {limit}% of a positive Tier 1. A negative total counts in full.",
            "ผลรวมของรายการเงินกองทุนชั้นที่ 2 ไม่เกินร้อยละ {limit} ของเงินกองทุนชั้นที่ 1 ที่เป็นบวก หากติดลบให้นับทั้งจำนวน",
        ).format(limit=limit.value),
        limit,
    )


def _deductions(position: Position) -> Figure:
    source = position.rules["deducted_categories"]
    deducted = position.set_aside.filter(pl.col("set_aside") == "deducted")
    reason = say("Encumbered asset", "สินทรัพย์ที่ติดภาระผูกพัน").where(pl.col("encumbered"), CATEGORY)
    lines = capital_items(position, "deducted_items", _AMOUNT.clip(0)) + counted(
        deducted, VALUE.clip(0), source, reason
    )
    return lines.figure(
        "tca.deductions",
        Text("Deductions", "รายการหักจากเงินกองทุน"),
        Text(
            "The deducted capital items, encumbered assets, and shares in subsidiaries and associates. Negative amounts count as 0.",
            "รายการหักในตารางเงินกองทุน สินทรัพย์ที่ติดภาระผูกพัน และเงินลงทุนในบริษัทย่อยและบริษัทร่วม จำนวนที่ติดลบนับเป็น 0",
        ),
        source,
    )
