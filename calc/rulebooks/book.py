"""A rulebook, and the view of it that one calculation reads."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal, Self, get_args

from calc.text import Text

Standing = Literal["published", "carried_over", "assumed"]

_VERSIONED = Text("{title}, version {version}", "{title} รุ่นที่ {version}")


def versioned(title: Text, version: int) -> Text:
    """A rulebook's title as a result gives it. Only a regulator's own version needs its number."""
    return _VERSIONED.format(title=title, version=version) if version > 1 else title


class RulebookError(ValueError):
    """A rulebook lacks a value, clause or standing. It never falls back on zero."""


@dataclass(frozen=True)
class Parameter:
    """One dated value. `value` is plain JSON data; `note` says why it is not `published`.

    A value with a last day, `until`, then gives way to the one before it. `since` is the release that added it, if
    that was not the first.
    """

    name: str
    label: Text
    unit: str
    value: Any
    start: date
    clause: str
    standing: Standing
    note: Text | None = None
    until: date | None = None
    since: str | None = None

    def holds_on(self, day: date) -> bool:
        return self.start <= day <= (self.until or date.max)

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls(
            name=data["name"],
            label=Text.from_data(data["label"]),
            unit=data["unit"],
            value=data["value"],
            start=date.fromisoformat(str(data["from"])),
            clause=data["clause"],
            standing=data["standing"],
            note=Text.from_data(data["note"]) if data.get("note") else None,
            until=date.fromisoformat(str(data["until"])) if data.get("until") else None,
            since=data.get("since"),
        )

    def to_data(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "label": self.label.to_data(),
            "unit": self.unit,
            "value": self.value,
            "from": self.start.isoformat(),
            "clause": self.clause,
            "standing": self.standing,
            "note": self.note.to_data() if self.note else None,
            **({"until": self.until.isoformat()} if self.until else {}),
            **({"since": self.since} if self.since else {}),
        }


@dataclass(frozen=True)
class Rulebook:
    """Every parameter of one regime with its whole history, oldest value first. As shipped, it is version 1."""

    name: str
    title: Text
    history: Mapping[str, tuple[Parameter, ...]]
    version: int = 1

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        try:
            history = {name: _history(name, entry) for name, entry in data["parameters"].items()}
            return cls(data["name"], Text.from_data(data["title"]), history, data.get("version", 1))
        except (KeyError, TypeError, AttributeError, ValueError) as problem:
            raise RulebookError(f"Not a complete rulebook: {problem!r}") from problem

    def to_data(self) -> dict[str, Any]:
        """Plain JSON data that `from_data` reads back: what a run and a package keep."""
        shared = ("name", "label", "unit")
        parameters = {
            name: {
                "label": values[0].label.to_data(),
                "unit": values[0].unit,
                "values": [{k: v for k, v in value.to_data().items() if k not in shared} for value in values],
            }
            for name, values in self.history.items()
        }
        return {"name": self.name, "version": self.version, "title": self.title.to_data(), "parameters": parameters}

    def on(self, day: date) -> "Rules":
        return Rules(self, day)


@dataclass(frozen=True)
class Rules:
    """A rulebook on one day. It notes what is read, so that the result can say what it rests on."""

    book: Rulebook
    day: date
    _read: dict[str, Parameter] = field(default_factory=dict)

    def __contains__(self, name: str) -> bool:
        return any(value.holds_on(self.day) for value in self.book.history.get(name, ()))

    def __getitem__(self, name: str) -> Parameter:
        if name not in self:
            raise RulebookError(f"{self.book.name} has no {name} on {self.day}")
        self._read[name] = [value for value in self.book.history[name] if value.holds_on(self.day)][-1]
        return self._read[name]

    def rely_on(self, method: str) -> bool:
        """Whether the rulebook has `method`. Ask where it would bear on the result, since it then counts as read."""
        return method in self and self[method] is not None

    def note(self, parameters: Iterable[Parameter]) -> None:
        """Count `parameters` as read, where work that rests on them is reused."""
        self._read.update((parameter.name, parameter) for parameter in parameters)

    @property
    def used(self) -> tuple[Parameter, ...]:
        return tuple(self._read[name] for name in self.book.history if name in self._read)


def _history(name: str, entry: Mapping[str, Any]) -> tuple[Parameter, ...]:
    values = sorted((_parameter(name, entry, dated) for dated in entry["values"]), key=lambda value: value.start)
    if not values or len({value.start for value in values}) < len(values):
        raise ValueError(f"{name} needs at least one value, and one value a date")
    return tuple(values)


def _parameter(name: str, entry: Mapping[str, Any], dated: Mapping[str, Any]) -> Parameter:
    if dated["value"] is None or not dated["clause"] or dated["standing"] not in get_args(Standing):
        raise ValueError(f"{name} needs a value, a clause and a standing")
    return Parameter.from_data({**dated, "name": name, "label": entry["label"], "unit": entry["unit"]})
