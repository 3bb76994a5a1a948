import csv

import pytest

from tests.calc.tables.parsing.files import as_csv, as_xlsx, column, places, read, refusal, sheets


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp874"])
@pytest.mark.parametrize(("delimiter", "line_end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r")])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_encodings_separators_and_line_ends(tmp_path, encoding, delimiter, line_end, quoting):
    rows = [["A title, with; separators"], [], ["id", "มูลค่า", "name"], ["A", "1,234.50", "หุ้นกู้; ก, ข"]]
    ret = read(as_csv(tmp_path, sheets(rows), encoding, delimiter=delimiter, lineterminator=line_end, quoting=quoting))
    assert ret["line_items"].select("row", "value", "name").rows() == [(4, 1234.5, "หุ้นกู้; ก, ข")]
    assert ret.company == "บริษัท ก"


def test_an_inch_mark_swallows_no_rows(tmp_path):
    ret = read(as_csv(tmp_path, sheets(b'id,value,name\nA,1,5" pipe\nB,2,6" pipe\n')))
    assert ret["line_items"]["name"].to_list() == ['5" pipe', '6" pipe']


def test_a_line_break_in_a_cell_is_not_a_row(tmp_path):
    assert places(refusal(as_csv(tmp_path, sheets(b'id,name,value\nA,"a\nb",1\nB,b,x')))) == [("cell.number", "C3")]


def test_control_characters_stay_text(tmp_path):
    ret = read(as_csv(tmp_path, sheets(b"id,value,name\nA,1,a\x07b\x00c\nB,1,d\nC,1,e")))
    assert ret["line_items"]["name"][0] == "a\x07b\ufffdc"


@pytest.mark.parametrize(
    ("data", "code", "row"),
    [
        (b"id,value,face_value\nA,1,\nB,1,234.50,\n", "row.too_long", 3),
        (b'id,value,name\nA,1,"open\nB,2,b\n', "file.quotes", 2),
        (b"x" * 2**21, "file.damaged", None),
        (b"id,value\nA,1" + b"," * 2000, "table.far_off_cell", 2),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_broken_file_is_not_guessed_at(tmp_path, data, code, row):
    assert [(f.code, f.sheet, f.row) for f in refusal(as_csv(tmp_path, sheets(data)))] == [
        (code, "line_items.csv", row)
    ]


def test_a_table_has_its_own_limit_on_csv_rows(tmp_path):
    def tables(rows):
        return sheets(reinsurance=column("value", *[1] * rows)["line_items"])

    assert read(as_csv(tmp_path, tables(3)))["reinsurance"].height == 3
    assert places(refusal(as_csv(tmp_path, tables(4)))) == [("table.too_many_rows", None)]
    assert places(refusal(as_csv(tmp_path, tables(200)))) == [("table.too_many_rows", None)]
    assert read(as_xlsx(tmp_path, tables(4)))["reinsurance"].height == 4
