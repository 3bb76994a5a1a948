"""The flows of holdings that have no face value, which are sized to have their value on the spot curve (reading L9)."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any

import polars as pl

from calc.analysis.audit.curves import DISCOUNTS, YEARS, Curves
from calc.analysis.audit.holdings import Holdings
from calc.analysis.audit.model import ID, Formula, Model, Row, Sheet, added
from calc.analysis.audit.series import by_series, entries_of, paid_on
from calc.text import Text

_SCHEDULE = Text("Schedule number", "หมายเลขกำหนดการจ่าย")


def size_flows(model: Model, holdings: Holdings, curves: Curves) -> Iterator[tuple[float, Formula]]:
    """Yields each date of each schedule, with what all these holdings pay on it by that schedule.

    A schedule is a series of dates. All its holdings are paid from its first date, and each until its own last.
    """
    flows = model.position.asset_flows
    if not flows.sized.size:
        return
    entries = entries_of(flows)[flows.sized].with_columns(share=100 * pl.lit(flows.per_unit))
    sheet, listed = _sheet(model), _dates_sheet(model)
    owned: dict[int, list[Row]] = defaultdict(list)

    def add(number: int, top: int, entry: dict[str, Any]) -> None:
        own_dates = listed.span("base", top, top + entry["stop"] - entry["first"] - 1)
        id, discount = holdings.charged[entry["owner"]].terms["id"], Formula(f"SUM({own_dates})")
        owned[entry["owner"]].append(sheet.add(id=id, schedule=number, share=entry["share"], discount=discount))

    for number, (own, dates) in enumerate(by_series(flows, entries), start=1):
        top = len(listed.rows)
        for years in dates["years"]:
            listed.add(schedule=number, years=years, base=Formula(curves.at[years]["base"]))
        yield from paid_on(dates, own, sheet, partial(add, number, top))
    for owner, rows in owned.items():
        worth = added(f"{row['share']}*{row['discount']}" for row in rows)
        for row in rows:
            row.set(amount=Formula(f"{holdings.charged[owner].value}*[share]/({worth})"))


def _sheet(model: Model) -> Sheet:
    return model.sheet(
        "sized",
        Text("No face value", "ไม่มีมูลค่าที่ตราไว้"),
        Text(
            "Principal and any coupon, sized so that together they have the holding's value on the spot curve.",
            "เงินต้นและดอกเบี้ย (ถ้ามี) กำหนดขนาดให้มีมูลค่ารวม ณ อัตราดอกเบี้ยฐานเท่ากับมูลค่าของสินทรัพย์",
        ),
        id=ID,
        schedule=_SCHEDULE,
        share=Text("Of principal (%)", "สัดส่วนต่อเงินต้น (%)"),
        discount=Text("Sum of its dates' discount factors", "ผลรวมตัวคูณคิดลดของทุกงวด"),
        amount=Text("Paid on each date", "จำนวนเงินต่องวด"),
    )


def _dates_sheet(model: Model) -> Sheet:
    return model.sheet(
        "schedules",
        Text("Schedules", "กำหนดการจ่าย"),
        Text("The dates on which holdings with no face value pay.", "งวดการจ่ายของรายการที่ไม่มีมูลค่าที่ตราไว้"),
        schedule=_SCHEDULE,
        years=YEARS,
        base=DISCOUNTS["base"],
    )
