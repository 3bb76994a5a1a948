"""How other systems name and pack their files."""

import zipfile
from datetime import date

import pytest

from tests.calc.tables.parsing.files import (
    KEYS,
    ONE_ITEM,
    Formatted,
    as_xlsx,
    as_zip,
    csv_text,
    every_workbook,
    read,
    refusal,
    rewritten,
    sheets,
)

OTHER_ITEM = [["id", "value"], ["B", 2]]


def zipped(folder, **files):
    return as_zip(folder, {f"{name}.csv": csv_text(rows) for name, rows in files.items()})


def warned(ret):
    return [(each.code, each.sheet) for each in ret.warnings]


@pytest.mark.parametrize(
    "name",
    ["RBC Q4 - {}", "{}_20241231", "2024Q4_{}", "{} (1)", "dbo.{}", "RBC return - {}", "{} 31 ธ.ค. 2567", "{} Dec2024"],
)
def test_files_that_are_decorated_alike_are_read(tmp_path, name):
    tables = {"return": KEYS, "line_items": ONE_ITEM, "reinsurance": OTHER_ITEM}
    ret = read(zipped(tmp_path, **{name.format(table): rows for table, rows in tables.items()}))
    assert (ret["line_items"]["id"][0], ret["reinsurance"]["id"][0], ret.warnings) == ("A", "B", ())
    assert ret.tables["line_items"].sheet == f"{name.format('line_items')}.csv"


def test_a_file_of_the_tables_own_name_comes_first(tmp_path):
    ret = read(zipped(tmp_path, **sheets(line_items_2023=OTHER_ITEM)))
    assert (ret["line_items"]["id"].to_list(), warned(ret)) == (["A"], [("table.unknown", "line_items_2023.csv")])


def test_other_words_count_only_for_a_required_table_and_draw_a_warning(tmp_path):
    files = {"return": KEYS, "custodian_line_items": ONE_ITEM, "old_reinsurance": ONE_ITEM, "business_plan": ONE_ITEM}
    ret = read(zipped(tmp_path, **files))
    assert (ret.schema.name, ret["line_items"].height, ret["reinsurance"].height) == ("sample", 1, 0)
    assert warned(ret) == [
        ("table.guessed", "custodian_line_items.csv"),
        ("table.unknown", "old_reinsurance.csv"),
        ("table.unknown", "business_plan.csv"),
    ]


def test_two_dates_of_one_table_are_refused(tmp_path):
    (error,) = refusal(zipped(tmp_path, **{"return": KEYS, "line_items_Q3": ONE_ITEM, "line_items_Q4": OTHER_ITEM}))
    assert error.code == "table.repeated"


def test_a_missing_tables_error_names_what_was_found(tmp_path):
    (error,) = refusal(zipped(tmp_path, **{"return": KEYS, "fund_SIAM-EQ_20250630": ONE_ITEM}))
    assert error.message.en == "The table line_items is missing. Found: return.csv, fund_SIAM-EQ_20250630.csv."


@every_workbook
def test_one_workbook_inside_a_zip_is_read(tmp_path, save):
    book = save(tmp_path, sheets()).read_bytes()
    ret = read(as_zip(tmp_path, {f"Q4/RBC.{save.__name__[3:]}": book, "letter.pdf": "%PDF", "__MACOSX/._RBC.xlsx": ""}))
    assert (ret["line_items"]["id"][0], ret.warnings, ret.unread) == ("A", (), ("letter.pdf",))


def test_a_zip_that_is_named_like_a_workbook_is_not_unpacked_again(tmp_path):
    inner = zipped(tmp_path, **sheets()).read_bytes()
    assert [each.code for each in refusal(as_zip(tmp_path, {"RBC.xlsx": inner}))] == ["file.format"]


@pytest.mark.parametrize("link", [' r:id=""', ""])
def test_a_macro_module_is_no_sheet(tmp_path, link):
    module = f'<sheets><sheet xmlns:r="urn:r" name="Module1" sheetId="9" state="veryHidden"{link}/>'
    path = rewritten(as_xlsx(tmp_path, sheets()), lambda xml: xml.replace("<sheets>", module), "xl/workbook.xml")
    ret = read(path)
    assert (ret["line_items"]["id"][0], ret.warnings) == ("A", ())


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        ("workbook.xml", "book2.xml"),
        ("xl/", "data/"),
        ("styles.xml", "s.xml"),
        ("sharedStrings.xml", "t.xml"),
        ("worksheets/", ""),
    ],
)
def test_a_workbooks_parts_are_found_by_its_links(tmp_path, usual, other):
    items = [["id", "value", "rate_pct", "due"], ["A", 1, Formatted(0.045, "0.0%"), date(2030, 1, 2)]]
    with zipfile.ZipFile(as_xlsx(tmp_path, sheets(items))) as book:
        parts = {name.replace(usual, other): book.read(name).decode().replace(usual, other) for name in book.namelist()}
    ret = read(as_zip(tmp_path, parts))
    assert ret["line_items"]["id", "rate_pct", "due"].rows() == [("A", 4.5, date(2030, 1, 2))]
