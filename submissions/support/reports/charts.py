"""The charts that every kind shares."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from submissions.support.reports.blocks import Chart, Shortfall, Value
from submissions.support.reports.svg import (
    FALL,
    INK,
    MUTED,
    NAVY,
    PALE,
    RULE,
    STATUS_COLOURS,
    STATUS_TINTS,
    Scale,
    drawing,
    label,
    line,
    shape,
    wrapped,
)
from submissions.support.reports.words import format_factor

Mark = tuple[str, float]
"""A threshold's name, and its value in percent."""


def gauge_top(ratio_pct: float, level_pct: float) -> float:
    """Room for the ratio, unless that would crowd the thresholds together."""
    return max(level_pct * 1.6, min(ratio_pct * 1.12, level_pct * 4))


def gauge(
    ratio: Value, status: str, minimum: Mark, level: Mark, top: float | None = None, shortfall: Shortfall | None = None
) -> str:
    """A ratio on a bar that is shaded below, between and above its two thresholds. Gauges to compare share a `top`.

    With a `shortfall`, the bar ends at the ratio that the balance sheet holds, and the rest is only dashed in.
    """
    top = top or gauge_top(ratio.number, level[1])
    x = Scale(0, top, 6, 514)
    zones = {"breach": (0, minimum[1]), "watch": (minimum[1], level[1]), "adequate": (level[1], top)}
    held = shortfall.held if shortfall else None
    at, reported = (x(min(max(each.number, 0), top)) for each in (held or ratio, ratio))
    names = [f"{name} {format_factor(value)}" for name, value in (minimum, level)]
    return drawing(
        520,
        74,
        "; ".join([(held or ratio).shown, *names]),
        *(
            shape(
                "rect",
                x=x(low),
                y=14,
                width=x(high) - x(low),
                height=24,
                fill=RULE if held and zone == "adequate" else STATUS_TINTS[zone],
            )
            for zone, (low, high) in zones.items()
        ),
        shape("rect", x=x(0), y=22, width=at - x(0), height=8, fill=STATUS_COLOURS[status]),
        *(line(x(value), 8, x(value), 50, MUTED) for _, value in (minimum, level)),
        *(unheld((at, 26), (reported, 26), radius=6) if held else ()),
        shape("circle", cx=at, cy=26, r=8, fill=STATUS_COLOURS[status], stroke="#fff", stroke_width=2),
        label(names[0], x(minimum[1]) + 4, 66, "end", fill=MUTED),
        label(names[1], max(x(level[1]) - 4, x(minimum[1]) + 16), 66, fill=MUTED),
    )


def unheld(start: tuple[float, float], end: tuple[float, float], radius: float) -> list[str]:
    """A dashed line between a reported ratio and the one that the balance sheet holds, with a ring at its `end`."""
    colour = STATUS_COLOURS["breach"]
    return [
        line(*start, *end, colour, stroke_width=radius / 3, stroke_dasharray=f"{radius} {radius}"),
        shape("circle", cx=end[0], cy=end[1], r=radius, fill="#fff", stroke=colour, stroke_width=max(radius / 3, 1.5)),
    ]


@dataclass(frozen=True)
class Step:
    """A bar of a waterfall: a change from the bar before, or a `total` that is drawn from zero."""

    name: str
    value: Value
    total: bool = False


def waterfall(title: str, steps: Sequence[Step], note: str = "", mark: Mark | None = None) -> Chart:
    """Bars lie flat, so that long Thai names fit: beside them on a desk and on paper, above them on a phone."""
    return Chart(title, _waterfall(title, steps, mark, _WIDE), note, _waterfall(title, steps, mark, _NARROW))


@dataclass(frozen=True)
class _Layout:
    """`bars` is their span across the drawing, and `drop` how far each lies below the top of its row."""

    width: int
    bars: tuple[int, int]
    pitch: int
    drop: int
    thickness: int
    names_at: int
    names_anchor: str


_WIDE = _Layout(920, (394, 810), pitch=34, drop=0, thickness=22, names_at=380, names_anchor="end")
_NARROW = _Layout(380, (2, 290), pitch=48, drop=23, thickness=14, names_at=2, names_anchor="start")


def _name(name: str, row: float, weight: int, at: _Layout) -> list[str]:
    """One that is too long for its row is set smaller, on two lines if need be."""
    room = at.width if at.drop else at.names_at
    if len(wrapped(name, room, 14, 2)) < 2:
        return [label(name, at.names_at, row + 16, at.names_anchor, font_weight=weight)]
    lines = wrapped(name, room, 12, 2)
    first = row + (6 if len(lines) > 1 else 16)
    return [
        label(words, at.names_at, first + 14 * index, at.names_anchor, font_weight=weight, font_size=12)
        for index, words in enumerate(lines)
    ]


def _waterfall(title: str, steps: Sequence[Step], mark: Mark | None, at: _Layout) -> str:
    ends = list(accumulate(steps, lambda sum_, step: step.value.number + (0 if step.total else sum_), initial=0.0))
    reach = [*ends, mark[1] if mark else 0]
    x, bottom = Scale(min(reach), max(reach), *at.bars), at.pitch * len(steps) + 4
    shapes = []
    for index, (step, before, after) in enumerate(zip(steps, ends, ends[1:], strict=False)):
        row, start = 6 + at.pitch * index, 0 if step.total else before
        y, weight = row + at.drop, 700 if step.total else 400
        colour = NAVY if step.total else PALE if after >= before else FALL
        width = max(abs(x(after) - x(start)), 1.0)
        shapes += [
            *_name(step.name, row, weight, at),
            shape("rect", x=min(x(start), x(after)), y=y, width=width, height=at.thickness, rx=2, fill=colour),
            label(step.value.shown, at.width - 4, y + at.thickness / 2 + 5, "end", font_weight=weight),
        ]
        if index < len(steps) - 1 and not at.drop:
            shapes.append(line(x(after), y + at.thickness, x(after), y + at.pitch, MUTED))
    if mark:
        centre = min(max(x(mark[1]), 100), at.width - 100)
        shapes += [
            line(x(mark[1]), 0, x(mark[1]), bottom + 4, STATUS_COLOURS["breach"], stroke_dasharray="4 3"),
            label(f"{mark[0]} {format_factor(mark[1])}", centre, bottom + 20, "middle", fill=INK),
        ]
    spoken = "; ".join(f"{step.name} {step.value.shown}" for step in steps)
    return drawing(at.width, bottom + (28 if mark else 0), f"{title}: {spoken}", *shapes)
