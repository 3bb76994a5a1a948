"""Warnings that need the rulebook: the fallbacks that a position took, and figures that disagree with each other."""

from collections.abc import Iterator

import polars as pl

from calc.findings import Finding, warning
from calc.life.checks import exposures
from calc.life.holdings import BOND, NOT_BROKEN_DOWN, settled
from calc.life.market.hedge import set_hedge
from calc.life.market.prices import FOREIGN_SHARE, in_recognised_index
from calc.life.position import LONG_TERM, RESERVE_BASES, Position

TOLERANCE_PCT = 1

WRONG_TERM = warning(
    "rating_of_other_term",
    (
        "No rating here is on the scale for this debt's term at issue, so it counts as unrated.",
        "ไม่มีอันดับความน่าเชื่อถือที่ตรงกับอายุเมื่อออกของตราสาร (ระยะสั้นหรือระยะยาว) จึงถือว่าไม่มีอันดับ",
    ),
    (
        "Check its issue and maturity dates, or add a rating for its term.",
        "ตรวจสอบวันที่ออกและวันครบกำหนด หรือเพิ่มอันดับที่ตรงกับอายุของตราสาร",
    ),
)
REINSURER_UNRATED = warning(
    "reinsurer_rating_ignored",
    (
        "A foreign reinsurer needs a long-term rating from a foreign agency, so this one counts as unrated.",
        "ผู้รับประกันภัยต่อต่างประเทศต้องใช้อันดับระยะยาวจากสถาบันจัดอันดับต่างประเทศ รายนี้จึงถือว่าไม่มีอันดับ",
    ),
    (
        "Add such a rating, or mark the reinsurer as domestic if it is.",
        "เพิ่มอันดับดังกล่าว หรือระบุว่าเป็นผู้รับประกันภัยต่อในประเทศหากใช่",
    ),
)
UNKNOWN_INDEX = warning(
    "unknown_index",
    (
        "The rules recognise no index named here, so the share takes the higher factor.",
        "ดัชนีที่ระบุไม่อยู่ในรายชื่อตามหลักเกณฑ์ จึงใช้ค่าความเสี่ยงที่สูงกว่า",
    ),
    ("Check the spelling against table 2.2.", "ตรวจสอบชื่อดัชนีกับตาราง 2.2"),
)
HEDGE_REFUSED = warning(
    "hedge_not_recognised",
    ("The SET hedge is not recognised: {why}.", "ไม่รับรู้การป้องกันความเสี่ยงดัชนี SET เนื่องจาก{why}"),
    (
        "Check hedge_value, hedge_approved and hedge_returns.",
        "ตรวจสอบ hedge_value, hedge_approved และตาราง hedge_returns",
    ),
)
NO_OPERATIONAL = warning(
    "operational_risk_missing",
    ("No operational risk charge is given, so it is taken as 0.", "ไม่ได้ระบุเงินกองทุนสำหรับความเสี่ยงด้านปฏิบัติการ จึงถือเป็น 0"),
    ("Enter the charge. Without it the ratio is overstated.", "ระบุจำนวนที่บริษัทคำนวณ มิฉะนั้นอัตราส่วนจะสูงเกินจริง"),
)
NO_PRODUCTS = warning(
    "no_liabilities",
    (
        "No product is listed, so there is no reserve and no insurance risk.",
        "ไม่มีรายการแบบประกัน จึงไม่มีสำรองประกันภัยและความเสี่ยงด้านประกันภัย",
    ),
    (
        "Add the products, unless the company has no policy in force.",
        "โปรดเพิ่มแบบประกัน เว้นแต่บริษัทไม่มีกรมธรรม์ที่มีผลบังคับ",
    ),
)
MISSING_QUARTERS = warning(
    "missing_quarters",
    (
        "Spot stands in for these missing curves in the reserve curve: {names}.",
        "ใช้เส้น spot แทนเส้นที่ขาดในอัตราคิดลดสำรองประกันภัย: {names}",
    ),
    ("Add the rates at those earlier quarter-ends.", "เพิ่มอัตราผลตอบแทน ณ สิ้นไตรมาสดังกล่าว"),
)
CASH_VALUE_IGNORED = warning(
    "cash_value_ignored",
    (
        "These rules test only long-term contracts' cash values, so this one is left out.",
        "หลักเกณฑ์นี้ใช้เฉพาะมูลค่าเวนคืนของสัญญาระยะยาว จึงไม่นำรายการนี้มาคำนวณ",
    ),
    ("Check the product's class.", "ตรวจสอบประเภทสัญญาของแบบประกัน"),
)
RESERVE_DIFFERS = warning(
    "reserve_differs_from_flows",
    (
        "This reserve is more than {limit}% from the value of its own cash flows. It is used as given.",
        "สำรองนี้ต่างจากมูลค่าปัจจุบันของกระแสเงินสดเกินร้อยละ {limit} ระบบใช้ค่าตามที่ระบุ",
    ),
    ("Check the reserve, its flows and the curves.", "ตรวจสอบสำรอง กระแสเงินสด และเส้นอัตราผลตอบแทน"),
)


def doubts(position: Position) -> Iterator[Finding]:
    for find in (_holdings, _reinsurers, _settings, _reserves, _cash_values):
        yield from find(position)
    yield from exposures.doubts(position)


def _holdings(position: Position) -> Iterator[Finding]:
    debt = BOND | (pl.col("category") == "derivative")
    left_unrated = debt & ~NOT_BROKEN_DOWN & pl.col("credit_rating").is_null()
    issue_rated, issuer_rated = pl.col("issue_ratings").is_not_null(), pl.col("issuer_ratings").is_not_null()
    outside = FOREIGN_SHARE & pl.col("index").is_not_null() & ~in_recognised_index(position.holdings, position.rules)
    for condition, column, fault in (
        (left_unrated & issue_rated, "issue_ratings", WRONG_TERM),
        (left_unrated & ~issue_rated & issuer_rated, "issuer_ratings", WRONG_TERM),
        (outside, "index", UNKNOWN_INDEX),
    ):
        rows = position.holdings.filter(condition)
        for table in ("assets", "fund_holdings"):
            yield from position.ret.tables[table].at_rows(rows.filter(table=table), column, fault)


def _reinsurers(position: Position) -> list[Finding]:
    by_rating = position.reinsurers.filter(domestic=False, financial=False)
    ignored = by_rating.filter(pl.col("ratings").is_not_null(), pl.col("rating").is_null())
    return position.ret.tables["reinsurance"].at_rows(ignored, "ratings", REINSURER_UNRATED)


def _settings(position: Position) -> Iterator[Finding]:
    ret, hedge = position.ret, set_hedge(position)
    if hedge and hedge.refusal:
        yield ret.at_setting("hedge_value", HEDGE_REFUSED.saying(why=hedge.refusal))
    if "operational" in position.rules["required_risks"].value and ret.settings["operational_risk"] is None:
        yield ret.at_setting("operational_risk", NO_OPERATIONAL)


def _reserves(position: Position) -> Iterator[Finding]:
    ret = position.ret
    if position.products.is_empty():
        yield ret.tables["liabilities"].at(None, None, NO_PRODUCTS)
    missing = [name for name in position.rules["reserve_curve_weights"].value if name not in position.curves]
    if missing and not ret["liability_cash_flows"].is_empty():
        yield ret.tables["yield_curves"].at(None, "curve", MISSING_QUARTERS.saying(names=", ".join(missing)))
    for reserve in RESERVE_BASES:
        given, worth = pl.col(f"{reserve}_given"), pl.col(f"{reserve}_of_flows")
        apart = position.products.filter(given != worth, settled(100 * (given / worth - 1).abs()) > TOLERANCE_PCT)
        yield from ret.tables["liabilities"].at_rows(apart, reserve, RESERVE_DIFFERS.saying(limit=TOLERANCE_PCT))


def _cash_values(position: Position) -> Iterator[Finding]:
    if "surrender" not in position.rules["required_risks"].value:
        left_out = ~LONG_TERM & (pl.col("cash_value") > 0)
        yield from position.ret.tables["liabilities"].where(left_out, "cash_value", CASH_VALUE_IGNORED)
