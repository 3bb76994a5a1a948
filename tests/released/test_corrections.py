"""What 1.0.0 filed stands as it was filed, and today's figure is given beside it.

Today's figures are those of the cases of the same names, which a separate implementation of the rules computed.
"""

import json
from pathlib import Path
from zipfile import ZipFile

import pytest

from calc import corrections
from calc.rulebooks.library import shipped
from rbcweb.cli import main
from tests.builders import life_return
from tests.released.restoring import restore_and_run

FILED = Path(__file__).with_name("1.0.0-corrected")

MOVED = {
    "coupon-without-face": ("coupons_without_face", "adequate", "adequate", {"car_pct": 424.524388}),
    "swap-pays-fixed": ("derivative_legs", "adequate", "adequate", {"car_pct": 267.570959}),
    "reserves-exceed-assets": ("balance_tolerance", "adequate", "breach", {"balance.car_pct": -34.286835}),
    "downgrade-one-third": ("stress_downgrade_steps", "adequate", "adequate", {"worst_car_pct": 291.265798}),
    "sales-fell-last-year": ("stress_falling_sales", "adequate", "adequate", {"worst_car_pct": 336.503257}),
    "dated-2021": ("supervisory_level", "watch", "adequate", {"supervisory_level_pct": 120}),
}
STRESS = ("downgrade-one-third", "sales-fell-last-year")
REFUSED = {
    "flow-in-year-2030": ("longest_term", "liability_cash_flows"),
    "fund-in-both-tables": ("nested_funds", "fund_holdings"),
    "own-legs-sheet": ("derivative_legs", "legs"),
}


def printed(capsys, *arguments):
    assert main([str(each) for each in arguments]) == 0, capsys.readouterr()
    return capsys.readouterr().out


def verified(capsys, name, *options, folder=FILED):
    return printed(capsys, "verify", folder / f"{name}.zip", "--key", folder / "signing-keys.pem", *options)


def named(today):
    return [each["name"] for each in today["corrections"]]


def assert_moved(today, name):
    correction, filed_status, status, figures = MOVED[name]
    assert (named(today), today["filed_status"], today["status"]) == ([correction], filed_status, status)
    moves = {move["key"]: move["today"] for move in today["moves"]}
    assert {key: moves[key] for key in figures} == pytest.approx(figures, abs=1e-4)


def assert_refused(today, name):
    correction, table = REFUSED[name]
    assert (named(today), today["status"], today["figures"]) == ([correction], None, {})
    assert {error["table"] for error in today["errors"]} == {table}


@pytest.mark.slow_except("coupon-without-face")
@pytest.mark.parametrize("name", [pytest.param(each, marks=[pytest.mark.slow] * (each in STRESS)) for each in MOVED])
def test_a_package_verifies_and_is_given_todays_figure(name, capsys):
    assert_moved(json.loads(verified(capsys, name, "--json"))["today"], name)


@pytest.mark.slow
@pytest.mark.parametrize("name", REFUSED)
def test_a_package_verifies_though_its_file_would_now_be_refused(name, capsys):
    assert_refused(json.loads(verified(capsys, name, "--json"))["today"], name)
    assert "Today's rules would refuse this file" in verified(capsys, name)


def test_nothing_is_said_of_a_package_that_no_correction_moves(capsys):
    report = json.loads(verified(capsys, "unaffected", "--json"))
    assert report["today"] is None
    assert len(report["recomputation"]["notes"]) == 2  # the engines' versions, and the count of figures


@pytest.mark.slow
def test_a_figure_that_was_never_filed_is_not_said_to_have_been(capsys):
    moves = json.loads(verified(capsys, "reserves-exceed-assets", "--json"))["today"]["moves"]
    ratio = pytest.approx(257.15, abs=0.005)
    assert [(each["key"], each["filed"]) for each in moves] == [("car_pct", ratio), ("balance.car_pct", None)]


@pytest.mark.slow
def test_the_correction_is_named_in_either_language(capsys):
    english, thai = (verified(capsys, "coupon-without-face", "--language", each) for each in ("en", "th"))
    assert "Coupons of a holding with no face value" in english
    assert "563.75% by its own rulebook, 424.52% today" in english
    assert "ดอกเบี้ยของรายการที่ไม่ระบุมูลค่าที่ตราไว้" in thai
    assert "ตามหลักเกณฑ์เดิม 563.75% ปัจจุบัน 424.52%" in thai
    assert english.splitlines()[-1] == "Verified."


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "name"),
    [("calc", "coupon-without-face"), pytest.param("stress", "sales-fell-last-year", marks=pytest.mark.slow)],
)
def test_a_rulebook_that_was_exported_then_gives_both_results(command, name, tmp_path, capsys):
    with ZipFile(FILED / f"{name}.zip") as package:
        file, rules = package.extract(f"upload/{name}.zip", tmp_path), FILED / "rbc2-version-1.json"
        filed = json.loads(package.read("results.json"))["figures"]
    result = json.loads(printed(capsys, command, file, "--rules", rules, "--json"))
    assert {key: result["figures"][key] for key in filed} == pytest.approx(filed)
    assert_moved(result["today"], name)
    assert "Correction in 1.1.0" in printed(capsys, command, file, "--rules", rules)
    assert "today" not in json.loads(printed(capsys, command, file, "--json"))


def test_nothing_is_calculated_for_a_rulebook_that_lacks_nothing(monkeypatch):
    monkeypatch.setattr(corrections, "calculate_filed", lambda *given: pytest.fail("It was calculated"))
    assert corrections.today_of(life_return(), {}, shipped("rbc2")) is None


@pytest.mark.slow
def test_the_pages_the_api_and_a_periods_zip_say_the_same(tmp_path, capsys):
    restore_and_run(FILED / "backup.zip", "note_corrections", tmp_path)
    said = json.loads((tmp_path / "said.json").read_text())
    for name in MOVED:
        assert_moved(said[name]["api"]["today"], name)
    for name in REFUSED:
        assert_refused(said[name]["api"]["today"], name)
        assert "would refuse this file" in said[name]["page"]
    assert (said["unaffected"]["page"], said["unaffected"]["api"]["today"]) == ("", None)
    for words in ("Coupons of a holding with no face value", "563.75%", "424.52%"):
        assert words in said["coupon-without-face"]["page"]
    for words in ("257.15%", "−34.29%", "In breach"):
        assert words in said["reserves-exceed-assets"]["page"]
    assert said["reserves-exceed-assets"]["api"]["status"] == "adequate"
    (package,) = json.loads(verified(capsys, "period", "--json", folder=tmp_path))["packages"]
    assert_moved(package["today"], "dated-2021")
