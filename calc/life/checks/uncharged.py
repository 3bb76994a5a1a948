"""Assets that bear no charge because the return does not say what they are."""

import polars as pl

from calc.charging.lines import VALUE
from calc.figures import settled
from calc.findings import Finding, warning
from calc.life.position import Position

MOST_UNCHARGED_PCT = 5

LARGE_UNCHARGED = warning(
    "large_uncharged_assets",
    (
        "Assets of category other bear no charge. They come to {amount:,.2f}, more than {limit}% of total assets.",
        "สินทรัพย์ประเภท other ไม่ถูกคำนวณความเสี่ยง แต่มีมูลค่ารวม {amount:,.2f} ซึ่งเกินร้อยละ {limit} ของสินทรัพย์รวม",
    ),
    (
        "Give each investment among them, such as a structured note, its own category.",
        "หากมีเงินลงทุนรวมอยู่ เช่น หุ้นกู้ที่มีอนุพันธ์แฝง ให้ระบุประเภทที่ตรงกับเงินลงทุนนั้น",
    ),
)


def doubts(position: Position) -> list[Finding]:
    held = position.direct(pl.col("category") == "other").filter(VALUE > 0)
    amount = float(held["value"].sum())
    large = settled(100 * amount / position.ret.settings["total_assets"]) > MOST_UNCHARGED_PCT
    if not large or position.rules["other_asset_factors"].value.get("other"):
        return []
    fault = LARGE_UNCHARGED.saying(amount=amount, limit=MOST_UNCHARGED_PCT)
    return position.ret.tables["assets"].at_rows(held, "category", fault)
