"""Warnings that follow from the calculation: readings that favour the filer, and rows that count for nothing."""

from collections.abc import Iterator

import polars as pl

from calc.findings import Fault, Finding, warning
from calc.group.exposures import NOT_EQUITY
from calc.group.holdings import EXEMPT_PCT, has
from calc.group.level import Level
from calc.group.market import is_counted
from calc.group.scope import AMOUNT, Scope, one_of
from calc.group.treatments import WAIVED, Effect
from calc.tables.group_codes import LEVELS
from calc.tables.schema import ROW

NOT_DEDUCTED = warning(
    "holding_not_deducted",
    (
        "This holding is waived or exempt, so that part is neither deducted nor counted towards the thresholds.",
        "เงินลงทุนนี้ได้รับผ่อนผันหรือยกเว้น ส่วนดังกล่าวจึงไม่ถูกหักจากเงินกองทุนและไม่นำไปเทียบกับเกณฑ์",
    ),
    (
        "Confirm the waiver or exemption, and that it covers the thresholds too.",
        "โปรดยืนยันว่าได้รับผ่อนผันหรือยกเว้นจริง และครอบคลุมถึงการเทียบกับเกณฑ์ด้วย",
    ),
)
RELATED_DROPPED = warning(
    "related_holding_dropped",
    (
        "A related person's derivative or holding in a financial institution is not deducted from the group's capital.",
        "อนุพันธ์หรือเงินลงทุนในสถาบันการเงินที่ผู้ที่เกี่ยวข้องถือ ไม่ได้นำมาหักจากเงินกองทุนของกลุ่ม",
    ),
    ("Confirm that the group did not fund it.", "โปรดยืนยันว่ากลุ่มไม่ได้เป็นผู้สนับสนุนเงินทุนในการถือครองนี้"),
)
NO_EQUITY = warning(
    "no_equity",
    (
        "This company is consolidated, but has no cet1 row in capital.",
        "บริษัทนี้อยู่ในงบการเงินรวม แต่ไม่มีรายการ cet1 ในตาราง capital",
    ),
    ("Add its equity. Until then it is taken as 0.", "โปรดเพิ่มส่วนของผู้ถือหุ้นของบริษัท มิฉะนั้นจะถือว่าเท่ากับ 0"),
)
NO_ROWS = warning(
    "company_without_rows",
    (
        "This company's capital is consolidated, but it has no row in {table}, so its risk is left out.",
        "เงินกองทุนของบริษัทนี้อยู่ในงบการเงินรวม แต่บริษัทไม่มีรายการในตาราง {table} จึงไม่ได้นับความเสี่ยงส่วนดังกล่าว",
    ),
    (
        "Add its rows, unless it is dormant or they are under another company.",
        "โปรดเพิ่มรายการ เว้นแต่บริษัทไม่ได้ดำเนินธุรกิจ หรือรวมไว้ในรายการของบริษัทอื่นแล้ว",
    ),
)
CONTROLLED_OUTSIDE = warning(
    "outside_company_controlled",
    (
        "The group holds enough of this company to consolidate it, but its role is outside.",
        "กลุ่มถือหุ้นบริษัทนี้ถึงเกณฑ์การจัดทำงบการเงินรวม แต่ role ระบุเป็น outside",
    ),
    (
        "Make it a member and add its rows, if the group controls it.",
        "หากกลุ่มมีอำนาจควบคุม โปรดเปลี่ยนเป็น member และเพิ่มรายการ",
    ),
)
NO_EXPECTED_LOSS = warning(
    "expected_loss_missing",
    (
        "This company has IRB exposures but no irb_expected_loss, so no shortfall of provisions is deducted.",
        "บริษัทนี้มีสินทรัพย์ตามวิธี IRB แต่ไม่มีรายการ irb_expected_loss จึงไม่ได้หักเงินสำรองส่วนขาด",
    ),
    (
        "Add its irb_expected_loss and irb_provision to capital.",
        "โปรดเพิ่ม irb_expected_loss และ irb_provision ในตาราง capital",
    ),
)
SOLO_ONLY = warning(
    "market_risk_solo_only",
    (
        "This risk is charged at Solo Consolidation but not at Full, which does not take in Solo's rows.",
        "ความเสี่ยงนี้มีรายการเฉพาะกลุ่ม Solo Consolidation ซึ่งไม่นำไปรวมในกลุ่ม Full Consolidation",
    ),
    ("Add a row for it whose scope is full.", "โปรดเพิ่มรายการของความเสี่ยงนี้โดยระบุ scope เป็น full"),
)
NO_GOOD_YEAR = warning(
    "no_positive_income",
    (
        "No year's income is positive for {level}, so its operational risk is 0.",
        "{level} ไม่มีปีใดที่รายได้เป็นบวก ความเสี่ยงด้านปฏิบัติการจึงเท่ากับ 0",
    ),
    ("Check that this is gross income, not profit.", "โปรดตรวจสอบว่ากรอกรายได้จากการดำเนินงาน ไม่ใช่กำไรสุทธิ"),
)
MOSTLY_INSTRUMENTS = warning(
    "instruments_exceed_equity",
    (
        "The capital instruments exceed equity, and count in full: a credit foncier's limit on them is not at hand.",
        "ตราสารเงินกองทุนสูงกว่าส่วนของผู้ถือหุ้นและนับทั้งจำนวน เนื่องจากยังไม่มีตัวบทที่กำหนดเพดานสำหรับบริษัทเครดิตฟองซิเอร์",
    ),
    ("Confirm that at1 and t2 are the eligible amounts.", "โปรดยืนยันว่า at1 และ t2 เป็นจำนวนที่นับเป็นเงินกองทุนได้"),
)
MARKET_IGNORED = warning(
    "market_risk_ignored",
    (
        "This charge is not counted, because trading_book_significant is no.",
        "ไม่ได้นับรายการนี้ เนื่องจาก trading_book_significant เป็นไม่ใช่",
    ),
    (
        "Set it to yes if the institution's trading book is significant.",
        "โปรดเปลี่ยนเป็นใช่ หากบัญชีเพื่อการค้าของสถาบันการเงินมีนัยสำคัญ",
    ),
)
MARKET_MISSING = warning(
    "market_risk_missing",
    (
        "The trading book is significant, but {level} has no market risk.",
        "บัญชีเพื่อการค้ามีนัยสำคัญ แต่{level} ไม่มีความเสี่ยงด้านตลาด",
    ),
    ("Add its charges to the market table.", "โปรดเพิ่มรายการในตาราง market"),
)
LOW_COVERAGE = warning(
    "irb_coverage",
    ("The IRB approach covers less than {pct}% of {level}.", "สินทรัพย์เสี่ยงตามวิธี IRB ของ{level} ต่ำกว่าร้อยละ {pct}"),
    ("Check irb_rwa, or explain the plan to extend it.", "โปรดตรวจสอบ irb_rwa หรือชี้แจงแผนการขยายการใช้วิธี IRB"),
)


def doubts(solo: Level, full: Level) -> Iterator[Finding]:
    """A row that is doubtful at both levels is reported once."""
    scope = full.scope
    yield from _at_holdings(pl.col("line").eq(WAIVED) | EXEMPT_PCT.gt(0), "purpose", NOT_DEDUCTED, solo, full)
    yield from _at_holdings(has(Effect.DROPPED), "holder", RELATED_DROPPED, solo, full)
    yield from _companies(scope)
    if scope.is_credit_foncier:
        yield from _uncapped(scope)
    else:
        yield from _market(scope, solo, full)
        yield from _solo_only(scope)
    for level in (solo, full):
        if not scope.ret["income"].is_empty() and not _figure(level, "rwa.operational"):
            yield scope.ret.tables["income"].at(
                None, "gross_income", NO_GOOD_YEAR.saying(level=LEVELS[level.scope.level])
            )
        if _figure(level, "meets_irb_coverage") == 0:
            fault = LOW_COVERAGE.saying(pct=scope.rules["irb_coverage"].value, level=LEVELS[level.scope.level])
            yield scope.ret.tables["exposures"].at(None, "irb_rwa", fault)


def _at_holdings(which: pl.Expr, column: str, fault: Fault, *levels: Level) -> list[Finding]:
    rows = pl.concat(level.holdings.rows.filter(which).select(ROW, column) for level in levels)
    return levels[0].scope.ret.tables["holdings"].at_rows(rows.unique().sort(ROW), column, fault)


def _companies(full: Scope) -> Iterator[Finding]:
    """A company whose rows are missing brings its capital and not its risk."""
    ret, entities, structure = full.ret, full.ret.tables["entities"], full.structure

    def in_table(rows: pl.DataFrame) -> pl.Expr:
        return one_of("id", rows["entity"].unique())

    equity = full.items("cet1")
    yield from entities.where(full.consolidates("id") & ~in_table(equity), "id", NO_EQUITY)
    trading = in_table(equity.filter(AMOUNT != 0)) & pl.col("business").ne("holding")
    yield from entities.where(trading & ~in_table(ret["exposures"]), "id", NO_ROWS.saying(table="exposures"))
    if not ret["income"].is_empty():  # an empty one draws no_income instead
        yield from entities.where(trading & ~in_table(ret["income"]), "id", NO_ROWS.saying(table="income"))
    modelled = in_table(ret["exposures"].select("entity", "irb_rwa", "class").filter(pl.col("irb_rwa") > 0, NOT_EQUITY))
    unprovided = full.consolidates("id") & modelled & ~in_table(full.items("irb_expected_loss"))
    yield from entities.where(unprovided, "id", NO_EXPECTED_LOSS)

    rule, holders = full.full.source.value, full.full.consolidated | structure.related
    outside = structure.with_role("outside") - structure.in_business("non_financial", *rule["except_businesses"])
    controlled = (each for each in outside if structure.stake(each, holders) >= rule["share_pct"])
    yield from entities.where(one_of("id", controlled), "role", CONTROLLED_OUTSIDE)


def _uncapped(full: Scope) -> Iterator[Finding]:
    """With no tiers to test, nothing else shows a ratio that rests on debt."""
    equity, instruments = (full.items(*tiers)["amount"].sum() for tiers in (("cet1",), ("at1", "t2")))
    if float(instruments) > max(float(equity), 0):
        yield full.ret.tables["capital"].at(None, "amount", MOSTLY_INSTRUMENTS)


def _solo_only(full: Scope) -> list[Finding]:
    market = full.ret.tables["market"]
    at_full = market.rows.filter(one_of("scope", {"full", *full.full.consolidated}))["risk"]
    return market.where(
        pl.col("scope").eq("solo") & pl.col("capital").gt(0) & is_counted(full) & ~one_of("risk", at_full),
        "risk",
        SOLO_ONLY,
    )


def _market(scope: Scope, *levels: Level) -> Iterator[Finding]:
    if not scope.ret.settings["trading_book_significant"]:
        ignored = ~is_counted(scope) & pl.col("capital").gt(0)
        yield from scope.ret.tables["market"].where(ignored, "risk", MARKET_IGNORED)
        return
    for level in levels:
        if not _figure(level, "rwa.market"):
            fault = MARKET_MISSING.saying(level=LEVELS[level.scope.level])
            yield scope.ret.at_setting("trading_book_significant", fault)


def _figure(level: Level, key: str) -> float | None:
    return {figure.key: figure.value for root in level.tree for figure in root.walk()}.get(f"{level.scope.level}.{key}")
