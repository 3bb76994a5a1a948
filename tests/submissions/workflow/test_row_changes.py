from dataclasses import replace

import polars as pl
import pytest

from calc.samples.build import build_table
from calc.tables.data import Table
from calc.tables.life import LIFE
from calc.tables.schema import Column, TableSpec, Type
from calc.text import Text
from submissions.workflow.row_changes import LISTED, compare_tables

WORDS = Text("Items", "รายการ")
SPEC = TableSpec("items", WORDS, WORDS, (Column("item", Type.TEXT, WORDS), Column("amount", Type.NUMBER, WORDS)))


def table(rows):
    numbered = [(number, *row) for number, row in enumerate(rows, start=2)]
    return Table(SPEC, pl.DataFrame(numbered, schema=SPEC.dtypes, orient="row"), "items", {})


@pytest.mark.parametrize(
    ("before", "after", "added", "removed", "changed"),
    [
        pytest.param([("a", 1), ("b", None)], [("b", None), ("a", 1)], [], [], [], id="moved"),
        pytest.param([], [("a", 1)], [2], [], [], id="from nothing"),
        pytest.param([("a", 1), ("b", 2)], [("c", 2), ("a", 1)], [2], [3], [], id="one for another"),
        pytest.param([("a", 1)], [("a", 1), ("a", 1)], [3], [], [], id="doubled"),
        pytest.param([("a", 1), ("a", 2)], [("a", 2), ("a", 3)], [], [], [(3, 1, 3)], id="one of two alike"),
        pytest.param([(None, 1)], [(None, None)], [], [], [(2, 1, None)], id="cleared"),
        pytest.param([("a", 0.9000000000000001)], [("a", 0.9)], [], [], [], id="saved with fewer digits"),
        pytest.param(
            [("a", 1 / 3), ("a", 2 / 3)], [("a", 0.666666666666667)], [], [2], [], id="the same, among repeats"
        ),
        pytest.param([("a", 1e11)], [("a", 1e11 + 0.01)], [], [], [(2, 1e11, 1e11 + 0.01)], id="a satang"),
        pytest.param([("a", 1), ("a", 2)], [("a", 3)], [2], [2, 3], [], id="no telling which was edited"),
    ],
)
def test_rows_are_added_removed_or_changed(before, after, added, removed, changed):
    found = compare_tables(table(before), table(after))
    assert [each.row for each in found.added.listed] == added
    assert [each.row for each in found.removed.listed] == removed
    assert [(each.row, *each.cells[0][1:]) for each in found.changed.listed] == changed
    assert bool(found) == bool(added or removed or changed)


def test_every_row_is_counted_though_few_are_listed():
    added = compare_tables(table([]), table([(f"item {number}", 1) for number in range(LISTED + 3)])).added
    assert (len(added.listed), added.unlisted) == (LISTED, 3)


def flows(*pairs):
    rows = [{"product": "P", "year": year, "net_75": amount} for year, amount in pairs]
    return build_table(LIFE.table("liability_cash_flows"), rows)


def test_cash_flows_are_paired_by_product_and_year():
    found = compare_tables(
        flows((1 / 12, 5), (1, 10), (2, 20), (3, 30)), flows((0.0833333333333333, 5), (2, 20), (3, 35))
    )
    assert (found.added.count, [each.name for each in found.removed.listed]) == (0, ["P · 1"])
    assert [(each.name, each.cells) for each in found.changed.listed] == [("P · 3", (("net_75", 30, 35),))]


def test_a_cell_that_was_empty_is_not_listed_as_its_default():
    earlier = replace(table([("a", 0)]), blank_rows={"amount": pl.Series([2])})
    assert compare_tables(earlier, table([("a", 5)])).changed.listed[0].cells == (("amount", None, 5),)
