"""The ownership chart: an indented tree, which grows only downwards and so stays legible for any number of entities."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from submissions.kinds.group.ownership import Member
from submissions.support.reports.svg import INK, MUTED, NAVY, PALE, RULE, drawing, label, line, shape, wrapped

WIDTH, BOX_RIGHT, REASONS_LEFT = 920, 470, 556
TALLEST = 1020
"""Of one sheet, so that it fits a page of the PDF."""

_LEADING, _PADDING, _GAP, _LEGEND = 18, 7, 8, 34
_NAME_SIZE, _NOTE_SIZE = 14, 12
_BOLD = 1.1
"""How much wider bold letters are."""
_INDENT, _DEEPEST = 26, 200


@dataclass(frozen=True)
class _Look:
    fill: str
    stroke: str
    ink: str
    dashes: str = "none"


_SOLO, _FULL, _OUTSIDE = _Look(NAVY, NAVY, "#fff"), _Look("#dcebf3", PALE, INK), _Look("#fff", MUTED, INK, "4 3")


@dataclass(frozen=True)
class _Box:
    """`top` counts from the head of the whole chart, across its sheets."""

    member: Member
    left: float
    top: float
    name: list[str]
    holders: list[str]
    why_solo: list[str]
    why_full: list[str]

    @property
    def bottom(self) -> float:
        lines = max(len(self.name) + len(self.holders), len(self.why_solo) + len(self.why_full))
        return self.top + 2 * _PADDING + _LEADING * lines


def ownership_sheets(members: Sequence[Member]) -> list[str]:
    """One drawing, or several where it would not fit a page. A branch runs on from one sheet to the next."""
    boxes = list(_laid_out(members))
    sheets = [[boxes[0]]]
    for box in boxes[1:]:
        if box.bottom - sheets[-1][0].top > TALLEST - _LEGEND - _GAP:
            sheets.append([])
        sheets[-1].append(box)
    return [_sheet(sheet, boxes) for sheet in sheets]


def _laid_out(members: Sequence[Member]) -> Iterator[_Box]:
    indent, top = min(_INDENT, _DEEPEST / max(1, *(each.depth for each in members))), 0.0
    for member in members:
        left = 1 + indent * member.depth
        room, beside = BOX_RIGHT - left - 24, WIDTH - REASONS_LEFT
        held = _("Held: %(holders)s") % {"holders": member.holders} if member.holders else ""
        name, holders = wrapped(member.name, room, _NAME_SIZE * _BOLD, 3), wrapped(held, room, _NOTE_SIZE, 3)
        reasons = (wrapped(why, beside, _NOTE_SIZE, 3) or [""] for why in (member.why_solo, member.why_full))
        box = _Box(member, left, top, name, holders, *reasons)
        yield box
        top = box.bottom + _GAP


def _sheet(shown: Sequence[_Box], every: Sequence[_Box]) -> str:
    top, bottom = shown[0].top - _GAP, shown[-1].bottom + _GAP
    shapes = [*_branches(every, top, bottom), *(part for box in shown for part in (*_entity(box), *_reasons(box)))]
    spoken = "; ".join(f"{box.member.name}: {perimeter_of(box.member)}" for box in shown)
    moved = shape("g", "".join(shapes), transform=f"translate(0 {_LEGEND - top:.0f})")
    return drawing(WIDTH, _LEGEND + bottom - top, spoken, *_legend(), moved)


def perimeter_of(member: Member) -> str:
    return _perimeters()[_look(member)]


def _perimeters() -> dict[_Look, str]:
    return {_SOLO: _("Inside Solo"), _FULL: _("Inside Full only"), _OUTSIDE: _("Not consolidated")}


def _look(member: Member) -> _Look:
    return _SOLO if member.solo else _FULL if member.full else _OUTSIDE


def _legend() -> Iterator[str]:
    for index, (look, name) in enumerate(_perimeters().items()):
        yield _frame(look, 1 + 200 * index, 6, 26, 16)
        yield label(name, 35 + 200 * index, 19, font_size=13)


def _frame(look: _Look, x: float, y: float, width: float, height: float) -> str:
    paint = {"fill": look.fill, "stroke": look.stroke, "stroke_dasharray": look.dashes}
    return shape("rect", x=x, y=y, width=width, height=height, rx=5, **paint)


def _branches(boxes: Sequence[_Box], top: float, bottom: float) -> Iterator[str]:
    """From each holder down and across to what it holds, as far as that lies between `top` and `bottom`."""
    by_id = {box.member.id: box for box in boxes}
    for box in boxes:
        if box.member.under is not None:
            holder, joint = by_id[box.member.under], box.top + _PADDING + _LEADING / 2
            x = (holder.left + box.left) / 2
            if holder.bottom < bottom and joint > top:
                yield line(x, max(holder.bottom, top), x, min(joint, bottom), MUTED)
            if top < joint < bottom:
                yield line(x, joint, box.left, joint, MUTED)


def _baseline(box: _Box, index: int) -> float:
    return box.top + _PADDING + _LEADING * index + 13


def _entity(box: _Box) -> Iterator[str]:
    look = _look(box.member)
    yield _frame(look, box.left, box.top, BOX_RIGHT - box.left, box.bottom - box.top)
    for index, words in enumerate([*box.name, *box.holders]):
        font = {"font_weight": 700} if index < len(box.name) else {"font_size": _NOTE_SIZE}
        yield label(words, box.left + 12, _baseline(box, index), "start", fill=look.ink, **font)


def _reasons(box: _Box) -> Iterator[str]:
    """A filled dot is inside that perimeter, and a hollow one outside it."""
    levels = (("Solo", box.member.solo, box.why_solo, 0), ("Full", box.member.full, box.why_full, len(box.why_solo)))
    for name, inside, reason, first in levels:
        y = _baseline(box, first)
        yield shape("circle", cx=BOX_RIGHT + 26, cy=y - 4, r=5, fill=NAVY if inside else "#fff", stroke=NAVY)
        yield label(name, BOX_RIGHT + 38, y, font_size=_NOTE_SIZE, font_weight=700 if inside else 400)
        for index, words in enumerate(reason, start=first):
            yield label(words, REASONS_LEFT, _baseline(box, index), font_size=_NOTE_SIZE, fill=MUTED)
    yield line(BOX_RIGHT + 20, box.bottom + _GAP / 2, WIDTH, box.bottom + _GAP / 2, RULE)
