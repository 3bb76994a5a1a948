"""What a cell's number format says about its value."""

import re
from enum import Enum, auto

_PERCENT_IDS = {9, 10, 67, 68}  # ECMA-376 part 1, 18.8.30; those from 59 up are the Thai ones
_LOCAL_DATE_IDS = {*range(27, 32), 36, *range(50, 59), 71, 72, 73, 74, 77, 81}
_LITERALS = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]')


class Shown(Enum):
    PERCENT = auto()
    DATE = auto()


def shown_as(format_id: int, code: str | None) -> Shown | None:
    """Only for what the libraries miss: percentages, and dates in a local format such as `ว/ด/ปปปป`."""
    if not code:
        return Shown.PERCENT if format_id in _PERCENT_IDS else Shown.DATE if format_id in _LOCAL_DATE_IDS else None
    symbols = _LITERALS.sub("", code)
    if "%" in symbols:
        return Shown.PERCENT
    return Shown.DATE if re.search("ดด|ปป|ว[-/. ]ด|bb", symbols) else None
