"""Reserves, their cash flows, and the curves that discount them."""

from collections.abc import Iterator

import polars as pl

from calc.curves import SPOT
from calc.findings import Finding, error, warning
from calc.life.position import LONG_TERM, RESERVE_BASES
from calc.tables.data import Return, Table
from calc.tables.links import among, dangling
from calc.tables.parsing import exported

FRACTION_BELOW_PCT = 0.2
HIGHEST_PCT = 25
LONGEST_YEARS = 120
ABSURD_PCT = 100
FIRST_CALENDAR_YEAR = 1900

NO_RESERVE = error(
    "missing_reserve",
    (
        "This reserve is blank, and the product has no {basis} cash flows to value.",
        "ไม่ได้ระบุสำรองนี้ และแบบประกันไม่มีกระแสเงินสด {basis} ให้คำนวณ",
    ),
    (
        "Enter the reserve, or its flows in liability_cash_flows.",
        "ระบุสำรอง หรือระบุกระแสเงินสดในตาราง liability_cash_flows",
    ),
)
PARTIAL_BASIS = error(
    "partial_basis",
    ("This is blank, but is filled on other rows of the same product.", "ช่องนี้เว้นว่าง แต่แถวอื่นของแบบประกันเดียวกันมีค่า"),
    (
        "Fill it on all of the product's rows, with 0 where there is no flow, or on none.",
        "กรอกให้ครบทุกแถวของแบบประกัน โดยใส่ 0 หากไม่มีกระแสเงินสด หรือเว้นว่างทั้งหมด",
    ),
)
TOO_FAR = error(
    "flow_too_far",
    ("This flow is more than {limit} years away.", "กระแสเงินสดนี้อยู่ไกลเกิน {limit} ปี"),
    (
        "Enter the years from the valuation date, not a calendar year or a number of months.",
        "ระบุจำนวนปีนับจากวันที่ประเมิน ไม่ใช่ปีปฏิทินหรือจำนวนเดือน",
    ),
).needing("longest_term")
CALENDAR_YEAR = error(
    "calendar_year_as_term",
    ("This is a calendar year, not a term.", "ค่านี้เป็นปีปฏิทิน ไม่ใช่อายุ"),
    ("Enter the years from the valuation date.", "ระบุจำนวนปีนับจากวันที่ประเมิน"),
).needing(exported.PARAMETER)
ABSURD_RATE = (
    error(
        "rate_absurd",
        ("No coupon or yield is as high as {limit}%.", "ไม่มีอัตราดอกเบี้ยหรืออัตราผลตอบแทนใดสูงถึงร้อยละ {limit}"),
        ("Write 2.9 for 2.9%, not 290.", "อัตราร้อยละ 2.9 ให้กรอก 2.9 ไม่ใช่ 290"),
    )
    .saying(limit=ABSURD_PCT)
    .needing(exported.PARAMETER)
)
NO_SPOT = error(
    "missing_spot_curve",
    ("There is no spot curve.", "ไม่มีเส้นอัตราผลตอบแทน spot"),
    ("Add the valuation date's rates under the curve name spot.", "เพิ่มอัตราผลตอบแทน ณ วันที่ประเมิน โดยใช้ชื่อเส้น spot"),
)
IMPOSSIBLE_RATE = error(
    "impossible_rate",
    ("Nothing can be discounted at -100% or less.", "อัตราตั้งแต่ร้อยละ -100 ลงไปใช้คิดลดไม่ได้"),
    ("Enter the rate in percent, such as 2.5.", "ระบุอัตราเป็นร้อยละ เช่น 2.5"),
)
NO_FLOWS = warning(
    "product_without_flows",
    (
        "This long-term product has no cash flows, so interest rate risk leaves it out.",
        "แบบประกันระยะยาวนี้ไม่มีกระแสเงินสด จึงไม่รวมอยู่ในความเสี่ยงจากอัตราดอกเบี้ย",
    ),
    ("Add its flows to liability_cash_flows.", "เพิ่มกระแสเงินสดในตาราง liability_cash_flows"),
)
FRACTIONS = warning(
    "rates_look_like_fractions",
    (
        "Every rate of this curve is below {limit}%, so they may be fractions.",
        "ทุกอัตราของเส้นนี้ต่ำกว่าร้อยละ {limit} จึงอาจกรอกเป็นทศนิยมแทนร้อยละ",
    ),
    ("Write 2.5 for 2.5%, not 0.025.", "อัตราร้อยละ 2.5 ให้กรอก 2.5 ไม่ใช่ 0.025"),
)
VERY_HIGH = warning(
    "rate_very_high",
    ("A yield above {limit}% may have lost its decimal point.", "อัตราผลตอบแทนที่สูงกว่าร้อยละ {limit} อาจตกจุดทศนิยม"),
    ("Write 2.9 for 2.9%, not 29.", "อัตราร้อยละ 2.9 ให้กรอก 2.9 ไม่ใช่ 29"),
).saying(limit=HIGHEST_PCT)

_LOADED = pl.col("class").is_in(["group_life", "accident_health"])
NEEDED = {"reserve_75": pl.col("class").is_not_null(), "reserve_95": ~_LOADED, "best_estimate": _LOADED}
"""The products whose charge reads each reserve column."""


def check(ret: Return) -> Iterator[Finding]:
    products, flows = ret.tables["liabilities"], ret.tables["liability_cash_flows"]
    yield from dangling(ret, "liability_cash_flows", "product", "liabilities")
    yield from flows.where(pl.col("year") > LONGEST_YEARS, "year", TOO_FAR.saying(limit=LONGEST_YEARS))
    has_policies = _has_policies(ret)
    for reserve, basis in RESERVE_BASES.items():
        optional = not flows.spec.column(basis).required
        valued = (flows.rows.drop_nulls(basis) if optional else flows.rows)["product"]
        missing = NEEDED[reserve] & pl.col(reserve).is_null() & ~among("id", valued) & ~has_policies
        yield from products.where(missing, reserve, NO_RESERVE.saying(basis=basis))
        if optional:
            yield from flows.where(pl.col(basis).is_null() & among("product", valued), basis, PARTIAL_BASIS)
    yield from products.where(without_flows(ret), "id", NO_FLOWS)
    yield from check_curves(ret.tables["yield_curves"])


def without_flows(ret: Return) -> pl.Expr:
    """The long-term products that neither give cash flows nor have policies to project them from."""
    return LONG_TERM & ~among("id", ret["liability_cash_flows"]["product"]) & ~_has_policies(ret)


def _has_policies(ret: Return) -> pl.Expr:
    return among("id", ret["policies"]["product"].unique())


def check_curves(curves: Table) -> Iterator[Finding]:
    rate = pl.col("rate_pct")
    if SPOT not in curves.rows["curve"]:
        yield curves.at(None, "curve", NO_SPOT)
    yield from curves.where(rate <= -100, "rate_pct", IMPOSSIBLE_RATE)
    yield from curves.where(rate >= ABSURD_PCT, "rate_pct", ABSURD_RATE)
    yield from curves.where(rate.is_between(HIGHEST_PCT, ABSURD_PCT, closed="none"), "rate_pct", VERY_HIGH)
    yield from curves.where(pl.col("term_years") >= FIRST_CALENDAR_YEAR, "term_years", CALENDAR_YEAR)
    tiny = (rate.abs().max().over("curve") < FRACTION_BELOW_PCT) & pl.col("curve").is_first_distinct()
    yield from curves.where(tiny, "rate_pct", FRACTIONS.saying(limit=FRACTION_BELOW_PCT))
