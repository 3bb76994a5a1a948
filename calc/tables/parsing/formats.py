"""What a cell's number format says about its value."""

import operator
import re
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any

_PERCENT_IDS = {9, 10, 67, 68}  # ECMA-376 part 1, 18.8.30; those from 59 up are the Thai ones
_LOCAL_DATE_IDS = {*range(27, 32), 36, *range(50, 59), 71, 72, 73, 74, 77, 81}
_LITERALS = re.compile(r'"[^"]*"|\\.|[_*].|\[(?![<>=])[^\]]*\]')
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_CONDITION = re.compile(r"(<>|!=|[<>]=?|=)\s*(-?\d*\.?\d+)")
_SCALING = re.compile(r"(?<=[0#?.]),+(?![,0#?])")

Condition = tuple[str, float]


class Shown(Enum):
    PERCENT = auto()
    DATE = auto()


@dataclass(frozen=True)
class Section:
    """One way to show a number: as a percentage, as a date, or divided by `divisor`."""

    shown: Shown | None = None
    divisor: int = 1
    condition: Condition | None = None

    def fits(self, number: Any) -> Any:
        """For one number, or for a column of them."""
        if self.condition is None:
            return True
        comparison, limit = self.condition
        return _COMPARISONS.get(comparison, operator.ne)(number, limit)


Sections = tuple[Section, ...]
"""The first that fits a number applies to it."""
Format = Shown | Sections


def shown_as(format_id: int, code: str | None) -> Shown | None:
    """For a format of one section."""
    if not code:
        return Shown.PERCENT if format_id in _PERCENT_IDS else Shown.DATE if format_id in _LOCAL_DATE_IDS else None
    symbols = _LITERALS.sub("", code)
    if "%" in symbols:
        return Shown.PERCENT
    return Shown.DATE if re.search("ดด|ปป|ว[-/. ]ด|bb", symbols) else None


def sections_of(shown: Format) -> Sections:
    return (Section(shown),) if isinstance(shown, Shown) else shown


def format_of(format_id: int, code: str | None) -> Format | None:
    """Only for what the libraries miss: percentages, scaling, and dates in a local format such as `ว/ด/ปปปป`."""
    if not code:
        return shown_as(format_id, code)
    parts = [part for part in _LITERALS.sub("", code).split(";")[:3] if "@" not in part]
    symbols = [re.sub(r"\[[^\]]*\]", "", part) for part in parts]
    # A section of words alone, such as a dash for 0, does not say what the number is.
    sections = [_section(each if re.search(r"[\w#?]", each) else symbols[0]) for each in symbols]
    if len(set(sections)) < 2:
        return (sections[0],) if sections and sections[0] != Section() else None
    by_sign: list[Condition | None] = [(">", 0), ("<", 0), None] if len(parts) == 3 else [(">=", 0), None]
    return tuple(
        replace(section, condition=condition_in("".join(re.findall(r"\[[^\]]*\]", part))) or usual)
        for section, part, usual in zip(sections, parts, by_sign, strict=True)
    )


def condition_in(text: str) -> Condition | None:
    found = _CONDITION.search(text)
    return (found[1], float(found[2])) if found else None


def has_percent(sections: Sections) -> bool:
    return any(section.shown is Shown.PERCENT for section in sections)


def _section(symbols: str) -> Section:
    shown = shown_as(0, symbols)
    return Section(shown) if shown else Section(divisor=1000 ** len("".join(_SCALING.findall(symbols))))
