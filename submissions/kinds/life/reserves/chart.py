"""A product's net cash flows by year: bars for the best estimate, and a line for each percentile."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from submissions.kinds.life.reserves.bases import basis_names
from submissions.support.reports.blocks import Chart
from submissions.support.reports.curves import ticks
from submissions.support.reports.svg import MUTED, NAVY, PALE, TEAL, Scale, drawing, label, line, shape

Flows = Mapping[str, Sequence[float]]

_WIDE, _NARROW = 920, 420
_TOP, _BOTTOM = 14, 214
_LINES = {"75": ("net_75", NAVY, "none"), "95": ("net_95", TEAL, "5 4")}


def flows_chart(title: str, flows: Flows, unit: str) -> Chart:
    note = _("Outgo less income, net of reinsurance and before discounting, in %(unit)s.") % {"unit": unit}
    return Chart(title, _drawn(title, flows, _WIDE), note, _drawn(title, flows, _NARROW))


def _drawn(title: str, flows: Flows, width: int) -> str:
    years = flows["year"]
    heights = [0, *flows["best_estimate"], *flows["net_75"], *flows["net_95"]]
    up = ticks(min(heights), max(heights)) if any(heights) else [0, 1]
    x, y = Scale(-0.6, max(years) + 0.6, 84, width - 8), Scale(up[0], up[-1], _BOTTOM, _TOP)
    across = [year for year in ticks(0, max(*years, 6)) if year <= max(years)]
    legend, height = _legend(width)
    return drawing(
        width,
        height,
        title,
        *(line(x.start, y(tick), x.end, y(tick)) for tick in up),
        *(label(f"{tick:,.12g}".replace("-", "−"), x.start - 8, y(tick) + 5, "end", fill=MUTED) for tick in up),
        *(label(f"{year:g}", x(year), _BOTTOM + 20, "middle", fill=MUTED) for year in across),
        label(_("Years from the valuation date"), (x.start + x.end) / 2, _BOTTOM + 42, "middle", fill=MUTED),
        *_bars(years, flows["best_estimate"], x, y),
        line(x.start, y(0), x.end, y(0), MUTED),
        *(_path(years, flows[column], x, y, colour, dashes) for column, colour, dashes in _LINES.values()),
        *legend,
    )


def _bars(years: Sequence[float], amounts: Sequence[float], x: Scale, y: Scale) -> list[str]:
    half = min(0.38 * (x(1) - x(0)), 20.0)
    spans = (sorted((y(0), y(amount))) for amount in amounts)
    return [
        shape("rect", x=x(year) - half, y=top, width=2 * half, height=bottom - top, fill=PALE)
        for year, (top, bottom) in zip(years, spans, strict=True)
    ]


def _path(years: Sequence[float], amounts: Sequence[float], x: Scale, y: Scale, colour: str, dashes: str) -> str:
    points = " ".join(f"{x(year):.1f},{y(amount):.1f}" for year, amount in zip(years, amounts, strict=True))
    return shape("polyline", points=points, fill="none", stroke=colour, stroke_width=2, stroke_dasharray=dashes)


def _legend(width: int) -> tuple[list[str], int]:
    """Its shapes, and the drawing's height. The keys lie in a row on a desk, and in a column on a phone."""
    right, down = (230, 0) if width == _WIDE else (0, 22)
    shapes, left, top = [], 84, _BOTTOM + 68
    for index, (basis, name) in enumerate(basis_names().items()):
        x, y = left + right * index, top + down * index
        if basis in _LINES:
            _column, colour, dashes = _LINES[basis]
            shapes.append(line(x, y, x + 24, y, colour, stroke_width=2, stroke_dasharray=dashes))
        else:
            shapes.append(shape("rect", x=x, y=y - 6, width=24, height=12, fill=PALE))
        shapes.append(label(name, x + 32, y + 5))
    return shapes, y + 14
