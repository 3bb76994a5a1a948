"""Total capital available (RBC 1, clauses 6 to 9)."""

from collections.abc import Sequence

import polars as pl

from calc.charging.lines import VALUE, Lines, Rate, counted, entry, sourced, summed
from calc.charging.reuse import remembered, with_columns
from calc.charging.words import CATEGORY, labelled, say
from calc.figures import Figure
from calc.life.position import Position
from calc.life.restatement import RESERVES_IN_CAPITAL, RETAINED
from calc.operations import ZERO, Factor, Operation, greatest, least, scaled
from calc.rulebooks.book import Parameter, Rules
from calc.tables.life_codes import CAPITAL_ITEMS
from calc.text import Text

IS_CAPITAL_BOND = pl.col("item").is_in(["additional_tier1_bonds", "tier2_bonds"])

_AMOUNT = pl.col("amount")
_ITEM = labelled(pl.col("item"), CAPITAL_ITEMS)


def capital_available(position: Position) -> Figure:
    tier1 = _tier1(position)
    return summed(
        "tca",
        Text("Total capital available", "เงินกองทุนที่สามารถนำมาใช้ได้ทั้งหมด"),
        Text("Tier 1 plus Tier 2, less the deductions.", "เงินกองทุนชั้นที่ 1 บวกเงินกองทุนชั้นที่ 2 หักด้วยรายการหัก"),
        [tier1, _tier2(position, tier1), _deductions(position).subtracted()],
    )


def capital_items(position: Position, parameter: str, amount: pl.Expr = _AMOUNT) -> Lines:
    """The rows of `capital` that the parameter lists. A restatement of retained earnings is a line of its own."""
    items, gain = position.rules[parameter], position.restatement
    if gain is None or RETAINED not in items.value:
        return items_of(position, items.value, items, amount)
    rows = _rows(position, items.value).with_columns(_AMOUNT - pl.when(item=RETAINED).then(gain).otherwise(0))
    # A return with no retained earnings was given a row only to hold the gain.
    entered = rows.filter((pl.col("item") != RETAINED) | pl.col("row").is_not_null() | (_AMOUNT != 0))
    reason = say("Retained earnings restated to the calculated reserves", "ปรับปรุงกำไรสะสมตามสำรองประกันภัยที่คำนวณได้")
    restatement = entry(gain, Rate(100, position.rules["restated_reserves"], reason), RESERVES_IN_CAPITAL)
    return counted(entered, amount, items, _ITEM) + restatement


def capital_bonds(position: Position, tier: str) -> Lines:
    """The bonds that count beside the items of the parameter `tier`, if these rules count any."""
    if "capital_bonds" not in position.rules or not position.ret["capital"].select(IS_CAPITAL_BOND.any()).item():
        return Lines()
    bonds = position.rules["capital_bonds"]
    return items_of(position, bonds.value[tier], bonds)


def items_of(position: Position, items: Sequence[str], source: Parameter, amount: pl.Expr = _AMOUNT) -> Lines:
    return counted(_rows(position, items), amount, source, _ITEM)


def counted_tier2(items: Operation, tier1: Operation, rules: Rules) -> Operation:
    """Clause 8."""
    return least(items, scaled(greatest(tier1, ZERO), Factor.of(rules["tier2_limit"])))


def _rows(position: Position, items: Sequence[str]) -> pl.DataFrame:
    capital = position.ret["capital"]
    listed = _listed(position.rules, " ".join(items), capital[["row", "item"]])
    return with_columns(listed, capital["amount"].gather(listed["place"]))


@remembered
def _listed(rules: Rules, names: str, items: pl.DataFrame) -> pl.DataFrame:
    """`names` is one string, by which each list's answer is kept apart."""
    rows = items.with_row_index("place").filter(pl.col("item").is_in(names.split()))
    return sourced(rows.with_columns(id="item"), "capital")


def _tier1(position: Position) -> Figure:
    return (capital_items(position, "tier1_items") + capital_bonds(position, "tier1_items")).figure(
        "tca.tier1",
        Text("Tier 1 capital", "เงินกองทุนชั้นที่ 1"),
        Text("The sum of the Tier 1 items.", "ผลรวมของรายการเงินกองทุนชั้นที่ 1"),
        position.rules["tier1_items"],
    )


def _tier2(position: Position, tier1: Figure) -> Figure:
    limit = position.rules["tier2_limit"]
    lines = capital_items(position, "tier2_items") + capital_bonds(position, "tier2_items")
    items = lines.figure(
        "tca.tier2_items",
        Text("Tier 2 items, before the limit", "รายการเงินกองทุนชั้นที่ 2 ก่อนใช้เพดาน"),
        Text("The sum of the Tier 2 items.", "ผลรวมของรายการเงินกองทุนชั้นที่ 2"),
        position.rules["tier2_items"],
    )
    allowed = counted_tier2(items.ref, tier1.ref, position.rules)
    if (excess := items.value - allowed.value) > 0:
        lines += entry(-excess, Rate(100, limit, say("Above the limit on Tier 2", "ส่วนที่เกินเพดานของเงินกองทุนชั้นที่ 2")))
    return lines.figure(
        "tca.tier2",
        Text("Tier 2 capital, as counted", "เงินกองทุนชั้นที่ 2 ส่วนที่นับได้"),
        Text(
            "The Tier 2 items, up to {limit}% of a positive Tier 1. A negative total counts in full.",
            "ผลรวมของรายการเงินกองทุนชั้นที่ 2 ไม่เกินร้อยละ {limit} ของเงินกองทุนชั้นที่ 1 ที่เป็นบวก หากติดลบให้นับทั้งจำนวน",
        ).format(limit=limit.value),
        limit,
        items,
        operation=allowed,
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
