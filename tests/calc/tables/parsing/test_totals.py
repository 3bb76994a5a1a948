from dataclasses import replace

import pytest

from calc.tables.reader import read_one_table
from tests.calc.tables.parsing.files import ITEMS, as_csv, every_format, places, read, refusal, sheets

HEADINGS = ["id", "name", "class", "value"]
BONDS = [["A", "a", "bond", 10.25], ["B", "b", "bond", 20]]
LATER = ["C", "c", "bond", 7]


def with_row(tmp_path, row, save=as_csv):
    """`row` is row 4, under two bonds worth 30.25 and above a third."""
    ret = read(save(tmp_path, sheets([HEADINGS, *BONDS, row, LATER])))
    return ret["line_items"]["value"].to_list(), [(warning.code, warning.row) for warning in ret.warnings]


@pytest.mark.parametrize(
    "row",
    [
        ["Subtotal", None, None, 30.25],
        ["Sub-total", None, "bond", 99],
        ["Total", None, "bond", 30.25],
        ["Total bonds", None, "bond", "30.25"],
        ["Bonds Total", None, None, 30.25],
        ["รวม", None, "bond", 30.25],
        ["รวมตราสารหนี้", None, None, 30.25],
        ["ตราสารหนี้ ผลรวม", None, None, 30.25],
        ["S1", "Total", "bond", 30.25],
        [None, "รวมย่อย", "bond", 99],
        [None, "Total bonds", "bond", 30.25],
        [None, None, "bond Total", 30.25],
    ],
)
def test_a_subtotal_inside_a_table_is_skipped_with_a_warning(tmp_path, row):
    assert with_row(tmp_path, row) == ([10.25, 20, 7], [("row.total", 4)])


@pytest.mark.parametrize(
    "row",
    [
        ["TTE", "TotalEnergies", "bond", 30.25],
        ["F1", "กองทุนรวมวายุภักษ์", "bond", 30.25],
        ["กองทุนรวม", None, None, 30.25],
        ["DTAC", "Total Access Communication", "bond", 5],
        ["TOTAL", "Total SE", "bond", 5],
        ["R", "รวมใจพัฒนา", "bond", 5],
    ],
)
def test_a_holding_with_such_a_name_is_read(tmp_path, row):
    assert with_row(tmp_path, row) == ([10.25, 20, row[-1], 7], [])


@pytest.mark.parametrize(
    "row", [["S1", "Total bonds", "bond", 30.25], ["S1", "รวมหุ้นกู้", "bond", 20], ["S1", "Subtotal", "bond", 99]]
)
def test_a_row_that_could_be_either_is_read_with_a_warning(tmp_path, row):
    assert with_row(tmp_path, row) == ([10.25, 20, row[-1], 7], [("row.maybe_total", 4)])


def test_a_holding_that_lacks_its_id_is_not_taken_for_a_total(tmp_path):
    rows = [HEADINGS, *BONDS, [None, "Total Access Communication", "bond", 5]]
    assert places(refusal(as_csv(tmp_path, sheets(rows)))) == [("cell.required", "A4")]


@every_format
def test_subtotals_and_their_grand_total(tmp_path, save):
    subtotals = [["Total", None, None, amount] for amount in (30.25, 7)]
    rows = [HEADINGS, *BONDS, subtotals[0], LATER, subtotals[1], ["Total of all", None, "bond", 37.25]]
    ret = read(save(tmp_path, sheets(rows)))
    assert ret["line_items"]["id"].to_list() == ["A", "B", "C"]
    assert places(ret.warnings) == [("row.total", "A4"), ("row.total", "A6"), ("row.total", "A7")]


def test_a_total_may_head_the_table(tmp_path):
    ret = read(as_csv(tmp_path, sheets([HEADINGS, ["Total bonds", None, "bond", 30.25], *BONDS])))
    assert places(ret.warnings) == [("row.total", "A2")]


def test_many_subtotals_are_counted(tmp_path):
    rows = [row for n in range(30) for row in ([f"A{n}", 1], ["Subtotal", 1])]
    ret = read(as_csv(tmp_path, sheets([["id", "value"], *rows])))
    assert (ret["line_items"].height, len(ret.warnings), ret.warnings[-1].more) == (30, 20, 10)


def test_a_name_that_runs_down_the_rows_is_data(tmp_path):
    as_csv(tmp_path, {"flows": [["id", "value"], ["Total", 1], ["Total", 1], ["Total", 2]]})
    table, warnings = read_one_table(tmp_path / "flows.csv", replace(ITEMS, unique=()), name="flows.csv")
    assert (table.rows.height, warnings) == (3, ())
