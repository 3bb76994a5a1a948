"""The capital, exposure, market and income tables, and the buffer."""

from collections.abc import Iterator

import polars as pl

from calc.findings import Finding, error, warning
from calc.group.rulebook import RULEBOOK, too_early
from calc.group.scope import AMOUNT, one_of
from calc.rulebooks.book import Rules
from calc.rulebooks.library import shipped
from calc.tables.data import Return
from calc.tables.group_codes import LEVELS, YEARS
from calc.tables.links import UNKNOWN_REFERENCE, among, dangling

NEGATIVE_ITEM = error(
    "negative_item",
    ("Only cet1 and other_deduction may be negative.", "ติดลบได้เฉพาะ cet1 และ other_deduction"),
    ("Enter deductions as positive amounts.", "กรอกรายการหักเป็นค่าบวก"),
)
OVER_PROVIDED = error(
    "provision_above_amount",
    ("The provision is more than the amount.", "เงินสำรองมากกว่าจำนวนเงิน"),
    ("Enter the amount before provisions.", "กรอกจำนวนเงินก่อนหักเงินสำรอง"),
)
NO_WEIGHT = error(
    "weight_missing",
    ("This exposure has no risk weight.", "รายการนี้ไม่มีน้ำหนักความเสี่ยง"),
    ("Enter risk_weight_pct, or irb_rwa.", "กรอก risk_weight_pct หรือ irb_rwa"),
)
OWN_COUNTERPARTY = error(
    "own_counterparty",
    ("A company cannot be its own counterparty.", "บริษัทเป็นคู่สัญญากับตนเองไม่ได้"),
    ("Name the other party, or leave it blank.", "ระบุคู่สัญญาอีกฝ่าย หรือเว้นว่าง"),
)
NO_BUSINESS_LINE = error(
    "business_line_missing",
    ("This operational risk method needs a business line.", "วิธีคำนวณความเสี่ยงด้านปฏิบัติการที่เลือกต้องระบุสายธุรกิจ"),
    ("Enter business_line, or set op_method to bia.", "กรอก business_line หรือกำหนด op_method เป็น bia"),
)
BUFFER_TOO_HIGH = error(
    "buffer_too_high",
    ("The countercyclical buffer is at most {pct}%.", "เงินกองทุนส่วนเพิ่มในช่วงเศรษฐกิจขาลงต้องไม่เกินร้อยละ {pct}"),
    ("Enter the rate that the Bank of Thailand has set.", "กรอกอัตราที่ธนาคารแห่งประเทศไทยกำหนด"),
)
NO_INCOME = warning(
    "no_income",
    ("There is no income, so operational risk is 0.", "ไม่มีข้อมูลรายได้ ความเสี่ยงด้านปฏิบัติการจึงเท่ากับ 0"),
    ("Add three years of gross income to the income table.", "เพิ่มรายได้จากการดำเนินงาน 3 ปีในตาราง income"),
)
YEAR_MISSING = warning(
    "income_year_missing",
    ("There is no income for year {year}.", "ไม่มีข้อมูลรายได้ของปีที่ {year}"),
    ("Add it, unless the group did not yet trade.", "โปรดเพิ่มข้อมูล เว้นแต่กลุ่มยังไม่ได้ดำเนินธุรกิจในปีนั้น"),
)
NO_LOANS = warning(
    "loans_missing",
    ("Under asa this line is charged on its loans, and it has none.", "วิธี asa คำนวณสายธุรกิจนี้จากยอดสินเชื่อ แต่ไม่พบยอดสินเชื่อ"),
    ("Enter the loans outstanding.", "กรอกยอดสินเชื่อคงค้าง"),
)
NOT_IN_GROUP = warning(
    "entity_not_in_group",
    ("This is not a group company, so its row is not counted.", "ไม่ใช่บริษัทในกลุ่ม จึงไม่นำแถวนี้มาคำนวณ"),
    (
        "Name the company whose books hold the row, or correct its role.",
        "ระบุบริษัทที่บันทึกรายการนี้ในบัญชี หรือแก้ไข role ของบริษัท",
    ),
)


def check(ret: Return) -> Iterator[Finding]:
    yield from _references(ret)
    signed = pl.col("item").is_in(["cet1", "other_deduction"])
    yield from ret.tables["capital"].where(AMOUNT.lt(0) & ~signed, "amount", NEGATIVE_ITEM)
    yield from ret.tables["exposures"].where(
        AMOUNT.lt(pl.col("specific_provision")), "specific_provision", OVER_PROVIDED
    )
    yield from _income(ret)
    if ret.settings["valuation_date"] and not too_early(ret):
        yield from _by_name(ret, shipped(RULEBOOK).on(ret.valuation_date))


def _references(ret: Return) -> Iterator[Finding]:
    strangers = ret["entities"].filter(one_of("role", ("related", "outside")))["id"]
    for table in ("capital", "exposures", "income"):
        yield from dangling(ret, table, "entity", "entities")
        yield from ret.tables[table].where(among("entity", strangers), "entity", NOT_IN_GROUP)
    for table in ("exposures", "income"):
        yield from dangling(ret, table, "counterparty", "entities")
        yield from ret.tables[table].where(pl.col("counterparty") == pl.col("entity"), "counterparty", OWN_COUNTERPARTY)
    unknown = ~among("scope", ret["entities"]["id"]) & ~one_of("scope", LEVELS)
    yield from ret.tables["market"].where(unknown, "scope", UNKNOWN_REFERENCE.saying(target="entities"))
    yield from ret.tables["market"].where(among("scope", strangers), "scope", NOT_IN_GROUP)


def _income(ret: Return) -> Iterator[Finding]:
    income, years = ret.tables["income"], ret["income"]["year"]
    if years.is_empty():
        yield income.at(None, None, NO_INCOME)
    elif not years.has_nulls():
        yield from (income.at(None, "year", YEAR_MISSING.saying(year=n)) for n in YEARS if int(n) not in years)
    if ret.settings["op_method"] in ("sa_or", "asa"):
        yield from income.where(pl.col("business_line").is_null(), "business_line", NO_BUSINESS_LINE)


def _by_name(ret: Return, rules: Rules) -> Iterator[Finding]:
    """Reads only the names that the rules list, which no version of them changes."""
    decided = pl.col("class").is_in(list(rules["class_weights"].value)) | pl.col("irb_rwa").is_not_null()
    yield from ret.tables["exposures"].where(
        pl.col("risk_weight_pct").is_null() & ~decided, "risk_weight_pct", NO_WEIGHT
    )
    if ret.settings["op_method"] == "asa":
        no_loans = pl.col("loans").sum().over("entity", "year", "business_line") == 0
        lending = one_of("business_line", rules["loan_indicator"].value) & pl.col("gross_income").gt(0)
        yield from ret.tables["income"].where(lending & no_loans, "loans", NO_LOANS)


def check_buffer(ret: Return, rules: Rules) -> Iterator[Finding]:
    highest = rules[f"{ret.settings['group_type']}_countercyclical"].value
    if ret.settings["countercyclical_pct"] > highest:
        yield ret.at_setting("countercyclical_pct", BUFFER_TOO_HIGH.saying(pct=highest))
