import polars as pl
import pytest

from calc.life.grades import deciding_rating, factor_in_row, grade_of
from calc.life.rating_columns import EVERY_RATING, RatingColumn, graded_by
from calc.tables.ratings import Rating

SCALE = {"down_to": {"SP": {"AAA": 1, "AA-": 2, "A-": 3}}, "lower": 4}


@pytest.mark.parametrize(
    ("agency", "symbol", "grade"),
    [("SP", "AAA", 1), ("SP", "AA+", 2), ("SP", "AA-", 2), ("SP", "A+", 3), ("SP", "BBB+", 4), ("TRIS", "AAA", 4)],
)
def test_a_grade_runs_down_to_its_last_symbol(agency, symbol, grade):
    assert grade_of(Rating(agency, symbol), SCALE) == grade


@pytest.mark.parametrize(("ratings", "deciding"), [("B", "B"), ("AB", "B"), ("BA", "B"), ("CAB", "B"), ("ACA", "A")])
def test_the_only_rating_decides_or_else_the_second_best(ratings, deciding):
    assert deciding_rating(list(ratings), {"A": 1, "B": 2, "C": 3}) == deciding


def test_a_grade_that_has_slipped_takes_part_of_the_next_factor():
    grades = pl.DataFrame({"grade": [1.0, 1.25, 2.0, 2.5]})
    assert grades.select(factor_in_row([4, 8], pl.col("grade"))).to_series().to_list() == [4, 5, 8, None]


def test_each_row_gets_the_chosen_rating_of_its_own_sort():
    every_sort = "SP:AA; FITCH:A; TRIS:BBB; SP:A-1; TRIS:T2"
    rows = pl.DataFrame(
        [
            (every_sort, False, False, "FITCH:A"),
            (every_sort, False, True, "TRIS:BBB"),
            (None, False, False, None),
            (every_sort, True, False, "SP:A-1"),
            (every_sort, True, True, "TRIS:T2"),
            ("SP:AA", False, True, None),
        ],
        ["cell", "short", "thai", "expected"],
        orient="row",
    )
    chosen = RatingColumn(rows["cell"], min).chosen(short_term=pl.col("short"), thai_agency=pl.col("thai"))
    assert rows.select(chosen).to_series().to_list() == rows["expected"].to_list()
    grades = dict.fromkeys(EVERY_RATING, 6) | {"FITCH:A": 3, "TRIS:T2": 2}
    assert rows.select(graded_by(grades, chosen)).to_series().to_list() == [3, 6, None, 6, 2, None]
