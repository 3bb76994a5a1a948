"""Credit risk-weighted assets, and how much of them the IRB approach covers."""

from dataclasses import dataclass
from typing import Self

from calc.charging.lines import Lines
from calc.figures import Figure, settled
from calc.group.exposures import IS_IRB, NOT_EQUITY, OFF_BALANCE, Exposures
from calc.group.holdings import Holdings, has
from calc.group.treatments import Effect
from calc.text import Text

_ON_BALANCE = (
    Text("On-balance assets, standardised", "สินทรัพย์ในงบแสดงฐานะการเงินตามวิธี SA"),
    Text(
        "Each asset, net of its specific provision, times its weight. Holdings that are ordinary assets are included.",
        "สินทรัพย์แต่ละรายการสุทธิจากเงินสำรองเฉพาะ คูณน้ำหนักความเสี่ยง รวมเงินลงทุนที่นับเป็นสินทรัพย์เสี่ยงตามปกติ",
    ),
)
_OFF_BALANCE = (
    Text("Off-balance items, standardised", "รายการนอกงบแสดงฐานะการเงินตามวิธี SA"),
    Text(
        "Each item, net of its specific provision, times its conversion factor and its weight.",
        "แต่ละรายการสุทธิจากเงินสำรองเฉพาะ คูณค่าแปลงสภาพและน้ำหนักความเสี่ยง",
    ),
)
_IRB = (
    Text("Exposures under the IRB approach", "สินทรัพย์เสี่ยงตามวิธี IRB"),
    Text("The amounts that the group's own models give.", "ผลรวมของสินทรัพย์เสี่ยงที่คำนวณจากแบบจำลองของกลุ่ม"),
)
_SIGNIFICANT = (
    Text("Significant holdings within the threshold", "เงินลงทุนที่มีนัยสำคัญส่วนที่ไม่เกินเกณฑ์"),
    Text("The part that is not deducted, times its weight.", "ส่วนที่ไม่ได้หักจากเงินกองทุน คูณน้ำหนักความเสี่ยง"),
)
_COMMERCIAL = (
    Text("Significant non-financial holdings", "เงินลงทุนที่มีนัยสำคัญในธุรกิจที่มิใช่ธุรกิจทางการเงิน"),
    Text("Each holding times its weight.", "เงินลงทุนแต่ละรายการคูณน้ำหนักความเสี่ยง"),
)
_COVERAGE = Text(
    "IRB risk-weighted assets over those of all exposures. Equity exposures and holdings are left out of both.",
    "สินทรัพย์เสี่ยงตามวิธี IRB หารด้วยสินทรัพย์เสี่ยงทั้งหมด โดยไม่รวมฐานะที่เกี่ยวข้องกับตราสารทุนและเงินลงทุนทั้งเศษและส่วน",
)


@dataclass(frozen=True)
class Weighted:
    """The exposures' part of credit risk. Unlike the holdings' part, it does not depend on capital."""

    on_balance: Lines
    off_balance: Lines
    irb: Lines

    @classmethod
    def of(cls, exposures: Exposures) -> Self:
        on_balance, off_balance = exposures.standardised(~OFF_BALANCE), exposures.standardised(OFF_BALANCE)
        return cls(on_balance, off_balance, exposures.internal_ratings())


def credit_rwa(weighted: Weighted, holdings: Holdings) -> Figure:
    """Clause 5.4.1.3 (1). `holdings` have been through the thresholds."""
    scope, rules = holdings.scope, holdings.scope.rules
    ordinary, standardised = (
        holdings.weighted(~has(Effect.SIGNIFICANT, Effect.COMMERCIAL)),
        rules["standardised_credit"],
    )

    def specially_weighted(effect: Effect, label: Text, method: Text) -> Figure:
        source = rules["credit_foncier_deduction" if scope.is_credit_foncier else f"{effect}_weight"]
        return holdings.weighted(has(effect)).figure(f"rwa.{effect}", label, method, source)

    return Figure.from_parts(
        "rwa.credit",
        Text("Credit risk", "ความเสี่ยงด้านเครดิต"),
        (weighted.on_balance + ordinary).figure("rwa.on_balance", *_ON_BALANCE, standardised),
        weighted.off_balance.figure("rwa.off_balance", *_OFF_BALANCE, standardised),
        weighted.irb.figure("rwa.irb", *_IRB, rules["irb_credit"]),
        specially_weighted(Effect.SIGNIFICANT, *_SIGNIFICANT),
        specially_weighted(Effect.COMMERCIAL, *_COMMERCIAL),
        clause=rules["risk_weighted_assets"].clause,
        method=Text(
            "The sum of the weighted exposures and holdings.", "ผลรวมของสินทรัพย์ ภาระผูกพัน และเงินลงทุนที่ถ่วงน้ำหนักแล้ว"
        ),
    )


def irb_coverage(exposures: Exposures) -> tuple[Figure, ...]:
    """Attachment 3, clause 6.2. Nothing for a group with no IRB exposure but equity."""
    covered = exposures.total_rwa(NOT_EQUITY & IS_IRB)
    if not covered:
        return ()
    least, share = exposures.rules["irb_coverage"], 100 * covered / exposures.total_rwa(NOT_EQUITY)
    test = Text(
        "Coverage must be at least {pct}%. Falling short changes no figure.",
        "สัดส่วนต้องไม่ต่ำกว่าร้อยละ {pct} หากต่ำกว่าจะไม่กระทบตัวเลขอื่น",
    ).format(pct=least.value)
    label, met = (
        Text("IRB coverage", "สัดส่วนสินทรัพย์เสี่ยงตามวิธี IRB"),
        Text("Meets the IRB coverage", "สัดส่วนตามวิธี IRB เป็นไปตามเกณฑ์"),
    )
    return (
        Figure("irb_coverage_pct", label, share, least.clause, _COVERAGE, "percent"),
        Figure("meets_irb_coverage", met, int(settled(share) >= least.value), least.clause, test, "flag"),
    )
