from datetime import date

import pytest

from calc.kinds import calculate_filed, kind_of, read
from calc.samples.group import sample_group
from rbcweb.cli import main


def test_the_example_workbook_calculates_without_a_warning(tmp_path):
    path = tmp_path / "group.xlsx"
    assert main(["template", "bank_group", str(path), "--example"]) == 0
    ret = read(path)
    result = calculate_filed(ret, {}, kind_of(ret).rulebook(ret, None))
    assert (result.status, result.warnings) == ("adequate", ())
    places = {each["id"]: (each["solo"], each["full"]) for each in result.details["entities"]}
    assert [places[name] for name in ("CARD", "AMC", "INSURE")] == [(True, True), (False, True), (False, False)]


def test_more_exposures_split_the_same_books():
    few, many = (sample_group("Example", date(2026, 6, 30), exposures=count)["exposures"] for count in (60, 5000))
    assert (few.height, many["id"].n_unique()) == (60, 5000)
    assert many["amount"].sum() == pytest.approx(few["amount"].sum())
