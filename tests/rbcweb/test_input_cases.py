"""Files as people really save them, through the command line."""

import json
from pathlib import Path

import pytest

from rbcweb.cli import main

CASES = Path(__file__).parents[1] / "input-cases"
EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))
ORDINARY = sorted({path.name for path in CASES.iterdir()} - {"expected.json", *EXPECTED["errors"]})


def calc(capsys, path):
    status = main(["calc", str(path), "--json"])
    return status, json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_file_gives_the_clean_figures(capsys, name):
    status, result = calc(capsys, CASES / name)
    assert (status, result["company"]) == (0, EXPECTED["company"])
    figures = {key: result["figures"][key] for key in EXPECTED["figures"]}
    assert figures == pytest.approx(EXPECTED["figures"], abs=EXPECTED["tolerance"])


@pytest.mark.parametrize(("name", "place"), EXPECTED["errors"].items())
def test_a_broken_file_gives_a_located_error_and_no_figures(capsys, name, place):
    status, result = calc(capsys, CASES / name)
    [error] = result["errors"]
    assert status == 1
    assert "figures" not in result
    assert place.items() <= error.items()
    assert all(error[part] for part in ("sheet", "cell", "message", "message_th", "mend", "mend_th"))


def test_a_near_miss_suggests_the_category(capsys, tmp_path):
    for table in (CASES.parent / "cases" / "example-gold").glob("*.csv"):
        (tmp_path / table.name).write_bytes(table.read_bytes())
    (tmp_path / "assets.csv").write_text("id,category,value\na,equity.sett,10\n")
    [error] = calc(capsys, tmp_path)[1]["errors"]
    assert (error["cell"], error["value"]) == ("B2", "equity.sett")
    assert error["mend"].startswith("Did you mean equity.set? ")
