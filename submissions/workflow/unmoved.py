"""Tables that are the same as in the company's last return, as when an old export is sent by mistake."""

import polars as pl
import polars.selectors as cs
from django.db.models import F, Q

from calc.findings import Finding, warning
from calc.tables.data import Return, Table
from submissions.contract import KINDS
from submissions.models import Company, Period, Version
from submissions.storage import stored_rows
from submissions.workflow.row_changes import compare_tables

UNMOVED = warning(
    "same_as_before",
    (
        "Every row of this table is the same as in the return at {day}.",
        "ทุกแถวของตารางนี้เหมือนกับในรายงาน ณ วันที่ {day}",
    ),
    (
        "Check that it is this period's data. If it is, say why nothing moved.",
        "โปรดตรวจสอบว่าเป็นข้อมูลของงวดนี้ หากใช่ โปรดชี้แจงเหตุที่ไม่มีการเปลี่ยนแปลง",
    ),
)


def unmoved(ret: Return, company: Company, period: Period) -> list[Finding]:
    """A warning for each of the kind's `moving` tables. The order of rows does not count."""
    last = _last_before(company, period)
    if last is None:
        return []
    tables = [ret.tables[name] for name in KINDS[ret.schema.name].moving if _has_figures(ret.tables[name])]
    as_long = [each for each in tables if last.positions.filter(table_name=each.spec.name).count() == each.rows.height]
    earlier = stored_rows.load(last, only=[each.spec.name for each in as_long]).tables
    fault = UNMOVED.saying(day=last.layout["settings"]["valuation_date"])
    return [each.at(None, None, fault) for each in as_long if not compare_tables(earlier[each.spec.name], each)]


def _last_before(company: Company, period: Period) -> Version | None:
    """Of the latest earlier period that has one: the version that stands submitted, or else the current one."""
    earlier = Version.unscoped.filter(
        Q(pk=F("filing__standing")) | Q(pk=F("filing__current"), filing__standing=None),
        filing__company=company,
        filing__period__kind=period.kind,
        filing__period__end__lt=period.end,
    )
    return earlier.order_by("-filing__period__end").first()


def _has_figures(table: Table) -> bool:
    """A list of product groups whose reserves come from their policies has none, and need not move."""
    return bool(table.rows.select(pl.any_horizontal(False, (cs.float() != 0).any())).item())
