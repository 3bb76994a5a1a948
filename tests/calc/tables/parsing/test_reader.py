import json
from pathlib import Path

import polars as pl
import pytest

from calc.findings import InvalidReturn, error
from calc.tables.life import LIFE
from calc.tables.reader import read_return
from calc.tables.workbook import blank_workbook
from tests.calc.tables.parsing.files import KEYS, as_csv, column, places, read, refusal, sheets

CASES = Path(__file__).parents[3] / "input-cases"
ERRORS = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))["errors"]
ORDINARY = sorted(path.name for path in CASES.iterdir() if path.suffix != ".json" and path.name not in ERRORS)
TOO_SMALL = error("too_small", ("Small.", "น้อย"), ("Raise it.", "เพิ่มค่า"))


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_file_reads_as_the_clean_one(name):
    ret, clean = (read_return(CASES / each, [LIFE]) for each in (name, "clean.xlsx"))
    assert ret.settings == clean.settings
    assert ret["assets"].height == 7
    for table in clean.tables:
        assert ret[table].schema == LIFE.table(table).dtypes
        assert ret[table].drop("row").equals(clean[table].drop("row"))


@pytest.mark.parametrize("name", ERRORS)
def test_a_broken_file_is_refused_at_its_place(name):
    with pytest.raises(InvalidReturn) as raised:
        read_return(CASES / name, [LIFE])
    [found] = raised.value.errors
    assert ERRORS[name].items() <= found.to_data().items()


def small_values(ret):
    return ret.tables["line_items"].where(pl.col("value").fill_null(0) < 5, "value", TOO_SMALL)


def test_every_table_is_reported_at_once(tmp_path):
    tables = column("value", "x") | {"return": KEYS[:3], "reinsurance": [["id"], ["R"]]}
    assert [f.table for f in refusal(as_csv(tmp_path, tables))] == ["return", "line_items", "reinsurance"]


def test_the_check_adds_to_cell_errors_without_repeating_them(tmp_path):
    found = refusal(as_csv(tmp_path, column("value", 1, "x", 9)), check=small_values)
    assert places(found) == [("cell.number", "B3"), ("too_small", "B2")]


def test_the_check_repeats_neither_counted_cells_nor_a_missing_column(tmp_path):
    for tables, code in [(column("value", *[""] * 30), "cell.required"), (sheets([["id"], ["A"]]), "column.missing")]:
        assert {f.code for f in refusal(as_csv(tmp_path, tables), check=small_values)} == {code}


def test_the_check_sees_a_bad_cell_as_null_not_as_its_default(tmp_path):
    seen = []
    refusal(as_csv(tmp_path, column("provision", "x", "", -1)), check=lambda ret: seen.append(ret) or [])
    assert seen[0]["line_items"]["provision"].to_list() == [None, 0, None]


def test_the_check_is_left_to_the_calculation_when_all_cells_are_good(tmp_path):
    assert read(as_csv(tmp_path, sheets()), check=lambda ret: pytest.fail("called")).warnings == ()


def test_a_check_that_trips_on_a_null_hides_nothing(tmp_path):
    found = refusal(as_csv(tmp_path, column("value", "x")), check=lambda ret: [ret["line_items"]["value"][0] + 1])
    assert places(found) == [("cell.number", "B2")]


def test_the_blank_workbook_lacks_only_its_values(tmp_path):
    (tmp_path / "blank").write_bytes(blank_workbook(LIFE))
    with pytest.raises(InvalidReturn) as raised:
        read_return(tmp_path / "blank", [LIFE])
    assert [(f.code, f.column) for f in raised.value.findings] == [
        ("cell.required", key) for key in ("company", "valuation_date", "total_assets")
    ]
