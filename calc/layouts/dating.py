"""The day that a source is of, against the valuation date."""

import re
from collections.abc import Iterator
from datetime import date, timedelta

import polars as pl

from calc.findings import Finding
from calc.layouts import faults
from calc.layouts.across import months_after
from calc.layouts.recognition import Match
from calc.layouts.records import CURVE, Records
from calc.layouts.sources import file_of
from calc.layouts.values import Filler
from calc.layouts.vocabulary import Dated, Value, spelling
from calc.tables.parsing import faults as cell_faults
from calc.tables.parsing.dates import DateParser
from calc.tables.parsing.report import Report
from calc.tables.schema import Type

EARLIER_QUARTERS = 7
_FRIDAY = 4
_WORDS_IN_A_DATE = 5
_IN_A_NAME = re.compile(
    r"(?<!\d)(?:(?P<year>\d{4})[-_ ]?q(?P<quarter>[1-4])|q(?P<quarter_first>[1-4])[-_ ]?(?P<its_year>\d{4})"
    r"|(?P<day>\d{8}|\d{4}[-_.]\d\d[-_.]\d\d|\d\d[-_.]\d\d[-_.]\d{4})|(?P<month>\d{4}[-_]?\d\d))(?!\d)"
)


def earliest_for(day: date, dated: Dated) -> date:
    """The first day that may stand for `day`."""
    return day - timedelta(max(dated.days_early, day.weekday() - _FRIDAY))


def curve_days(day: date) -> dict[str, date]:
    last = date(day.year, day.month - (day.month - 1) % 3, 1) - timedelta(1)
    return {"spot": day} | {f"q{back + 1}": months_after(last, -3 * back) for back in range(EARLIER_QUARTERS)}


def of_the_day(records: Records, day: date, report: Report) -> tuple[Records, pl.Series]:
    """The records, with CURVE if they are curves, and a mask of those to take."""
    dated, every = records.layout.dated, records.constant(True)
    if dated is None or dated.column is None:
        report.findings += _stated_date(records.match, dated, day) if dated else []
        return records, every
    filler = Filler.of_source(records, dated.column, Type.DATE, day, report)
    days = filler.values(Value(column=dated.column))
    filler.refuse(days.is_null(), [dated.column], cell_faults.BLANK)
    if dated.take == "all":
        other = ~days.is_between(earliest_for(day, dated), day).fill_null(True)
        for found in days.filter(other).unique().sort().head(3):
            fault = faults.OTHER_DATE.saying(found=found, day=day)
            filler.refuse((days == found).fill_null(False), [dated.column], fault, records.texts(dated.column))
        return records, every
    names = {}
    for name, wanted in (curve_days(day) if dated.take == "quarters" else {"spot": day}).items():
        if latest := days.filter(days.is_between(earliest_for(wanted, dated), wanted)).max():
            names[latest] = name
        else:
            match = records.match
            cell = f"{letter}{match.row}" if (letter := match.letter(dated.column)) else None
            report.findings.append(
                faults.MISSING_DATE.saying(day=wanted).at(sheet=records.name, row=match.row, cell=cell)
            )
            report.whole = False
    curves = days.replace_strict(names, default=None, return_dtype=pl.String) if names else records.constant(None)
    return records.with_columns(curves.alias(CURVE)), curves.is_not_null()


def _stated_date(match: Match, dated: Dated, day: date) -> list[Finding]:
    """Of several dates, such as the day of printing beside the report's, one must fit."""
    stated = list(_in_titles(match, dated.after) if dated.in_ == "title" else _in_name(file_of(match.sheet.name)))
    if not stated:
        return [faults.NO_DATE.saying(where=faults.DATE_PLACES[dated.in_], day=day).at(sheet=match.sheet.name)]
    if any(
        first <= day and earliest_for(day, dated) <= last if first == last else first <= day <= last
        for first, last, _ in stated
    ):
        return []
    _, last, place = stated[0]
    return [faults.OTHER_DATE.saying(found=last, day=day).at(sheet=match.sheet.name, **place)]


Stated = tuple[date, date, dict[str, object]]
"""The first and last day of what is stated, and its place."""


def _in_titles(match: Match, after: str | None) -> Iterator[Stated]:
    for row, texts in match.titles:
        begun = after is None
        for at, text in texts.items():
            _, found, rest = spelling(text).partition(spelling(after or "") or "\0")
            begun = begun or bool(found)
            for day in _dates_in(rest if found else spelling(text)) if begun else ():
                yield day, day, {"row": row, "cell": f"{at}{row}", "value": text}
                if after:
                    return


def _dates_in(text: str) -> Iterator[date]:
    words = re.sub(r"[():\[\]]", " ", text).split()[:100]
    for start in range(len(words)):
        spans = (" ".join(words[start : start + count]).strip(",.;") for count in range(1, _WORDS_IN_A_DATE + 1))
        if day := next(filter(None, map(_parsed, spans)), None):
            yield day


def _in_name(name: str) -> Iterator[Stated]:
    for found in _IN_A_NAME.finditer(spelling(name)):
        if found["day"]:
            text = found["day"].replace("_", "-")
            first, months = _parsed(text) or _parsed(f"{text[:2]}/{text[2:4]}/{text[4:]}"), 0
        elif found["month"]:
            first, months = _parsed(f"{found['month'][:4]}-{found['month'][-2:]}-01"), 1
        else:
            month = int(found["quarter"] or found["quarter_first"]) * 3 - 2
            first, months = _parsed(f"{found['year'] or found['its_year']}-{month:02}-01"), 3
        if first:
            yield first, months_after(first, months) - timedelta(1) if months else first, {"value": name}


def _parsed(text: str) -> date | None:
    return day if isinstance(day := DateParser([text])(text), date) else None
