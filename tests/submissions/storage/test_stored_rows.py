import pytest
from polars.testing import assert_frame_equal

from calc.kinds import read
from submissions.storage import stored_rows
from tests.submissions.world import CASES, case_file, life_file


@pytest.mark.parametrize("case", ["life-rbc2", "life-real-holdings"])
def test_stored_rows_come_back_exactly_as_they_were_read(world, monkeypatch, case):
    monkeypatch.setattr(stored_rows, "CHUNK", 7)
    original, loaded = read(CASES / case), stored_rows.load(world.upload(case_file(case)))
    assert loaded.settings == original.settings
    for name, table in original.tables.items():
        assert_frame_equal(loaded[name], table.rows, check_exact=True)
        assert loaded.tables[name].letters == table.letters


def test_awkward_text_survives_the_database(world):
    version = world.upload(life_file(assets='id,name,category,value\nA,"=1+1 \\N ""ไทย"", \\.",equity.set,0.1\n'))
    row = stored_rows.source_row(version, "assets", 2)
    assert (row["name"], row["value"]) == ('=1+1 \\N "ไทย", \\.', 0.1)


def test_tables_that_differ_are_known_without_loading_them(world):
    earlier, later = world.upload(), world.upload(life_file(capital=1001))
    assert stored_rows.differing(earlier, later) == ["capital"]
    loaded = stored_rows.load(later, only=["capital"])
    assert (loaded["capital"]["amount"].to_list(), loaded["assets"].height) == ([1001], 0)


def test_a_table_of_any_length_is_loaded_by_one_query(world, monkeypatch, django_assert_num_queries):
    version = world.upload()
    monkeypatch.setattr(stored_rows, "CHUNK", 1)
    with django_assert_num_queries(1):
        assert stored_rows.load(version, only=["assets"])["assets"]["id"].to_list() == ["S1", "S2", "C1"]
