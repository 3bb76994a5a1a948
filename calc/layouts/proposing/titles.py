"""The unit and the date that a sheet gives for itself."""

import re
from collections.abc import Iterable

from calc.layouts.proposing import words
from calc.layouts.proposing.survey import Data, Survey
from calc.layouts.units import OTHER_SCALES, PLAIN_BAHT, SCALES
from calc.tables.schema import Type

_NOT_OUR_UNIT = rf"\b(?:usd|eur|jpy|gbp|sgd)\b|\$|ดอลลาร์|{OTHER_SCALES}"
_YEAR = r"(?<!\d)2[05]\d\d"
_QUARTER_END = rf"{_YEAR}(?:-?(?:03(?:-?31)?|0[69](?:-?30)?|12(?:-?31)?)|Q[1-4])(?!\d)"


def unit(survey: Survey, amounts: Iterable[str]) -> Data:
    """From the titles and the headings of the `amounts`, if they agree. Next quarter's title must then say the same."""
    texts = [*survey.titles, *amounts]
    said = {name: pattern for name, pattern in SCALES.items() if _found(pattern, texts)}
    if len(said) > 1 or _found(_NOT_OUR_UNIT, texts):
        return {}
    name, pattern = next(iter(said.items()), ("baht", PLAIN_BAHT))
    if title := _found(pattern, survey.titles):
        return {"unit": name, "titles": [title[0]]}
    headings = texts[len(survey.titles) :]
    each_says = headings and all(_found(pattern, [each]) for each in headings)
    return {"unit": name} if each_says else {}


def dated(survey: Survey) -> Data | None:
    """A date in a title counts only after words such as "as of": it may be the day of printing."""
    for label in sorted(words.listed(words.section("clues")["report_date"]), key=len, reverse=True):
        if found := _found(
            rf"({re.escape(label)})[\s:]*(?:\d|\w+ \d).*{_YEAR}|({re.escape(label)})[\s:]*{_YEAR}", survey.titles
        ):
            return {"in": "title", "after": found[1] or found[2]}
    if field := survey.clue("report_date", Type.DATE):
        return {"in": "column", "column": field.heading}
    return {"in": "file_name"} if _found(_QUARTER_END, [survey.name.partition(" › ")[0]]) else None


def _found(pattern: str, texts: Iterable[str]) -> re.Match[str] | None:
    return next(filter(None, (re.search(pattern, text, re.IGNORECASE) for text in texts)), None)
