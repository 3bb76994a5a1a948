"""What each place in a layout holds, as the vocabulary's own types say. The forms are drawn from this."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, fields, is_dataclass
from functools import cached_property
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from calc.layouts.vocabulary import Across, Codes, Condition, Dated, Layout, Value

WAY, BARE, SETS, FOUND, EMPTY, PAGE = "@way", "@bare", "@sets", "@found", "@empty", "@page"

_NOTES: Mapping[type, Mapping[str, Any]] = {
    Value: {WAY: str, BARE: bool},
    Condition: {WAY: str},
    Codes: {SETS: tuple[str, ...], FOUND: Mapping[str, int], EMPTY: Mapping[str, bool], PAGE: int},
}
"""What the form remembers about a part, and the layout does not keep.

The way that was chosen, and whether a code's constant is written as a bare text. The columns that codes set, the count
of each code that the file brought, those that are meant to fill nothing, and the page of them that is open.
"""

_BESIDE: Mapping[type, tuple[str, ...]] = {Value: ("with", "times", "if_blank"), Condition: ("column", "plus")}
"""Such a part has these words, and exactly one of its others: its way."""

_ONLY_WITH: Mapping[tuple[type, str], tuple[str, ...]] = {
    (Value, "with"): (WAY, "join"),
    (Condition, "plus"): (WAY, "above", "below"),
    (Dated, "after"): ("in", "title"),
    (Dated, "column"): ("in", "column"),
    (Dated, "take"): ("in", "column"),
    (Across, "offset"): ("headings", "years", "months"),
    (Across, "month"): ("headings", "calendar_years"),
}
"""A word that is asked for only when another has one of some values."""


@dataclass(frozen=True)
class Shape:
    """The type at a place, and the part and word that hold it. A list's items share their list's word."""

    declared: Any
    owner: type | None = None
    word: str = ""
    default: str | None = None

    @cached_property
    def _kinds(self) -> list[Any]:
        either = get_origin(self.declared) in (Union, UnionType)
        return [each for each in get_args(self.declared) if each is not NoneType] if either else [self.declared]

    @property
    def kind(self) -> Any:
        return self._kinds[-1]

    @property
    def is_cell(self) -> bool:
        """What a code gives to one of our columns: a constant, or a whole value."""
        return self._kinds == [str, Value]

    @property
    def is_part(self) -> bool:
        return is_dataclass(self.kind)

    @property
    def is_list(self) -> bool:
        return get_origin(self.kind) is tuple

    @property
    def is_map(self) -> bool:
        return get_origin(self.kind) is Mapping

    @property
    def is_leaf(self) -> bool:
        return not (self.is_part or self.is_list or self.is_map)

    @property
    def choices(self) -> tuple[str, ...]:
        if self.kind is bool:
            return ("true", "false")
        return get_args(self.kind) if get_origin(self.kind) is Literal else ()

    @cached_property
    def inner(self) -> "Shape":
        return Shape(get_args(self.kind)[0 if self.is_list else 1], self.owner, self.word)

    @cached_property
    def words(self) -> dict[str, "Shape"]:
        types = get_type_hints(self.kind)
        named = {each.name.removesuffix("_"): each for each in fields(self.kind)}
        return {word: Shape(types[each.name], self.kind, word, _default(each.default)) for word, each in named.items()}

    @cached_property
    def notes(self) -> dict[str, "Shape"]:
        return {word: Shape(kind, self.kind, word) for word, kind in _NOTES.get(self.kind, {}).items()}

    @property
    def ways(self) -> list[str]:
        return [word for word in self.words if word not in _BESIDE[self.kind]] if self.kind in _BESIDE else []

    def at(self, key: str | int) -> "Shape":
        return (self.words | self.notes)[str(key)] if self.is_part else self.inner

    def asked(self, part: Mapping[str, Any]) -> list[str]:
        """The words that apply, given what the part says so far."""
        unchosen = set(self.ways) - {part.get(WAY)}
        return [word for word in self.words if word not in unchosen and self._applies(word, part)]

    def decides(self, word: str) -> bool:
        return any(kind is self.kind and other == word for (kind, _word), (other, *_values) in _ONLY_WITH.items())

    def _applies(self, word: str, part: Mapping[str, Any]) -> bool:
        other, *values = _ONLY_WITH.get((self.kind, word), ("",))
        return not other or part.get(other) in values


def as_text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _default(value: object) -> str | None:
    return None if value is MISSING or value in (None, ()) else as_text(value)


LAYOUT = Shape(Layout)
