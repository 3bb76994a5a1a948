"""Whether values may stand in a rulebook. The browser's editor and `--rules FILE` both ask here.

The shipped rulebook gives each parameter its shape and its words, because the calculation is written for those.
A new version changes numbers, clauses and standings.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from calc.rulebooks.book import Parameter, Rulebook
from calc.rulebooks.editing import Path, is_number, leaves, turning_days, value_on, with_numbers
from calc.rulebooks.library import shipped
from calc.rulebooks.vocabulary import WORDS
from calc.text import Text

CORRELATIONS = "correlation matrix"
UNCHANGEABLE = frozenset(
    {"full_perimeter", "bank_countercyclical", "finance_company_countercyclical", "credit_foncier_countercyclical"}
)
"""A group's file is checked against these before any version is chosen, so their numbers cannot be changed."""

LARGEST = 100_000
"""Far above any real parameter, and far below where the arithmetic would overflow."""
_TOLERANCE = 1e-10

_GRADES = ("rating scale", "grade")
_WHOLE_UNITS = (*_GRADES, "months", "days", "fraction")
_WHOLE_KEYS = {"within_months", "years", "months", "minimum_weeks", "overdue_from_days", "downgrade_notches"}
_SIGNED_KEYS = {"matrix", "gdp_pct", "inflation_pct", "equity_pct", "property_pct"}
_FROM_ONE_KEYS = {"denominator", "of", "years", "months", "minimum_weeks"}
_UNCAPPED_UNITS = ("percent", "percent of Tier 1", "percent of the rate", "percent of best estimate")
_CAPPED_KEYS = {"down", "mortality", "lapse"}
"""Taken away from a rate as well as added to it, so more than 100% would turn the rate negative."""
_BANDS = {"within_months": 1, "years": 1, "car_from_pct": -1}
_NOT_ABOVE = (("low_below_pct", "middle_up_to_pct"), ("numerator", "denominator"), ("parts", "of"))

_SHAPE = Text(
    "This value must keep the rows, columns and words that the rulebook gives it.",
    "ค่านี้ต้องมีแถว คอลัมน์ และข้อความตรงตามที่หลักเกณฑ์กำหนด",
)
_FIXED = Text("The numbers of this parameter cannot be changed.", "ตัวเลขของพารามิเตอร์นี้แก้ไขไม่ได้")
_NEGATIVE = Text("This cannot be negative.", "ค่านี้ติดลบไม่ได้")
_RANGE = Text("Give a number from {least:,} to {most:,}.", "โปรดระบุตัวเลขตั้งแต่ {least:,} ถึง {most:,}")
_WHOLE = Text("Give a whole number.", "โปรดระบุจำนวนเต็ม")
_ORDER = Text("This is out of order with the one before it.", "ค่านี้ไม่เรียงลำดับต่อจากค่าก่อนหน้า")
_ABOVE = Text("This cannot be more than “{other}”.", "ค่านี้ต้องไม่มากกว่า “{other}”")
_WEIGHTS = Text("The weights must add up to 100.", "น้ำหนักทั้งหมดต้องรวมกันได้ 100")
_DIAGONAL = Text("A risk's correlation with itself must be 1.", "ค่าสหสัมพันธ์ของความเสี่ยงกับตัวเองต้องเท่ากับ 1")
_ASYMMETRIC = Text(
    "The matrix must be symmetric, but the opposite cell is {other:g}.",
    "เมทริกซ์ต้องสมมาตร แต่ช่องตรงข้ามมีค่า {other:g}",
)
_INDEFINITE = Text(
    "These correlations cannot all hold at once: the matrix is not positive semi-definite. "
    "Its smallest eigenvalue is {least:.3g}.",
    "ค่าสหสัมพันธ์เหล่านี้เป็นจริงพร้อมกันไม่ได้ เพราะเมทริกซ์ไม่เป็นกึ่งบวกแน่นอน (positive semi-definite) "
    "ค่าลักษณะเฉพาะที่น้อยที่สุดคือ {least:.3g}",
)
_UNEXPLAINED = Text(
    "A value that is not published needs a note that says why, in Thai and in English.",
    "ค่าที่ไม่ได้มาจากประกาศต้องมีหมายเหตุอธิบายเหตุผล ทั้งภาษาไทยและภาษาอังกฤษ",
)
_UNCITED = Text("Give the clause that this value comes from.", "โปรดระบุข้อที่เป็นที่มาของค่านี้")
_MISSING = Text("The rulebook needs a value for this from {day}.", "หลักเกณฑ์ต้องมีค่านี้ตั้งแต่วันที่ {day}")
_UNKNOWN = Text("The rulebook has no such parameter.", "หลักเกณฑ์ไม่มีพารามิเตอร์นี้")
_LEVELS = Text(
    "From {day} the supervisory level would be below the legal minimum.",
    "ตั้งแต่วันที่ {day} ระดับกำกับดูแลจะต่ำกว่าอัตราส่วนขั้นต่ำตามกฎหมาย",
)

_Found = Iterator[tuple[Path | None, Text]]


@dataclass(frozen=True)
class Flaw:
    """`path` leads to the number at fault, and `place` finds it in a file. With no path, the parameter as a whole is."""

    parameter: str
    message: Text
    path: Path | None = None
    place: str = ""

    def told(self, language: str = "en") -> str:
        return f"{' · '.join(filter(None, (self.parameter, self.place)))}: {self.message.in_language(language)}"


def flaws_of(book_name: str, parameter: Parameter) -> list[Flaw]:
    originals = shipped(book_name).history.get(parameter.name)
    if originals is None:
        return [Flaw(parameter.name, _UNKNOWN)]
    return [
        Flaw(parameter.name, message, path, _as_in_the_file(parameter.value, path) if path else "")
        for path, message in (*_of_value(parameter.value, originals), *_of_source(parameter))
    ]


def _as_in_the_file(value: Any, path: Path) -> str:
    """By its keys, not their labels. Positions count from 1, and a correlation is named by its two risks."""
    match path:
        case ("matrix", int(row), int(column)):
            return f"{value['risks'][row]} × {value['risks'][column]}"
    return " · ".join(str(step + 1) if isinstance(step, int) else step for step in path)


def flaws_of_book(book: Rulebook) -> list[Flaw]:
    flaws = [
        Flaw(name, _MISSING.format(day=originals[0].start))
        for name, originals in shipped(book.name).history.items()
        if not originals[0].since and value_on(book, name, originals[0].start) is None
    ]
    flaws += [flaw for values in book.history.values() for each in values for flaw in flaws_of(book.name, each)]
    return flaws or list(_of_levels(book))


def _of_levels(book: Rulebook) -> Iterator[Flaw]:
    names = ("minimum_ratio", "supervisory_level")
    for day in sorted({day for name in names for day in turning_days(book, name)}):
        minimum, level = (value_on(book, name, day) for name in names)
        if minimum and level and level.value < minimum.value:
            yield Flaw(level.name, _LEVELS.format(day=day))


def _of_source(parameter: Parameter) -> _Found:
    if not _is_written(parameter.clause):
        yield None, _UNCITED
    note = parameter.note
    if (note or parameter.standing != "published") and not (note and _is_written(note.en) and _is_written(note.th)):
        yield None, _UNEXPLAINED


def _is_written(words: object) -> bool:
    return isinstance(words, str) and bool(words.strip())


def _of_value(value: Any, originals: Sequence[Parameter]) -> _Found:
    original = next((each for each in originals if _same_shape(value, each.value)), None)
    if original is None:
        yield None, _SHAPE
    elif original.name in UNCHANGEABLE and value != original.value:
        yield None, _FIXED
    elif found := list(_of_numbers(value, original)):
        yield from found
    elif original.unit == CORRELATIONS:
        yield from _of_matrix(np.array(value["matrix"], dtype=float))
    elif isinstance(value, Mapping):
        yield from _of_table(value, original)


def _same_shape(value: Any, original: Any) -> bool:
    """The order of keys counts: a rating scale runs from its best symbol to its worst."""

    def outline(of: Any) -> tuple[list[Path], Any]:
        numbers = [path for path, leaf in leaves(of) if is_number(leaf)]
        return numbers, with_numbers(of, dict.fromkeys(numbers, 0))

    return outline(value) == outline(original)


def _of_numbers(value: Any, original: Parameter) -> _Found:
    for path, number in leaves(value):
        if not is_number(number):
            continue
        least, most = _bounds(original, set(path))
        if number < 0 <= least:
            yield path, _NEGATIVE
        elif not least <= number <= most:
            yield path, _RANGE.format(least=least, most=most)
        elif (original.unit in _WHOLE_UNITS or set(path) & _WHOLE_KEYS) and not isinstance(number, int):
            yield path, _WHOLE


def _bounds(original: Parameter, keys: set[str | int]) -> tuple[int, int]:
    if original.unit in _GRADES:
        return 1, _worst_grade(original)
    if keys & {"matrix", "minimum_correlation"}:
        return -1 if keys & _SIGNED_KEYS else 0, 1
    if keys & _SIGNED_KEYS:
        return -100, LARGEST
    unit = original.unit
    capped = unit.startswith("percent ") and unit not in _UNCAPPED_UNITS and not keys & {*_BANDS, *_WHOLE_KEYS}
    capped = (capped and unit != "percent and days") or bool(keys & _CAPPED_KEYS)
    return 1 if keys & _FROM_ONE_KEYS else 0, 100 if capped else LARGEST


def _worst_grade(original: Parameter) -> int:
    """A grade picks a column of a table of factors, so it can be no worse than the scale's last."""
    scale = original if original.unit == "rating scale" else shipped("rbc2").history["specific_long_grades"][0]
    return int(max(grade for _, grade in leaves(scale.value)))


def _of_matrix(matrix: np.ndarray[Any, Any]) -> _Found:
    found: list[tuple[Path | None, Text]] = []
    for row, column in np.ndindex(*matrix.shape):
        if row == column and matrix[row, column] != 1:
            found.append((("matrix", row, column), _DIAGONAL))
        elif row > column and matrix[row, column] != matrix[column, row]:
            found.append((("matrix", row, column), _ASYMMETRIC.format(other=matrix[column, row])))
    yield from found
    if not found and (least := np.linalg.eigvalsh(matrix).min()) < -_TOLERANCE:
        yield None, _INDEFINITE.format(least=least)


def _of_table(value: Mapping[str, Any], original: Parameter) -> _Found:
    for key, direction in _BANDS.items():
        for index, (earlier, later) in enumerate(pairwise(value.get(key, ())), start=1):
            if (later - earlier) * direction <= 0:
                yield (key, index), _ORDER
    for agency, scale in value.get("down_to", {}).items():
        for (_, better), (symbol, worse) in pairwise(scale.items()):
            if worse < better:
                yield ("down_to", agency, symbol), _ORDER
    for smaller, larger in _NOT_ABOVE:
        if smaller in value and value[smaller] > value[larger]:
            yield (smaller,), _ABOVE.format(other=WORDS[larger])
    if original.name == "reserve_curve_weights" and abs(sum(value.values()) - 100) > _TOLERANCE:
        yield None, _WEIGHTS
