"""The register's trends, and a period's curves."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from django.utils.translation import gettext as _

from calc.curves import SPOT
from submissions.regulator.register import Line, Trend
from submissions.reports.svg import MUTED, NAVY, PALE, STATUS_COLOURS, TEAL, Scale, drawing, label, line, shape
from submissions.reports.words import format_day, format_factor, format_quarter, format_ratio

Point = tuple[float, float]

_LABEL_WIDTH = 75


def sparkline(entry: Line) -> str:
    """A company's ratios, over a dashed line at the supervisory level. A period with no return leaves a gap."""
    known = [ratio for ratio in entry.trend.values() if ratio is not None]
    if len(known) < 2:
        return ""
    levels = [entry.headline.level_pct] if entry.headline else []
    x, y = Scale(1 - len(entry.trend), 0, 5, 115), _upwards([*known, *levels], 35, 5)
    marks = [line(0, y(level), 120, y(level), STATUS_COLOURS["watch"], stroke_dasharray="2 3") for level in levels]
    return drawing(120, 40, _spoken(entry.trend), *marks, *_plotted(entry.trend, x, y, radius=2))


def trend_chart(whole: Trend, notes: Sequence[str], width: int) -> str:
    """The latest ratios that fit, each with its value above it, and its period and a note below."""
    fitting = width // _LABEL_WIDTH
    trend, notes = dict(list(whole.items())[-fitting:]), notes[-fitting:]
    known = [ratio for ratio in trend.values() if ratio is not None]
    if len(known) < 2:
        return ""
    x, y = Scale(1 - len(trend), 0, 42, width - 42), _upwards(known, 84, 28)
    words = []
    for step, (end, ratio), note in zip(range(1 - len(trend), 1), trend.items(), notes, strict=True):
        words += [
            label(format_day(end), x(step), 118, "middle", fill=MUTED, font_size=12),
            label(note, x(step), 135, "middle", fill=MUTED, font_size=12),
            "" if ratio is None else label(format_ratio(ratio), x(step), y(ratio) - 11, "middle"),
        ]
    return drawing(width, 142, _spoken(trend), line(0, 100, width, 100), *_plotted(trend, x, y, radius=4), *words)


def curves_chart(curves: Mapping[str, Sequence[Point]]) -> str:
    """Rates in percent against terms in years. The spot curve stands out from the rest."""
    terms, rates = zip(*(point for points in curves.values() for point in points), strict=True)
    low, high, longest = min(*rates, 0), max(*rates, 0), max(terms)
    x, y = Scale(0, longest, 64, 880), Scale(low, high, 250, 16)
    shapes = [label(_("Term (years)"), 470, 298, "middle", fill=MUTED)]
    for share in (0, 0.25, 0.5, 0.75, 1):
        rate, term = low + (high - low) * share, longest * share
        shapes += [
            line(64, y(rate), 880, y(rate)),
            label(format_factor(round(rate, 2)), 54, y(rate) + 5, "end", fill=MUTED),
            label(f"{term:.4g}", x(term), 274, "middle", fill=MUTED),
        ]
    for name in sorted(curves, key=lambda name: name == SPOT):
        points = [(x(term), y(rate)) for term, rate in curves[name]]
        shapes += _joined(points, *((NAVY, 3) if name == SPOT else (PALE, 1.5)))
    return drawing(900, 306, f"{_('Yield curves')}: {', '.join(curves)}", *shapes)


def _upwards(values: Sequence[float], bottom: float, top: float) -> Scale:
    """Spans at least a tenth of the largest value, so that a trifling change does not look like a cliff."""
    middle = (min(values) + max(values)) / 2
    reach = max(max(values) - middle, abs(max(values)) / 20)
    return Scale(middle - reach, middle + reach, bottom, top)


def _plotted(trend: Trend, x: Scale, y: Scale, radius: float) -> Iterable[str]:
    steps = enumerate(trend.values(), start=1 - len(trend))
    points = [None if ratio is None else (x(step), y(ratio)) for step, ratio in steps]
    for present, run in groupby(points, key=bool):
        if present:
            yield from _joined(list(filter(None, run)), TEAL, radius)


def _joined(points: Sequence[Point], colour: str, radius: float) -> list[str]:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    dots = (shape("circle", cx=x, cy=y, r=radius, fill=colour) for x, y in points)
    return [shape("polyline", points=path, fill="none", stroke=colour, stroke_width=min(radius * 0.75, 2)), *dots]


def _spoken(trend: Trend) -> str:
    return "; ".join(
        f"{format_quarter(end)} {format_ratio(ratio)}" for end, ratio in trend.items() if ratio is not None
    )
