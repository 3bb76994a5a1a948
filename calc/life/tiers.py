"""The Tier 1 and common equity Tier 1 (CET1) ratios. Only RBC 2 sets floors on them, and neither decides the status."""

from calc.figures import Figure
from calc.life.capital import capital_bonds, items_of
from calc.life.position import Position
from calc.operations import Factor, Operation, less, ratio
from calc.text import Text

FLOORS = {"tier1_ratio_pct": "tier1_floor_pct", "cet1_ratio_pct": "cet1_floor_pct"}
"""Each ratio's key, and that of its floor, which is a figure only under rules that set one."""

_PREFERENCE_SHARES = "noncumulative_preference"


def tier_ratios(position: Position, tca: Figure, tcr: Figure) -> tuple[Figure, Figure]:
    rules = position.rules
    floored = "tier_floors" in rules
    source = rules["tier_floors" if floored else "tier1_items"]
    part = {figure.key: figure.ref for figure in tca.parts}
    tier1, additional = less(part["tca.tier1"], part["tca.deductions"]), _additional_tier1(position)

    def figure(name: str, label: Text, method: Text, capital: Operation, *workings: Figure) -> Figure:
        key = f"{name}_pct"
        if floored:
            workings += (_floor(FLOORS[key], label, Factor.of(source, name), source.clause),)
        parts = tuple(each.as_working() for each in workings)
        return Figure.from_operation(
            key, label, ratio(capital, tcr.ref), clause=source.clause, method=method, unit="percent", parts=parts
        )

    return figure(
        "tier1_ratio",
        Text("Tier 1 ratio", "อัตราส่วนเงินกองทุนชั้นที่ 1"),
        Text(
            "Tier 1 less the deductions, divided by total capital required.",
            "เงินกองทุนชั้นที่ 1 หักด้วยรายการหัก หารด้วยเงินกองทุนที่ต้องดำรงทั้งหมด",
        ),
        tier1,
    ), figure(
        "cet1_ratio",
        Text("CET1 ratio", "อัตราส่วนเงินกองทุนชั้นที่ 1 ที่เป็นส่วนของเจ้าของ"),
        Text(
            "Tier 1 less the deductions and additional Tier 1, divided by total capital required.",
            "เงินกองทุนชั้นที่ 1 หักด้วยรายการหักและส่วนที่เป็นตราสารทางการเงิน หารด้วยเงินกองทุนที่ต้องดำรงทั้งหมด",
        ),
        less(tier1, additional.ref),
        additional,
    )


def _additional_tier1(position: Position) -> Figure:
    source = position.rules["tier1_items"]
    shares = [item for item in source.value if item == _PREFERENCE_SHARES]
    return (items_of(position, shares, source) + capital_bonds(position, "tier1_items")).figure(
        "additional_tier1",
        Text("Additional Tier 1", "เงินกองทุนชั้นที่ 1 ที่เป็นตราสารทางการเงิน"),
        Text(
            "The non-cumulative preference shares and the bonds that count in Tier 1.",
            "หุ้นบุริมสิทธิชนิดไม่สะสมเงินปันผล และตราสารหนี้ที่นับเป็นเงินกองทุนชั้นที่ 1",
        ),
        source,
    )


def _floor(key: str, of: Text, floor: Factor, clause: str) -> Figure:
    method = Text(
        "A lower ratio draws a warning, and does not change the status.", "หากอัตราส่วนต่ำกว่านี้จะมีคำเตือน แต่ไม่เปลี่ยนสถานะ"
    )
    label = Text("Floor on the {ratio}", "ขั้นต่ำของ{ratio}").format(ratio=of)
    return Figure.from_operation(key, label, floor, clause=clause, method=method, unit="percent")
