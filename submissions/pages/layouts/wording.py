"""A layout in words: where a thing stands in it, and what it says."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import reduce
from typing import Any

from django.utils.translation import gettext as _

from calc.layouts.documents import Path
from calc.layouts.targets import specs_of
from calc.layouts.vocabulary import Value
from calc.tables.schema import Column, TableSpec
from submissions.contract import KINDS
from submissions.pages.layouts.drafts import Draft, facts, shaped
from submissions.pages.layouts.shapes import LAYOUT, Shape
from submissions.pages.layouts.words import Offer, word_of
from submissions.support.reports.words import say

_SIGNS = {"sum": " + ", "product": " × "}


def column_of(table: TableSpec | None, name: str) -> Column | None:
    with suppress(KeyError):
        return table.column(name) if table else None
    return None


def column_label(table: TableSpec | None, name: str) -> str:
    column = column_of(table, name)
    return say(column.label) if column else name


def code_label(code: str) -> str:
    return code or _("(empty)")


def shape_at(path: Path) -> Shape | None:
    with suppress(LookupError):
        return reduce(Shape.at, path, LAYOUT)
    return None


def place_of(draft: Draft, path: Path) -> str:
    """Such as "Assets › Value". It goes as far along `path` as the vocabulary does."""
    steps: list[str] = []
    held: Any = draft
    shape, table = LAYOUT, None
    for key in path:
        if shape.is_leaf or (shape.is_part and key not in shape.words):
            break
        held = dict(enumerate(held) if isinstance(held, list) else held or {}).get(key)
        if shape.is_part:
            steps.append(str(word_of(shape.at(key)).label))
        elif shape.is_map:
            steps[-1] = column_label(table, str(key)) if word_of(shape).keys else code_label(str(key))
        elif shape.word == "tables" and held and held.get("table"):
            table = next(filter(None, (specs_of(kind.schema).get(held["table"]) for kind in KINDS.values())), None)
            steps[-1] = f"{int(key) + 1}. {say(table.label) if table else held['table']}"
        elif shape.word == "codes" and held and held.get("column"):
            steps[-1] = held["column"]
        else:
            steps[-1] += f" {int(key) + 1}"
        shape = shape.at(key)
    return " › ".join(steps)


def worded(data: Any, shape: Shape) -> str:
    """Settled data, on one line."""
    if shape.is_leaf or isinstance(data, str):
        plain = {"true": _("Yes"), "false": _("No")} if shape.kind is bool else {}
        return str(word_of(shape).choices.get(data) or plain.get(data) or data) if shape.choices else str(data)
    if shape.is_list:
        return _SIGNS.get(shape.word, ", ").join(_bracketed(each, shape.inner) for each in data)
    if shape.is_map:
        return "; ".join(f"{key}: {worded(each, shape.inner)}" for key, each in data.items()) or _("Fills nothing")
    return " ".join(_phrases(data, shape))


def _bracketed(data: Any, shape: Shape) -> str:
    text = worded(data, shape)
    return f"({text})" if shape.kind is Value and list(data) != ["column"] else text


def _phrases(part: Mapping[str, Any], shape: Shape) -> Iterator[str]:
    for word, data in part.items():
        inner = shape.at(word)
        text, about = worded(data, inner), word_of(inner)
        if word in _SIGNS or inner.choices or (word == "column" and about.offer is Offer.HEADINGS):
            yield text
        else:
            yield f"× {text}" if word == "times" else f"{about.label}: {text}"


def statements(data: Mapping[str, Any]) -> list[tuple[str, str]]:
    """All that a layout says, each after its place."""
    draft = shaped(data)
    return [(place_of(draft, each.path), worded(each.data, each.shape)) for each in facts(draft)]
