"""Parameters as a reader sees them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from submissions.reports.words import format_day, say


@dataclass(frozen=True)
class ParameterRow:
    """`entries` are the parameter's values, each with the path to it when the parameter is a table."""

    name: str
    label: str
    entries: tuple[tuple[str, str], ...]
    unit: str
    start: str
    clause: str
    standing: str
    note: str


def parameter_rows(parameters: Iterable[Mapping[str, Any]]) -> list[ParameterRow]:
    """Those that are not published come first."""
    order = {"assumed": 0, "carried_over": 1, "published": 2}
    return [
        ParameterRow(
            each["name"],
            say(each["label"]),
            tuple(_entries(each["value"])),
            each["unit"],
            format_day(date.fromisoformat(each["from"])),
            each["clause"],
            each["standing"],
            say(each["note"]),
        )
        for each in sorted(parameters, key=lambda each: order[each["standing"]])
    ]


def _entries(value: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    if isinstance(value, Mapping):
        for key, inner in value.items():
            yield from _entries(inner, (*path, str(key)))
    elif isinstance(value, list) and any(isinstance(inner, list | Mapping) for inner in value):
        for number, inner in enumerate(value, start=1):
            yield from _entries(inner, (*path, str(number)))
    else:
        yield " · ".join(path), ", ".join(map(_plain, value)) if isinstance(value, list) else _plain(value)


def _plain(value: object) -> str:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    return "–" if value is None else str(value)
