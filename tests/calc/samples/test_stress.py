from datetime import date

import pytest

from calc import kinds
from calc.progress import unreported
from calc.samples.stress import sample_stress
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


def test_a_company_whose_assets_outlast_its_liabilities_is_stressed_by_rising_yields():
    ret = sample_stress("Example Life", date(2025, 12, 31), holdings=2)
    rates = dict(ret["yield_curves"].filter(term_years=10)["curve", "rate_pct"].rows())
    assert rates["severe"] - rates["spot"] == pytest.approx(0.5)
    kind = kinds.kind_of(ret)
    assert kind.calculate(ret, kind.rulebook(ret, None), unreported).warnings == ()
