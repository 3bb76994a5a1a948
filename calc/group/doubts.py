"""Warnings that follow from the calculation: readings that favour the filer, and rows that count for nothing."""

from collections.abc import Iterator

import polars as pl

from calc.findings import Fault, Finding, warning
from calc.group.holdings import EXEMPT_PCT, has
from calc.group.level import Level
from calc.group.scope import Scope, one_of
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
    without_equity = scope.consolidates("id") & ~one_of("id", scope.items("cet1")["entity"])
    yield from scope.ret.tables["entities"].where(without_equity, "id", NO_EQUITY)
    if not scope.is_credit_foncier:
        yield from _market(scope, solo, full)
    for level in (solo, full):
        if _figure(level, "meets_irb_coverage") == 0:
            fault = LOW_COVERAGE.saying(pct=scope.rules["irb_coverage"].value, level=LEVELS[level.scope.level])
            yield scope.ret.tables["exposures"].at(None, "irb_rwa", fault)


def _at_holdings(which: pl.Expr, column: str, fault: Fault, *levels: Level) -> list[Finding]:
    rows = pl.concat(level.holdings.rows.filter(which).select(ROW, column) for level in levels)
    return levels[0].scope.ret.tables["holdings"].at_rows(rows.unique().sort(ROW), column, fault)


def _market(scope: Scope, *levels: Level) -> Iterator[Finding]:
    if not scope.ret.settings["trading_book_significant"]:
        ignored = ~one_of("risk", scope.rules["small_trading_book_risks"].value) & pl.col("capital").gt(0)
        yield from scope.ret.tables["market"].where(ignored, "risk", MARKET_IGNORED)
        return
    for level in levels:
        if not _figure(level, "rwa.market"):
            fault = MARKET_MISSING.saying(level=LEVELS[level.scope.level])
            yield scope.ret.at_setting("trading_book_significant", fault)


def _figure(level: Level, key: str) -> float | None:
    return {figure.key: figure.value for root in level.tree for figure in root.walk()}.get(f"{level.scope.level}.{key}")
