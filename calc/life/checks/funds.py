"""Funds and what they hold."""

from collections.abc import Iterator

import polars as pl

from calc.findings import Finding, error, warning
from calc.life.flows import LAST_PAYMENT
from calc.life.holdings import BOND, family, flattened, settled
from calc.tables.data import Return
from calc.tables.links import UNKNOWN_REFERENCE, among
from calc.tables.owners import MOST_LEVELS, ancestors
from calc.tables.shares import overfull

MOST_WEIGHT_PCT = 100.5
"""A fund's report rounds its weights, so they may add up to a little over 100."""

NOT_A_FUND = error(
    "not_a_fund",
    ("The asset with this ID is not a fund.", "สินทรัพย์รหัสนี้ไม่ใช่กองทุน"),
    ("Correct the ID, or set that asset's category to fund.", "แก้ไขรหัส หรือเปลี่ยนประเภทของสินทรัพย์นั้นเป็น fund"),
)
AMBIGUOUS_FUND = error(
    "fund_in_both_tables",
    (
        "Both assets and fund_holdings have a fund with this ID, so it is not clear which one holds this row.",
        "ทั้งตาราง assets และ fund_holdings มีกองทุนรหัสนี้ จึงไม่ทราบว่ากองทุนใดถือรายการนี้",
    ),
    ("Give the fund in fund_holdings another ID.", "เปลี่ยนรหัสของกองทุนในตาราง fund_holdings"),
).needing("nested_funds")
LOOP = error(
    "fund_loop",
    (
        "This row's funds hold each other in a loop, or lie more than {most} deep.",
        "กองทุนที่ถือรายการนี้ถือหน่วยลงทุนของกันและกันเป็นวง หรือซ้อนกันเกิน {most} ชั้น",
    ),
    (
        "Correct the fund column, so that it leads to a fund in assets.",
        "แก้ไขคอลัมน์ fund ให้อ้างต่อกันไปถึงกองทุนในตาราง assets",
    ),
)
NEGATIVE_WEIGHT = error(
    "negative_amount",
    (
        "In a fund, only a derivative or other can have a negative weight.",
        "สินทรัพย์ในกองทุนมีสัดส่วนติดลบได้เฉพาะประเภท derivative และ other",
    ),
    ("Correct the weight, or list a payable as other.", "แก้ไขสัดส่วน หรือระบุเจ้าหนี้เป็นประเภท other"),
)
OVERWEIGHT = error(
    "fund_overweight",
    ("The weights of fund {fund} add up to {total:.10g}%.", "สัดส่วนของกองทุน {fund} รวมกันได้ร้อยละ {total:.10g}"),
    (
        f"Correct them so that they add up to {MOST_WEIGHT_PCT}% at most. Start with the largest, which is marked.",
        f"แก้ไขให้รวมกันไม่เกินร้อยละ {MOST_WEIGHT_PCT} โดยเริ่มจากค่าที่สูงที่สุดซึ่งระบุไว้นี้",
    ),
)
UNSPLIT = warning(
    "fund_not_looked_through",
    (
        "This fund has no holdings listed, so all of it is charged as other.",
        "กองทุนนี้ไม่มีรายการสินทรัพย์ จึงคำนวณทั้งจำนวนเป็นสินทรัพย์อื่น",
    ),
    ("List what it holds in fund_holdings.", "ระบุสินทรัพย์ของกองทุนในตาราง fund_holdings"),
)
UNDATED = warning(
    "fund_debt_undated",
    (
        "Neither this debt nor its fund has a maturity date, so it has no cash flow.",
        "ตราสารหนี้นี้และกองทุนไม่มีวันครบกำหนด จึงไม่มีกระแสเงินสด",
    ),
    (
        "Enter its maturity date, or the fund's average maturity in assets.",
        "ระบุวันครบกำหนด หรือระบุอายุเฉลี่ยของกองทุนเป็นวันครบกำหนดในตาราง assets",
    ),
)
FLAG_IN_FUND = warning(
    "flag_ignored_in_fund",
    ("This flag has no effect inside a fund.", "สถานะนี้ไม่มีผลกับสินทรัพย์ในกองทุน"),
    (
        "If it applies to your units, set it on the fund's row in assets.",
        "หากเป็นสถานะของหน่วยลงทุนที่บริษัทถือ ให้ระบุที่แถวของกองทุนในตาราง assets",
    ),
)


def check(ret: Return) -> Iterator[Finding]:
    held = ret.tables["fund_holdings"]
    yield from _parents(ret)
    yield from held.where((pl.col("weight_pct") < 0) & ~family("derivative", "other"), "weight_pct", NEGATIVE_WEIGHT)
    yield from overfull(held, "fund", "weight_pct", lambda weight: settled(weight) > MOST_WEIGHT_PCT, OVERWEIGHT)
    yield from ret.tables["assets"].where(family("fund") & ~among("id", held.rows["fund"]), "id", UNSPLIT)
    yield from _undated(ret)
    for flag in ("encumbered", "unlawful"):
        yield from held.where(pl.col(flag), flag, FLAG_IN_FUND)


def _parents(ret: Return) -> Iterator[Finding]:
    """Each row names one fund, of either table, and no fund holds itself."""
    held, assets = ret.tables["fund_holdings"], ret["assets"]["id", "category"]
    direct, inner = among("fund", assets["id"]), among("fund", held.rows["id"])
    inner_fund = among("fund", held.rows.filter(family("fund"))["id"])
    not_fund = among("fund", assets.filter(~family("fund"))["id"]) | (
        ~direct & among("fund", held.rows.filter(~family("fund"))["id"])
    )
    yield from held.where(~direct & ~inner, "fund", UNKNOWN_REFERENCE.saying(target="assets"))
    yield from held.where(not_fund, "fund", NOT_A_FUND)
    yield from held.where(direct & inner_fund & ~not_fund, "fund", AMBIGUOUS_FUND)
    levels = list(ancestors(ret, "fund_holdings"))
    if len(levels) == MOST_LEVELS:
        yield from held.at_rows(held.rows.filter(levels[-1].is_not_null()), "fund", LOOP.saying(most=MOST_LEVELS))


def _undated(ret: Return) -> list[Finding]:
    held = ret.tables["fund_holdings"]
    funds = ret["assets"].filter(family("fund"), pl.col("maturity_date").is_null())["id"]
    undated = flattened(ret).filter(BOND & LAST_PAYMENT.is_null() & among("fund", funds))
    return held.at_rows(undated, "maturity_date", UNDATED)
