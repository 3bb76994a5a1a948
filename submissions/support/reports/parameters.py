"""Parameters as a reader sees them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from calc.rulebooks.book import Parameter
from calc.rulebooks.editing import Path, is_number, leaves
from calc.rulebooks.labels import BOUNDS, place, word
from calc.rulebooks.layout import tables_of
from calc.rulebooks.vocabulary import UNITS
from submissions.support.reports.words import format_day, say

MOST_LISTED = 4
"""More numbers than this are folded away as tables."""

_LEAST_FOUNDED_FIRST = ("assumed", "carried_over", "published")


class Entry(NamedTuple):
    """A number with its unit, or a list of words. A value that has no parts has no `place`."""

    place: str
    shown: str
    unit: str = ""


@dataclass(frozen=True)
class Numbers:
    caption: str
    headings: list[str]
    rows: list[tuple[str, list[str]]]


class ParameterRow:
    def __init__(self, parameter: Parameter) -> None:
        self._parameter = parameter
        self.name, self.clause, self.standing = parameter.name, parameter.clause, parameter.standing
        self.label, self.note = say(parameter.label), say(parameter.note)
        self.unit = say(UNITS.get(parameter.unit))
        self.start = format_day(parameter.start)
        self.until = format_day(parameter.until) if parameter.until else ""

    @cached_property
    def entries(self) -> list[Entry]:
        parameter, numbers = self._parameter, []
        lists: dict[Path, list[str]] = defaultdict(list)
        for path, leaf in leaves(parameter.value):
            if is_number(leaf):
                unit = "" if BOUNDS.intersection(path) else self.unit
                numbers.append(Entry(say(place(parameter, path)), _number(leaf), unit))
            elif path[:1] != ("risks",) and path[-1:] != ("id",):  # these only name the numbers' rows
                lists[tuple(each for each in path if isinstance(each, str))].append(self._word(leaf))
        return numbers + [Entry(say(place(parameter, path)), ", ".join(words)) for path, words in lists.items()]

    @cached_property
    def tables(self) -> list[Numbers]:
        """Only where there are too many numbers to list."""
        numbers = {path: _number(leaf) for path, leaf in leaves(self._parameter.value) if is_number(leaf)}
        if len(numbers) <= MOST_LISTED:
            return []
        return [
            Numbers(
                say(table.caption),
                [say(heading) for heading in table.headings],
                [(say(title), [numbers[path] for path in paths]) for title, paths in table.rows],
            )
            for table in tables_of(self._parameter)
        ]

    def _word(self, written: str) -> str:
        if self._parameter.unit == "date":
            return format_day(date.fromisoformat(written))
        return say(word(self._parameter, written))


def parameter_rows(parameters: Iterable[Parameter | Mapping[str, Any]]) -> list[ParameterRow]:
    """Of a rulebook's parameters, or of those that a run has stored. Those that are not published come first."""
    rows = (ParameterRow(each if isinstance(each, Parameter) else Parameter.from_data(each)) for each in parameters)
    return sorted(rows, key=lambda row: _LEAST_FOUNDED_FIRST.index(row.standing))


def _number(number: float) -> str:
    return f"{number:,.15g}".replace("-", "−")
