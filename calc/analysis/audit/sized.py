"""The flows of holdings that have no face value, which are sized to have their value on the spot curve (reading L9)."""

from collections import defaultdict
from collections.abc import Iterator

import polars as pl

from calc.analysis.audit.curves import DISCOUNTS, YEARS, Curves
from calc.analysis.audit.holdings import Holdings
from calc.analysis.audit.model import ID, Formula, Model, Row, Sheet, added
from calc.life.schedules import Flows
from calc.text import Text

_SCHEDULE = Text("Schedule number", "หมายเลขกำหนดการจ่าย")


def size_flows(model: Model, holdings: Holdings, curves: Curves) -> Iterator[tuple[float, Formula]]:
    """Yields each date of each schedule, with what all these holdings pay on it by that schedule."""
    if not model.position.asset_flows.sized.size:
        return
    entries = _entries(model.position.asset_flows)
    sheet, dates = _sheet(model), _dates_sheet(model)
    owned: dict[int, list[Row]] = defaultdict(list)
    for number, (years, owners, shares) in enumerate(entries.iter_rows(), start=1):
        first, first_date = len(sheet.rows), len(dates.rows)
        for each in years:
            dates.add(schedule=number, years=each, base=Formula(curves.at[each]["base"]))
        discount = Formula(dates.total_from("base", first_date))
        for owner, share in zip(owners, shares, strict=True):
            row = sheet.add(id=holdings.charged[owner].terms["id"], schedule=number, share=share, discount=discount)
            owned[owner].append(row)
        paid = Formula(sheet.total_from("amount", first))
        yield from ((each, paid) for each in years)
    for owner, rows in owned.items():
        worth = added(f"{row['share']}*{row['discount']}" for row in rows)
        for row in rows:
            row.set(amount=Formula(f"{holdings.charged[owner].value}*[share]/({worth})"))


def _entries(flows: Flows) -> pl.DataFrame:
    """For each schedule: its dates, who pays on them, and what percentage of its principal."""
    entries = pl.DataFrame({"owner": flows.owner, "schedule": flows.schedule})[flows.sized]
    dates = pl.DataFrame({"schedule": flows.schedules.number, "years": flows.years[flows.schedules.when]})
    return (
        entries.with_columns(share=100 * pl.lit(flows.per_unit))
        .group_by("schedule")
        .agg("owner", "share")
        .join(dates.group_by("schedule").agg(pl.col("years").sort()), on="schedule")
        .sort("schedule")
        .select("years", "owner", "share")
    )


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
