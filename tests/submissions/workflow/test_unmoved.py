from datetime import date

import pytest

from submissions.contract import KINDS
from submissions.workflow.row_changes import compare_tables
from tests.submissions.world import SMALL, life_file


def unmoved(version):
    return {each["table"]: each["message"] for each in version.run.findings if each["code"] == "same_as_before"}


def test_a_table_that_is_last_quarters_in_any_order_draws_a_warning(world):
    assert not unmoved(world.upload(life_file(day="2026-03-31")))
    heading, *rows = SMALL["assets"].splitlines()
    later = life_file(
        capital=1001,
        assets="\n".join([heading, *reversed(rows)]),
        liabilities=SMALL["liabilities"].replace("100,100", "100,100.01"),
        yield_curves=SMALL["yield_curves"] + "40,3\n",
    )
    assert unmoved(world.upload(later)) == {
        "assets": "Every row of this table is the same as in the return at 2026-03-31."
    }


@pytest.mark.slow
def test_only_the_same_companys_earlier_periods_count(world):
    world.upload(life_file(company="Other Life", day="2025-12-31"), world.other_preparer)
    world.upload(life_file(day="2026-06-30"))
    assert not unmoved(world.upload(life_file(day="2026-03-31")))


@pytest.mark.parametrize("name", ["life", "stress", "bank_group"])
def test_the_examples_move_from_one_quarter_to_the_next(name):
    kind = KINDS[name]
    earlier, later = (kind.example("Example", day) for day in (date(2025, 9, 30), date(2025, 12, 31)))
    filled = [table for table in kind.moving if later[table].height]
    assert filled == [table for table in filled if compare_tables(earlier.tables[table], later.tables[table])] != []
