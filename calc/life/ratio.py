"""The capital adequacy ratio, and where it stands against its thresholds."""

from dataclasses import replace
from math import isfinite

from calc.figures import NOT_FINITE, Figure, Result, Status, settled
from calc.findings import InvalidReturn, error, refuse_errors
from calc.life.balance import balance_ratio, falls_short
from calc.life.capital import capital_available
from calc.life.checks import check
from calc.life.checks.capital import with_doubts
from calc.life.checks.position import doubts
from calc.life.insurance import policy_reserves
from calc.life.position import Position, prepare
from calc.life.requirement import capital_required
from calc.life.tiers import tier_ratios
from calc.operations import Factor, ratio
from calc.progress import Progress, between, unreported
from calc.rulebooks.additions import applicable, return_under
from calc.rulebooks.book import Parameter, Rulebook
from calc.rulebooks.library import in_force_from
from calc.tables.data import Return
from calc.text import Text

NO_REQUIREMENT = error(
    "no_requirement",
    ("The capital required is 0, so there is no ratio.", "เงินกองทุนที่ต้องดำรงเท่ากับ 0 จึงคำนวณอัตราส่วนไม่ได้"),
    ("Check that the assets and liabilities are complete.", "โปรดตรวจสอบว่ากรอกสินทรัพย์และสำรองประกันภัยครบถ้วน"),
)


def calculate(ret: Return, rulebook: Rulebook, progress: Progress = unreported) -> Result:
    """The explained result of a life return. Raises InvalidReturn with every finding."""
    progress(0.0, Text("Checking the tables against each other", "กำลังสอบยันข้อมูลระหว่างตาราง"))
    ret = return_under(ret, rulebook)
    # A warning that both the reader and a check raise is to be answered once.
    warnings = refuse_errors(dict.fromkeys([*ret.warnings, *applicable(check(ret), rulebook)]))
    progress(0.2, Text("Grading holdings and projecting cash flows", "กำลังจัดระดับความเสี่ยงและประมาณการกระแสเงินสด"))
    position = prepare(ret, rulebook, progress=between(progress, 0.2, 0.5))
    warnings += tuple(doubts(position))
    progress(0.6, Text("Calculating the risk charges", "กำลังคำนวณเงินกองทุนสำหรับความเสี่ยงแต่ละด้าน"))
    try:
        result = assess(position)
    except InvalidReturn as refusal:
        raise InvalidReturn([*refusal.findings, *warnings]) from None
    progress(1.0, None)
    return with_doubts(replace(result, warnings=warnings, details=policy_reserves(position)), position)


def assess(position: Position) -> Result:
    """The result of a prepared position, with no warnings. Raises InvalidReturn if it has no ratio."""
    ret, rules = position.ret, position.rules
    minimum, supervisory = rules["minimum_ratio"], rules["supervisory_level"]
    tca, tcr = capital_available(position), capital_required(position)
    car, held = _ratio(tca, tcr, minimum), balance_ratio(position, tca, tcr)
    watched = Text(
        "Below this ratio the registrar may intervene.", "หากอัตราส่วนต่ำกว่าระดับนี้ นายทะเบียนอาจกำหนดมาตรการกำกับดูแล"
    )
    breached = Text("Below this ratio the company is in breach.", "หากอัตราส่วนต่ำกว่าระดับนี้ ถือว่าดำรงเงินกองทุนไม่ครบตามกฎหมาย")
    levels = _threshold("supervisory_level_pct", supervisory, watched), _threshold("minimum_pct", minimum, breached)
    tree = car, *levels, *tier_ratios(position, tca, tcr), held
    if _date_chose_the_rules(position):
        rules.rely_on("in_force_from")
    judged = held if falls_short({figure.key: figure.value for figure in held.walk()}) else car
    status = status_of(judged.value, minimum.value, supervisory.value)
    return Result(ret.company, ret.valuation_date, ret.settings["unit"], rules.book.name, status, tree, (), rules.used)


def _date_chose_the_rules(position: Position) -> bool:
    """A return that names no rulebook is under the one in force on its valuation date."""
    ret = position.ret
    return not ret.settings["rules"] and in_force_from(position.rules.book) <= ret.valuation_date


def _ratio(available: Figure, required: Figure, source: Parameter) -> Figure:
    if broken := [figure for figure in (*available.walk(), *required.walk()) if not isfinite(figure.value)]:
        raise InvalidReturn([NOT_FINITE.saying(figure=broken[-1].label).at()])
    if required.value <= 0:
        raise InvalidReturn([NO_REQUIREMENT.at()])
    return Figure.from_operation(
        "car_pct",
        Text("Capital adequacy ratio", "อัตราส่วนความเพียงพอของเงินกองทุน"),
        ratio(available.ref, required.ref),
        clause=source.clause,
        method=Text(
            "Total capital available divided by total capital required.",
            "เงินกองทุนที่สามารถนำมาใช้ได้ทั้งหมด หารด้วยเงินกองทุนที่ต้องดำรงทั้งหมด",
        ),
        unit="percent",
        parts=(available.as_working(), required.as_working()),
    )


def _threshold(key: str, level: Parameter, method: Text) -> Figure:
    return Figure.from_operation(key, level.label, Factor.of(level), clause=level.clause, method=method, unit="percent")


def status_of(car_pct: float, minimum_pct: float, supervisory_pct: float) -> Status:
    if settled(car_pct) < minimum_pct:
        return "breach"
    return "watch" if settled(car_pct) < supervisory_pct else "adequate"
