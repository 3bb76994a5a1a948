"""Files as other systems export them, through the command line."""

import json
from pathlib import Path

import pytest

from tests.rbcweb.test_input_cases import calc

CASES = Path(__file__).parents[1] / "export-cases"
EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))
READ = sorted({path.name for path in CASES.iterdir()} - {"expected.json", *EXPECTED["errors"], *EXPECTED["flagged"]})


def found_at(place, findings):
    return any(place.items() <= each.items() for each in findings)


@pytest.mark.parametrize("name", READ)
def test_an_export_gives_the_clean_figures(capsys, name):
    status, result = calc(capsys, CASES / name)
    assert (status, result["company"]) == (0, EXPECTED["company"])
    figures = {key: result["figures"][key] for key in EXPECTED["figures"]}
    assert figures == pytest.approx(EXPECTED["figures"], abs=EXPECTED["tolerance"])


@pytest.mark.parametrize(("name", "place"), EXPECTED["errors"].items())
def test_a_broken_export_gives_a_located_error(capsys, name, place):
    status, result = calc(capsys, CASES / name)
    assert status == 1
    assert found_at(place, result["errors"])


@pytest.mark.parametrize(("name", "place"), EXPECTED["flagged"].items())
def test_a_doubtful_export_gives_a_located_warning(capsys, name, place):
    assert found_at(place, calc(capsys, CASES / name)[1]["warnings"])
