"""A layout while it is being made: its data as text, with gaps, and with the form's own notes.

The page carries the whole draft in a hidden field, and each control names a place in it. So whatever has no control
on the page stays as it was.
"""

import json
from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any, NamedTuple

from django.utils.datastructures import MultiValueDict

from calc.layouts.documents import Path
from calc.layouts.vocabulary import Codes, Value
from submissions.pages.layouts.shapes import BARE, EMPTY, LAYOUT, SETS, WAY, Shape, as_text

Draft = dict[str, Any]

SET, LINES, CHOOSE, NAME, ASSIGN, ADD, REMOVE = "set", "lines", "choose", "name", "assign", "add", "remove"
NEW_TOTAL = "new"


class Fact(NamedTuple):
    """One thing that a layout says, as a person would check or compare it."""

    path: Path
    shape: Shape
    data: Any


def shaped(data: Any, shape: Shape = LAYOUT) -> Any:
    """A draft of any data. What does not fit its place becomes a gap."""
    if shape.is_leaf:
        return as_text(data) if isinstance(data, str | int | float) else None
    if shape.is_list:
        items = (shaped(each, shape.inner) for each in (data if isinstance(data, list | tuple) else [data]))
        return [each for each in items if each is not None and (shape.inner.kind is not Value or each.get(WAY))]
    if shape.is_cell and isinstance(data, str):
        data = {"constant": data, BARE: True}
    elif shape.is_part and shape.kind.SHORT and isinstance(data, str):
        data = {shape.kind.SHORT: data}
    if not isinstance(data, Mapping):
        return None if shape.is_part else {}
    if shape.is_map:
        return {str(key): shaped(each, shape.inner) for key, each in data.items()}
    part = {word: shaped(each, shape.at(word)) for word, each in data.items() if word in shape.words | shape.notes}
    if shape.ways and WAY not in part:
        part[WAY] = next((way for way in shape.ways if way in part), None)
    if shape.kind is Codes and SETS not in part:
        part[SETS] = list(dict.fromkeys(name for filled in part.get("map", {}).values() for name in filled))
        part[EMPTY] = {code: "true" for code, filled in part.get("map", {}).items() if not filled}
    return part


def settled(draft: Any, shape: Shape = LAYOUT) -> Any:
    """As a layout's data: without notes, gaps and defaults. None where nothing is said."""
    if draft is None or shape.is_leaf:
        return None if draft == shape.default else draft
    if shape.is_list:
        items = [settled(each, shape.inner) for each in draft]
        if shape.inner.is_part and shape.inner.kind is not Value:  # an unfinished one is a problem, at its own place
            items = [each or {} for each in items]
        return [each for each in items if each is not None] or None
    if shape.is_map:
        return _said({key: settled(each, shape.inner) for key, each in draft.items()})
    part = {word: settled(draft.get(word), shape.at(word)) for word in shape.asked(draft)}
    if shape.kind is Codes:
        part["map"] = mapped(draft, shape) or None
    if shape.kind is Value and part.get(draft.get(WAY)) is None:
        return None
    said = _said(part)
    return said["constant"] if draft.get(BARE) and list(said) == ["constant"] else said


def mapped(codes: Draft, shape: Shape) -> dict[str, Any]:
    """A code is mapped once it fills something, or is said to fill nothing."""
    filled = {
        code: settled({name: cell for name, cell in cells.items() if name in codes[SETS]}, shape.at("map").inner)
        for code, cells in codes.get("map", {}).items()
    }
    return {code: cells or {} for code, cells in filled.items() if cells or codes.get(EMPTY, {}).get(code) == "true"}


def _said(data: Mapping[str, Any]) -> Any:
    return {key: value for key, value in data.items() if value is not None} or None


def facts(draft: Any, shape: Shape = LAYOUT, path: Path = ()) -> Iterator[Fact]:
    if draft is None:
        return
    if shape.is_leaf or shape.ways or (shape.is_list and shape.inner.is_leaf):
        if (data := settled(draft, shape)) is not None:
            yield Fact(path, shape, data)
    elif shape.is_part:
        for word in shape.asked(draft):
            if shape.kind is Codes and word == "map":
                entry = shape.at(word).inner
                yield from (Fact((*path, word, code), entry, cells) for code, cells in mapped(draft, shape).items())
            else:
                yield from facts(draft.get(word), shape.at(word), (*path, word))
    else:
        for key, each in enumerate(draft) if shape.is_list else draft.items():
            yield from facts(each, shape.inner, (*path, key))


def control_name(action: str, path: Path) -> str:
    return f"{action}:{json.dumps(path, ensure_ascii=False)}"


def edited(draft: Draft, sent: "MultiValueDict[str, Any]") -> Draft:
    """With what the controls say. Raises ValueError if one names no place of a layout.

    Removals come last, because they renumber what follows them.
    """
    draft = deepcopy(draft)
    controls = [(*name.partition(":")[::2], text) for name, texts in sent.lists() for text in texts]
    try:
        for action, act in _ACTIONS.items():
            for place, text in ((place, text) for named, place, text in controls if named == action):
                act(*_reach(draft, tuple(json.loads(place))), text)
    except (LookupError, TypeError, AttributeError) as error:
        raise ValueError("No such place in a layout") from error
    made: Draft = shaped(draft)
    return made


def _reach(draft: Draft, path: Path) -> tuple[Any, Any, Shape]:
    """What holds the place, its key there, and its shape. Holders are made on the way, as is a list's next item."""
    holder: Any = None
    held: Any = draft
    shape, key = LAYOUT, path[0]
    for step in path:
        if held is None:
            held = holder[key] = _blank(shape)
        if isinstance(held, list) and step == len(held):
            held.append(None)
        holder, key, held, shape = held, step, _held(held, step), shape.at(step)
    return holder, key, shape


def _blank(shape: Shape) -> Any:
    return None if shape.is_leaf else [] if shape.is_list else {BARE: "true"} if shape.is_cell else {}


def _held(holder: Any, key: Any) -> Any:
    return holder[key] if isinstance(holder, list) else holder.get(key)


def _same(old: str | None, sent: str) -> bool:
    """A browser changes or drops line breaks."""
    return "".join((old or "").splitlines()) == "".join(sent.splitlines())


def _set(holder: Any, key: Any, shape: Shape, text: str) -> None:
    old = _held(holder, key)
    if not _same(shape.default if old is None else old, text):
        holder[key] = text if shape.kind is str and shape.default else text.strip() or None


def _lines(holder: Any, key: Any, _shape: Shape, text: str) -> None:
    if text.splitlines() != "\n".join(_held(holder, key) or []).splitlines():
        holder[key] = [line.strip() for line in text.splitlines() if line.strip()]


def _choose(holder: Any, key: Any, shape: Shape, text: str) -> None:
    """`text` is a way, with its value after an equals sign if that is chosen with it. The other ways keep theirs."""
    part = holder[key] = _held(holder, key) or _blank(shape)
    way, has_value, value = text.partition("=")
    before, part[WAY] = part.get(WAY), way or None
    if has_value and not _same(part.get(way), value):
        part[way] = value
    elif way and before and shape.at(way).is_list and not part.get(way):
        if shape.at(before).kind == shape.at(way).kind:
            part[way] = part.get(before, [])
        elif before == shape.kind.SHORT:
            part[way] = [part.get(before)]


def _name(holder: Any, key: Any, shape: Shape, text: str) -> None:
    if text.strip():
        holder[key] = _held(holder, key) or {}
        holder[key].setdefault(text.strip(), _blank(shape.inner))


def _assign(holder: Any, key: Any, _shape: Shape, text: str) -> None:
    """`text` is the number of a total, or NEW_TOTAL, and an account that is to join its prefixes."""
    if text:
        number, _colon, account = text.partition(":")
        totals = holder[key] = _held(holder, key) or []
        if number == NEW_TOTAL:
            totals.append({"prefixes": [account]})
        else:
            totals[int(number)].setdefault("prefixes", []).append(account)


def _add(holder: Any, key: Any, shape: Shape, _text: str) -> None:
    holder[key] = _held(holder, key) or _blank(shape)


def _remove(holder: Any, key: Any, _shape: Shape, _text: str) -> None:
    holder.pop(key) if isinstance(holder, list) else holder.pop(key, None)


_ACTIONS = {SET: _set, LINES: _lines, CHOOSE: _choose, NAME: _name, ASSIGN: _assign, ADD: _add, REMOVE: _remove}
