"""Returns that hold what real insurers do, through the reader, against figures that were worked out elsewhere."""

import json
from pathlib import Path

import pytest

from calc import kinds, life
from calc.analysis.allocation.parts import allocate
from calc.progress import unreported

CASES = sorted((Path(__file__).parents[1] / "position-cases").iterdir())


@pytest.mark.slow_except("fund-", "swap-pays-fixed", "downgrade-notch")
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case(case):
    expected = json.loads((case / "expected.json").read_text(encoding="utf-8"))
    ret = kinds.read(case)
    kind = kinds.kind_of(ret)
    result = kind.calculate(ret, book := kind.rulebook(ret, None), unreported)
    figures, warnings = result.figures, [each.to_data() for each in result.warnings]
    for key, value in expected["figures"].items():
        tolerance = expected.get("tolerances", {}).get(key, expected["tolerance"])
        assert figures[key] == pytest.approx(value, abs=tolerance), key
    if "status" in expected:
        assert result.status == expected["status"]
    if "warning" in expected:
        assert any(expected["warning"].items() <= each.items() for each in warnings)
    if expected.get("quiet"):
        assert warnings == []
    if expected["command"] == "calc":
        assert allocate(life.prepare(ret, book), result)["capital"].sum() == pytest.approx(figures["tcr"])
