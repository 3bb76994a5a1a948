"""A new kind needs its own files and one entry in `KINDS`. The commands run here on a copy of `calc` that has them."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from rbcweb import cli
from rbcweb.commands import template
from tests.calc import toy_kind

ROOT = Path(__file__).parents[2]
RBCWEB = "rbcweb.cli:main"


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    rulebooks = shutil.copytree(ROOT / "calc", folder / "calc") / "rulebooks"
    (rulebooks / "pawnshop.yaml").write_text(toy_kind.RULEBOOK, encoding="utf-8")
    (rulebooks / "readings" / "pawnshop.yaml").write_text(toy_kind.READINGS, encoding="utf-8")
    return folder


def run(project, *command):
    return subprocess.run(
        [sys.executable, "-m", toy_kind.__name__, *command],
        cwd=project,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        capture_output=True,
        encoding="utf-8",
    )


@pytest.mark.slow
def test_its_example_is_written_and_calculated(project):
    assert run(project, RBCWEB, "template", "pawnshop", "example.xlsx", "--example").stdout == "Wrote example.xlsx\n"
    result = json.loads(run(project, RBCWEB, "calc", "example.xlsx", "--json").stdout)
    assert (result["status"], result["figures"]) == ("adequate", {"cover_pct": 25})  # 100 / (150 + 250)
    assert "อัตราส่วน  25.00%" in run(project, RBCWEB, "calc", "example.xlsx", "--language", "th").stdout


@pytest.mark.slow
def test_its_blank_workbook_is_refused_by_its_own_schema(project):
    run(project, RBCWEB, "template", "pawnshop", "blank.xlsx")
    refused = run(project, RBCWEB, "calc", "blank.xlsx", "--json")
    assert refused.returncode == 1
    assert {"company", "valuation_date", "capital"} <= {each["column"] for each in json.loads(refused.stdout)["errors"]}


@pytest.mark.slow
def test_the_manual_describes_its_workbook_and_its_readings(project):
    assert "| **`lent`** | เงินให้กู้ | number |" in run(project, "calc.reference", "pawnshop").stdout
    page = shutil.copytree(ROOT / "docs", project / "docs") / "method-pawnshop.md"
    page.write_text("## Readings\n\n| stale |\n", encoding="utf-8")
    run(project, "calc.rulebooks.readings", "docs")
    assert "| P1 | Interest is not lent. |" in page.read_text(encoding="utf-8")


def test_a_kind_with_no_example_says_so(monkeypatch, tmp_path, capsys):
    monkeypatch.delitem(template.EXAMPLES, "life")
    assert cli.main(["template", "life", str(tmp_path / "example.xlsx"), "--example"]) == 1
    assert "There is no example of life." in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
