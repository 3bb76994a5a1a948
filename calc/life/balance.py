"""Whether the balance sheet holds the capital, which is typed in while the reserves are calculated (reading L26)."""

from collections.abc import Mapping
from math import isclose

import polars as pl

from calc.charging.lines import Rate, counted, entry
from calc.charging.words import labelled, say
from calc.figures import Figure, settled
from calc.life.capital import capital_items, counted_tier2, items_of
from calc.life.position import Position
from calc.operations import ZERO, Factor, greatest, less, ratio, scaled, total
from calc.rulebooks.book import Parameter
from calc.tables.life_codes import LIABILITY_CLASSES
from calc.text import Text

TOLERANCE = "balance_tolerance"
TREASURY_SHARES = "treasury_shares"

_DOUBTED_PCT = 1


def balance_ratio(position: Position, tca: Figure, tcr: Figure) -> Figure:
    """The ratio on the capital that the balance sheet holds, with the reconciliation as its workings."""
    rules = position.rules
    source = rules[TOLERANCE] if TOLERANCE in rules else rules["tier1_items"]
    capital = _capital(position, source)
    gap = Figure.from_parts(
        "balance.gap",
        Text("Capital items less net assets", "รายการเงินกองทุนหักด้วยสินทรัพย์สุทธิ"),
        capital,
        _net_assets(position, source).subtracted(),
        clause=source.clause,
        method=Text(
            "When it is positive, it is capital that the balance sheet does not hold.",
            "หากเป็นบวก คือเงินกองทุนส่วนที่งบแสดงฐานะการเงินไม่รองรับ",
        ),
    )
    held = _held(position, tca, gap)
    workings = (held, gap, *([_tolerance(capital, source)] if TOLERANCE in rules else []))
    return Figure.from_operation(
        "balance.car_pct",
        Text("Ratio on the capital that the balance sheet holds", "อัตราส่วนตามเงินกองทุนที่งบแสดงฐานะการเงินรองรับ"),
        ratio(held.ref, tcr.ref),
        clause=source.clause,
        method=Text(
            "The capital that the balance sheet holds, divided by total capital required.",
            "เงินกองทุนที่งบแสดงฐานะการเงินรองรับ หารด้วยเงินกองทุนที่ต้องดำรงทั้งหมด",
        ),
        unit="percent",
        parts=tuple(each.as_working() for each in workings),
    )


def falls_short(figures: Mapping[str, float], prefix: str = "") -> bool:
    """Whether the status rests on the balance sheet's capital. It never does under rules that have no tolerance."""
    return f"{prefix}balance.tolerance" in figures and exceeds(
        figures[f"{prefix}balance.gap"], tolerated(figures, prefix)
    )


def tolerated(figures: Mapping[str, float], prefix: str = "") -> float:
    """The gap that draws no warning. Rules that have no tolerance of their own take ours."""
    ours = abs(figures[f"{prefix}balance.capital"]) * _DOUBTED_PCT / 100
    return figures.get(f"{prefix}balance.tolerance", ours)


def exceeds(amount: float, limit: float) -> bool:
    """Noise in the last digits never decides, whatever the unit."""
    return settled(amount - limit) > 0 and not isclose(amount, limit)


def _capital(position: Position, source: Parameter) -> Figure:
    tiers = capital_items(position, "tier1_items") + capital_items(position, "tier2_items")
    return (tiers + items_of(position, (TREASURY_SHARES,), source, -pl.col("amount"))).figure(
        "balance.capital",
        Text("Capital items", "รายการเงินกองทุน"),
        Text(
            "The Tier 1 and Tier 2 items before any limit, without capital bonds, less treasury shares.",
            "รายการเงินกองทุนชั้นที่ 1 และชั้นที่ 2 ก่อนใช้เพดาน ไม่รวมตราสารหนี้ที่นับเป็นเงินกองทุน หักด้วยหุ้นซื้อคืน",
        ),
        source,
    )


def _net_assets(position: Position, source: Parameter) -> Figure:
    def given(key: str, label: Text, method: Text) -> Figure:
        rate = Rate(100, source, say("As the return gives it", "ตามที่ระบุในรายงาน"))
        return entry(position.ret.settings[key] or 0, rate, key).figure(f"balance.{key}", label, method, source)

    assets = given(
        "total_assets",
        Text("Total assets", "สินทรัพย์รวม"),
        Text("The balance sheet's total, at appraised value.", "ยอดรวมตามงบแสดงฐานะการเงิน ตามราคาประเมิน"),
    )
    others = given(
        "other_liabilities",
        Text("Other liabilities", "หนี้สินอื่น"),
        Text("Every liability but the reserves. A blank counts as 0.", "หนี้สินทั้งหมดที่ไม่ใช่สำรองประกันภัย หากเว้นว่างถือเป็น 0"),
    )
    return Figure.from_parts(
        "balance.net_assets",
        Text("Net assets", "สินทรัพย์สุทธิ"),
        assets,
        *(owed.subtracted() for owed in (_reserves(position, source), _recoverables(position, source), others)),
        clause=source.clause,
        method=Text(
            "Total assets less reserves, reinsurance recoverables and other liabilities.",
            "สินทรัพย์รวม หักด้วยสำรองประกันภัย สำรองส่วนที่เรียกคืนจากการประกันภัยต่อ และหนี้สินอื่น",
        ),
    )


def _reserves(position: Position, source: Parameter) -> Figure:
    return counted(
        position.products, pl.col("reserve_75"), source, labelled(pl.col("class"), LIABILITY_CLASSES)
    ).figure(
        "balance.reserves",
        Text("Reserves, net of reinsurance", "สำรองประกันภัยสุทธิจากการประกันภัยต่อ"),
        Text("Every product's 75th-percentile reserve.", "สำรองที่เปอร์เซ็นไทล์ที่ 75 ของทุกแบบประกัน"),
        source,
    )


def _recoverables(position: Position, source: Parameter) -> Figure:
    reason = say("Recoverable from the reinsurer", "ส่วนที่เรียกคืนจากผู้รับประกันภัยต่อ")
    return counted(position.reinsurers, pl.col("recoverables"), source, reason).figure(
        "balance.recoverables",
        Text("Reinsurance recoverables", "สำรองส่วนที่เรียกคืนจากการประกันภัยต่อ"),
        Text(
            "They are among the assets, and the reserves are already net of them.",
            "รวมอยู่ในสินทรัพย์ และหักออกจากสำรองประกันภัยแล้ว จึงต้องไม่นับซ้ำ",
        ),
        source,
    )


def _held(position: Position, tca: Figure, gap: Figure) -> Figure:
    part = {figure.key: figure.ref for figure in tca.walk()}
    tier1 = less(part["tca.tier1"], greatest(ZERO, gap.ref))
    tier2 = counted_tier2(part["tca.tier2_items"], tier1, position.rules)
    return Figure.from_operation(
        "balance.tca",
        Text("Capital that the balance sheet holds", "เงินกองทุนที่งบแสดงฐานะการเงินรองรับ"),
        less(total(tier1, tier2), part["tca.deductions"]),
        clause=gap.clause,
        method=Text(
            "Total capital available, with any excess of the capital items over net assets taken off Tier 1. That can lower the limit on Tier 2.",
            "เงินกองทุนที่สามารถนำมาใช้ได้ทั้งหมด โดยหักรายการเงินกองทุนส่วนที่เกินสินทรัพย์สุทธิออกจากชั้นที่ 1 ซึ่งอาจทำให้เพดานของชั้นที่ 2 ลดลงด้วย",
        ),
    )


def _tolerance(capital: Figure, limit: Parameter) -> Figure:
    return Figure.from_operation(
        "balance.tolerance",
        Text("Difference that is tolerated", "ผลต่างที่ยอมรับได้"),
        scaled(greatest(capital.ref, less(ZERO, capital.ref)), Factor.of(limit)),
        clause=limit.clause,
        method=Text(
            "{limit}% of the size of the capital items. If they exceed net assets by more, the status is judged without the excess.",
            "ร้อยละ {limit} ของขนาดรายการเงินกองทุน หากรายการเงินกองทุนสูงกว่าสินทรัพย์สุทธิเกินจำนวนนี้ จะพิจารณาสถานะโดยไม่นับส่วนที่เกิน",
        ).format(limit=limit.value),
    )
