from itertools import count

import polars as pl

from calc.charging.reuse import AMOUNTS, Derived, Memo, Selections


def test_equal_inputs_get_the_earlier_answer_until_it_is_pushed_out():
    memo, work = Memo(kept=2), count(1).__next__
    assert [memo.answer((pl.DataFrame({"x": [x]}),), work) for x in (7, 7, 8, 7, 9, 7)] == [1, 1, 2, 1, 3, 4]
    assert memo.latest == 4


def test_more_inputs_or_another_expression_are_another_question():
    memo, work = Memo(), count(1).__next__
    assert [memo.answer(inputs, work) for inputs in ((1,), (1, 2), (pl.lit(1),), (pl.lit(2),))] == [1, 2, 3, 4]


def test_a_derived_column_follows_only_the_columns_that_it_reads():
    doubled = Derived(y=2 * pl.col("x"))
    first = doubled.of(pl.DataFrame({"x": [1], "other": [1]}))
    assert doubled.of(pl.DataFrame({"x": [1], "other": [2]})) is first
    assert doubled.of(pl.DataFrame({"x": [3], "other": [2]}))[0].to_list() == [6]


def holdings(*values):
    return pl.DataFrame({"listed": [True, False]} | dict.fromkeys(AMOUNTS, values))


def test_a_selection_is_the_same_table_until_one_of_its_own_amounts_moves():
    selections, listed = Selections(), pl.col("listed")
    first = selections.of(holdings(1.0, 2.0), listed)
    assert selections.of(holdings(1.0, 5.0), listed) is first
    assert selections.of(holdings(3.0, 5.0), listed)["value"].to_list() == [3.0]


def test_a_selection_by_amount_is_made_afresh():
    selections, large = Selections(), pl.col("value") > 2
    assert selections.of(holdings(1.0, 5.0), large)["listed"].to_list() == [False]
    assert selections.of(holdings(5.0, 1.0), large)["listed"].to_list() == [True]
