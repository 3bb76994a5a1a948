"""Capital bonds, a restatement, the floors on the tiers, and whether the balance sheet holds the capital."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import polars as pl

from calc.figures import Result, settled
from calc.findings import Finding, error, warning
from calc.life.balance import exceeds, falls_short, tolerated
from calc.life.capital import IS_CAPITAL_BOND
from calc.life.position import Position
from calc.life.restatement import RESERVES_IN_CAPITAL
from calc.life.tiers import FLOORS
from calc.tables.data import Return
from calc.text import Text
from calc.thresholds import ratio_digits, thresholds_of

NEGATIVE_BOND = error(
    "negative_amount",
    ("A capital bond cannot be negative.", "ตราสารหนี้ที่นับเป็นเงินกองทุนติดลบไม่ได้"),
    ("Enter the amount that the OIC approved, as a positive number.", "ระบุจำนวนที่ คปภ. เห็นชอบเป็นค่าบวก"),
)
BOND_LEFT_OUT = warning(
    "capital_bond_ignored",
    (
        "These rules count no bonds as capital, so this item is left out.",
        "หลักเกณฑ์นี้ไม่นับตราสารหนี้เป็นเงินกองทุน จึงไม่นำรายการนี้มาคำนวณ",
    ),
    ("Check the rules: only today's RBC 2 counts them.", "ตรวจสอบหลักเกณฑ์ที่ใช้ เฉพาะ RBC 2 ฉบับปัจจุบันเท่านั้นที่นับรายการนี้"),
)
LARGE_RESTATEMENT = warning(
    "large_restatement",
    (
        "Restating the reserves adds {gain:,.2f} to retained earnings, more than {limit}% of the capital items of {capital:,.2f}.",
        "การปรับปรุงสำรองประกันภัยทำให้กำไรสะสมเพิ่มขึ้น {gain:,.2f} ซึ่งเกินร้อยละ {limit} ของรายการเงินกองทุน {capital:,.2f}",
    ),
    (
        "Check that liabilities lists every product, and that this is net of reinsurance and without unit reserves. A product left out turns into capital.",
        "ตรวจสอบว่าตาราง liabilities มีครบทุกแบบประกัน และจำนวนนี้สุทธิจากการประกันภัยต่อโดยไม่รวมสำรองส่วนของหน่วยลงทุน เพราะแบบประกันที่ตกหล่นจะกลายเป็นเงินกองทุน",
    ),
)
BELOW_FLOOR = warning(
    "tier_below_floor",
    (
        "The {name} is {ratio}%, below its floor of {floor:g}%.",
        "{name} เท่ากับร้อยละ {ratio} ต่ำกว่าขั้นต่ำร้อยละ {floor:g}",
    ),
    (
        "Check the capital items, and the floor with the OIC. It does not change the status.",
        "ตรวจสอบรายการเงินกองทุน และสอบถามอัตราขั้นต่ำกับ คปภ. ทั้งนี้ไม่มีผลต่อสถานะ",
    ),
)
UNBALANCED = warning(
    "balance_sheet_differs",
    (
        "Total assets of {total_assets:,.2f}, less reserves of {reserves:,.2f}, recoverables of {recoverables:,.2f} and other "
        "liabilities of {other_liabilities:,.2f}, leave {net_assets:,.2f}. The capital items come to {capital:,.2f}, {outcome}",
        "สินทรัพย์รวม {total_assets:,.2f} หักสำรองประกันภัย {reserves:,.2f} สำรองส่วนที่เรียกคืน {recoverables:,.2f} และหนี้สินอื่น "
        "{other_liabilities:,.2f} เหลือ {net_assets:,.2f} แต่รายการเงินกองทุนรวมกันได้ {capital:,.2f} {outcome}",
    ),
    (
        "Check other_liabilities, and that capital is at appraised value. If it was struck after other reserves than these, give them as reserves_in_capital.",
        "ตรวจสอบ other_liabilities และตรวจสอบว่าเงินกองทุนเป็นราคาประเมิน หากเงินกองทุนหักสำรองไว้ด้วยยอดอื่น ให้ระบุยอดนั้นใน reserves_in_capital",
    ),
)
_LESS = Text("which is {gap:,.2f} less.", "ซึ่งต่ำกว่าอยู่ {gap:,.2f}")
_MORE = Text(
    "which is {gap:,.2f} more. Without that excess the ratio is {ratio}%.",
    "ซึ่งสูงกว่าอยู่ {gap:,.2f} หากไม่นับส่วนที่เกิน อัตราส่วนจะเท่ากับร้อยละ {ratio}",
)
_JUDGED = Text("{more} The status is judged without it.", "{more} การพิจารณาสถานะจึงไม่นับส่วนที่เกินนี้")


def check(ret: Return) -> list[Finding]:
    return ret.tables["capital"].where(IS_CAPITAL_BOND & (pl.col("amount") < 0), "amount", NEGATIVE_BOND)


def with_doubts(result: Result, position: Position) -> Result:
    """The position's `result`, with the warnings that only its figures can give added to its own."""
    figures = result.figures
    found = (
        *_gap(position.ret, figures),
        *_restatement(position, figures),
        *_bonds(position),
        *_floors(position, result),
    )
    return replace(result, warnings=(*result.warnings, *found), parameters=position.rules.used)


def _gap(ret: Return, figures: Mapping[str, float]) -> Iterator[Finding]:
    balance = {key.removeprefix("balance."): value for key, value in figures.items() if key.startswith("balance.")}
    gap = balance["gap"]
    if exceeds(abs(gap), tolerated(figures)):
        ratio = ratio_digits(balance["car_pct"], *thresholds_of("car_pct", figures))
        outcome = _MORE.format(gap=gap, ratio=ratio) if gap > 0 else _LESS.format(gap=-gap)
        outcome = _JUDGED.format(more=outcome) if falls_short(figures) else outcome
        yield ret.at_setting("total_assets", UNBALANCED.saying(**balance, outcome=outcome))


def _restatement(position: Position, figures: Mapping[str, float]) -> Iterator[Finding]:
    """The gain is set against the items as they were entered, so that it cannot widen its own limit."""
    if (gain := position.restatement) is None:
        return
    limit, entered = position.rules["restated_reserves"].value, figures["balance.capital"] - gain
    if exceeds(gain, abs(entered) * limit / 100):
        ret = position.ret.with_settings(**{RESERVES_IN_CAPITAL: figures["balance.reserves"] + gain})
        yield ret.at_setting(RESERVES_IN_CAPITAL, LARGE_RESTATEMENT.saying(gain=gain, limit=limit, capital=entered))


def _bonds(position: Position) -> Iterator[Finding]:
    if "capital_bonds" not in position.rules:
        yield from position.ret.tables["capital"].where(IS_CAPITAL_BOND & (pl.col("amount") > 0), "item", BOND_LEFT_OUT)


def _floors(position: Position, result: Result) -> Iterator[Finding]:
    figures = result.figures
    for key, floor in FLOORS.items():
        if floor in figures and settled(figures[key]) < figures[floor]:
            ratio = ratio_digits(figures[key], figures[floor])
            fault = BELOW_FLOOR.saying(name=result.figure(key).label, ratio=ratio, floor=figures[floor])
            yield position.ret.tables["capital"].at(None, None, fault)
