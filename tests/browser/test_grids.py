"""A report's table under the site's own styles. It needs no server."""

import re
from pathlib import Path
from types import SimpleNamespace
from uuid import uuid4

import pytest
from django.template.loader import render_to_string

from submissions.support.reports.blocks import Grid, Row, Value
from tests.submissions.support.reports.test_charts import is_green

STYLES = Path(__file__).parents[2] / "static" / "css"
PHONE = {"width": 390, "height": 700}


@pytest.fixture(scope="module")
def shown(browser):
    row = Row(("Shares", Value(-12.5, key="car_pct"), *[Value(1_000_000)] * 4))
    grid = Grid("CAR", ("Shock", "Points", "A", "B", "C", "D"), (row,), stacks=True)
    with browser.new_page(viewport=PHONE) as page:
        page.set_content(render_to_string("blocks/grid.html", {"part": grid, "version": SimpleNamespace(pk=uuid4())}))
        for sheet in sorted(STYLES.glob("*.css")):
            page.add_style_tag(path=sheet)
        yield page


def test_a_fall_that_links_to_its_figure_is_not_green(shown):
    colour = shown.get_by_role("link", name="−12.50").evaluate("link => getComputedStyle(link).color")
    assert not is_green(*map(int, re.findall(r"\d+", colour)))


def test_a_table_that_stacks_keeps_its_last_column_on_a_phone(shown):
    last = shown.locator("td").last.bounding_box()
    assert last["x"] + last["width"] <= PHONE["width"]
