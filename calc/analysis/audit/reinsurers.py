"""Reinsurers' credit risk (RBC 1, Attachment 3, clause 6) and concentration (tables 4.2 and 4.3)."""

from typing import Any

from calc.analysis.audit.charges import AMOUNT, REASON, Factors, lines_of
from calc.analysis.audit.model import FACTOR, NAME, Cell, Formula, Given, Model, Sheet
from calc.text import Text

_BALANCES = {
    "deposits": Text("Deposits placed", "เงินมัดจำที่วางไว้"),
    "due_from": Text("Due from", "เงินค้างรับ"),
    "recoverables": Text("Recoverables", "สำรองส่วนที่เรียกคืน"),
    "other_receivables": Text("Other receivables", "ลูกหนี้อื่น"),
    "withheld": Text("Withheld", "เงินถือไว้"),
    "due_to": Text("Due to", "เงินค้างจ่าย"),
    "other_payables": Text("Other payables", "เจ้าหนี้อื่น"),
}
_NET = "MAX([deposits]+[due_from]+[recoverables]+[other_receivables]-[withheld]-[due_to]-[other_payables],0)"


def charge_reinsurers(model: Model, factors: Factors) -> None:
    sheet, key = _sheet(model), "credit.reinsurance"
    for reinsurer, line in zip(model.position.reinsurers.iter_rows(named=True), lines_of(model, key), strict=True):
        sheet.add(
            name=reinsurer["name"],
            **{balance: Given(reinsurer[balance] or 0) for balance in _BALANCES},
            amount=Formula(_NET),
            factor=factors.of_line(key, None, line),
            credit=Formula("[amount]*[factor]/100"),
            reason=line[f"reason_{model.language}"],
            **({} if reinsurer["financial"] else _concentration(model, sheet, reinsurer)),
        )
    model.formulas[key] = sheet.total("credit")
    model.formulas["concentration.reinsurance"] = sheet.total("excess")
    model.formulas["balance.recoverables"] = sheet.total("recoverables")


def _concentration(model: Model, sheet: Sheet, reinsurer: dict[str, Any]) -> dict[str, Cell]:
    """The limit for a grade sees only what the limit for one reinsurer leaves (reading L18)."""
    grade, everyone = None if reinsurer["domestic"] else reinsurer["grade"], sheet.total("counted")
    path = ("domestic",) if grade is None else ("foreign_by_grade", grade - 1)
    cells: dict[str, Cell] = {
        "group": grade,
        "counted": Formula("MAX([recoverables],0)"),
        "own": Formula(f"MAX([counted]-{model.parameter('reinsurer_limits', *path)}/100*{everyone},0)"),
        "remains": Formula("[counted]-[own]"),
        "excess": Formula("MIN([own]+[shared],MAX([counted]-[credit],0))"),
    }
    if str(grade) in model.rules["reinsurer_grade_limits"].value:
        limit, together = model.parameter("reinsurer_grade_limits", str(grade)), sheet.total_of("remains", "[group]")
        cells["shared"] = Formula(f"IF([remains]>0,[remains]*MAX(1-{limit}/100*{everyone}/{together},0),0)")
    return cells


def _sheet(model: Model) -> Sheet:
    return model.sheet(
        "reinsurers",
        Text("Reinsurers", "ผู้รับประกันภัยต่อ"),
        model.figures["concentration.reinsurance"].method or NAME,
        name=NAME,
        **_BALANCES,
        amount=AMOUNT,
        factor=FACTOR,
        credit=Text("Credit charge", "ความเสี่ยงด้านเครดิต"),
        group=Text("Grade, if foreign", "ระดับความเสี่ยง (ต่างประเทศ)"),
        counted=Text("Recoverables under the limits", "สำรองส่วนที่เรียกคืนที่อยู่ภายใต้ขีดจำกัด"),
        own=Text("Above its own limit", "ส่วนที่เกินขีดจำกัดต่อราย"),
        remains=Text("Within its own limit", "ส่วนที่ไม่เกินขีดจำกัดต่อราย"),
        shared=Text("Above its grade's limit", "ส่วนที่เกินขีดจำกัดของระดับความเสี่ยง"),
        excess=Text("Concentration charge", "ความเสี่ยงด้านการกระจุกตัว"),
        reason=REASON,
    )
