"""Whole returns, through the reader, against figures that were worked out elsewhere."""

import json
import re
from pathlib import Path

import pytest

from calc import kinds, life
from calc.figures import LINE_COLUMNS
from calc.rulebooks.library import shipped
from tests.builders import calculated, result_of

CASES = Path(__file__).parents[2] / "cases"
NAMES = ["example-gold", "example-three-bonds-before", "example-three-bonds-after"]
NAMES += ["life-rbc1", "life-rbc2", "life-real-holdings", "life-thresholds", "life-policies"]
TIERS = ["tca.tier2_items", "tier1_ratio_pct", "cet1_ratio_pct", "additional_tier1"]
BALANCE = ["total_assets", "reserves", "recoverables", "other_liabilities", "net_assets"]
BALANCE += ["capital", "gap", "tolerance", "tca", "car_pct"]
THAI = re.compile("[ก-๙]")


@pytest.mark.parametrize("name", NAMES)
def test_case(name):
    expected = json.loads((CASES / name / "expected.json").read_text(encoding="utf-8"))
    figures = result_of(kinds.read(CASES / name)).figures
    assert {key: figures[key] for key in expected["figures"]} == pytest.approx(
        expected["figures"], abs=expected["tolerance"]
    )


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["rbc1", "rbc2"])
def test_every_figure_is_explained(rules):
    ret = kinds.read(CASES / "life-thresholds")
    for figure in life.calculate(ret, shipped(rules)).walk():
        assert figure.clause, figure.key
        assert THAI.search(figure.label.th) and THAI.search(figure.method.th), figure.key  # noqa: PT018
        if figure.lines is None:
            assert not any(part.sign for part in figure.parts) or figure.value == sum(
                part.sign * part.value for part in figure.parts
            )
            assert figure.operation, figure.key
            continue
        lines = figure.lines.collect()
        assert dict(lines.schema) == LINE_COLUMNS
        assert lines["value"].sum() == pytest.approx(figure.value, abs=1e-6), figure.key
        assert all(THAI.search(reason) for reason in lines["reason_th"]), figure.key
        assert all(lines["reason_en"].to_list() + lines["clause"].to_list() + lines["standing"].to_list())
        for table, row, name in lines.drop_nulls("row").select("table", "row", "id").rows():
            assert ret[table]["item" if table == "capital" else "id"][row - 2] == name


@pytest.mark.parametrize("rules", ["rbc1", "rbc2"])
def test_every_key_is_present_once_even_in_a_bare_return(rules):
    expected = json.loads((CASES / "life-rbc2" / "expected.json").read_text(encoding="utf-8"))["figures"]
    keys = [figure.key for figure in calculated(rules=rules).walk()]
    floors = ["tier1_floor_pct", "cet1_floor_pct"] if rules == "rbc2" else []
    assert sorted(keys) == sorted({*expected, "minimum_pct", *TIERS, *floors, *(f"balance.{key}" for key in BALANCE)})
