"""The register's trends, and a period's curves."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date
from itertools import cycle

from django.utils.translation import gettext as _

from calc.curves import SPOT
from calc.stress.curves import HISTORY
from submissions.regulator.register import Line, Register, Trend
from submissions.support.reports.charts import unheld
from submissions.support.reports.curves import ticks
from submissions.support.reports.svg import MUTED, NAVY, PALE, STATUS_COLOURS, TEAL, Scale, drawing, label, line, shape
from submissions.support.reports.words import format_day, format_factor, format_quarter, format_ratio

Point = tuple[float, float]

_LABEL_WIDTH = 75
_CURVE_COLOURS = (NAVY, TEAL, "#c07a12", "#7a4fa3", "#b3261e", "#3f7fc4")


def sparkline(entry: Line) -> str:
    """A company's ratios, over a dashed line at the supervisory level. A period with no return leaves a gap."""
    known = _known(entry.trend)
    if len(known) < 2:
        return ""
    levels = [entry.headline.level_pct] if entry.headline else []
    x, y = Scale(1 - len(entry.trend), 0, 5, 115), _upwards([*known, *levels, *_known(entry.held_trend)], 35, 5)
    marks = [line(0, y(level), 120, y(level), STATUS_COLOURS["watch"], stroke_dasharray="2 3") for level in levels]
    marks += _shortfalls(entry.trend, entry.held_trend, x, y, radius=2.5)
    spoken = _spoken(entry.trend, entry.held_trend, entry.thresholds)
    return drawing(120, 40, spoken, *marks, *_plotted(entry.trend, x, y, radius=2))


def trend_chart(
    whole: Trend,
    notes: Sequence[str],
    width: int,
    held: Trend | None = None,
    breaks: Collection[date] = (),
    thresholds: Collection[float] = (),
) -> str:
    """The latest ratios that fit, each with its value above it, and below it any `held` ratio, its period and a note.

    No line leads to a period among `breaks`.
    """
    fitting = width // _LABEL_WIDTH
    trend, notes = dict(list(whole.items())[-fitting:]), notes[-fitting:]
    known = _known(trend)
    held = {end: (held or {}).get(end) for end in trend}
    if len(known) < 2:
        return ""
    x, y = Scale(1 - len(trend), 0, 42, width - 42), _upwards([*known, *_known(held)], 72 if _known(held) else 84, 28)
    words = list(_shortfalls(trend, held, x, y, radius=4))
    for step, (end, ratio), note in zip(range(1 - len(trend), 1), trend.items(), notes, strict=True):
        words += [
            label(format_day(end), x(step), 118, "middle", fill=MUTED, font_size=12),
            label(note, x(step), 135, "middle", fill=MUTED, font_size=12),
            "" if ratio is None else label(format_ratio(ratio, *thresholds), x(step), y(ratio) - 11, "middle"),
        ]
        if (lower := held[end]) is not None:
            words.append(
                label(format_ratio(lower, *thresholds), x(step), y(lower) + 21, "middle", fill=STATUS_COLOURS["breach"])
            )
    plotted = _plotted(trend, x, y, radius=4, breaks=breaks)
    return drawing(width, 142, _spoken(trend, held, thresholds), line(0, 100, width, 100), *plotted, *words)


def trend_caveat(register: Register) -> str:
    """Which totals do not compare, and what does. Blank while the same companies file in every period."""
    if not register.breaks:
        return ""
    changed = _("The companies in the total changed in %(periods)s, so it does not compare with the one before.")
    said = [changed % {"periods": ", ".join(map(format_quarter, register.breaks))}]
    if register.period.end in register.breaks and (same := register.like_for_like):
        ratios = _spoken(
            {end: total.ratio_pct for end, total in same.items()},
            {end: total.held_pct for end, total in same.items()},
            register.thresholds,
        )
        facts = {"count": same[register.period.end].returns, "ratios": ratios}
        said.append(_("For the %(count)d that filed in both of the last two periods: %(ratios)s.") % facts)
    return " ".join(said)


def curves_chart(curves: Mapping[str, Sequence[Point]]) -> str:
    """Rates in percent against terms in years. Earlier quarters are pale, and each other curve is in the legend."""
    terms, rates = zip(*(point for points in curves.values() for point in points), strict=True)
    across, up = ticks(0, max(*terms, 1)), ticks(min(*rates, 0), max(*rates, 1))
    x, y = Scale(across[0], across[-1], 64, 700), Scale(up[0], up[-1], 250, 16)
    shapes = [
        *(line(x.start, y(rate), x.end, y(rate)) for rate in up),
        *(label(format_factor(rate), x.start - 10, y(rate) + 5, "end", fill=MUTED) for rate in up),
        *(label(f"{term:g}", x(term), 274, "middle", fill=MUTED) for term in across),
        label(_("Term (years)"), (x.start + x.end) / 2, 298, "middle", fill=MUTED),
    ]
    named = (name for name in curves if name == SPOT or name not in HISTORY)
    colours = dict(zip(sorted(named, key=lambda name: name != SPOT), cycle(_CURVE_COLOURS)))
    for name in sorted(curves, key=colours.__contains__):
        points = [(x(term), y(rate)) for term, rate in sorted(curves[name])]
        shapes += _joined(points, colours.get(name, PALE), 3 if name in colours else 1.5)
    for index, (name, colour) in enumerate(colours.items()):
        top = 20 + 24 * index
        shapes += [line(724, top, 748, top, colour, stroke_width=3), label(name, 756, top + 5)]
    return drawing(900, max(306, 24 * len(colours) + 20), f"{_('Yield curves')}: {', '.join(curves)}", *shapes)


def _upwards(values: Sequence[float], bottom: float, top: float) -> Scale:
    """Spans at least a tenth of the largest value, so that a trifling change does not look like a cliff."""
    middle = (min(values) + max(values)) / 2
    reach = max(max(values) - middle, abs(max(values)) / 20)
    return Scale(middle - reach, middle + reach, bottom, top)


def _plotted(trend: Trend, x: Scale, y: Scale, radius: float, breaks: Collection[date] = ()) -> list[str]:
    runs: list[list[Point]] = [[]]
    for step, (end, ratio) in enumerate(trend.items(), start=1 - len(trend)):
        if ratio is None or end in breaks:
            runs.append([])
        if ratio is not None:
            runs[-1].append((x(step), y(ratio)))
    return [drawn for run in runs if run for drawn in _joined(run, NAVY, radius)]


def _shortfalls(trend: Trend, held: Trend, x: Scale, y: Scale, radius: float) -> Iterable[str]:
    for step, (end, reported) in enumerate(trend.items(), start=1 - len(trend)):
        if reported is not None and (lower := held.get(end)) is not None:
            yield from unheld((x(step), y(reported)), (x(step), y(lower)), radius)


def _known(trend: Trend) -> list[float]:
    return [ratio for ratio in trend.values() if ratio is not None]


def _joined(points: Sequence[Point], colour: str, radius: float) -> list[str]:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    dots = (shape("circle", cx=x, cy=y, r=radius, fill=colour) for x, y in points)
    return [shape("polyline", points=path, fill="none", stroke=colour, stroke_width=min(radius * 0.75, 2)), *dots]


def _spoken(trend: Trend, held: Trend, thresholds: Collection[float]) -> str:
    def point(end: date, ratio: float) -> str:
        words, lower = f"{format_quarter(end)} {format_ratio(ratio, *thresholds)}", held.get(end)
        if lower is None:
            return words
        return f"{words}, " + _("The balance sheet holds only %(ratio)s") % {"ratio": format_ratio(lower, *thresholds)}

    return "; ".join(point(end, ratio) for end, ratio in trend.items() if ratio is not None)
