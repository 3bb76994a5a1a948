import polars as pl
import pytest

from calc.charging.grids import cell

TABLE = {"short": [1.5], "long": [10, 20, 30]}


@pytest.mark.parametrize(
    ("row", "column", "expected"),
    [
        ("short", 1, 1.5),
        ("long", 1, 10),
        ("long", 3, 30),
        pytest.param("long", 0, None, id="before the first"),
        pytest.param("long", -4, None, id="far before, where another row lies"),
        pytest.param("long", 4, None, id="after the last"),
        pytest.param("short", 2, None, id="after the last of a short row"),
        pytest.param("short", 6, None, id="far after, where another row lies"),
        pytest.param("other", 1, None, id="no such row"),
        pytest.param("long", None, None, id="no column"),
    ],
)
def test_a_cell_is_found_or_null(row, column, expected):
    asked = pl.DataFrame([(row, column)], {"row": pl.String, "column": pl.Int64}, orient="row")
    assert asked.select(cell(TABLE, pl.col("row"), pl.col("column"))).item() == expected
