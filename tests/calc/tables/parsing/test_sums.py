import numpy as np
import polars as pl
import pytest

from calc.tables.data import Table
from calc.tables.parsing.sums import unlabelled_totals
from tests.calc.tables.parsing.files import ITEMS, as_csv, column, every_format, places, read, sheets

A, B, C, D = 1_204_331.17, 877_410.52, 2_650_018.09, 431_772.64
AB, ABC, CD, ABCD = 2_081_741.69, 4_731_759.78, 3_081_790.73, 5_163_532.42


def doubted(amounts):
    """Positions from 0."""
    rows = pl.DataFrame({"row": range(len(amounts)), "value": pl.Series(amounts, dtype=pl.Float64)})
    return [finding.row for finding in unlabelled_totals(Table(ITEMS, rows, "items"), ())]


@every_format
def test_a_subtotal_with_no_label_is_read_with_a_warning(tmp_path, save):
    ret = read(save(tmp_path, column("value", D, A, B, AB, C)))
    assert ret["line_items"].height == 5
    assert places(ret.warnings) == [("row.sum_of_rows", "B5")]
    assert "from row 3 to row 4" in ret.warnings[0].message.en


def test_a_labelled_one_is_warned_of_once(tmp_path):
    rows = [["id", "name", "value"], ["A", "a", A], ["B", "b", B], ["S", "Total bonds", AB]]
    assert places(read(as_csv(tmp_path, sheets(rows))).warnings) == [("row.maybe_total", "B4")]


def test_a_column_that_no_subtotal_would_add_is_left_alone(tmp_path):
    assert read(as_csv(tmp_path, column("face_value", A, B, AB))).warnings == ()


@pytest.mark.parametrize(
    ("amounts", "expected"),
    [
        pytest.param([D, A, B, C, ABC], [4], id="under its rows"),
        pytest.param([D, ABC, A, B, C], [1], id="over its rows"),
        pytest.param([A, B, ABCD, C, D], [2], id="of all the rest"),
        pytest.param([A, B, AB, C, D, CD], [2, 5], id="one for each group"),
        pytest.param([A, 0, None, B, AB], [4], id="past blanks"),
        pytest.param([-A, -B, -AB], [2], id="negative"),
        pytest.param([D, C, -B, 1_772_607.57], [3], id="of both signs"),
        pytest.param([A, B, AB + 0.01], [2], id="rounded"),
        pytest.param([1.20433117, 0.87741052, 2.08174169], [2], id="in millions"),
        pytest.param([1234, 5677, 6911], [2], id="whole"),
        pytest.param([A, B, AB + 0.02], [], id="past rounding"),
        pytest.param([1204.331171, 877.410523, 2081.745678], [], id="near, in finer steps"),
        pytest.param([A, B, C, AB], [], id="not beside its rows"),
        pytest.param([100, 100, 200], [], id="round"),
        pytest.param([30e6, 45e6, 75e6], [], id="round and large"),
        pytest.param([12, 35, 47], [], id="small"),
        pytest.param([A, A, 2 * A], [], id="equal lots"),
        pytest.param([A, 0, A], [], id="a repeat"),
        pytest.param([A, B, -B, A], [], id="a repeat past a hedge"),
        pytest.param([B, -B, A, A], [], id="a repeat beside a hedge"),
        pytest.param([0, 0, 0], [], id="zeros"),
    ],
)
def test_a_sum_is_doubted_only_beyond_chance(amounts, expected):
    assert doubted(amounts) == expected


@pytest.mark.parametrize("places", [-5, -3, 0, 2])
def test_a_long_table_draws_no_alarm_by_chance_but_does_for_its_total(places):
    amounts = np.random.default_rng(0).lognormal(14, 1, 100_000).round(places)
    assert doubted(amounts) == []
    if places >= 0:
        assert doubted([*amounts, amounts.sum()]) == [100_000]
