import polars as pl
import pytest

from calc.tables.data import Table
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
