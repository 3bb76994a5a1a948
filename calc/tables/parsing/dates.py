"""Dates as people write them, in either era."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from calc.findings import Fault
from calc.tables.parsing import faults
from calc.tables.parsing.words import folded, plain

FIRST_YEAR, LAST_YEAR = 1901, 2400
"""A later year is of the Buddhist era. 1900 is what a spreadsheet makes of a small number."""
_ERA_GAP = 543

_MONTH_NAMES = (
    "january jan มกราคม ม.ค.",
    "february feb กุมภาพันธ์ ก.พ.",
    "march mar มีนาคม มี.ค.",
    "april apr เมษายน เม.ย.",
    "may พฤษภาคม พ.ค.",
    "june jun มิถุนายน มิ.ย.",
    "july jul กรกฎาคม ก.ค.",
    "august aug สิงหาคม ส.ค.",
    "september sep sept กันยายน ก.ย.",
    "october oct ตุลาคม ต.ค.",
    "november nov พฤศจิกายน พ.ย.",
    "december dec ธันวาคม ธ.ค.",
)
MONTHS = {folded(name): number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}

_TIME = re.compile(
    r"[ T](?P<hour>\d{1,2}):(?P<minute>\d\d)(:\d\d([.,]\d+)?)?( ?(?P<half>[AP])M)?"
    r"( ?(?P<zone>ICT|(Z|UTC|GMT)|(UTC|GMT)? ?(?P<sign>[-+])(?P<hours>[01]?\d)(:?(?P<minutes>[0-5]\d))?))?(\[[\w/]+\])?$",
    re.IGNORECASE,
)
_BANGKOK = timedelta(hours=7)
_FILLER = re.compile(r"^'|^วันที่|พ\.? ?ศ\.?|ค\.? ?ศ\.?|(?<=\d)(st|nd|rd|th)\b")
_ALREADY_BARE = re.compile(r"[-/0-9]+")
_NUMERIC = re.compile(r"(?P<day>\d{1,2})[-/. ](?P<month>\d{1,2})[-/. ](?P<year>\d{4}|\d\d)")
_LAYOUTS = (
    _NUMERIC,
    re.compile(r"(?P<year>\d{4})[-/. ](?P<month>\d{1,2}|[^\d]+)[-/. ](?P<day>\d{1,2})"),
    re.compile(r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)"),
    re.compile(r"(?P<day>\d{1,2})[-/ ]?(?P<month>[^\d]+?)[-/ ]?(?P<year>\d{4}|\d\d)"),
    re.compile(r"(?P<month>[^\d]+) (?P<day>\d{1,2}),? (?P<year>\d{4}|\d\d)"),
)


class DateParser:
    """Reads the spellings of one column. Day comes before month, unless the column proves otherwise."""

    def __init__(self, spellings: Iterable[str]) -> None:
        pairs = list(filter(None, map(both_numbers, spellings)))
        self._day_first = any(map(proves_day_first, pairs))
        self._month_first = any(map(proves_month_first, pairs))

    def __call__(self, text: str) -> date | Fault:
        bare = _bare(text)
        found = next(filter(None, (layout.fullmatch(bare) for layout in _LAYOUTS)), None)
        if not found:
            return faults.NOT_A_DATE
        day, year = int(found["day"]), int(found["year"])
        month = int(found["month"]) if found["month"].isdecimal() else MONTHS.get(folded(found["month"]), 0)
        if len(found["year"]) == 2:
            return faults.SHORT_YEAR
        if found.re is _NUMERIC and self._month_first:
            if not self._day_first:
                day, month = month, day
            elif month > 12:
                return faults.MIXED_ORDER
        written = _day(year, month, day)
        return written if isinstance(written, Fault) else written + timedelta(days_to_bangkok(text))


def both_numbers(text: str) -> tuple[int, int] | None:
    """The day and month of a date such as 31/12/2024, in the order written."""
    found = _NUMERIC.fullmatch(_bare(text))
    return (int(found["day"]), int(found["month"])) if found and len(found["year"]) == 4 else None


def proves_day_first(pair: tuple[int, int]) -> bool:
    return pair[1] <= 12 < pair[0] <= 31


def proves_month_first(pair: tuple[int, int]) -> bool:
    return pair[0] <= 12 < pair[1] <= 31


def days_to_bangkok(text: str) -> int:
    """By how many days Bangkok is ahead of the day written, at a time that has a zone."""
    time = _TIME.search(plain(text))
    if not time or not time["zone"] or time["zone"].upper() == "ICT":
        return 0
    hour = int(time["hour"]) % 12 + 12 * (time["half"] in "Pp") if time["half"] else int(time["hour"])
    offset = timedelta(hours=int(time["hours"] or 0), minutes=int(time["minutes"] or 0))
    offset = -offset if time["sign"] == "-" else offset
    return (timedelta(hours=hour, minutes=int(time["minute"])) - offset + _BANGKOK).days


def _bare(text: str) -> str:
    if _ALREADY_BARE.fullmatch(text):  # as are the thousands of days in a custodian's report
        return text
    return plain(_FILLER.sub("", _TIME.sub("", plain(text))))


def _day(year: int, month: int, day: int) -> date | Fault:
    # The era comes off first: 29/02/2567 exists only as a day of 2024.
    year -= _ERA_GAP if year > LAST_YEAR else 0
    try:
        return date(year, month, day) if FIRST_YEAR <= year <= LAST_YEAR else faults.NOT_A_DATE
    except ValueError:
        return faults.NOT_A_DATE
