"""Funds and what they hold."""

from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from calc.findings import Finding, error, warning
from calc.life.flows import LAST_PAYMENT
from calc.life.holdings import BOND, family, settled
from calc.tables.data import Return
from calc.tables.links import among, dangling

MOST_WEIGHT_PCT = 100.5
"""A fund's report rounds its weights, so they may add up to a little over 100."""

NOT_A_FUND = error(
    "not_a_fund",
    ("The asset with this ID is not a fund.", "สินทรัพย์รหัสนี้ไม่ใช่กองทุน"),
    ("Correct the ID, or set that asset's category to fund.", "แก้ไขรหัส หรือเปลี่ยนประเภทของสินทรัพย์นั้นเป็น fund"),
)
OVERWEIGHT = error(
    "fund_overweight",
    ("The weights of fund {fund} add up to {total:.10g}%.", "สัดส่วนของกองทุน {fund} รวมกันได้ร้อยละ {total:.10g}"),
    ("Correct them so that they add up to {most}% at most.", "แก้ไขให้รวมกันไม่เกินร้อยละ {most}"),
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
    held, assets = ret.tables["fund_holdings"], ret["assets"].select("id", "category", "maturity_date")
    yield from dangling(ret, "fund_holdings", "fund", "assets")
    yield from held.where(among("fund", assets.filter(~family("fund"))["id"]), "fund", NOT_A_FUND)
    yield from _overweight(ret)
    yield from ret.tables["assets"].where(family("fund") & ~among("id", held.rows["fund"]), "id", UNSPLIT)
    undated_funds = assets.filter(family("fund"), pl.col("maturity_date").is_null())["id"]
    yield from held.where(BOND & LAST_PAYMENT.is_null() & among("fund", undated_funds), "maturity_date", UNDATED)
    for flag in ("encumbered", "unlawful"):
        yield from held.where(pl.col(flag), flag, FLAG_IN_FUND)


def _overweight(ret: Return) -> Iterator[Finding]:
    """One error for each such fund, on its last row."""
    held = ret.tables["fund_holdings"]
    totals = (
        held.rows.drop_nulls("fund")
        .group_by("fund", maintain_order=True)
        .agg(pl.col("row", "weight_pct").last(), total=settled(pl.col("weight_pct").sum()))
    )
    over = totals.filter(pl.col("total") > MOST_WEIGHT_PCT)
    for found, fund in zip(held.at_rows(over, "weight_pct", OVERWEIGHT), over.iter_rows(named=True), strict=False):
        fault = OVERWEIGHT.saying(fund=fund["fund"], total=fund["total"], most=MOST_WEIGHT_PCT)
        yield replace(found, message=fault.message, mend=fault.mend)
