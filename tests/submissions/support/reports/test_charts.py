import colorsys
import re
from datetime import date

from submissions.regulator.charts import trend_chart
from submissions.support.reports.blocks import Value
from submissions.support.reports.charts import Step, waterfall


def is_green(red, green, blue):
    """From yellowish green to teal."""
    hue, _, saturation = colorsys.rgb_to_hls(red / 255, green / 255, blue / 255)
    return 70 <= hue * 360 <= 190 and saturation > 0.1


def colours(svg, tags):
    return [tuple(bytes.fromhex(code)) for code in re.findall(rf'<(?:{tags}) [^>]*="#(\w{{6}})"', svg)]


def test_a_fall_is_not_green_and_is_told_from_a_rise():
    chart = waterfall("CAR", [Step("Opening", Value(200), True), Step("Up", Value(10)), Step("Down", Value(-60))])
    for svg in (chart.svg, chart.narrow_svg):
        total, rise, fall = colours(svg, "rect")
        assert not is_green(*fall)
        assert fall not in (total, rise)


def test_a_falling_trend_is_not_green():
    svg = trend_chart({date(2026, 3, 31): 200, date(2026, 6, 30): 90}, ["", ""], 600)
    assert [is_green(*colour) for colour in colours(svg, "polyline|circle")] == [False] * 3
