"""Packages whose files 1.0.0 misread. The filed and the true ratios are those that came with the export cases."""

import json
from pathlib import Path
from zipfile import ZipFile

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from calc.package.verify import verify
from calc.package.writer import write_package
from tests.released.restoring import restore_and_run
from tests.released.test_corrections import named, verified

FILED = Path(__file__).with_name("1.0.0-misread")
TRUE_RATIO = json.loads((FILED.parents[1] / "export-cases/expected.json").read_bytes())["figures"]["car_pct"]


def report(capsys, name):
    return json.loads(verified(capsys, name, "--json", folder=FILED))


@pytest.mark.slow_except("null-word-as-issuer")
@pytest.mark.parametrize(
    ("name", "cause", "filed"),
    [
        ("null-word-as-issuer", "cell.nothing", 70.8),
        ("look-alike-thai-names", "cell.respelt", 206.5),
        ("utc-timestamps", "cell.time_zone", 181.5),
    ],
)
def test_both_figures_and_the_cause_are_given(capsys, name, cause, filed):
    said = report(capsys, name)
    ratio = said["today"]["moves"][0]
    assert (ratio["filed"], ratio["today"]) == (pytest.approx(filed, abs=0.1), pytest.approx(TRUE_RATIO, abs=1e-4))
    assert (named(said["today"]), {each["code"] for each in said["today"]["causes"]}) == (["exported_files"], {cause})
    assert (said["ok"], said["recomputed"]) == (True, False)
    assert "car_pct" in said["not_recomputed"]
    assert "tca" not in said["not_recomputed"]


@pytest.mark.slow
def test_a_file_that_is_refused_today_is_said_not_to_be_recomputed(capsys):
    printed = verified(capsys, "vendor-error-as-issuer", folder=FILED)
    for words in ("INCOMPLETE", "#N/A N/A", "figures were NOT recomputed", "Today's rules would refuse this file"):
        assert words in printed
    assert printed.splitlines()[-1] == "Verified as signed, but NOT every figure was recomputed."
    assert "ไม่ได้คำนวณซ้ำ" in verified(capsys, "percent-format-on-whole-rates", "--language", "th", folder=FILED)


@pytest.mark.slow
def test_a_doubt_that_changes_no_value_is_named_and_everything_is_recomputed(capsys):
    said = report(capsys, "scaled-by-number-format")
    assert (said["recomputed"], said["not_recomputed"]) == (True, [])
    assert "divided by 1,000,000" in said["recomputation"]["notes"][-1]


def resigned(folder, name, change):
    """The verdict on a package whose results were changed by someone who holds a key."""
    with ZipFile(FILED / f"{name}.zip") as package:
        members = {each: package.read(each) for each in package.namelist() if not each.startswith("manifest.")}
        about = {key: value for key, value in json.loads(package.read("manifest.json")).items() if key != "key_id"}
    results = json.loads(members["results.json"])
    change(results)
    members["results.json"] = json.dumps(results).encode()
    key = Ed25519PrivateKey.generate()
    with (folder / "package.zip").open("wb") as file:
        write_package(file, members.items(), about, key)
    return verify(folder / "package.zip", [key.public_key()])


def ratio_of_500(results):
    results["figures"]["car_pct"] = results["tree"][0]["value"] = 500


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "change"),
    [
        pytest.param("scaled-by-number-format", ratio_of_500, id="no cause in the file"),
        pytest.param("null-word-as-issuer", lambda results: results["figures"].update(car_pct=500), id="list and tree"),
        pytest.param("null-word-as-issuer", lambda results: results.update(engine_version="1.1.0"), id="later release"),
    ],
)
def test_nothing_else_excuses_a_figure(tmp_path, name, change):
    verdict = resigned(tmp_path, name, change)
    assert not verdict.recomputation.ok
    assert "car_pct" in {each.key for each in verdict.differences}


@pytest.mark.slow
def test_a_changed_figure_beside_a_cause_is_not_called_recomputed(tmp_path):
    verdict = resigned(tmp_path, "null-word-as-issuer", ratio_of_500)
    assert (verdict.hashes.ok, verdict.recomputed, "car_pct" in verdict.not_recomputed) == (False, False, True)


@pytest.mark.slow
def test_stored_rows_calculate_as_filed_beside_todays_reading(tmp_path):
    restore_and_run(FILED / "backup.zip", "note_misreadings", tmp_path)
    said = json.loads((tmp_path / "said.json").read_text())
    for name, filed in (("null-word-as-issuer", 70.8), ("look-alike-thai-names", 206.5)):
        ratio = said[name]["moves"][0]
        assert (ratio["filed"], ratio["today"]) == (pytest.approx(filed, abs=0.05), pytest.approx(TRUE_RATIO, abs=1e-4))
        assert (named(said[name]), bool(said[name]["causes"])) == (["exported_files"], True)
    for name in ("vendor-error-as-issuer", "percent-format-on-whole-rates"):
        assert (named(said[name]), said[name]["status"]) == (["exported_files"], None)
    assert said["scaled-by-number-format"] is None
