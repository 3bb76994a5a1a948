"""Total capital required: the risks in the order of the waterfall, and the charges that stand on the others."""

import polars as pl

from calc.charging.lines import VALUE, Rate, charge, entry, not_in_rules, sourced
from calc.charging.words import Words, say
from calc.figures import Figure, signed_sum
from calc.life.concentration import concentration_risk
from calc.life.credit import credit_risk
from calc.life.diversification import relief
from calc.life.insurance import insurance_risk
from calc.life.market import market_risk
from calc.life.position import Position
from calc.operations import ZERO, Factor, Operation, Rows, greatest, less, scaled
from calc.text import Text

_OPERATIONAL = Text("Operational risk", "ความเสี่ยงด้านปฏิบัติการ")
_DIVERSIFICATION = Text(
    "Diversification between asset and insurance risk", "ผลของการกระจายความเสี่ยงระหว่างด้านสินทรัพย์และด้านประกันภัย"
)
_SURRENDER = Text("Surrender risk", "ความเสี่ยงจากการเวนคืนกรมธรรม์")


def capital_required(position: Position) -> Figure:
    insurance, market, credit = insurance_risk(position), market_risk(position), credit_risk(position)
    concentration, operational = concentration_risk(position), _operational(position)
    diversified = _diversification(position, market, credit, insurance)
    other_risks = signed_sum(insurance, market, credit, concentration, operational, diversified)
    return Figure.from_parts(
        "tcr",
        Text("Total capital required", "เงินกองทุนที่ต้องดำรงทั้งหมด"),
        *(insurance, market, credit, concentration, _unlawful(position), operational, diversified),
        _surrender(position, other_risks),
        clause=position.rules["required_risks"].clause,
        method=Text(
            "The sum of the risk charges, less any diversification.",
            "ผลรวมของเงินกองทุนสำหรับความเสี่ยงทุกด้าน หักด้วยผลของการกระจายความเสี่ยง (ถ้ามี)",
        ),
    )


def _unlawful(position: Position) -> Figure:
    factor = position.rules["unlawful_factor"]
    held = position.set_aside.filter(pl.col("set_aside") == "unlawful")
    rate = Rate(factor.value, factor, say("Held in breach of the law", "ถือครองโดยฝ่าฝืนกฎหมาย"))
    return charge(held, rate, amount=VALUE.clip(0)).figure(
        "tcr.unlawful",
        Text("Assets held unlawfully", "ทรัพย์สินที่มีอยู่โดยฝ่าฝืนกฎหมาย"),
        Text(
            "{factor}% of each such asset's positive value, unless it is already deducted from capital.",
            "ร้อยละ {factor} ของมูลค่าที่เป็นบวกของทรัพย์สินดังกล่าว เว้นแต่หักจากเงินกองทุนแล้ว",
        ).format(factor=factor.value),
        factor,
    )


def _operational(position: Position) -> Figure:
    risks = position.rules["required_risks"]
    if "operational" not in risks.value:
        return not_in_rules("tcr.operational", _OPERATIONAL, risks)
    rate = Rate(100, risks, say("As the company computed it", "ตามที่บริษัทคำนวณ"))
    return entry(position.ret.settings["operational_risk"] or 0, rate, "operational_risk").figure(
        "tcr.operational",
        _OPERATIONAL,
        Text("The company's own figure, which is not recalculated here.", "ใช้ตัวเลขที่บริษัทคำนวณ โดยระบบไม่ได้คำนวณซ้ำ"),
        risks,
    )


def _diversification(position: Position, market: Figure, credit: Figure, insurance: Figure) -> Figure:
    """RBC 2, Attachment 7."""
    risks = position.rules["required_risks"]
    if "diversification" not in risks.value:
        return not_in_rules("tcr.diversification", _DIVERSIFICATION, risks).subtracted()
    correlations = position.rules["risk_correlations"]
    labels = {"asset": Text("Market and credit risk", "ความเสี่ยงด้านตลาดและด้านเครดิต"), "insurance": insurance.label}
    return relief(
        "tcr.diversification",
        _DIVERSIFICATION,
        Text(
            "A + I - √(A² + I² + 2 × {rho} × A × I), where A is market plus credit risk and I is insurance risk.",
            "A + I - √(A² + I² + 2 × {rho} × A × I) โดย A คือความเสี่ยงด้านตลาดรวมด้านเครดิต และ I คือความเสี่ยงด้านประกันภัย",
        ).format(rho=correlations.value["matrix"][0][1]),
        correlations,
        {"asset": [market, credit], "insurance": [insurance]},
        labels,
    )


def _surrender(position: Position, other_risks: Operation) -> Figure:
    """RBC 2, Attachment 5, as amendment 6 has it: the cash values are those of every policy in force."""
    risks = position.rules["required_risks"]
    if "surrender" not in risks.value:
        return not_in_rules("tcr.surrender", _SURRENDER, risks)
    factor = position.rules["surrender_factor"]
    loans = sourced(
        position.ret["assets"][["row", "id", "name", "category", "value"]].filter(category="loan.policy"),
        "assets",
        name="name",
    )
    shortfall = less(
        Rows(float(position.products["cash_value"].sum()), "cash_values"),
        Rows(float(loans["value"].sum()), "policy_loans"),
        Rows(float(position.products["reserve_75"].sum()), "reserves"),
        other_risks,
    )

    def rate(what: Words) -> Rate:
        covered = say("{what}; the cash values are covered", "{what} โดยไม่มีส่วนขาดจากมูลค่าเวนคืน", what=what)
        return Rate(factor.value, factor, what) if shortfall.value > 0 else Rate(0, factor, covered)

    lines = (
        charge(position.products, rate(say("Cash value", "มูลค่าเวนคืน")), amount=pl.col("cash_value"))
        + charge(loans, rate(say("Policy loan", "เงินให้กู้ยืมโดยมีกรมธรรม์เป็นประกัน")), amount=-VALUE)
        + charge(position.products, rate(say("Reserve", "สำรองประกันภัย")), amount=-pl.col("reserve_75"))
        + entry(-other_risks.value, rate(say("Capital for the other risks", "เงินกองทุนสำหรับความเสี่ยงด้านอื่น")))
    )
    method = Text(
        "{factor}% of the amount by which the cash values exceed policy loans, reserves and the capital for the other risks.",
        "ร้อยละ {factor} ของมูลค่าเวนคืนส่วนที่เกินผลรวมของเงินกู้ตามกรมธรรม์ สำรองประกันภัย และเงินกองทุนสำหรับความเสี่ยงด้านอื่น",
    )
    operation = scaled(greatest(ZERO, shortfall), Factor.of(factor))
    return lines.figure("tcr.surrender", _SURRENDER, method.format(factor=factor.value), factor, operation=operation)
