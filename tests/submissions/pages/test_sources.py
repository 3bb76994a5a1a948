"""From a figure, a finding or a change to the cell of the company's own file, and each file's control totals."""

import io
import json
import re
from datetime import date
from html import unescape

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from submissions.exports.services import open_export, request_export
from submissions.kinds.group.capital import holdings
from submissions.kinds.stress.starting import Source
from submissions.models import Period, State
from submissions.storage.results import StoredResult
from tests.submissions.api.caller import Caller
from tests.submissions.kinds.group.small import Group, group_file
from tests.submissions.kinds.stress.small import stress_file
from tests.submissions.own_files import BOOK, CUSTODIAN, OWN_FILES, keep, keep_all, quarter, sent, unzipped, with_book
from tests.submissions.world import life_file

SHARES = "market.equity"


def words(html):
    return " ".join(unescape(re.sub("<[^>]+>", " ", html)).split())


def links(page):
    return {
        words(text): unescape(url)
        for url, text in re.findall(r'<a[^>]* href="([^"]+)"[^>]*>(.*?)</a>', page.text, re.S)
    }


def marked(page):
    return dict(re.findall(r'<td class="marked" title="(\w+)"[^>]*><mark>(.*?)</mark>', page.text))


def exported(world, version, what):
    export = request_export(actor=world.preparer, version_id=version.pk, what=what, language="en")
    return openpyxl.load_workbook(io.BytesIO(b"".join(open_export(actor=world.preparer, export_id=export.pk))))


def test_a_line_leads_to_the_cells_of_the_companys_own_file(world, browse):
    keep(world)
    version, client = sent(world, with_book()), browse(world.preparer)
    lines = links(client.get(reverse("figure", args=[version.pk, SHARES])))
    assert marked(client.get(lines["book.csv, D3, E3"])) == {"D3": "1400000", "E3": "100000"}
    row = client.get(lines["as read"])  # the last line's
    assert "book.csv, row 5" in links(row)
    assert "currency – Not from a cell Taken as: THB" in words(row.text)
    assert marked(client.get(links(row)["B5"])) == {"B5": "หุ้นไทย"}

    caller, filing = Caller(world.preparer), f"filings/{version.pk}"
    line = caller.get(f"{filing}/figures/{SHARES}/lines/").json()["results"][1]
    assert line["place"] == {"sheet": "book.csv", "row": 5, "cells": ["D5", "E5"]}
    values = caller.get(f"{filing}/rows/assets/{line['row']}/").json()
    assert (values["value"], values["places"]["id"]["cells"]) == (500, ["A5"])


@pytest.mark.slow
def test_the_sources_page_has_each_files_totals_and_its_layouts_version(world, browse):
    keep(world, CUSTODIAN.replace("sold in the quarter", "sold"))
    keep(world, base=1)
    version = world.advance(sent(world, with_book()), State.SUBMITTED)
    keep(world, CUSTODIAN.replace("sold in the quarter", "gone"), base=2)
    client = browse(world.regulator)
    page = client.get(links(client.get(reverse("figures", args=[version.pk])))["Sources"])
    said = words(page.text)
    assert "Read by layout custodian, version 2" in said
    assert "Found 5 39,907,000.00" in said
    assert "Left out: sold in the quarter 1 7,000.00" in said
    assert "Taken 3 39,900,000.00" in said
    assert "Agrees 39,907,000.00 39,907,000.00" in said
    assert marked(client.get(links(page)["D7"])) == {"D7": "39907000"}


@pytest.mark.slow
def test_a_finding_leads_to_its_cell_far_down_a_file_of_ours(world, browse):
    rows = [f"S{row},equity.set,{'lots' if row == 500 else row}" for row in range(2, 520)]
    version, client = world.upload(life_file(assets="\n".join(["id,category,value", *rows]))), browse(world.preparer)
    page = client.get(links(client.get(version.get_absolute_url()))["C500"])
    assert marked(page) == {"C500": "lots"}
    assert [line.number for line in page.context["lines"]] == [*range(1, 11), *range(490, 511)]
    assert "S490" in page.text
    below = client.get(links(page)["Rows below"])
    assert "S519" in below.text
    assert "Rows below" not in links(below)
    address = reverse("source_sheet", args=[version.pk])
    assert "no sheet of this name" in client.get(address, {"sheet": "other.csv"}).text
    assert client.get(address, {"sheet": "assets.csv", "cells": "C0"}).status_code == 404


@pytest.mark.slow
def test_a_refused_upload_leads_its_preparer_to_the_page_that_mends_it(world, browse):
    client = browse(world.preparer)

    def offered(files, title):
        version = sent(world, files)
        assert title not in links(browse(world.compliance).get(version.get_absolute_url()))
        return client.get(links(client.get(version.get_absolute_url()))[title])

    assert "Siam Widgets" in offered(with_book(), "Make a layout for book.csv").text
    keep(world)
    assert "Warrant" in offered(with_book(BOOK.replace("Cash,Cash", "Cash,Warrant")), "Map these codes").text
    assert "custodian" in offered(with_book(BOOK.replace("Accrued", "Interest")), "Open the layout custodian").text
    keyless = [file for file in with_book() if file.name != "return.csv"]
    assert offered(keyless, "Send them again, and give those on the page").context["asks_particulars"]


@pytest.mark.slow
def test_what_changed_names_the_cell_that_changed(world, browse):
    keep(world)
    earlier, client = sent(world, with_book()), browse(world.preparer)
    later = sent(world, with_book(BOOK.replace("Siam Widgets", "Siam Gadgets")))
    changes = client.get(reverse("changed_rows", args=[later.pk, earlier.pk]))
    assert marked(client.get(links(changes)["book.csv, B3"])) == {"B3": "Siam Gadgets"}


@pytest.mark.slow
def test_two_quarters_of_own_files_serve_every_analysis_and_export(world, browse):
    keep_all(world)
    earlier, version = (sent(world, quarter(name)) for name in ("2025-Q2", "2025-Q3"))
    expected = json.loads((OWN_FILES / "2025-Q3" / "expected.json").read_text())["figures"]["car_pct"]
    assert version.run.calculation.summary["figures"]["car_pct"] == pytest.approx(expected, abs=0.001)
    assert "same_as_before" not in {each["code"] for each in version.run.findings}
    client = browse(world.preparer)
    for route in ("movement", "allocation_parts", "whatif", "stress_start", "sources"):
        page = client.get(reverse(route, args=[version.pk]))
        assert (page.status_code, "cannot be analysed" in page.text) == (200, False)
    assert Source.of(version).whole()["assets"].height > 100

    lines = exported(world, earlier, "workbook")["Lines"].iter_rows(values_only=True)
    places = {line[2]: line[10:] for line in lines if line[0] == SHARES}
    assert places["PAR-E000"] == ("Holdings_25680630.xlsx › รายงานการถือครอง", 101, "L101, M101")


@pytest.mark.slow
def test_the_marked_workbook_of_several_files_marks_the_original_cell(world):
    keep(world, (OWN_FILES / "layouts" / "custodian.yaml").read_text(encoding="utf-8").replace("หุ้นสามัญ", "หุ้น"))
    version = sent(world, [file for file in quarter("2025-Q2") if file.name.startswith(("Holdings", "return"))])
    cells = [sheet["E101"] for sheet in exported(world, version, "marked")]
    assert [cell.value for cell in cells if cell.comment] == ["หุ้นสามัญ"]


@pytest.mark.slow
def test_a_stress_tests_lines_lead_to_the_companys_own_cells(world, browse):
    keep(world)
    Period.objects.create(kind="stress", end=date(2025, 12, 31), due=date(2026, 3, 31))
    files = [*unzipped(stress_file(), "assets.csv"), SimpleUploadedFile("book.csv", BOOK.encode())]
    version = sent(world, files)
    result = StoredResult.of(version)
    shares = [key for key in result.trails if key.endswith(SHARES)][-1]
    assert "book.csv, D3, E3" in links(browse(world.preparer).get(reverse("figure", args=[version.pk, shares])))


@pytest.mark.slow
def test_a_group_gives_its_keys_on_the_page_and_its_holdings_through_a_layout(world, browse):
    group = Group(world)
    columns = "{id: Ref, holder: Owner, issuer: Company, share_pct: {column: Stake, times: 100}, amount: Cost}"
    keep(group, f"{{name: stakes, unit: thousand, tables: [{{table: holdings, columns: {columns}}}]}}")
    stakes = b"Stakes\n\nRef,Owner,Company,Stake,Cost\nH1,B,L,0.8,80000\nH2,B,S,1,200000\n"
    files = [*unzipped(group_file(), "holdings.csv", "return.csv"), SimpleUploadedFile("stakes.csv", stakes)]
    keys = {"valuation_date": "2026-06-30", "unit": "million", "group_type": "bank"}
    page = browse(group.preparer).post(reverse("upload"), {"file": files, **keys}, follow=True)
    result = page.context["result"]
    assert {8700, 9500} <= set(result.figures.values())  # the RWA at each level, by hand
    assert sorted(row.cells[-1] for row in holdings(result, "solo").rows) == ["4", "5"]
