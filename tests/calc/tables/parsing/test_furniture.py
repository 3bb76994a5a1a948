"""Headings, units and footers as a printed report has them."""

import pytest

from tests.calc.tables.parsing.files import as_csv, as_xls, as_xlsx, every_format, places, read, refusal, sheets

HEAD, A, B = ["id", "value", "name", "due"], ["A", 1, "x", None], ["B", 2, "y", None]


def rows(ret, *names):
    return ret["line_items"].select(names or ("id", "value")).rows()


@every_format
def test_a_reports_pages_are_read_and_what_is_skipped_is_named(tmp_path, save):
    title, units = ["Holdings"], [None, "(THB million)", None, "dd/mm/yyyy"]
    footer = [
        ["Total", 3],
        [],
        ["Prices are indicative", "and are no offer."],
        ["หมายเหตุ: ยังไม่ได้ตรวจสอบ"],
        ["Records:", 2],
    ]
    ret = read(save(tmp_path, sheets([title, HEAD, units, A, ["Page 1 of 2"], title, HEAD, units, B, *footer])))
    assert rows(ret) == [("A", 1), ("B", 2)]
    assert {each.row: each.code for each in ret.warnings} == {
        **dict.fromkeys((3, 8), "row.units"),
        **dict.fromkeys((5, 6, 12, 13, 14), "row.footer"),
        7: "row.repeated_headings",
        10: "row.total",
    }
    assert ret.warnings[0].value == "(THB million) dd/mm/yyyy"


@pytest.mark.parametrize(
    "last",
    [
        ["C"],
        ["C", None, "Siam Power Public Company"],
        [None, None, "Siam Power Public Company"],
        ["Siam Power 2027", "n/a"],
        ["Note: 1", "#REF!"],
    ],
)
def test_a_last_row_that_lacks_its_amount_is_no_footer(tmp_path, last):
    assert {each.row for each in refusal(as_csv(tmp_path, sheets([HEAD, A, last])))} == {3}


def test_data_that_is_worded_like_a_footer_or_a_unit_is_read(tmp_path):
    ret = read(as_csv(tmp_path, sheets([HEAD, ["THB", "-"], ["Page 1", 5], ["Note: 2027", 7]])))
    assert (rows(ret), ret.warnings) == ([("THB", 0), ("Page 1", 5), ("Note: 2027", 7)], ())


def test_a_note_among_the_rows_is_still_an_error(tmp_path):
    assert places(refusal(as_csv(tmp_path, sheets([HEAD, A, ["Bonds that we hold"], B])))) == [("cell.required", "B3")]


@every_format
@pytest.mark.parametrize(
    "headings",
    [
        [["id", "value", "name", "Terms", None], [None, None, None, "provision", "face_value"]],
        [["id", "Holding", None, "Terms", None], [None, "value", "name", "provision", "face_value"]],
        [["id", "Amount", "Name", "Terms", None], [None, "(THB)", None, "provision", "face_value"]],
    ],
)
def test_headings_on_two_rows_are_read(tmp_path, save, headings):
    ret = read(save(tmp_path, sheets([*headings, ["A", 1, "x", 2, 3]])))
    assert (rows(ret, "id", "value", "name", "provision", "face_value"), ret.warnings) == ([("A", 1, "x", 2, 3)], ())


@pytest.mark.parametrize(
    ("save", "merge"),
    [
        (as_xlsx, lambda book: book["line_items"].merge_cells("A1:A2")),
        (as_xls, lambda book: book.get_sheet(1).merge(0, 1, 0, 0)),
    ],
)
def test_merged_headings_may_be_repeated(tmp_path, save, merge):
    headings = [["id", "Holding", None], [None, "value", "name"]]
    ret = read(save(tmp_path, sheets([*headings, A[:3], *headings, B[:3]]), merge))
    assert (rows(ret), [each.row for each in ret.warnings]) == ([("A", 1), ("B", 2)], [4, 5])


def test_a_first_row_that_holds_a_headings_word_is_data(tmp_path):
    assert rows(read(as_csv(tmp_path, sheets([["id", "value", "name"], ["due", 1, "class"]])))) == [("due", 1)]


def test_a_separator_may_end_every_row_but_not_only_some(tmp_path):
    ret = read(as_csv(tmp_path, sheets(b"id,value,name\nA,1,x,\nB,2,,\n(2 rows affected)\n")))
    assert (rows(ret), places(ret.warnings)) == ([("A", 1), ("B", 2)], [("row.footer", "A4")])
    for broken in (b"A,1,234.50,\nB,2,y\n", b"A,1,x,\nB,2,y,z\n"):
        assert {each.code for each in refusal(as_csv(tmp_path, sheets(b"id,value,name\n" + broken)))} == {
            "row.too_long"
        }


def test_an_unquoted_thousand_on_every_row_is_flagged(tmp_path):
    ret = read(as_csv(tmp_path, sheets(b"id,value,name\nA,1,234.50,\nB,12,000,\n")))
    assert places(ret.warnings) == [("row.maybe_split", "C2")]
