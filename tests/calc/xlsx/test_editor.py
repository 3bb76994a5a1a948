"""The editor of users' workbooks. openpyxl and LibreOffice read what it writes."""

import re
import shutil
import subprocess
from datetime import date, datetime

import pytest
from openpyxl import load_workbook

from calc.findings import error
from calc.marked.writer import write_marked
from calc.xlsx.editor import edit
from calc.xlsx.markup import Uneditable
from tests.calc.xlsx.shapes import DROP_DOWNS, as_excel_saves, changed, parts_of

pytestmark = pytest.mark.filterwarnings("ignore:Data Validation extension")

SHEET = "xl/worksheets/sheet1.xml"
WRONG = error("wrong", ("It is wrong.", "ค่านี้ผิด"), ("Mend it.", "โปรดแก้ไข"))


def edited(path, cells, *, recalculate=False):
    with edit(path) as book:
        for address, value in cells.items():
            book.sheet("form").set(address, value)
        if recalculate:
            book.recalculate()
        book.save(copy := path.with_name("copy.xlsx"))
    return copy


def prefixed(xml):
    return re.sub(r"<(/?)(\w+[\s>/])", r"<\1x:\2", xml).replace("xmlns=", "xmlns:x=", 1)


def test_cells_change_and_every_other_part_stays_byte_for_byte(tmp_path):
    sent = as_excel_saves(tmp_path / "sent.xlsx")
    copy = edited(sent, {"A2": 1499.75, "B1": "=1+1 & <ไทย>\x0b ", "C1": None, "E3": 0.1 + 0.2, "A9": True})
    assert changed(sent, copy) == {SHEET}
    assert DROP_DOWNS.encode() in parts_of(copy)[SHEET]
    assert re.findall(rb'<c r="(\w+)"', parts_of(copy)[SHEET]) == b"A1 B1 C1 A2 B2 E3 A4 B4 C4 A9".split()
    assert b'<dimension ref="A1:E9"' in parts_of(copy)[SHEET]
    form = load_workbook(copy)["form"]
    values = [form[at].value for at in ("A2", "B1", "C1", "E3", "A9")]
    assert values == [1499.75, "=1+1 & <ไทย>\ufffd ", None, 0.1 + 0.2, True]
    assert form["B1"].data_type == "s"
    assert [(form[at].font.b, form[at].number_format) for at in ("A2", "E3")] == [(True, "#,##0.00")] * 2


def test_texts_are_listed_whole_and_reading_changes_nothing(tmp_path):
    sent = as_excel_saves(tmp_path / "sent.xlsx")
    with edit(sent) as book:
        assert dict(book.sheet("form").texts()) == {"A1": "ทุน\n{{tca}}", "C1": "{{car_pct}}", "C4": "{{date}}"}
        book.save(tmp_path / "copy.xlsx")
        book.sheet("form").set("A1", "_x0041_")
        assert next(book.sheet("form").texts()) == ("A1", "_x0041_")
    assert parts_of(tmp_path / "copy.xlsx") == parts_of(sent)


@pytest.mark.parametrize(("settings", "serial"), [("", b"45657"), ('<workbookPr date1904="1"/>', b"44195")])
def test_a_date_counts_from_the_workbooks_own_first_day_and_shows_as_a_date(tmp_path, settings, serial):
    copy = edited(as_excel_saves(tmp_path / "sent.xlsx", settings=settings), {"C4": date(2024, 12, 31)})
    assert b"<v>%b</v>" % serial in parts_of(copy)[SHEET]
    assert load_workbook(copy)["form"]["C4"].value == datetime(2024, 12, 31)


def test_prefixes_missing_addresses_and_other_part_names(tmp_path):
    rows = '<row><c><v>1</v></c><c t="s"><v>1</v></c></row><row/><row r="5"><c r="B5"/><c><v>3</v></c></row><row><c><v>6</v></c></row>'
    sent = as_excel_saves(tmp_path / "sent.xlsx", rows, book="xl/main.xml", sheet="Form.xml", change=prefixed)
    with edit(sent) as book:
        assert dict(book.sheet("form").texts()) == {"B1": "{{car_pct}}"}
    copy = edited(sent, {"B1": 140, "A3": "new", "A5": 5})
    assert changed(sent, copy) == {"xl/Form.xml"}
    found = {cell.coordinate: cell.value for row in load_workbook(copy)["form"] for cell in row if cell.value}
    assert found == {"A1": 1, "B1": 140, "A3": "new", "A5": 5, "C5": 3, "A6": 6}


def test_replacing_the_first_of_a_shared_formula_leaves_the_others_theirs(tmp_path):
    copy = edited(as_excel_saves(tmp_path / "sent.xlsx"), {"B2": 7})
    assert [load_workbook(copy)["form"][at].value for at in ("B2", "B4")] == [7, "=A4*10"]
    assert not any(b"calcChain" in name.encode() + xml for name, xml in parts_of(copy).items())


def test_recalculating_leaves_no_stale_result(tmp_path):
    sent = as_excel_saves(tmp_path / "sent.xlsx")
    copy = edited(sent, {"A2": 3}, recalculate=True)
    assert changed(sent, copy) == {SHEET, "xl/workbook.xml"}
    assert b'</definedNames><calcPr fullCalcOnLoad="1"' in parts_of(copy)["xl/workbook.xml"]
    assert [load_workbook(copy, data_only=True)["form"][at].value for at in ("A2", "B2", "B4")] == [3, None, None]


@pytest.mark.parametrize("cells", [{"A2": 1}, {"XFE1": 1}, {"B1": float("nan")}, {"B1": "x" * 32_768}])
def test_a_change_that_would_spoil_the_file_is_refused(tmp_path, cells):
    rows = '<row r="1"><c r="A1"><f t="array" ref="A1:A2">lists!A1:A2</f><v>2</v></c></row>'
    with pytest.raises(Uneditable, match=next(iter(cells))):
        edited(as_excel_saves(tmp_path / "sent.xlsx", rows), cells)


def marked(sent):
    write_marked(sent, [WRONG.at(sheet="form", row=2, cell="A2")], "th", copy := sent.with_name("marked.xlsx"))
    return copy


@pytest.mark.parametrize("change", [str, prefixed])
def test_the_marked_copy_keeps_drop_downs_links_results_and_print_areas(tmp_path, change):
    sent = as_excel_saves(tmp_path / "sent.xlsx", change=change)
    copy = marked(sent)
    indexes = {"[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"}
    assert changed(sent, copy) == {SHEET, "xl/styles.xml", *indexes}
    assert change(DROP_DOWNS).encode() in parts_of(copy)[SHEET]
    assert b'localSheetId="1">form!' in parts_of(copy)["xl/workbook.xml"]
    book = load_workbook(copy, data_only=True)
    assert [page.title for page in book if page.sheet_view.tabSelected] == ["findings"]
    assert (book["form"]["B4"].value, book["form"]["A2"].font.b) == (40, True)
    assert "ค่านี้ผิด" in book["form"]["A2"].comment.text

    again = parts_of(marked(shutil.copy(copy, sent)))
    assert again.keys() == parts_of(copy).keys()
    assert again["xl/drawings/vmlDrawing1.vml"].count(b'"Note"') == 1
    assert b'localSheetId="1">form!' in again["xl/workbook.xml"]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_opens_the_copy_and_works_out_its_formulas(tmp_path):
    copy = marked(edited(as_excel_saves(tmp_path / "sent.xlsx"), {"A2": 3}, recalculate=True))
    command = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--convert-to", "xlsx"]
    subprocess.run([*command, "--outdir", tmp_path / "opened", copy], check=True, capture_output=True)
    book = load_workbook(tmp_path / "opened" / copy.name, data_only=True)
    form = book["form"]
    assert (book.sheetnames, form["B2"].value, form["B4"].value) == (["findings", "form", "lists"], 30, 40)
    assert (form["A2"].fill.fgColor.rgb, "ค่านี้ผิด" in form["A2"].comment.text) == ("FFFFC7CE", True)
    assert [rule.formula1 for rule in form.data_validations.dataValidation] == ["lists!$A$1:$A$2"]
