"""Capital, reinsurance and currency positions, and whether the listed assets make up the total."""

from collections.abc import Iterator

import polars as pl

from calc.charging.lines import VALUE
from calc.figures import settled
from calc.findings import Finding, error, warning
from calc.life.holdings import IN_BAHT, family, name_key
from calc.life.reinsurance import OWED_TO_US
from calc.tables.data import Return

SHORTFALL_PCT = 5
MOST_TIMES_ASSETS = 2

NEGATIVE_DEDUCTION = error(
    "negative_amount",
    ("A deduction cannot be negative.", "รายการหักจากเงินกองทุนติดลบไม่ได้"),
    ("Enter it as a positive amount. The calculation subtracts it.", "ระบุเป็นค่าบวก ระบบจะนำไปหักเอง"),
)
NO_TOTAL = error(
    "total_assets_zero",
    ("Total assets are 0, so the concentration limits have no base.", "สินทรัพย์รวมเป็น 0 จึงไม่มีฐานสำหรับขีดจำกัดการกระจุกตัว"),
    ("Enter the balance sheet's total at appraised value.", "ระบุสินทรัพย์รวมตามราคาประเมิน"),
)
REPEATED_REINSURER = error(
    "repeated_reinsurer",
    ("This reinsurer already has a row.", "ผู้รับประกันภัยต่อรายนี้มีอยู่ในแถวอื่นแล้ว"),
    (
        "Add its balances up on one row, with one more for any financial treaties.",
        "รวมยอดไว้ในแถวเดียว และแยกได้อีกหนึ่งแถวสำหรับสัญญาประกันภัยต่อทางการเงิน",
    ),
)
NO_CAR = warning(
    "reinsurer_ratio_unknown",
    (
        "This domestic reinsurer has no capital ratio, so it takes the highest factor.",
        "ไม่ได้ระบุอัตราส่วนเงินกองทุนของผู้รับประกันภัยต่อในประเทศรายนี้ จึงใช้ค่าความเสี่ยงสูงสุด",
    ),
    ("Enter its latest ratio, if it is known.", "ระบุอัตราส่วนล่าสุด หากทราบ"),
)
BAHT_POSITION = warning(
    "position_in_baht",
    (
        "A position in baht carries no currency risk, so it is left out.",
        "ฐานะสกุลเงินบาทไม่มีความเสี่ยงจากอัตราแลกเปลี่ยน จึงไม่นำมาคำนวณ",
    ),
    (
        "Enter the foreign currency's code, with the amount in baht equivalent.",
        "ระบุรหัสสกุลเงินต่างประเทศ และจำนวนเงินเทียบเท่าเงินบาท",
    ),
)
ABOVE_TOTAL = warning(
    "assets_exceed_total",
    (
        "The assets and reinsurance balances add up to {listed:,.2f}, more than total assets.",
        "สินทรัพย์และยอดจากการประกันภัยต่อรวมกันได้ {listed:,.2f} ซึ่งสูงกว่าสินทรัพย์รวม",
    ),
    (
        "Look for a holding listed twice, or an amount in another unit.",
        "ตรวจสอบว่ามีรายการซ้ำ หรือจำนวนเงินที่ใช้หน่วยต่างกันหรือไม่",
    ),
)
CAPITAL_ABOVE_ASSETS = warning(
    "capital_exceeds_assets",
    (
        "The capital items add up to {capital:,.2f}, more than {times} times the total assets of {total:,.2f}.",
        "รายการเงินกองทุนรวมกันได้ {capital:,.2f} ซึ่งเกิน {times} เท่าของสินทรัพย์รวม {total:,.2f}",
    ),
    ("Check that both are in the return's unit.", "ตรวจสอบว่าทั้งสองจำนวนใช้หน่วยเดียวกับรายงาน"),
)
BELOW_TOTAL = warning(
    "assets_short_of_total",
    (
        "The assets and reinsurance balances add up to {listed:,.2f}, more than {limit}% short of total assets.",
        "สินทรัพย์และยอดจากการประกันภัยต่อรวมกันได้ {listed:,.2f} ซึ่งต่ำกว่าสินทรัพย์รวมเกินร้อยละ {limit}",
    ),
    (
        "Add the missing holdings. What is not listed bears no charge.",
        "เพิ่มรายการที่ขาด เพราะสินทรัพย์ที่ไม่ได้ระบุจะไม่ถูกนำมาคำนวณความเสี่ยง",
    ),
)


def check(ret: Return) -> Iterator[Finding]:
    # Net deferred tax may be a liability, which counts as 0.
    never_negative = pl.col("item").is_in(["treasury_shares", "goodwill", "intangibles"])
    yield from ret.tables["capital"].where(never_negative & (pl.col("amount") < 0), "amount", NEGATIVE_DEDUCTION)
    reinsurance, name = ret.tables["reinsurance"], pl.col("reinsurer")
    repeated = name.is_not_null() & ~pl.struct(name_key(name), "financial").is_first_distinct()
    yield from reinsurance.where(repeated, "reinsurer", REPEATED_REINSURER)
    yield from reinsurance.where(
        pl.col("domestic") & ~pl.col("financial") & pl.col("car_pct").is_null(), "car_pct", NO_CAR
    )
    yield from ret.tables["currency_positions"].where(IN_BAHT, "currency", BAHT_POSITION)
    yield from _total_assets(ret)
    yield from _capital_above_assets(ret)


def _capital_above_assets(ret: Return) -> list[Finding]:
    """At the largest item. Their sum is judged, since losses can leave the shares alone above the assets."""
    total, amounts = ret.settings["total_assets"], ret["capital"]["amount"]
    if not total or amounts.has_nulls() or settled(amounts.sum() / total) <= MOST_TIMES_ASSETS:
        return []
    fault = CAPITAL_ABOVE_ASSETS.saying(capital=amounts.sum(), times=MOST_TIMES_ASSETS, total=total)
    return ret.tables["capital"].at_rows(ret["capital"].top_k(1, by="amount"), "amount", fault)


def _total_assets(ret: Return) -> Iterator[Finding]:
    total, values = ret.settings["total_assets"], ret["assets"]["value"]
    if total == 0:
        yield ret.at_setting("total_assets", NO_TOTAL)
    if not total or values.has_nulls():
        return
    net, gross = _listed(ret)
    if settled(100 * net / total) > 100:
        yield ret.at_setting("total_assets", ABOVE_TOTAL.saying(listed=net))
    elif settled(100 * gross / total) < 100 - SHORTFALL_PCT:
        yield ret.at_setting("total_assets", BELOW_TOTAL.saying(listed=gross, limit=SHORTFALL_PCT))


def _listed(ret: Return) -> tuple[float, float]:
    """The listed assets, net and gross of negative derivatives and recoverables: a balance sheet may show either."""
    assets, reinsurance = ret["assets"], ret["reinsurance"]
    derivatives = assets.select(VALUE.filter(family("derivative")).clip(upper_bound=0).sum()).item()
    held = assets.select(VALUE.clip(0).sum()).item() + reinsurance.select(OWED_TO_US.sum()).item()
    return held + derivatives, held - reinsurance.select(pl.col("recoverables").clip(upper_bound=0).sum()).item()
