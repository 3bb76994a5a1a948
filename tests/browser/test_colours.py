import re
from pathlib import Path
from types import SimpleNamespace
from uuid import uuid4

from django.template.loader import render_to_string

from submissions.support.reports.blocks import Grid, Row, Value
from tests.submissions.support.reports.test_charts import is_green

STYLES = Path(__file__).parents[2] / "static" / "css"


def test_a_fall_that_links_to_its_figure_is_not_green(browser):
    grid = Grid("CAR", ("Shock", "Points"), (Row(("Shares", Value(-12.5, key="car_pct"))),))
    with browser.new_page() as page:
        page.set_content(render_to_string("blocks/grid.html", {"part": grid, "version": SimpleNamespace(pk=uuid4())}))
        for sheet in sorted(STYLES.glob("*.css")):
            page.add_style_tag(path=sheet)
        colour = page.get_by_role("link", name="−12.50").evaluate("link => getComputedStyle(link).color")
    assert not is_green(*map(int, re.findall(r"\d+", colour)))
