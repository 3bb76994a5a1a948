"""Files as other systems export them, through the command line."""

import json
from pathlib import Path

import pytest

from rbcweb.cli import main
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


def test_the_marked_copy_of_decorated_files_can_be_sent_back(capsys, tmp_path):
    main(["calc", str(CASES / "decorated-file-names.zip"), "--marked", str(tmp_path / "marked.xlsx")])
    capsys.readouterr()
    ratio = calc(capsys, tmp_path / "marked.xlsx")[1]["figures"]["car_pct"]
    assert ratio == pytest.approx(EXPECTED["figures"]["car_pct"], abs=EXPECTED["tolerance"])
