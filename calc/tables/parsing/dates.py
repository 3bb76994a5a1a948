"""Dates as people write them, in either era."""

import re
from collections.abc import Iterable
from datetime import date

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

_TIME = re.compile(r"[ T]\d{1,2}:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?( ?(Z|[-+]\d\d:?\d\d))?$", re.IGNORECASE)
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
        found = filter(None, (_NUMERIC.fullmatch(_bare(text)) for text in spellings))
        pairs = [(int(each["day"]), int(each["month"])) for each in found if len(each["year"]) == 4]
        self._day_first = any(second <= 12 < first <= 31 for first, second in pairs)
        self._month_first = any(first <= 12 < second <= 31 for first, second in pairs)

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
        return _day(year, month, day)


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
