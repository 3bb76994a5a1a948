"""A product's terms that are well formed, but unlikely to be meant. The limits are ours."""

from collections.abc import Iterator

import polars as pl

from calc.findings import Finding, warning
from calc.tables.data import Return
from calc.tables.links import among

_FRACTION_BELOW = (
    ("products", "loan_rate_pct", 0.5),
    ("product_rates", "death_benefit_pct", 5.0),
    ("product_rates", "cash_back_pct", 0.25),
)
"""A percentage above 0 and below its limit was probably written as a fraction or a multiple."""

A_FRACTION = warning(
    "product_term_as_fraction",
    (
        "This is read as a percentage, and is so small that it looks like a fraction or a multiple.",
        "ระบบอ่านค่านี้เป็นร้อยละ แต่ค่าต่ำมากจนน่าจะกรอกเป็นทศนิยมหรือจำนวนเท่า",
    ),
    ("Write 6.5 for 6.5%, and 100 for the whole cover.", "กรอก 6.5 สำหรับ 6.5% และ 100 สำหรับความคุ้มครองเต็มจำนวน"),
)
RATE_ON_LEVEL_COVER = warning(
    "loan_rate_on_level_cover",
    ("The cover is level, so this loan rate is not used.", "ความคุ้มครองเป็นแบบคงที่ จึงไม่ได้ใช้อัตราดอกเบี้ยเงินกู้นี้"),
    ("Set cover to decreasing, or leave the rate blank.", "กำหนด cover เป็น decreasing หรือเว้นอัตรานี้ว่างไว้"),
)
NO_DEATH_BENEFIT = warning(
    "no_death_benefit",
    (
        "The death benefit is 0 in every row of this product, though its policies have a sum assured.",
        "ผลประโยชน์กรณีเสียชีวิตของแบบประกันนี้เป็น 0 ทุกแถว ทั้งที่กรมธรรม์มีจำนวนเงินเอาประกันภัย",
    ),
    ("Leave it blank, or write 100, where death pays the whole cover.", "หากจ่ายเต็มความคุ้มครอง ให้เว้นว่างหรือกรอก 100"),
)
NO_ANNUITY = warning(
    "annuity_age_without_benefit",
    (
        "No policy of this product has a survival benefit, so no annuity is valued.",
        "ไม่มีกรมธรรม์ใดของแบบประกันนี้ระบุ survival_benefit จึงไม่มีบำนาญให้ประเมิน",
    ),
    ("Give each policy's yearly annuity as its survival_benefit.", "กรอกบำนาญรายปีของแต่ละกรมธรรม์ใน survival_benefit"),
)
NEVER_REACHED = warning(
    "annuity_age_not_reached",
    (
        "Some or all of this product's policies end before this age, so their annuity is never paid.",
        "กรมธรรม์บางส่วนหรือทั้งหมดของแบบประกันนี้สิ้นสุดก่อนถึงอายุนี้ จึงไม่มีการจ่ายบำนาญของกรมธรรม์เหล่านั้น",
    ),
    (
        "Correct the age, or let term_years run to the last payment, not the first.",
        "แก้ไขอายุ หรือระบุ term_years ให้ครอบคลุมถึงบำนาญงวดสุดท้าย ไม่ใช่งวดแรก",
    ),
)


def check(ret: Return) -> Iterator[Finding]:
    for table, column, limit in _FRACTION_BELOW:
        yield from ret.tables[table].where(pl.col(column).is_between(0, limit, closed="none"), column, A_FRACTION)
    unused = (pl.col("cover") == "level") & (pl.col("loan_rate_pct") > 0)
    yield from ret.tables["products"].where(unused, "loan_rate_pct", RATE_ON_LEVEL_COVER)
    if ret["product_rates"]["death_benefit_pct"].eq(0).any():
        yield from _no_death_benefit(ret)
    if ret["products"]["annuity_age"].is_not_null().any():
        yield from _unpaid_annuities(ret)


def _no_death_benefit(ret: Return) -> list[Finding]:
    """A system that exports its blanks as 0 would take every death claim out of the reserve."""
    assured = ret["policies"].lazy().filter(pl.col("sum_assured") > 0).select("product").unique().collect()
    never = (pl.col("death_benefit_pct").max().over("product") == 0) & pl.col("product").is_first_distinct()
    doubtful = never & among("product", assured["product"])
    return ret.tables["product_rates"].where(doubtful, "death_benefit_pct", NO_DEATH_BENEFIT)


def _unpaid_annuities(ret: Return) -> Iterator[Finding]:
    ends = (pl.col("age") + pl.col("term_years")).filter(pl.col("survival_benefit") > 0)
    annuities = ret["policies"].lazy().group_by(id="product").agg(first_end=ends.min()).collect()
    products = ret.tables["products"]
    deferred = products.rows.drop_nulls("annuity_age").join(annuities, on="id", maintain_order="left")
    yield from products.at_rows(deferred.filter(pl.col("first_end").is_null()), "annuity_age", NO_ANNUITY)
    too_late = deferred.filter(pl.col("first_end") < pl.col("annuity_age"))
    yield from products.at_rows(too_late, "annuity_age", NEVER_REACHED)
