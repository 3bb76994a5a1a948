"""The cash flows, and the surpluses and reserves that come of discounting them (Attachment 2, clause 5)."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from operator import itemgetter
from typing import Any

import polars as pl

from calc.analysis.audit.curves import DISCOUNTS, RESERVE_DISCOUNT, YEARS, Curves
from calc.analysis.audit.holdings import Holdings
from calc.analysis.audit.model import ID, Cell, Formula, Model, Sheet, given
from calc.analysis.audit.series import by_series, dates_of, entries_of, paid_on
from calc.analysis.audit.sized import size_flows
from calc.life.position import LONG_TERM
from calc.life.schedules import Flows
from calc.text import Text

MOST_FLOWS = 200_000
"""Beyond this many, the assets' fixed flows, or the legs' flows, are totalled by date, so that the workbook still opens."""

_Payment = tuple[float, dict[str, Cell]]
"""Its term in years, and its other cells."""

_TOGETHER = Text("All fixed flows of this date", "กระแสเงินสดคงที่ทั้งหมดของวันนี้")
_SIZED = Text("No face value", "ไม่มีมูลค่าที่ตราไว้")
_LEGS = Text("Flows of legs", "กระแสเงินสดของขาสัญญา")
_SHARE = Text("Of a leg's notional (%)", "สัดส่วนต่อจำนวนเงินตามสัญญา (%)")
_BASES = {
    "best_estimate": Text("Best estimate", "ค่าประมาณการที่ดีที่สุด"),
    "net_75": Text("Net, 75th percentile", "สุทธิ เปอร์เซ็นไทล์ที่ 75"),
    "net_95": Text("Net, 95th percentile", "สุทธิ เปอร์เซ็นไทล์ที่ 95"),
    "gross_75": Text("Gross, 75th percentile", "ก่อนประกันภัยต่อ เปอร์เซ็นไทล์ที่ 75"),
}


def discount_flows(model: Model, holdings: Holdings) -> dict[tuple[str, str], str]:
    """Returns the formula that values a product's flows on the reserve curve, by product and basis."""
    position = model.position
    asset_years = [*position.asset_flows.years.tolist(), *position.leg_flows.years.tolist()]
    curves = Curves(model, asset_years, position.ret["liability_cash_flows"]["year"].unique())
    _list_payments(model, holdings, curves)
    sheet = _liability_sheet(model)
    reserves = _list_liabilities(model, sheet, curves)
    for name in DISCOUNTS:
        model.formulas[f"market.surplus_{name}"] = (
            f"SUMPRODUCT({curves.sheet['assets']},{curves.sheet[name]})-SUMPRODUCT({sheet['shocked']},{sheet[name]})"
        )
    return reserves


def _list_payments(model: Model, holdings: Holdings, curves: Curves) -> None:
    sheet = model.sheet(
        "payments",
        Text("Asset flows", "กระแสเงินสดสินทรัพย์"),
        Text(
            "Coupons and face values do not follow a holding's value. The flows of a holding with no face value do.",
            "ดอกเบี้ยและมูลค่าที่ตราไว้ไม่เปลี่ยนตามมูลค่าสินทรัพย์ ส่วนกระแสเงินสดของรายการที่ไม่มีมูลค่าที่ตราไว้เปลี่ยนตามมูลค่า",
        ),
        id=ID,
        years=YEARS,
        amount=Text("Amount", "จำนวนเงิน"),
        share=_SHARE,
    )
    sized: list[_Payment] = [
        (years, {"id": _SIZED, "amount": paid}) for years, paid in size_flows(model, holdings, curves)
    ]
    payments = sorted([*_fixed(model), *sized, *_of_legs(model, holdings)], key=itemgetter(0))
    for years, due in groupby(payments, key=itemgetter(0)):
        first = len(sheet.rows)
        for _, cells in due:
            sheet.add(years=years, **cells)
        curves.at[years].set(assets=Formula(sheet.total_from("amount", first)))


def _fixed(model: Model) -> Iterator[_Payment]:
    flows = model.position.asset_flows
    entries = entries_of(flows)
    fixed = entries.filter(~pl.col("sized"))
    if _too_many(fixed):
        totals = replace(flows, amount=flows.amount * (~entries["sized"]).to_numpy()).by_date
        dated = zip(flows.years.tolist(), totals.tolist(), strict=True)
        return ((years, {"id": _TOGETHER, "amount": amount}) for years, amount in dated if amount)
    return ((each["years"], {"id": each["id"], "amount": each["amount"]}) for each in _payments(flows, fixed))


def _of_legs(model: Model, holdings: Holdings) -> Iterator[_Payment]:
    flows, legs = model.position.leg_flows, model.position.legs

    def cells(entry: dict[str, Any]) -> dict[str, Cell]:
        owner = entry["owner"]
        amount = Formula(f"{holdings.legs[legs['row'][owner]]['notional']}*[share]/100")
        return {
            "id": flows.owners["id"][owner],
            "share": 100 * entry["amount"] / legs["notional"][owner],
            "amount": amount,
        }

    entries = entries_of(flows)
    if not _too_many(entries):
        yield from ((each["years"], cells(each)) for each in _payments(flows, entries))
        return
    sheet = _legs_sheet(model)
    for own, dates in by_series(flows, entries):
        before_its_start = own.with_columns(-pl.col("amount"), stop="first")
        for years, paid in paid_on(dates, own.vstack(before_its_start), sheet, lambda each: sheet.add(**cells(each))):
            yield years, {"id": _LEGS, "amount": paid}


def _legs_sheet(model: Model) -> Sheet:
    note = Text(
        "What each leg pays on every date up to its last. If it starts later, another row takes off the dates before.",
        "จำนวนที่แต่ละขาสัญญาจ่ายทุกงวดจนถึงงวดสุดท้าย หากเริ่มภายหลัง จะมีอีกแถวหนึ่งหักงวดก่อนวันเริ่มออก",
    )
    return model.sheet("leg_flows", _LEGS, note, id=ID, share=_SHARE, amount=Text("Paid on each date", "จำนวนเงินต่องวด"))


def _too_many(entries: pl.DataFrame) -> bool:
    return (entries["stop"] - entries["first"]).sum() > MOST_FLOWS


def _payments(flows: Flows, entries: pl.DataFrame) -> Iterator[dict[str, Any]]:
    """Each of `entries` once for each of its dates, with its `years` and its owner's `id`."""
    named = entries.with_columns(flows.owners["id"].gather(entries["owner"]), place=pl.int_ranges("first", "stop"))
    dated = named.explode("place").join(dates_of(flows), on=["series", "place"])
    return dated.select("years", "owner", "id", "amount").sort("years", "owner", "amount").iter_rows(named=True)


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
