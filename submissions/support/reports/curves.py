"""Charts that set ratios against a threshold: side by side, and along a shift in yields."""

import math
from collections.abc import Sequence

from django.utils.translation import gettext as _

from calc.figures import settled
from submissions.support.reports.blocks import Chart, Value
from submissions.support.reports.charts import Mark, Step, waterfall
from submissions.support.reports.svg import MUTED, NAVY, STATUS_COLOURS, Scale, drawing, label, line, shape
from submissions.support.reports.words import format_factor

ALARM = STATUS_COLOURS["breach"]
LONGEST_NAME = 38

Points = Sequence[Sequence[float]]
"""Shifts in basis points, each with its ratio."""


def side_by_side(title: str, ratios: Sequence[tuple[str, Value]], note: str, mark: Mark) -> Chart:
    narrow = waterfall(title, [Step(name, ratio, total=True) for name, ratio in ratios], mark=mark).narrow_svg
    return Chart(title, _bars(title, ratios, mark), note, narrow)


def _bars(description: str, ratios: Sequence[tuple[str, Value]], mark: Mark) -> str:
    """In the colour of alarm where a ratio is below the mark."""
    reach = [0, mark[1], *(ratio.number for _name, ratio in ratios)]
    x, pitch = Scale(min(reach), max(reach), 270, 810), 34
    bottom, shapes = pitch * len(ratios) + 8, []
    for index, (name, ratio) in enumerate(ratios):
        y, (left, right) = 6 + pitch * index, sorted((x(0), x(ratio.number)))
        colour = ALARM if settled(ratio.number) < mark[1] else NAVY
        shapes += [
            label(name if len(name) <= LONGEST_NAME else f"{name[:LONGEST_NAME]}…", 256, y + 16, "end"),
            shape("rect", x=left, y=y, width=max(right - left, 1.0), height=22, rx=2, fill=colour),
            label(ratio.shown, 916, y + 16, "end", font_weight=700),
        ]
    return drawing(
        920,
        bottom + 24,
        f"{description}: " + "; ".join(f"{name} {ratio.shown}" for name, ratio in ratios),
        *shapes,
        line(x(mark[1]), 0, x(mark[1]), bottom, ALARM, stroke_dasharray="4 3"),
        label(_named(mark), x(mark[1]), bottom + 16, "middle"),
    )


def ratio_by_shift(title: str, points: Points, stop: tuple[Value, Value], note: str, mark: Mark) -> Chart:
    """`stop` is the shift and ratio to be marked."""
    wide, narrow = (_curve(note, points, stop, mark, width) for width in (920, 420))
    return Chart(title, wide, note, narrow)


def _curve(description: str, points: Points, stop: tuple[Value, Value], mark: Mark, width: int) -> str:
    shift, ratio = stop
    curve = sorted({(at, height) for at, height in points} | {(shift.number, ratio.number)})
    heights = [mark[1], *(height for _at, height in curve)]
    across, up = ticks(0, max(curve[-1][0], 10)), ticks(min(heights) - 5, max(heights) + 5)
    x, y = Scale(across[0], across[-1], 56, width - 20), Scale(up[0], up[-1], 270, 20)
    path = " ".join(f"{x(at):.1f},{y(height):.1f}" for at, height in curve)
    stop_x, stop_y = x(shift.number), y(ratio.number)
    leftward = stop_x > width - 180
    away = "start" if leftward else "end"
    return drawing(
        width,
        324,
        description,
        *(line(x.start, y(tick), x.end, y(tick)) for tick in up),
        *(label(format_factor(tick), x.start - 8, y(tick) + 5, "end", fill=MUTED) for tick in up),
        *(label(f"{tick:,g}", x(tick), 292, "middle", fill=MUTED) for tick in across),
        label(_("Fall in yields (basis points)"), (x.start + x.end) / 2, 316, "middle", fill=MUTED),
        line(x.start, y(mark[1]), x.end, y(mark[1]), ALARM, stroke_dasharray="4 3"),
        label(_named(mark), x.start + 6 if leftward else x.end, y(mark[1]) + (-7 if leftward else 18), away),
        shape("polyline", points=path, fill="none", stroke=NAVY, stroke_width=2.5),
        line(stop_x, stop_y, stop_x, y.start, MUTED, stroke_dasharray="2 3"),
        shape("circle", cx=stop_x, cy=stop_y, r=6, fill=NAVY, stroke="#fff", stroke_width=2),
        label(
            f"{shift.shown} · {ratio.shown}",
            stop_x + (-10 if leftward else 10),
            stop_y + (22 if leftward else -10),
            "end" if leftward else "start",
            font_weight=700,
        ),
    )


def _named(mark: Mark) -> str:
    return f"{mark[0]} {format_factor(mark[1])}"


def ticks(low: float, high: float) -> list[float]:
    """Round numbers that span from `low` to `high` in about six steps."""
    rough = (high - low) / 6
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= rough)
    return [index * step for index in range(math.floor(low / step), math.ceil(high / step) + 1)]
