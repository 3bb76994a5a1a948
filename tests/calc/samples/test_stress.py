import pytest

from calc import kinds
from calc.progress import unreported
from rbcweb.cli import main


def test_the_example_workbook_is_a_whole_stress_test(tmp_path):
    file = tmp_path / "example.xlsx"
    assert main(["template", "stress", str(file), "--example"]) == 0
    ret = kinds.read(file)
    kind = kinds.kind_of(ret)
    result = kind.calculate(ret, kind.rulebook(ret, None), unreported)
    assert (ret.schema.name, ret.valuation_date.month, result.warnings) == ("stress", 12, ())
    assert result["opening.car_pct"] == pytest.approx(280, abs=0.01)
    assert result["severe.property.car_pct"] < result["moderate.property.car_pct"] < result["base.car_pct"]
