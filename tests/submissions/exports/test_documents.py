"""What the workbook and the report say. The small return has capital of 1,000 against a requirement of 500."""

import io
from dataclasses import replace

import openpyxl
import pytest
from pypdf import PdfReader

from submissions import contract
from submissions.contract import KINDS
from submissions.exports import sheets
from submissions.models import State
from submissions.support.refusal import Refused
from submissions.support.reports.blocks import Grid, Prose, Row, Section, Value
from tests.submissions.exports.packages import acknowledge, exported, pages, red_png
from tests.submissions.world import life_file

AWKWARD = ["=1+1", '#panic("no") *x* $y$', "<r>a & b</r>", "007", "https://example.com/"]


def workbook(world, version, language="en"):
    book = openpyxl.load_workbook(io.BytesIO(exported(world.ceo, version, "workbook", language)))
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    return {sheet.title: list(sheet.values) for sheet in book}


def test_the_workbook_has_the_figures_and_the_lines_that_make_them(world, monkeypatch):
    monkeypatch.setattr(sheets, "LAST_ROW", 5)
    assets = "id,name,category,value\n007,=1+1,equity.set,1500\nS2,หุ้นไทย,equity.set,500\nC1,Cash,cash,38000\n"
    book = workbook(world, world.upload(life_file(assets=assets)))
    assert {rows[0][0] for rows in book.values()} == {"DRAFT"}
    figures = {row[3]: row[1] for row in book["All figures"]}
    assert (figures["car_pct"], figures["tcr"]) == pytest.approx((200, 500))
    assert "Lines 2" in book
    lines = [row for name, rows in book.items() if name.startswith("Lines") for row in rows]
    equity = [row[2:7] + row[11:13] for row in lines if row[0] == "market.equity"]
    assert equity == [("007", "=1+1", 1500, 25, 375, 2, None), ("S2", "หุ้นไทย", 500, 25, 125, 3, None)]


@pytest.mark.slow
def test_each_thai_heading_stands_over_its_own_column(world):
    """Two of the headings have the same word in Thai."""
    headings, *lines = workbook(world, world.upload(), "th")["รายการย่อย"][2:]
    share = dict(zip(headings, next(line for line in lines if line[0] == "market.equity"), strict=True))
    assert (share["ค่าความเสี่ยง (%)"], share["ผลลัพธ์"], share["แถว"]) == (25, share["จำนวนเงิน"] / 4, 2)


@pytest.mark.slow
def test_a_row_is_as_high_as_its_wrapped_words(world):
    book = openpyxl.load_workbook(io.BytesIO(exported(world.ceo, world.upload(), "workbook", "en")))
    sheet = book["Certifications"]
    [statement] = [cell for cell in sheet["A"] if "correct and complete" in (cell.value or "")]
    assert sheet.row_dimensions[statement.row].height >= 30


@pytest.mark.slow
def test_marks_follow_the_signature_and_the_mode(world, settings):
    version = world.advance(world.upload(), State.APPROVED)
    assert all("DRAFT" in page for page in pages(exported(world.ceo, version, "report")))
    version = world.advance(version, State.SIGNED)
    text = "".join(pages(exported(world.ceo, version, "report")))
    assert "DRAFT" not in text
    assert "DEMO" not in text
    assert "200.00%" in text
    assert "Signed for the company by ceo" in text
    settings.DEMO = True
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("submissions.tasks.require_own_mode", lambda: None)
        thai = pages(exported(world.ceo, version, "report", "th"))
        assert {rows[0][0] for rows in workbook(world, version, "th").values()} == {"DEMO"}
    assert all("DEMO" in page for page in thai)
    assert "2569" in thai[0]  # pypdf ignores a PDF's ActualText, so it garbles Thai letters


@pytest.mark.slow
def test_appendix_b_is_printed_with_its_seal_and_a_damaged_one_is_refused(world):
    version = world.advance(world.upload(), State.SIGNED)
    for damaged in (red_png()[:30], red_png()[:50], red_png().replace(b"IDAT", b"IDAT!"), b"\xff\xd8\xff no more"):
        with pytest.raises(Refused, match=r"seal\.png: This image is damaged"):
            acknowledge(world, version, damaged)
    assert not version.attachments.exists()
    version = acknowledge(world, version, red_png())
    report = PdfReader(io.BytesIO(exported(world.ceo, version, "report")))
    [page] = [page for page in report.pages if "Meeting number" in page.extract_text()]
    assert "7/2569" in page.extract_text()
    assert len(page.images) == 1
    assert ("Meeting number", "7/2569") in workbook(world, version)["Certifications"]


@pytest.mark.slow
def test_any_kind_of_report_is_rendered_whole_and_in_order(world, monkeypatch):
    narrative = "A long narrative. " * 2000 + "The end."
    wide = Grid("Wide", tuple("ABCDEFGHIJ"), tuple(Row((f"row {n}", *[Value(n + 0.5)] * 9)) for n in range(100)))
    sections = [
        Section("one", "First: a/b [of a title that is too long for a sheet]", (wide, Grid("Empty", ("A",), ()))),
        Section("two", "Summary", (*(Prose("Said", each) for each in AWKWARD), Prose("Long", narrative))),
        Section("three", "Nothing", ()),
    ]
    version = world.upload()
    monkeypatch.setitem(contract._registered, "life", replace(KINDS["life"], report=lambda result: sections))

    text = "".join(pages(exported(world.ceo, version, "report")))
    places = [text.index(words) for words in ["row 0", "row 99 99.50", *AWKWARD, "The end."]]
    assert places == sorted(places)

    book = workbook(world, version)
    assert list(book)[2:4] == ["Summary 2", "Nothing"]
    said = [row[0] for row in book["Summary 2"] if row[0] not in (None, "Said", "Long")][2:]
    assert (said[:5], "".join(said[5:])) == (AWKWARD, narrative)


@pytest.mark.slow
def test_a_warning_is_headed_by_its_words_and_not_by_its_code(world):
    version = world.upload(life_file(scribbles="remark,by\nlook again,me\n"))
    text = " ".join(" ".join(pages(exported(world.ceo, version, "report"))).split())
    assert version.run.findings
    for warning in version.run.findings:
        assert warning["code"] not in text
        assert f"{warning['message']} Warning Where" in text
