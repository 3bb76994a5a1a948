"""The marked workbook, through `rbcweb calc --marked`."""

import io
import zipfile

import pytest
import xlwt
from openpyxl import Workbook, load_workbook
from openpyxl.comments import Comment
from openpyxl.styles import Font

from rbcweb.cli import main

RED, YELLOW = "FFFFC7CE", "FFFFEB9C"
TABLES = {
    "return": [
        ["key", "value"],
        ["kind", "life"],
        ["company", "Example Life"],
        ["valuation_date", "2026-06-30"],
        ["unit", "million"],
        ["total_assets", 2000],
    ],
    "capital": [["item", "amount"], ["ordinary_shares", 1000]],
    "assets": [
        ["Holdings"],
        [],
        ["id", "name", "category", "value", "colour"],
        ["007", "=1+1", "equity.set", "=lots", "blue"],
        ["S2", "หุ้นไทย", "equity.set", 500.25],
    ],
    "liabilities": [["id", "class", "reserve_75", "reserve_95"], ["P1", "short_term", 100, 100]],
    "yield_curves": [["term_years", "rate_pct"], [1, 2], [30, 3]],
}


def cells(rows):
    return ((r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row))


def own_workbook(tables=TABLES):
    book = Workbook()
    book.remove(book.active)
    for name, rows in tables.items():
        page = book.create_sheet(name)
        for r, c, value in cells(rows):
            page.cell(r + 1, c + 1, value).data_type = "s" if isinstance(value, str) else "n"
    return book


def as_xlsx(path, tables=TABLES):
    own_workbook(tables).save(path)


def as_xls(path):
    book = xlwt.Workbook()
    for name, rows in TABLES.items():
        page = book.add_sheet(name)
        for cell in cells(rows):
            page.write(*cell)
    book.save(path)


def as_zip(path, tables=TABLES):
    with zipfile.ZipFile(path, "w") as archive:
        for name, rows in tables.items():
            archive.writestr(f"q2/{name}.csv", "\n".join(";".join(map(str, row)) for row in rows).encode("cp874"))


def marked(path, *options, name="marked.xlsx", status=1):
    assert main(["calc", str(path), "--marked", str(path.with_name(name)), *options]) == status
    return load_workbook(io.BytesIO(path.with_name(name).read_bytes()))


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_zip])
def test_every_cell_stays_where_it_was_and_the_bad_ones_are_marked(tmp_path, save):
    save(tmp_path / "sent")
    book = marked(tmp_path / "sent")
    assert book.sheetnames == ["findings", *TABLES]
    for name, rows in TABLES.items():
        assert [book[name].cell(r + 1, c + 1).value for r, c, _ in cells(rows)] == [v for _, _, v in cells(rows)]
    assets = book["assets"]
    assert [assets[at].fill.fgColor.rgb for at in ("D4", "E3", "D5")] == [RED, YELLOW, "00000000"]
    assert "Error: This is not a number.\nWrite a number" in assets["D4"].comment.text
    (line,) = [row for row in book["findings"].iter_rows(min_row=6) if row[2].value == "D4"]
    assert (line[2].hyperlink.location, line[4].value) == ("'assets'!D4", "=lots")
    assert {assets["B4"].data_type, assets["D4"].data_type, line[4].data_type} == {"s"}


def test_own_formats_and_notes_survive_and_a_mended_copy_loses_its_old_marks(tmp_path):
    own = own_workbook()
    own["assets"].column_dimensions["B"].width = 44
    cell = own["assets"]["D4"]
    cell.font, cell.number_format, cell.comment = Font(bold=True), "#,##0.00", Comment("Ask treasury", "")
    own.save(tmp_path / "sent")
    book = marked(tmp_path / "sent", "--language", "th")
    cell = book["assets"]["D4"]
    assert (cell.font.bold, cell.number_format, book["assets"].column_dimensions["B"].width) == (True, "#,##0.00", 44)
    assert cell.comment.text.startswith("Ask treasury")
    assert "ค่านี้ไม่ใช่ตัวเลข" in cell.comment.text

    cell.value = 1499.75
    book.save(tmp_path / "mended")
    again = marked(tmp_path / "mended", name="again.xlsx", status=0)
    assert again.sheetnames == ["findings", *TABLES]
    assert (again["assets"]["D4"].comment.text, again["assets"]["D4"].fill.fill_type) == ("Ask treasury", None)
    assert again["assets"]["E3"].fill.fgColor.rgb == YELLOW
    assert "findings" not in [row[1] for row in again["findings"].iter_rows(min_row=6, values_only=True)]


def test_it_counts_the_cells_that_are_not_marked(tmp_path):
    rows = [["id", "name", "category", "value"], *([f"S{n}", "Share", "equity.set", "x\x07"] for n in range(50))]
    as_zip(tmp_path / "sent", TABLES | {"assets": rows})
    book = marked(tmp_path / "sent")
    assert "Errors: 50." in book["findings"]["A2"].value
    assert "There are 30 more." in book["findings"]["A2"].value
    assert "30 more like it" in book["assets"]["D21"].comment.text
    assert book["assets"]["D22"].comment is None


def test_macros_are_kept_in_an_xlsm(tmp_path):
    as_xlsx(tmp_path / "sent")
    with zipfile.ZipFile(tmp_path / "sent", "a") as archive:
        archive.writestr("xl/vbaProject.bin", b"macros")
    marked(tmp_path / "sent", name="marked.xlsm")
    assert zipfile.ZipFile(tmp_path / "marked.xlsm").read("xl/vbaProject.bin") == b"macros"


def test_a_merged_cell_is_still_an_error_in_the_rendered_copy(tmp_path, monkeypatch):
    monkeypatch.setattr("calc.marked.writer.LARGEST_ORIGINAL", 0)
    own = own_workbook()
    own["assets"].merge_cells("C4:C5")
    own.save(tmp_path / "sent")
    assets = marked(tmp_path / "sent")["assets"]
    assert str(assets.merged_cells) == "C4:C5"
    assert "merged with the one above" in assets["C4"].comment.text


def far_off(path):
    book = own_workbook()
    book["assets"]["XFD1048576"] = 1
    book.save(path)


@pytest.mark.parametrize(("save", "said"), [(far_off, "far outside"), (lambda path: path.write_bytes(b"%PDF-"), "PDF")])
def test_a_file_that_cannot_be_copied_gives_the_findings_alone(tmp_path, save, said):
    save(tmp_path / "sent")
    book = marked(tmp_path / "sent")
    assert book.sheetnames == ["findings"]
    assert said in book["findings"]["F6"].value


def test_an_existing_file_is_not_replaced(tmp_path, capsys):
    as_xlsx(path := tmp_path / "sent.xlsx")
    before = path.read_bytes()
    assert main(["calc", str(path), "--marked", str(path)]) == 1
    said = capsys.readouterr().err
    assert "Cannot write" in said
    assert "This is not a number" in said
    assert path.read_bytes() == before


def test_past_a_number_of_sheets_only_the_tables_are_copied(tmp_path, monkeypatch):
    monkeypatch.setattr("calc.marked.rendered._MOST_SHEETS", 2)
    as_zip(tmp_path / "sent", {f"x{number}": [["a"]] for number in range(30)} | TABLES)
    book = marked(tmp_path / "sent")
    assert book.sheetnames == ["findings", "x0", "x1", *TABLES]
    assert book["findings"]["A3"].value.endswith("q2/x21.csv, …")
