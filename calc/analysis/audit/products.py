"""Each product's reserves and cash value, from which insurance and surrender risk follow (RBC 1, Attachment 1)."""

from collections.abc import Mapping
from typing import Any

from calc.analysis.audit.holdings import CATEGORY, Holdings
from calc.analysis.audit.model import ID, Cell, Formula, Given, Model, Sheet
from calc.life.position import RESERVE_BASES
from calc.tables.life_codes import LIABILITY_CLASSES
from calc.text import Text

_LONG_TERM, _SHORT_TERM = 1, 2


def charge_products(model: Model, holdings: Holdings, of_flows: Mapping[tuple[str, str], str]) -> None:
    sheet = _sheet(model)
    for product in model.position.products.iter_rows(named=True):
        row = sheet.add(id=product["id"], category=LIABILITY_CLASSES[product["class"]], **_reserves(product, of_flows))
        if product["class"] == "short_term":
            margin = Formula(f"MAX([{model.rules['short_term_measure'].value}]-[reserve_75],0)")
            row.set(group=_SHORT_TERM, margin=margin)
            continue
        row.set(group=_LONG_TERM)
        if product["class"] in model.rules["reserve_loadings_95"].value:
            loading = model.parameter("reserve_loadings_95", product["class"])
            row.set(reserve_95=Formula(f"[best_estimate]+ABS([best_estimate])*{loading}/100"))
    for total in ("reserve_75", "reserve_95", "cash_value"):
        model.formulas[f"insurance.{total}"] = sheet.total_of(total, _LONG_TERM)
    model.formulas["insurance.short_term"] = sheet.total("margin")
    model.formulas["cash_values"] = sheet.total("cash_value")
    model.formulas["reserves"] = model.formulas["balance.reserves"] = sheet.total("reserve_75")


def _reserves(product: dict[str, Any], of_flows: Mapping[tuple[str, str], str]) -> dict[str, Cell]:
    cells: dict[str, Cell] = {"cash_value": Given(product["cash_value"])}
    for reserve, basis in RESERVE_BASES.items():
        if product[f"{reserve}_given"] is not None:
            cells[reserve] = Given(product[reserve])
        elif product[reserve] is not None:
            cells[reserve] = Formula(of_flows[product["id"], basis])
    return cells


def _sheet(model: Model) -> Sheet:
    return model.sheet(
        "products",
        Text("Products", "แบบประกัน"),
        Text(
            "A reserve that the return gives stays as given. Any other is the value of its flows on the reserve curve.",
            "สำรองที่ระบุในรายงานใช้ตามที่ระบุ นอกนั้นใช้มูลค่าปัจจุบันของกระแสเงินสดตามอัตราคิดลดสำรอง",
        ),
        id=ID,
        category=CATEGORY,
        group=Text("1 long term, 2 short term", "1 ระยะยาว 2 ระยะสั้น"),
        best_estimate=Text("Best estimate", "ค่าประมาณการที่ดีที่สุด"),
        reserve_75=Text("Reserve, 75th percentile", "สำรองที่เปอร์เซ็นไทล์ที่ 75"),
        reserve_95=Text("Reserve, 95th percentile", "สำรองที่เปอร์เซ็นไทล์ที่ 95"),
        cash_value=Text("Cash value", "มูลค่าเวนคืน"),
        margin=Text("Short-term charge", "เงินกองทุนสำหรับสัญญาระยะสั้น"),
    )
