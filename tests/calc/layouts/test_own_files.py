"""One insurer's quarters as its systems export them, against the same quarters in our template."""

import json
from pathlib import Path

import pytest

from calc import kinds
from calc.layouts import read_layouts
from calc.progress import unreported

OWN = Path(__file__).parents[2] / "own-files"
LAYOUTS = read_layouts(OWN / "layouts")


def assert_figures(ret, quarter):
    expected = json.loads((OWN / quarter / "expected.json").read_text(encoding="utf-8"))
    kind = kinds.kind_of(ret)
    result = kind.calculate(ret, kind.rulebook(ret, None), unreported)
    assert {key: result.figures[key] for key in expected["figures"]} == pytest.approx(expected["figures"], abs=0.001)
    assert result.warnings == ()


@pytest.mark.parametrize("quarter", ["2025-Q2", pytest.param("2025-Q3", marks=pytest.mark.slow)])
def test_one_set_of_layouts_reads_both_quarters(quarter):
    assert_figures(kinds.read(OWN / quarter, layouts=LAYOUTS), quarter)
