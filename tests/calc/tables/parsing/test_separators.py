import pytest

from tests.calc.tables.parsing.files import KEYS, as_csv, column, every_format, places, read, refusal, sheets


@pytest.mark.parametrize("amount", ["45.885", "(45.885)", "฿ 45.885", "๔๕.๘๘๕"])
@pytest.mark.parametrize("other", ["500", "-"])
def test_points_that_could_group_thousands_are_decimals_with_a_warning(tmp_path, other, amount):
    ret = read(as_csv(tmp_path, column("value", other, amount)))
    assert abs(ret["line_items"]["value"][1]) == 45.885
    assert places(ret.warnings) == [("column.thousands_points", "B3")]


@pytest.mark.parametrize("other", ["1500", "1,500", "2.5", "0.125"])
def test_a_column_that_proves_decimal_points_draws_no_warning(tmp_path, other):
    assert read(as_csv(tmp_path, column("value", other, "45.885"))).warnings == ()


@pytest.mark.parametrize("proof", ["1.234.567", "1.234,50", "1 234,5", "(4,5)", "0,125"])
def test_one_number_written_the_other_way_makes_the_ambiguous_ones_errors(tmp_path, proof):
    found = refusal(as_csv(tmp_path, column("value", "45.885", proof, "500", "2,125", "2.5", "0.125")))
    assert places(found) == [("cell.decimal_comma", "B3"), ("cell.separator", "B2"), ("cell.separator", "B5")]
    assert f"{proof} in B3" in found[1].message.en


def test_another_bad_number_proves_nothing(tmp_path):
    assert places(refusal(as_csv(tmp_path, column("value", "45.885", "1.2.3")))) == [("cell.number", "B3")]


@every_format
def test_the_proof_may_be_in_a_later_table(tmp_path, save):
    tables = column("face_value", "45.885") | {"reinsurance": [["id", "value"], ["R", "1.234.567"]]}
    assert places(refusal(save(tmp_path, tables))) == [("cell.decimal_comma", "B2"), ("cell.separator", "C2")]


def test_the_proof_may_be_a_total_that_is_not_read(tmp_path):
    rows = [["id", "value"], ["A", "945.885"], ["B", "100.000"], ["Total", "1.045.885"]]
    assert places(refusal(as_csv(tmp_path, sheets(rows)))) == [
        ("cell.decimal_comma", "B4"),
        ("cell.separator", "B2"),
        ("cell.separator", "B3"),
    ]


def test_a_key_is_put_in_doubt_too(tmp_path):
    tables = column("value", "4,5") | {"return": [*KEYS, ["format_version", "1.000"]]}
    found = refusal(as_csv(tmp_path, tables))
    assert [(each.table, each.cell) for each in found] == [("line_items", "B2"), ("return", "B5")]
