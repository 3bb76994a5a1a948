"""The charts that every kind shares."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from submissions.reports.blocks import Value
from submissions.reports.svg import (
    INK,
    MUTED,
    NAVY,
    PALE,
    STATUS_COLOURS,
    STATUS_TINTS,
    TEAL,
    Scale,
    drawing,
    label,
    line,
    shape,
)
from submissions.reports.words import format_factor

Mark = tuple[str, float]
"""A threshold's name, and its value in percent."""


def gauge(ratio: Value, status: str, minimum: Mark, level: Mark) -> str:
    """A ratio on a bar that is shaded below, between and above its two thresholds."""
    top = max(level[1] * 1.6, min(ratio.number * 1.12, level[1] * 4))
    x = Scale(0, top, 6, 514)
    zones = {"breach": (0, minimum[1]), "watch": (minimum[1], level[1]), "adequate": (level[1], top)}
    at = x(min(max(ratio.number, 0), top))
    names = [f"{name} {format_factor(value)}" for name, value in (minimum, level)]
    return drawing(
        520,
        74,
        f"{ratio.shown}; {'; '.join(names)}",
        *(
            shape("rect", x=x(low), y=14, width=x(high) - x(low), height=24, fill=STATUS_TINTS[zone])
            for zone, (low, high) in zones.items()
        ),
        shape("rect", x=x(0), y=22, width=at - x(0), height=8, fill=STATUS_COLOURS[status]),
        *(line(x(value), 8, x(value), 50, MUTED) for _, value in (minimum, level)),
        shape("circle", cx=at, cy=26, r=8, fill=STATUS_COLOURS[status], stroke="#fff", stroke_width=2),
        label(names[0], x(minimum[1]) + 4, 66, "end", fill=MUTED),
        label(names[1], max(x(level[1]) - 4, x(minimum[1]) + 16), 66, fill=MUTED),
    )


@dataclass(frozen=True)
class Step:
    """A bar of a waterfall: a change from the bar before, or a `total` that is drawn from zero."""

    name: str
    value: Value
    total: bool = False


def waterfall(description: str, steps: Sequence[Step], mark: Mark | None = None) -> str:
    """Bars lie flat, so that long Thai names fit beside them."""
    ends = list(accumulate(steps, lambda at, step: step.value.number + (0 if step.total else at), initial=0.0))
    reach = [*ends, mark[1] if mark else 0]
    x, pitch = Scale(min(reach), max(reach), 320, 790), 34
    bottom = pitch * len(steps) + 4
    shapes = []
    for index, (step, before, after) in enumerate(zip(steps, ends, ends[1:], strict=False)):
        y, start = 6 + pitch * index, 0 if step.total else before
        weight = 700 if step.total else 400
        colour = NAVY if step.total else PALE if after >= before else TEAL
        width = max(abs(x(after) - x(start)), 1.0)
        shapes += [
            label(step.name, 306, y + 16, "end", font_weight=weight),
            shape("rect", x=min(x(start), x(after)), y=y, width=width, height=22, rx=2, fill=colour),
            label(step.value.shown, 916, y + 16, "end", font_weight=weight),
            line(x(after), y + 22, x(after), y + pitch, MUTED) if index < len(steps) - 1 else "",
        ]
    if mark:
        shapes += [
            line(x(mark[1]), 0, x(mark[1]), bottom + 4, STATUS_COLOURS["breach"], stroke_dasharray="4 3"),
            label(f"{mark[0]} {format_factor(mark[1])}", x(mark[1]), bottom + 20, "middle", fill=INK),
        ]
    spoken = "; ".join(f"{step.name} {step.value.shown}" for step in steps)
    return drawing(920, bottom + (28 if mark else 0), f"{description}: {spoken}", *shapes)
