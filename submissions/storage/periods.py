"""Reporting periods."""

import calendar
from datetime import date, timedelta

from django.conf import settings

from calc.findings import error, refuse_errors
from calc.tables.data import Return
from submissions import clock
from submissions.models import Period

DAYS_TO_FILE = 45
"""An assumption: no regulation at hand sets a deadline. A kind may declare its own, and a regulator any period's."""

FURTHEST_AHEAD = timedelta(days=366)
"""A period that ends later than this from today has a mistyped year, and so has a deadline this long after both."""

_days_by_kind: dict[str, int] = {}

NOT_A_QUARTER_END = error(
    "not_quarter_end",
    (
        "A quarterly return is dated at a quarter's end or on its last business day.",
        "รายงานรายไตรมาสต้องลงวันที่สิ้นไตรมาสหรือวันทำการสุดท้ายของไตรมาส",
    ),
    ("Check the valuation date. This quarter ends on {end}.", "โปรดตรวจสอบวันที่ประเมิน ไตรมาสนี้สิ้นสุดวันที่ {end}"),
)
NOT_YET = error(
    "date_in_future",
    (
        "A quarterly return cannot be dated after the day on which it is uploaded, {today}.",
        "รายงานรายไตรมาสลงวันที่หลังวันที่อัปโหลด ({today}) ไม่ได้",
    ),
    (
        "Check the valuation date. If it is right, upload the file once that day has come.",
        "โปรดตรวจสอบวันที่ประเมิน หากถูกต้องแล้ว ให้อัปโหลดเมื่อถึงวันดังกล่าว",
    ),
)


def quarter_end(day: date) -> date:
    month = (day.month + 2) // 3 * 3
    return date(day.year, month, calendar.monthrange(day.year, month)[1])


def last_business_day(end: date) -> date:
    """Skips weekends and New Year's Eve, the only fixed Thai bank holiday that falls at a quarter's end."""
    day = end
    while day.weekday() >= calendar.SATURDAY or (day.month, day.day) == (12, 31):
        day -= timedelta(days=1)
    return day


def quarter_just_ended(today: date) -> date:
    return quarter_end(today).replace(day=1, month=quarter_end(today).month - 2) - timedelta(days=1)


def year_just_ended(today: date) -> date:
    return date(today.year - 1, 12, 31)


def allow(days: int, *, to_file: str) -> None:
    _days_by_kind[to_file] = days


def usual_due(end: date, kind: str = "") -> date:
    """After the days that the kind declares, unless the installation has set others."""
    days = _days_by_kind | settings.ASSUMED_DAYS_TO_FILE
    return end + timedelta(days=days.get(kind, DAYS_TO_FILE))


def quarter(kind: str, end: date, *, opened: bool = True) -> Period:
    """A quarter's period is made when it is first needed."""
    defaults = {"due": usual_due(end, kind), "opened": opened}
    return Period.objects.get_or_create(kind=kind, end=end, defaults=defaults)[0]


def quarter_of(ret: Return) -> Period:
    day, today = ret.valuation_date, clock.today()
    end = quarter_end(day)
    faults = [NOT_YET.saying(today=today)] if day > today else []
    if day not in (end, last_business_day(end)):
        faults.append(NOT_A_QUARTER_END.saying(end=end))
    refuse_errors(ret.at_setting("valuation_date", fault) for fault in faults)
    return quarter(ret.schema.name, end, opened=False)
