from datetime import date
from io import BytesIO
from pathlib import Path

import openpyxl
import polars as pl
import pytest
from polars.testing import assert_frame_equal
from python_calamine import CalamineWorkbook

from calc import kinds
from calc.findings import InvalidReturn
from calc.samples.build import build_return
from calc.samples.life import sample_life
from calc.tables.life import LIFE
from calc.tables.reader import read_return
from calc.tables.schema import FORMAT_VERSION, ROW
from calc.tables.workbook import blank_workbook, filled_workbook

CASES = sorted((Path(__file__).parents[2] / "cases").glob("life-*"))
SETTINGS = {"company": "Example Life", "valuation_date": "2024-12-31", "total_assets": 100}
LEAST = {
    "capital": [{"item": "ordinary_shares", "amount": 50}],
    "liabilities": [{"id": "riders", "class": "short_term", "reserve_75": 10, "reserve_95": 12}],
    "yield_curves": [{"term_years": 1, "rate_pct": 2}],
}


@pytest.fixture
def blank():
    return openpyxl.load_workbook(BytesIO(blank_workbook(LIFE)))


def saved(content, folder):
    path = folder / "return.xlsx"
    path.write_bytes(content)
    return path


def assert_same(read, written):
    assert read.settings == written.settings
    for name in written.tables:
        assert_frame_equal(read[name].drop(ROW), written[name].drop(ROW), rel_tol=1e-14, abs_tol=0)


def drop_down(book, sheet, cell):
    (rule,) = (rule for rule in book[sheet].data_validations.dataValidation if cell in rule.sqref)
    source, cells = rule.formula1.split("!")
    return [row[0].value for row in book[source][cells]]


def test_help_comes_first_and_only_the_lists_are_hidden(blank):
    assert blank.sheetnames == ["help", "return", *(table.name for table in LIFE.tables), "lists"]
    assert [sheet.title for sheet in blank if sheet.sheet_state != "visible"] == ["lists"]


def test_each_table_has_thai_labels_over_clean_names_and_marks_what_is_required(blank):
    for table in LIFE.tables:
        sheet = blank[table.name]
        assert list(sheet.values) == [tuple(c.label.th for c in table.columns), tuple(c.name for c in table.columns)]
        assert [cell.font.b for cell in sheet[2]] == [column.required for column in table.columns]
        assert sheet.freeze_panes == "B3"


def test_the_return_sheet_states_its_kind_and_format_version(blank):
    values = {key: value for key, value, _ in blank["return"].values}
    assert (values["kind"], values["format_version"], values["company"]) == ("life", FORMAT_VERSION, None)


def test_help_explains_every_column_and_code_in_both_languages(blank):
    text = "\n".join(str(cell) for row in blank["help"].values for cell in row)
    for column in (*LIFE.settings, *(column for table in LIFE.tables for column in table.columns)):
        for words in filter(None, (column.label, column.help, *column.choices.values())):
            assert words.en in text
            assert words.th in text


@pytest.mark.parametrize(
    ("sheet", "cell", "codes"),
    [
        ("return", "B5", ["baht", "thousand", "million"]),
        ("liabilities", "B3", ["individual", "group_life", "accident_health", "short_term"]),
        ("reinsurance", "C100000", ["yes", "no"]),
        ("assets", "P3", [1, 2, 4, 12]),
        ("legs", "B3", ["pay", "receive"]),
        ("products", "K3", ["level", "decreasing"]),
    ],
)
def test_drop_downs_offer_the_codes(blank, sheet, cell, codes):
    assert drop_down(blank, sheet, cell) == codes


@pytest.mark.parametrize("cell", ["B3", "E3"])
def test_an_inner_funds_id_and_a_negative_weight_can_be_typed(blank, cell):
    (rule,) = (rule for rule in blank["fund_holdings"].data_validations.dataValidation if cell in rule.sqref)
    assert rule.type is None
    assert "derivative" in drop_down(blank, "fund_holdings", "D3")


def test_an_untouched_blank_is_refused_for_what_it_lacks(tmp_path):
    with pytest.raises(InvalidReturn) as refusal:
        kinds.read(saved(blank_workbook(LIFE), tmp_path))
    lacking = {finding.column for finding in refusal.value.errors if finding.table == "return"}
    assert lacking == {"company", "valuation_date", "total_assets"}
    assert refusal.value.warnings == ()


def test_a_blank_filled_in_by_a_preparer_reads_back(blank, tmp_path):
    typed = SETTINGS | {"valuation_date": date(2024, 12, 31)}
    for key, value, _ in blank["return"].iter_rows():
        value.value = typed.get(key.value, value.value)
    tables = LEAST | {"assets": [{"id": "007", "category": "equity.set", "value": 100}]}
    for name, (row,) in tables.items():
        blank[name].append([row.get(heading.value) for heading in blank[name][2]])
    blank.save(tmp_path / "typed.xlsx")

    read = kinds.read(tmp_path / "typed.xlsx")

    assert_same(read, build_return(LIFE, SETTINGS, **tables))
    assert read["assets"][ROW].to_list() == [3]


@pytest.mark.slow
def test_the_example_reads_back_with_no_finding(tmp_path):
    example = sample_life("บริษัท ตัวอย่างประกันชีวิต จำกัด (มหาชน)", date(2025, 6, 30))
    read = read_return(saved(filled_workbook(example), tmp_path), [LIFE])
    assert_same(read, example)
    assert read.warnings == ()


@pytest.mark.slow_except("life-rbc2")
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_a_case_survives_being_written_as_a_workbook(case, tmp_path):
    ret = kinds.read(case)
    assert_same(kinds.read(saved(filled_workbook(ret), tmp_path)), ret)


@pytest.mark.slow_except("=1+1")
@pytest.mark.parametrize("text", ["=1+1", "{=A1}", "+66", "@home", "007", "https://example.com", "<r>R&D</r>"])
def test_text_stays_text(text, tmp_path):
    assets = [{"id": "a", "name": text, "category": "cash", "value": 100}]
    path = saved(filled_workbook(build_return(LIFE, SETTINGS | {"company": text}, assets=assets, **LEAST)), tmp_path)
    book = openpyxl.load_workbook(path)
    for cell in (book["assets"]["B3"], book["return"]["B3"]):
        assert (cell.value, cell.data_type, cell.hyperlink) == (text, "s", None)
    assert read_return(path, [LIFE])["assets"]["name"].to_list() == [text]


def test_a_long_table_keeps_every_row_in_order_and_declares_its_size():
    flows = pl.DataFrame({"product": "a", "year": range(20_002), "net_75": 0.1 + 0.2})
    content = filled_workbook(build_return(LIFE, SETTINGS, liability_cash_flows=flows))
    rows = CalamineWorkbook.from_filelike(BytesIO(content)).get_sheet_by_name("liability_cash_flows").to_python()
    assert [tuple(row[:3]) for row in rows[2:]] == flows.rows()
    assert openpyxl.load_workbook(BytesIO(content), read_only=True)["liability_cash_flows"].max_row == 20_004


@pytest.mark.parametrize("text", ["bell\x07", "two\r\nlines", "_x0041_", " padded "])
def test_text_that_xml_cannot_hold_as_it_is_comes_back_whole(text):
    content = filled_workbook(build_return(LIFE, SETTINGS, assets=[{"id": text}]))
    assert CalamineWorkbook.from_filelike(BytesIO(content)).get_sheet_by_name("assets").to_python()[2][0] == text
