"""The report on pages and on paper, and lines that are calculated when they are asked for."""

import io
from dataclasses import replace

import openpyxl
import pytest
from django.urls import reverse
from pypdf import PdfReader

from calc import kinds
from submissions.kinds.stress.report import report
from submissions.models import Calculation
from submissions.storage import lines
from submissions.support.reports.blocks import Grid, Value
from tests.submissions.exports.packages import exported
from tests.submissions.kinds.stress.small import PLEDGE, narrate, result, start, stress_file, write

MANUALS_ORDER = [
    "Business review",
    "Base case (business plan)",
    "Capital",
    "Balance sheet",
    "Profit and loss",
    "Effects",
    "Explanations and actions",
    "Notes",
]


def shown(grid):
    return [[cell.shown if isinstance(cell, Value) else cell for cell in row.cells] for row in grid.rows]


@pytest.mark.slow
def test_the_report_has_the_manuals_parts_in_its_order_everywhere(world, browse):
    version = write(world, narrate(world, start(world)), {"action.severe": PLEDGE | {"capital_injection": 400}})
    stored, client = result(version), browse(world.compliance)
    sections = {each.slug: each for each in report(stored)}
    assert shown(sections["capital"].blocks[0])[-1][1:] == ["200.00%", "200.00%", "209.52%", "177.78%", "66.67%"]
    assert shown(sections["effects"].blocks[5])[4] == ["Share prices", "66.67%", "−133.33", "200.00", "300.00"]
    assert shown(sections["overview"].blocks[2])[2][1:] == ["66.67%", "Yes", "200.00%"]
    grids = [block for each in sections.values() for block in each.blocks if isinstance(block, Grid)]
    keys = {cell.key for grid in grids for row in grid.rows for cell in row.cells if isinstance(cell, Value)}
    assert keys - {""} <= set(stored.trails)
    assert "severe.property.total_assets" in keys
    for slug in sections:
        assert client.get(reverse("section", args=[version.pk, slug])).status_code == 200
    assert PLEDGE["timing"] in client.get(reverse("review", args=[version.pk])).text

    figures = reverse("figures", args=[version.pk])
    assert client.get(figures).text.count("/figures/") < len(stored.figures) / 4
    assert "/figures/severe.equity.market.equity/" in client.get(figures, {"q": "severe.equity. market"}).text

    book = openpyxl.load_workbook(io.BytesIO(exported(world.ceo, version, "workbook")))
    assert book.sheetnames[1].startswith("Appendix ก")
    assert book.sheetnames[3:11] == MANUALS_ORDER
    charges = {(row[0], row[2]): row[6] for row in book["Lines"].values if str(row[0]).endswith(".market.equity")}
    assert charges == pytest.approx(
        {
            ("opening.market.equity", "S1"): 375,
            ("opening.market.equity", "S2"): 125,
            ("severe.property.market.equity", "S1"): 225,
            ("severe.property.market.equity", "S2"): 75,
        }
    )
    outline = PdfReader(io.BytesIO(exported(world.ceo, version, "report"))).outline
    chapters = [each.title for each in outline if not isinstance(each, list)]
    assert chapters[0].startswith("Appendix ก")
    assert chapters[2:10] == MANUALS_ORDER


@pytest.mark.slow
def test_the_statements_open_their_figures_and_the_plans_rows(world, browse):
    start(world)
    version = world.upload(stress_file(plan="line,base\ndividends,10\ninvestment_income,50\n"))
    sections = {each.slug: each.blocks[0] for each in report(result(version))}
    profit = {row.cells[0]: row.cells[1:] for row in sections["profit-and-loss"].rows}
    assert sections["profit-and-loss"].headings[1:] == ("Base case", "Most likely", "Moderate", "Severe")
    assert {(cell.shown, cell.source) for cell in profit["Investment income"]} == {("50.00", ("plan", 3))}
    assert {(cell.shown, cell.source) for cell in profit["Dividends to shareholders"]} == {("−10.00", ("plan", 2))}
    assert {cell.source for cell in profit["Commission"]} == {None}

    client, row = browse(world.compliance), reverse("source", args=[version.pk, "plan", 3])
    assert row in client.get(reverse("section", args=[version.pk, "profit-and-loss"])).text
    assert "Investment income" in client.get(row).text
    (shares,) = (row.cells[1:] for row in sections["balance-sheet"].rows if row.cells[0] == "Shares")
    assert [cell.key.partition(".")[0] for cell in shares] == ["opening", "base", "most_likely", "moderate", "severe"]
    assert [result(version).figures[cell.key] for cell in shares] == pytest.approx([2000, 2000, 2100, 1800, 1200])


def test_lines_are_calculated_once_and_only_shown_if_they_add_up(world, browse, monkeypatch):
    version = start(world)
    assert lines.load(result(version), "moderate.equity.market.equity")["value"].to_list() == [337.5, 112.5]
    with monkeypatch.context() as patch:
        patch.setitem(kinds.KINDS, "stress", replace(kinds.KINDS["stress"], explain=None))
        assert lines.load(result(version), "moderate.equity.market.equity").height == 2

    key, summary = "severe.equity.market.equity", result(version).calculation.summary
    summary["figures"][key] += 0.001  # as another release of the engine might have had it
    Calculation.unscoped.filter(run=version.run).update(summary=summary)
    page = browse(world.ceo).get(reverse("figure", args=[version.pk, key])).text
    assert "no longer add up" in page
    assert "Severe: Share prices" in page
    assert "Siam Widgets" not in page
