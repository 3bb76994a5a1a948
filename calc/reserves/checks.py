"""Checks across the policy tables. As in the rest of a life return, a cell that could not be read is null here."""

from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from calc.findings import EXAMPLES, Finding, error, warning
from calc.reserves import plausibility
from calc.tables.data import Return
from calc.tables.links import among, dangling
from calc.tables.schema import ROW

MAX_PRODUCTS = 2_000

TOO_MANY_PRODUCTS = error(
    "too_many_products",
    ("At most {limit:,} products can be valued from policies.", "ประเมินสำรองจากกรมธรรม์ได้ไม่เกิน {limit:,} แบบประกัน"),
    ("Merge products that have the same assumptions.", "รวมแบบประกันที่ใช้สมมติฐานเดียวกันเข้าด้วยกัน"),
).saying(limit=MAX_PRODUCTS)
UNKNOWN_TABLE = error(
    "unknown_mortality_table",
    ("No row of mortality belongs to a table of this name.", "ไม่พบตารางมรณะชื่อนี้ในตาราง mortality"),
    (
        "Spell the name as mortality does, or add the table's rates.",
        "สะกดชื่อให้ตรงกับตาราง mortality หรือเพิ่มอัตรามรณะของตารางนี้",
    ),
)
NOT_A_RATE = error(
    "mortality_rate_out_of_range",
    (
        "A death rate must be from 0 to 1. Rates per thousand are the usual cause.",
        "อัตรามรณะต้องมีค่าตั้งแต่ 0 ถึง 1 สาเหตุที่พบบ่อยคือกรอกเป็นอัตราต่อพัน",
    ),
    (
        "If the table is per thousand, divide all of it by 1,000: write 0.0025, not 2.5.",
        "หากเป็นอัตราต่อพัน ให้หารทั้งตารางด้วย 1,000 เช่น กรอก 0.0025 ไม่ใช่ 2.5",
    ),
)
MISSING_AGE = error(
    "missing_mortality_age",
    (
        "This policy needs the rate at age {age}, which the table {table} lacks.",
        "กรมธรรม์นี้ต้องใช้อัตรามรณะที่อายุ {age} ปี ซึ่งไม่มีในตาราง {table}",
    ),
    ("Add that age to mortality, or correct the policy's age.", "เพิ่มอายุดังกล่าวในตาราง mortality หรือแก้ไขอายุในกรมธรรม์"),
)
VALUED_TWICE = error(
    "policies_and_flows",
    (
        "This product has both policies and cash flows of its own, so it would count twice.",
        "แบบประกันนี้มีทั้งข้อมูลกรมธรรม์และกระแสเงินสด จึงจะถูกนับซ้ำ",
    ),
    (
        "Remove its rows from either policies or liability_cash_flows.",
        "ลบแถวของแบบประกันนี้ออกจากตาราง policies หรือ liability_cash_flows ตารางใดตารางหนึ่ง",
    ),
)
PREMIUMS_OUTLAST = warning(
    "premiums_outlast_term",
    (
        "The premiums run longer than the policy, so they are taken to stop when it ends.",
        "ระยะเวลาชำระเบี้ยยาวกว่าระยะเวลาคุ้มครอง จึงถือว่าหยุดชำระเมื่อสัญญาสิ้นสุด",
    ),
    ("Give the years that remain, not those at issue.", "ระบุจำนวนปีที่เหลืออยู่ ไม่ใช่จำนวนปี ณ วันเริ่มสัญญา"),
)
NO_RATES = warning(
    "product_without_rates",
    (
        "This product has no row in product_rates, so it is valued with no lapses, commission or surrender value.",
        "แบบประกันนี้ไม่มีรายการในตาราง product_rates จึงประเมินโดยไม่มีการขาดอายุ ค่าบำเหน็จ และมูลค่าเวนคืน",
    ),
    ("Add its rates, with 0 if there really are none.", "เพิ่มอัตราของแบบประกันนี้ โดยกรอก 0 หากไม่มีจริง"),
)
TABLE_ENDS = warning(
    "mortality_table_ends_early",
    (
        "This policy runs past the last age of its mortality table, where everyone still alive is taken to die.",
        "กรมธรรม์นี้คุ้มครองเกินอายุสุดท้ายของตารางมรณะ ซึ่งระบบถือว่าผู้ที่ยังมีชีวิตอยู่เสียชีวิตทั้งหมด",
    ),
    ("Add the later ages, or end the table with a rate of 1.", "เพิ่มอัตรามรณะของอายุที่เหลือ หรือจบตารางด้วยอัตราเท่ากับ 1"),
)


def check(ret: Return) -> Iterator[Finding]:
    policies, products, mortality = (ret.tables[name] for name in ("policies", "products", "mortality"))
    yield from dangling(ret, "policies", "product", "products")
    yield from dangling(ret, "product_rates", "product", "products")
    yield from dangling(ret, "products", "id", "liabilities")
    yield from products.where(~among("mortality_table", mortality.rows["table"]), "mortality_table", UNKNOWN_TABLE)
    for sex in ("male", "female"):
        yield from mortality.where(~pl.col(sex).is_between(0, 1), sex, NOT_A_RATE)
    in_force = policies.rows["product"].unique()
    yield from products.where(among("id", in_force) & ~among("id", ret["product_rates"]["product"]), "id", NO_RATES)
    twice = among("product", in_force) & pl.col("product").is_first_distinct()
    yield from ret.tables["liability_cash_flows"].where(twice, "product", VALUED_TWICE)
    yield from policies.where(pl.col("premium_years") > pl.col("term_years"), "premium_years", PREMIUMS_OUTLAST)
    yield from plausibility.check(ret)
    if products.rows.height > MAX_PRODUCTS:
        yield from products.at_rows(products.rows.slice(MAX_PRODUCTS, 1), "id", TOO_MANY_PRODUCTS)
    elif policies.rows.height and not mortality.rows["age"].has_nulls():
        yield from _missing_ages(ret)
        yield from policies.where(_outlives_table(ret), "term_years", TABLE_ENDS)


def _outlives_table(ret: Return) -> pl.Expr:
    """A table that was cut short ends an annuity early. One that closes with a rate of 1 is whole."""
    last = ret["mortality"].sort("age").unique("table", keep="last").filter(pl.min_horizontal("male", "female") < 1)
    ends = ret["products"].drop_nulls("id").unique("id").join(last, left_on="mortality_table", right_on="table")
    last_age = pl.col("product").replace_strict(ends["id"], ends["age"], default=None, return_dtype=pl.Int64)
    return pl.col("age") + pl.col("term_years") - 1 > last_age


def _missing_ages(ret: Return) -> list[Finding]:
    """Each policy that starts at or lives into an age which its table skips."""
    reaching = (
        ret["policies"]
        .lazy()
        .join(_next_gaps(ret).lazy(), on=("product", "age"), maintain_order="left")
        .filter(pl.col("gap") < pl.col("age") + pl.col("term_years"))
        .select(ROW, "age", "gap", "table")
        .collect()
    )
    found = [
        ret.tables["policies"].at(row, "age", MISSING_AGE.saying(age=gap, table=table[:200]), age)
        for row, age, gap, table in reaching.head(EXAMPLES).rows()
    ]
    return [*found[:-1], *(replace(last, more=reaching.height - len(found)) for last in found[-1:])]


def _next_gaps(ret: Return) -> pl.DataFrame:
    """For each product and age, the first age from there on that is missing before its table's last."""
    products = ret["products"].select(product="id", table="mortality_table").unique("product", keep="first")
    tables = ret["mortality"].filter(among("table", products["table"])).group_by("table").agg(ages="age")
    gaps = tables.select("table", gap=pl.int_ranges(pl.col("ages").list.max()).list.set_difference("ages"))
    gaps = gaps.filter(pl.col("gap").list.len() > 0).explode("gap")
    earlier = gaps.with_columns(age=pl.int_ranges(pl.col("gap") + 1)).explode("age")
    return earlier.group_by("table", "age").agg(pl.col("gap").min()).join(products, on="table")
