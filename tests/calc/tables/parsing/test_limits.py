"""A small file costs little to read, whatever it repeats."""

from dataclasses import replace

import pytest
from xlsxwriter import Workbook

from calc.findings import InvalidReturn
from calc.kinds import read_filed
from calc.rulebooks.library import shipped
from calc.tables.parsing.sources import opened
from tests.calc.marked.test_writer import TABLES
from tests.calc.tables.parsing import files
from tests.calc.tables.parsing.files import column, places, read, refusal, sheets


def as_shared_strings(folder, tables):
    """openpyxl writes each text in its cell, and Excel once for all."""
    with Workbook(folder / "upload") as book:
        for name, rows in tables.items():
            page = book.add_worksheet(name)
            for number, row in enumerate(rows):
                page.write_row(number, 0, row)
    return folder / "upload"


@pytest.mark.parametrize("save", [files.as_csv, as_shared_strings, files.as_xls, files.as_ods])
def test_a_cell_may_have_500_characters_and_no_more(tmp_path, save):
    longest = "ก" * 499 + "&"
    assert read(save(tmp_path, column("name", longest, f"x{' ' * 600}")))["line_items"]["name"].to_list() == [
        longest,
        "x",
    ]
    errors = refusal(save(tmp_path, column("name", longest + "x", "fine", f"a{' ' * 600}b")))
    assert places(errors) == [("cell.too_long", "C2"), ("cell.too_long", "C4")]
    assert len(errors[0].value) == 200


def test_the_limit_holds_for_ratings_and_keys_but_not_for_what_is_not_read(tmp_path):
    items = [["id", "value", "ratings", "remarks"], ["A", 1, "TRIS:AA;" * 63, "x" * 9000]]
    keys = [*files.KEYS[:2], ["company", "x" * 501], files.KEYS[3]]
    errors = refusal(as_shared_strings(tmp_path, sheets(items) | {"return": keys}))
    assert places(errors) == [("cell.too_long", "B3"), ("cell.too_long", "C2")]


@pytest.mark.parametrize("save", [as_shared_strings, files.as_xls, files.as_ods])
def test_a_long_text_is_cut_before_each_row_gets_a_copy(tmp_path, save):
    with opened(save(tmp_path, column("name", *["n" * 32_000] * 3)), "upload") as contents:
        assert contents.sources[1].load(files.ITEMS).cells["C"].str.len_chars().to_list() == [4, 501, 501, 501]


def test_what_was_filed_under_an_older_rulebook_is_read_whole(tmp_path):
    assets = [["id", "name", "category", "value"], ["S", "n" * 600, "equity.set", 2000]]
    path, book = as_shared_strings(tmp_path, TABLES | {"assets": assets}), shipped("rbc2")
    with pytest.raises(InvalidReturn, match="more than 500 characters"):
        read_filed(path, under=book)
    older = replace(book, history={name: each for name, each in book.history.items() if name != "longest_text"})
    assert read_filed(path, under=older)["assets"]["name"].to_list() == ["n" * 600]


def test_unknown_and_repeated_files_are_listed_for_twenty_and_counted(tmp_path):
    members = {f"{name}.csv": files.csv_text(rows) for name, rows in sheets().items()}
    ret = read(files.as_zip(tmp_path, members | {f"x{number}.csv": "a" for number in range(50)}))
    assert ([each.more for each in ret.warnings], len(ret.unread)) == ([0] * 19 + [30], 50)
    errors = refusal(files.as_zip(tmp_path, members | {f"{number}/line_items.csv": "a" for number in range(50)}))
    assert [(each.code, each.more) for each in errors[19:]] == [("table.repeated", 30)]


def test_sheets_that_share_one_part_are_refused(tmp_path):
    path = files.as_xlsx(tmp_path, sheets(other=[["x"]]))
    shared = files.rewritten(path, lambda xml: xml.replace('"rId3"', '"rId2"'), "xl/workbook.xml")
    assert places(refusal(shared)) == [("file.damaged", None)]
