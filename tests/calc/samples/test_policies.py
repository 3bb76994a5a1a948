from datetime import date

import pytest
from polars.testing import assert_frame_equal

from calc.kinds import kind_of
from calc.progress import unreported
from calc.samples.life import sample_life
from calc.samples.policies import EXAMPLE_POINTS, with_policies


@pytest.mark.parametrize("day", [date(2018, 12, 31), date(2026, 6, 30)])
def test_the_example_keeps_its_ratio_and_gains_no_warning(day):
    ret = sample_life("Example Life", day, car_pct=280, model_points=EXAMPLE_POINTS)
    result = kind_of(ret).calculate(ret, kind_of(ret).rulebook(ret, None), unreported)
    assert result["car_pct"] == pytest.approx(280, abs=0.005)
    assert result.warnings == ()
    assert [product["model_points"] for product in result.details["reserves"]] == [EXAMPLE_POINTS / 3] * 3


@pytest.mark.slow
def test_a_seed_gives_the_same_policies_in_any_unit():
    ret = sample_life("Example Life", date(2026, 6, 30), holdings=30)
    millions, baht = (with_policies(ret.with_settings(unit=unit))["policies"] for unit in ("million", "baht"))
    assert_frame_equal(
        millions.select("id", "age", millions["sum_assured"] * 1e6), baht.select("id", "age", "sum_assured")
    )
    assert not with_policies(ret, seed=1)["policies"].equals(millions)
    assert with_policies(ret, model_points=1)["products"].height == 1
