"""Years, months, terms and dates across the top of a sheet."""

import re
from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from calc.layouts.vocabulary import Across, spelling
from calc.tables.parsing.dates import DateParser

DAYS_IN_YEAR = 365
_LONGEST_YEARS = 500
_NUMBER = r"\d{1,5}(?:\.\d+)?"
_IN_A_YEAR = {
    **dict.fromkeys(("d", "day", "days", "วัน"), DAYS_IN_YEAR),
    **dict.fromkeys(("w", "wk", "week", "weeks", "สัปดาห์"), DAYS_IN_YEAR / 7),
    **dict.fromkeys(("m", "mo", "mth", "month", "months", "เดือน"), 12),
    **dict.fromkeys(("y", "yr", "yrs", "year", "years", "ปี"), 1),
}


@dataclass(frozen=True)
class Time:
    """A day, or a term in years from the valuation date."""

    at: date | float

    def years(self, start: date) -> float:
        return (self.at - start).days / DAYS_IN_YEAR if isinstance(self.at, date) else self.at

    def day(self, start: date) -> date:
        if isinstance(self.at, date):
            return self.at
        months = round(self.at * 12, 9)
        return months_after(start, int(months)) if months == int(months) else start + timedelta(round(self.at * 365))


def months_after(start: date, months: int) -> date:
    """A month's end stays a month's end."""
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    last = monthrange(year, month + 1)[1]
    return date(year, month + 1, last if (start + timedelta(1)).day == 1 else min(start.day, last))


def times_in(headings: dict[str, str], across: Across) -> dict[str, Time | None]:
    """By letter, the headings that begin like a time, with None for each that cannot be read as one."""
    prefix = spelling(across.prefix)
    rests = {at: spelling(text) for at, text in headings.items()}
    rests = {at: text.removeprefix(prefix).strip() for at, text in rests.items() if text.startswith(prefix)}
    parse = DateParser(rests.values())
    times = {at: _time(text, across, parse) for at, text in rests.items()}
    return {at: time for at, time in times.items() if time or re.match(r"[-<>≥]? ?\d", rests[at])}


def after_gaps(times: dict[str, Time | None], across: Across) -> list[str]:
    """The letter of each time before which one seems to be missing. Months may well give way to years."""
    if across.headings in ("terms", "dates"):
        return []
    known = {time.at.year if isinstance(time.at, date) else time.at: at for at, time in times.items() if time}
    ordered = sorted(known)
    steps = [round(later - earlier, 9) for earlier, later in pairwise(ordered)]
    if across.headings == "calendar_years":
        return [known[time] for time, step in zip(ordered[1:], steps, strict=True) if step > 1]
    return [known[ordered[at + 1]] for at in range(1, len(steps) - 1) if steps[at - 1] < steps[at] > steps[at + 1]]


def _time(text: str, across: Across, parse: DateParser) -> Time | None:
    if across.headings == "dates":
        return Time(day) if isinstance(day := parse(text), date) else None
    if across.headings == "calendar_years":
        first = parse(f"{text}-{across.month:02}-01") if re.fullmatch(r"\d{4}", text) else None
        return Time(first.replace(day=monthrange(first.year, first.month)[1])) if isinstance(first, date) else None
    found = re.fullmatch(rf"({_NUMBER}) ?(\D*)", text)
    counted = {"years": 1, "months": 12}.get(across.headings)
    in_a_year = found and (_IN_A_YEAR.get(found[2]) if found[2] else counted)
    if not found or not in_a_year or (counted and in_a_year != counted):
        return None
    years = (float(found[1]) + across.offset) / in_a_year
    return Time(years) if years <= _LONGEST_YEARS else None
