"""A new version of a rulebook: dated values appended to the one before it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any, Self

from calc.rulebooks.book import Parameter, Rulebook, Standing
from calc.text import Text

Path = tuple[str | int, ...]
"""The keys and positions that lead to one part of a value."""


@dataclass(frozen=True)
class Amendment:
    """What a version says of one parameter. The version gives the date."""

    value: Any
    clause: str
    standing: Standing
    note: Text | None = None

    @classmethod
    def of(cls, parameter: Parameter) -> Self:
        return cls(parameter.value, parameter.clause, parameter.standing, parameter.note)

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        note = Text.from_data(data["note"]) if data["note"] else None
        return cls(data["value"], data["clause"], data["standing"], note)

    def to_data(self) -> dict[str, Any]:
        note = self.note.to_data() if self.note else None
        return {"value": self.value, "clause": self.clause, "standing": self.standing, "note": note}

    def dated(self, like: Parameter, start: date) -> Parameter:
        return Parameter(like.name, like.label, like.unit, self.value, start, self.clause, self.standing, self.note)

    def moved(self, *, made_to: Parameter, onto: Parameter) -> Self | None:
        """Only what this changes in one value, changed in another. None if that has no place for a changed number."""
        old = dict(leaves(made_to.value))
        numbers = {path: leaf for path, leaf in leaves(self.value) if old.get(path) != leaf}
        if not numbers.keys() <= dict(leaves(onto.value)).keys():
            return None
        source = {
            part: getattr(onto if getattr(self, part) == getattr(made_to, part) else self, part)
            for part in ("clause", "standing", "note")
        }
        return replace(self, value=with_numbers(onto.value, numbers), **source)


def amended(book: Rulebook, start: date, amendments: Mapping[str, Amendment]) -> Rulebook:
    """The next version. Each new value holds from `start` until the parameter's next date, if it has one."""
    history = dict(book.history)
    for name, amendment in amendments.items():
        values = [each for each in history[name] if each.start != start] + [amendment.dated(history[name][0], start)]
        history[name] = tuple(sorted(values, key=lambda each: each.start))
    return replace(book, history=history, version=book.version + 1)


def as_if_always(book: Rulebook, amendments: Mapping[str, Amendment]) -> Rulebook:
    """With the new values on every date, to try them on returns of the past."""
    new = {name: (each.dated(book.history[name][0], date.min),) for name, each in amendments.items()}
    return replace(book, history={**book.history, **new})


def held_at(book: Rulebook, day: date) -> Rulebook:
    """With the values of `day` on every date, and no others."""
    held = {each.name: Amendment.of(each) for each in in_force(book, day)}
    return as_if_always(replace(book, history={name: book.history[name] for name in held}), held)


def value_to_amend(book: Rulebook, name: str, day: date) -> Parameter:
    """The value on `day`, or the first if the parameter has none yet."""
    return value_on(book, name, day) or book.history[name][0]


def value_on(book: Rulebook, name: str, day: date) -> Parameter | None:
    rules = book.on(day)
    return rules[name] if name in rules else None  # noqa: SIM401 (`Rules` has no `get`: a missing value is an error)


def in_force(book: Rulebook, day: date) -> list[Parameter]:
    return [parameter for name in book.history if (parameter := value_on(book, name, day))]


def next_date(book: Rulebook, name: str, day: date) -> date | None:
    """When the value that holds on `day` gives way to another."""
    now = value_on(book, name, day)
    return next((each for each in turning_days(book, name) if each > day and value_on(book, name, each) != now), None)


def turning_days(book: Rulebook, name: str) -> list[date]:
    """In order, the first day of each value, and the day after each last one."""
    values = book.history.get(name, ())
    ends = (each.until + timedelta(days=1) for each in values if each.until and each.until < date.max)
    return sorted({*(each.start for each in values), *ends})


def changed_on(before: Rulebook, after: Rulebook, day: date) -> set[str]:
    return {name for name in after.history if value_on(before, name, day) != value_on(after, name, day)}


def leaves(value: Any, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    """Every number and word of a value, in order."""
    if isinstance(value, Mapping | list):
        for key, inner in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from leaves(inner, (*path, key))
    else:
        yield path, value


def is_number(leaf: object) -> bool:
    return isinstance(leaf, int | float) and not isinstance(leaf, bool)


def with_numbers(value: Any, numbers: Mapping[Path, float], path: Path = ()) -> Any:
    """A copy of `value` with `numbers` in their places."""
    if isinstance(value, Mapping):
        return {key: with_numbers(inner, numbers, (*path, key)) for key, inner in value.items()}
    if isinstance(value, list):
        return [with_numbers(inner, numbers, (*path, index)) for index, inner in enumerate(value)]
    return numbers.get(path, value)
