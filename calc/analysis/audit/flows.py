"""The cash flows, and the general interest rate risk that comes of discounting them (Attachment 2, clause 5)."""

from itertools import groupby

import numpy as np
import polars as pl

from calc.analysis.audit.curves import DISCOUNTS, RESERVE_DISCOUNT, YEARS, Curves
from calc.analysis.audit.holdings import Holdings
from calc.analysis.audit.model import ID, Formula, Model, Sheet, figure, given
from calc.life.flows import Flows
from calc.life.position import LONG_TERM
from calc.text import Text

MOST_FLOWS = 200_000
"""Beyond this many, the assets' fixed flows are totalled by date, so that the workbook still opens."""

_BASES = {
    "best_estimate": Text("Best estimate", "ค่าประมาณการที่ดีที่สุด"),
    "net_75": Text("Net, 75th percentile", "สุทธิ เปอร์เซ็นไทล์ที่ 75"),
    "net_95": Text("Net, 95th percentile", "สุทธิ เปอร์เซ็นไทล์ที่ 95"),
    "gross_75": Text("Gross, 75th percentile", "ก่อนประกันภัยต่อ เปอร์เซ็นไทล์ที่ 75"),
}


def discount_flows(model: Model, holdings: Holdings) -> dict[tuple[str, str], str]:
    """Returns the formula that values a product's flows on the reserve curve, by product and basis."""
    payments, owed = _payments(model.position.asset_flows), model.position.ret["liability_cash_flows"]
    curves = Curves(model, payments["years"].unique(), owed["year"].unique())
    _list_payments(model, holdings, curves, payments)
    sheet = _liability_sheet(model)
    reserves = _list_liabilities(model, sheet, curves)
    for name in DISCOUNTS:
        model.formulas[f"market.surplus_{name}"] = (
            f"SUMPRODUCT({curves.sheet['assets']},{curves.sheet[name]})-SUMPRODUCT({sheet['shocked']},{sheet[name]})"
        )
    base, up, down = (figure(f"market.surplus_{name}") for name in DISCOUNTS)
    model.formulas["market.interest_general"] = f"MAX({base}-{up},{base}-{down},0)"
    return reserves


def _payments(flows: Flows) -> pl.DataFrame:
    """Every payment in order of date. One that is `sized` is worth its owner's value on the spot curve."""
    sized = np.isin(np.arange(len(flows.owner)), flows.sized)
    legs = pl.DataFrame({"owner": flows.owner, "amount": flows.amount, "schedule": flows.schedule, "sized": sized})
    dates = pl.DataFrame({"schedule": flows.schedules.number, "years": flows.years[flows.schedules.when]})
    payments = legs.join(dates, on="schedule").select("years", "owner", "amount", "sized")
    if payments.height > MOST_FLOWS:
        totals = payments.filter(~pl.col("sized")).group_by("years", "sized").agg(pl.col("amount").sum())
        payments = pl.concat([payments.filter("sized"), totals], how="diagonal")
    return payments.sort("years", "owner", "amount")


def _list_payments(model: Model, holdings: Holdings, curves: Curves, payments: pl.DataFrame) -> None:
    sheet = model.sheet(
        "payments",
        Text("Asset flows", "กระแสเงินสดสินทรัพย์"),
        Text(
            "Coupons and face values do not follow a holding's value. A holding with no face value pays once, and does.",
            "ดอกเบี้ยและมูลค่าที่ตราไว้ไม่เปลี่ยนตามมูลค่าสินทรัพย์ ส่วนรายการที่ไม่มีมูลค่าที่ตราไว้ถือว่าจ่ายครั้งเดียวและเปลี่ยนตามมูลค่า",
        ),
        id=ID,
        years=YEARS,
        amount=Text("Amount", "จำนวนเงิน"),
    )
    together = Text("All fixed flows of this date", "กระแสเงินสดคงที่ทั้งหมดของวันนี้")
    for years, due in groupby(payments.iter_rows(), key=lambda payment: payment[0]):
        first, term = len(sheet.rows), curves.at[years]
        for _, owner, amount, sized in due:
            paid = Formula(f"{holdings.charged[owner].value}/{term['base']}") if sized else amount
            sheet.add(id=together if owner is None else holdings.charged[owner].terms["id"], years=years, amount=paid)
        term.set(assets=Formula(sheet.total_from("amount", first)))


def _list_liabilities(model: Model, sheet: Sheet, curves: Curves) -> dict[tuple[str, str], str]:
    long_term = set(model.position.products.filter(LONG_TERM)["id"])
    basis = model.rules["interest_liability_flows"].value
    shocked = Formula("IF(ISNUMBER([gross_75]),[gross_75],[net_75])" if basis == "gross_75" else f"[{basis}]")
    owed, reserves = model.position.ret["liability_cash_flows"].sort("product", "year"), {}
    for product, flows in groupby(owed.iter_rows(named=True), key=lambda flow: flow["product"]):
        first = len(sheet.rows)
        for flow in flows:
            row = sheet.add(id=product, years=flow["year"], **{name: given(flow[name]) for name in _BASES})
            row.set(**{name: Formula(curves.at[flow["year"]][name]) for name in ("reserve", *DISCOUNTS)})
            row.set(shocked=shocked if product in long_term else None)
        block = first, len(sheet.rows) - 1
        for name in _BASES:
            reserves[product, name] = f"SUMPRODUCT({sheet.span(name, *block)},{sheet.span('reserve', *block)})"
    return reserves


def _liability_sheet(model: Model) -> Sheet:
    return model.sheet(
        "owed",
        Text("Liability flows", "กระแสเงินสดหนี้สิน"),
        Text(
            "Outgo is positive. Flows from policy data stand as the product projected them.",
            "กระแสเงินสดจ่ายมีค่าเป็นบวก กระแสเงินสดจากข้อมูลกรมธรรม์แสดงตามที่ระบบประมาณการไว้",
        ),
        id=ID,
        years=YEARS,
        **_BASES,
        reserve=RESERVE_DISCOUNT,
        shocked=Text("Flow for interest rate risk", "กระแสเงินสดสำหรับความเสี่ยงอัตราดอกเบี้ย"),
        **DISCOUNTS,
    )
