"""Which exercise a stress test is filed for."""

from datetime import date

from django.db.models import Q
from django.utils import timezone

from calc.findings import InvalidReturn, error
from calc.tables.data import Return
from submissions.models import Period, Regulator
from submissions.storage.periods import FURTHEST_AHEAD, last_business_day, quarter_end, usual_due
from submissions.support.installation import regulator_has_admin

NO_EXERCISE = error(
    "no_open_exercise",
    (
        "The file has a plan table, so it is a stress test, but no exercise is open.",
        "ไฟล์มีตาราง plan จึงเป็นการทดสอบภาวะวิกฤต แต่ยังไม่มีรอบการทดสอบที่เปิดอยู่",
    ),
    (
        "Upload it once the regulator has opened an exercise. For a quarterly return, remove the plan table.",
        "โปรดอัปโหลดเมื่อหน่วยงานกำกับดูแลเปิดรอบการทดสอบแล้ว หากเป็นรายงานรายไตรมาส ให้ลบตาราง plan ออก",
    ),
)


def exercise_of(ret: Return) -> Period:
    """As `exercise_for`, made if it is the company's own. Raises InvalidReturn when there is none."""
    found = exercise_for(ret.schema.name, ret.valuation_date)
    if found is None:
        raise InvalidReturn([ret.at_setting("valuation_date", NO_EXERCISE)])
    if found.pk:
        return found
    terms = {"due": found.due, "board_due": found.board_due, "opened": False}
    return Period.objects.get_or_create(kind=found.kind, end=found.end, defaults=terms)[0]


def exercise_for(kind: str, day: date) -> Period | None:
    """The exercise of that valuation date, or else the latest that was opened and does not lie years ahead.

    Where no regulator's admin could open one, a company runs its own on the published scenarios. That period is
    unsaved until it is first needed, and its deadlines are only working dates.
    """
    end = quarter_end(day) if day == last_business_day(quarter_end(day)) else day
    periods, supervised = Period.objects.filter(kind=kind), regulator_has_admin(Regulator.OIC)
    if supervised:  # leave out one that the admin has removed
        periods = periods.filter(Q(opened=True) | Q(filings__standing__isnull=False))
    latest = periods.filter(opened=True, end__lte=timezone.localdate() + FURTHEST_AHEAD)
    found = periods.filter(end__in=(day, end)).first() or latest.first()
    if found or supervised:
        return found
    due = usual_due(max(end, timezone.localdate()))
    return Period(kind=kind, end=end, due=due, board_due=usual_due(due), opened=False)
