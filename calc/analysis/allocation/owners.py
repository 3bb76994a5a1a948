"""Everything that can bear a part of the requirement, described so that it can be grouped."""

import polars as pl

from calc.charging.lines import SOURCE, sourced
from calc.life.grades import graded
from calc.life.holdings import DIRECT, ISSUER, family, name_key
from calc.life.position import Position
from calc.life.reinsurance import OWED_TO_US
from calc.text import Text

KINDS = {
    "holding": Text("Holdings that need no rating", "สินทรัพย์ที่ไม่ใช้อันดับความน่าเชื่อถือ"),
    "product": Text("Insurance products", "แบบประกันภัย"),
    "reinsurer": Text("Reinsurers", "ผู้รับประกันภัยต่อ"),
    "currency_position": Text("Other currency positions", "ฐานะเงินตราต่างประเทศอื่น"),
    "operational_risk": Text("Operational risk", "ความเสี่ยงด้านปฏิบัติการ"),
    "hedge_value": Text("Futures sold beyond the SET shares held", "ฐานะขายฟิวเจอร์สส่วนที่เกินมูลค่าหุ้นใน SET"),
    "other": Text("Charges that belong to no row", "เงินกองทุนที่ไม่ผูกกับรายการใด"),
}
"""Each kind of owner, named as the group of those that a grouping cannot place. The last three are not rows."""

RATINGS = {
    "government": Text("Thai government", "รัฐบาลไทย"),
    "unrated": Text("Unrated", "ไม่มีอันดับความน่าเชื่อถือ"),
}
"""What stands in place of a rating."""

NO_PORTFOLIO = Text("Holdings in no portfolio", "สินทรัพย์ที่ไม่ได้ระบุพอร์ตการลงทุน")


def owners(position: Position) -> pl.DataFrame:
    """A row for each direct holding, product, reinsurer and currency position, charged or not.

    `value` is a holding's value, a product's 75th-percentile reserve, what a reinsurer owes, or a position's amount.
    """
    products = position.products.select(*SOURCE, kind=pl.lit("product"), value="reserve_75", category="class")
    reinsurers = position.reinsurers.select(
        *SOURCE, kind=pl.lit("reinsurer"), value=OWED_TO_US, issuer="name", rating=pl.col("rating").fill_null("unrated")
    )
    currencies = sourced(position.ret["currency_positions"], "currency_positions").select(
        *SOURCE, "currency", kind=pl.lit("currency_position"), value="amount"
    )
    everything = pl.concat([_holdings(position), products, reinsurers, currencies], how="diagonal_relaxed")
    return everything.with_columns(name.first().over(name_key(name)) for name in map(pl.col, ("issuer", "portfolio")))


def _holdings(position: Position) -> pl.DataFrame:
    rating = (
        pl.when(pl.col("issuer_type") == "thai_government")
        .then(pl.lit("government"))
        .otherwise(pl.col("credit_rating").fill_null("unrated"))
    )
    described = (
        held.select(
            "table",
            "row",
            "id",
            "category",
            "currency",
            "portfolio",
            "value",
            name=pl.coalesce("name", "issuer", "id"),
            kind=pl.lit("holding"),
            issuer=ISSUER,
            rating=pl.when(family("bond", "deposit", "derivative")).then(rating),
        )
        for held in (position.where(DIRECT), graded(position.set_aside, position.rules))
    )
    return pl.concat(described).sort("row")
