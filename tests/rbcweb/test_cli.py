import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from calc import ENGINE_VERSION
from rbcweb.cli import COMMANDS, main

CASES = Path(__file__).parents[1] / "cases"


@pytest.fixture
def rbcweb(capsys):
    """Runs the command, and gives its exit status, standard output and standard error."""

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def broken(tmp_path):
    folder = shutil.copytree(CASES / "example-gold", tmp_path / "broken")
    (folder / "assets.csv").write_text("id,category,value\na,cash,10\nb,cash,plenty\n")
    return folder


@pytest.mark.slow_except("life-rbc2", "group-bank-parent")
@pytest.mark.parametrize("case", sorted(CASES.iterdir()), ids=lambda case: case.name)
def test_a_case_gives_its_expected_figures(rbcweb, case):
    expected = json.loads((case / "expected.json").read_text(encoding="utf-8"))
    status, out, _ = rbcweb(expected.get("command", "calc"), case, "--json")
    assert status == 0, out
    figures = json.loads(out)["figures"]
    for key, value in expected["figures"].items():
        tolerance = expected.get("tolerances", {}).get(key, expected["tolerance"])
        assert figures[key] == pytest.approx(value, abs=tolerance), key


def test_the_summary_has_the_status_the_tree_and_what_is_not_published(rbcweb):
    figures = json.loads((CASES / "life-rbc2" / "expected.json").read_text(encoding="utf-8"))["figures"]
    status, out, _ = rbcweb("calc", CASES / "life-rbc2")
    assert status == 0
    # Assets of 99,346.25 less reserves of 93,435.77 and recoverables of 505.54 are 9,477.00 short of the capital items.
    for words in (
        "Status: breach",
        "by 9,477.00",
        f"{figures['car_pct']:.2f}%",
        "14,446.65",
        "1,170.50",
        "carried over",
    ):
        assert words in out


def test_the_summary_speaks_thai(rbcweb):
    assert "สถานะ: ต่ำกว่าเกณฑ์" in rbcweb("calc", CASES / "life-rbc2", "--language", "th")[1]


def test_warnings_are_shown_with_the_result(rbcweb, broken):
    (broken / "assets.csv").write_text("id,category,value,colour\na,equity.set,10,red\n")
    status, out, _ = rbcweb("calc", broken)
    assert status == 0
    assert "colour" in out.partition("Warnings (")[2]


@pytest.mark.parametrize(("option", "rules"), [((), "rbc2"), (("--rules", "rbc1"), "rbc1")])
def test_the_rulebook_can_be_chosen(rbcweb, option, rules):
    assert json.loads(rbcweb("calc", CASES / "life-rbc2", "--json", *option)[1])["rules"] == rules


@pytest.mark.parametrize(("option", "listed"), [((), True), (("--rules", "rbc2"), False)])
def test_the_start_of_a_rulebook_is_listed_only_when_it_chose_the_rulebook(rbcweb, option, listed):
    assert ("in_force_from" in rbcweb("calc", CASES / "life-real-holdings", "--json", *option)[1]) == listed


def test_an_unknown_rulebook_is_refused(rbcweb):
    status, out, _ = rbcweb("calc", CASES / "life-rbc2", "--json", "--rules", "rbc9")
    assert status == 1
    assert "rbc9" in json.loads(out)["errors"][0]["message"]


def test_bad_input_is_located_in_json(rbcweb, broken):
    status, out, _ = rbcweb("calc", broken, "--json")
    (error,) = json.loads(out)["errors"]
    assert status == 1
    assert {"table": "assets", "column": "value", "row": 3, "cell": "C3", "value": "plenty"}.items() <= error.items()


def test_bad_input_is_located_on_standard_error(rbcweb, broken):
    status, out, err = rbcweb("calc", broken)
    assert (status, out) == (1, "")
    assert "C3 (value)" in err
    assert "plenty" in err


def test_a_missing_file_is_named(rbcweb, tmp_path):
    status, out, _ = rbcweb("calc", tmp_path / "absent.xlsx", "--json")
    assert status == 1
    assert "absent.xlsx" in json.loads(out)["errors"][0]["message"]


@pytest.mark.slow
def test_calc_runs_without_django_and_prints_thai_whatever_the_locale():
    script = "import sys; from rbcweb.cli import main; main(); assert not {'django', 'celery'} & set(sys.modules)"
    command = [sys.executable, "-c", script, "calc", CASES / "example-gold", "--language", "th"]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}, check=True)
    assert "สถานะ" in done.stdout.decode()


@pytest.mark.slow
def test_the_example_template_calculates(rbcweb, tmp_path):
    assert rbcweb("template", "life", tmp_path / "example.xlsx", "--example")[0] == 0
    result = json.loads(rbcweb("calc", tmp_path / "example.xlsx", "--json")[1])
    assert (result["company"], result["status"]) == ("Example Life", "adequate")


def test_a_template_replaces_a_file_only_when_forced(rbcweb, tmp_path):
    file = tmp_path / "return.xlsx"
    file.write_text("a week's work")
    assert rbcweb("template", "life", file)[0] == 1
    assert file.read_text() == "a week's work"
    assert rbcweb("template", "life", file, "--force")[0] == 0
    assert openpyxl.load_workbook(file)["assets"].max_row == 2


@pytest.mark.parametrize(
    ("kind", "name", "status", "reason"),
    [
        ("life", "a.csv", 1, "must end in .xlsx"),
        ("life", "no/a.xlsx", 1, "Cannot write"),
        ("marine", "a.xlsx", 2, "life"),
    ],
)
def test_a_template_that_cannot_be_written_says_why(rbcweb, tmp_path, kind, name, status, reason):
    got, _, err = rbcweb("template", kind, tmp_path / name)
    assert (got, list(tmp_path.iterdir())) == (status, [])
    assert reason in err


@pytest.mark.parametrize(
    ("option", "status", "ports"),
    [((), 7, [8000]), (("--port", "65535"), 7, [65535]), (("--port", "65536"), 2, []), (("--port", "0"), 2, [])],
)
def test_demo_is_given_its_port_and_its_status_is_passed_on(rbcweb, monkeypatch, option, status, ports):
    started = []
    monkeypatch.setattr("rbcweb.demo.run", lambda port, empty: started.append(port) or 7)
    assert (rbcweb("demo", *option)[0], started) == (status, ports)


def test_help_and_version(rbcweb):
    assert rbcweb("--version")[:2] == (0, f"rbcweb {ENGINE_VERSION}\n")
    status, out, _ = rbcweb()
    assert status == 0
    assert all(name in out for name in COMMANDS)


@pytest.mark.parametrize(("given", "used"), [({}, "rbcweb.settings"), ({"DJANGO_SETTINGS_MODULE": "own"}, "own")])
def test_any_other_command_goes_to_django(rbcweb, monkeypatch, given, used):
    calls = []
    monkeypatch.setattr(os, "environ", dict(given))
    monkeypatch.setattr("django.core.management.execute_from_command_line", calls.append)
    assert rbcweb("migrate", "--plan")[0] == 0
    assert (calls, os.environ["DJANGO_SETTINGS_MODULE"]) == ([["rbcweb", "migrate", "--plan"]], used)
