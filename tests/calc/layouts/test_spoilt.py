"""Whatever a cell holds, a trial gives findings and does not raise."""

import random
from dataclasses import replace
from datetime import date
from pathlib import Path

import polars as pl
import pytest

from calc.layouts import read_layouts, sheets, trial
from calc.tables.life import LIFE
from calc.tables.parsing.sheet import AS_PERCENT, MERGED, NO_RESULT

OWN = Path(__file__).parents[2] / "own-files"
ODD = [None, "-", "#N/A", "NULL", "1e400", "9e17", "{x}", "รวม", "x" * 600, "1.234,5", "9999", "0001-01-01"]
ODD += [MERGED, NO_RESULT, f"{AS_PERCENT}0.5"]
SEEDS = 8


def spoilt(sheet, chance):
    cells = sheet.cells.head(chance.choice([1, 2, 7, 200, 200]))
    for _ in range(chance.choice([0, 3, 12])):
        at = chance.choice(cells.drop("row").columns)
        rows = chance.choice(
            [[chance.randrange(cells.height)], range(min(6, cells.height), cells.height), range(1, cells.height)]
        )
        texts = cells[at].to_list()
        odd = chance.choice(ODD)
        cells = cells.with_columns(
            pl.Series(at, [odd if row in rows else text for row, text in enumerate(texts)], pl.String)
        )
    return replace(sheet, cells=cells)


@pytest.mark.slow
@pytest.mark.parametrize("layout", read_layouts(OWN / "layouts"), ids=lambda layout: layout.name)
def test_every_row_is_accounted_for(layout):
    given = sheets(OWN / "2025-Q2")
    for seed in range(SEEDS):
        chance = random.Random(f"{layout.name} {seed}")
        tried = trial(layout, [spoilt(each, chance) for each in given], LIFE, {"valuation_date": date(2025, 6, 30)})
        for totals in tried.totals:
            assert totals.read.rows == totals.taken.rows + sum(each.rows for each in totals.left_out)
        if not any(each.severity == "error" for each in tried.findings):
            for table in tried.tables.values():
                assert not any(table.rows[each.name].has_nulls() for each in table.spec.columns if each.required)
