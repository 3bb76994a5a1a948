"""Headings that are times."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from calc.layouts.proposing import words
from calc.tables.parsing.dates import DateParser
from calc.tables.parsing.words import folded

_FEWEST = 3
_CALENDAR_YEAR = re.compile(r"(?:2[01]|2[56])\d\d")
_TERM = re.compile(r"(?i)\d+(?:\.\d+)? ?(?:m|y|mo|yr|months?|years?|เดือน|ปี)")
_COUNTED = re.compile(r"(\D*?) ?(\d{1,4})")


@dataclass(frozen=True)
class Times:
    """`data` is the layout's `across`. It is None where numbers do not say whether they count years or months."""

    headings: tuple[str, ...]
    data: dict[str, Any] | None


def across(headings: Sequence[str]) -> Times | None:
    years = [each for each in headings if _CALENDAR_YEAR.fullmatch(each)]
    if _is_run([int(each) for each in years]):
        return Times(tuple(years), {"headings": "calendar_years"})
    terms = [each for each in headings if _TERM.fullmatch(each)]
    if len(terms) >= _FEWEST:
        return Times(tuple(terms), {"headings": "terms"})
    parse = DateParser(headings)
    days = {each: day for each in headings if not each.isdecimal() and isinstance(day := parse(each), date)}
    if len(days) >= _FEWEST and 2 * len(days) > len(headings):
        return Times(tuple(days), {"headings": "dates"})
    return _counted(headings)


def _counted(headings: Sequence[str]) -> Times | None:
    found = [match for each in headings if (match := _COUNTED.fullmatch(each))]
    for prefix in dict.fromkeys(match[1] for match in found):
        alike = [match for match in found if match[1] == prefix]
        if _is_run([int(match[2]) for match in alike]):
            counts = (unit for unit, named in words.section("counted").items() if folded(prefix) in words.known(named))
            data = next(({"headings": unit, "prefix": prefix} for unit in counts), None)
            return Times(tuple(match[0] for match in alike), data)
    return None


def _is_run(numbers: list[int]) -> bool:
    return len(numbers) >= _FEWEST and numbers[:_FEWEST] == list(range(numbers[0], numbers[0] + _FEWEST))
