"""Whole stress tests, through the reader, against figures that were worked out elsewhere."""

import json
from functools import cache
from pathlib import Path

import pytest

from calc import kinds, life, stress
from calc.rulebooks.library import life_rulebook
from rbcweb.cli import main

CASES = Path(__file__).parents[2] / "cases"
NAMES = ["stress-rbc1", "stress-rbc2", "example-downgrade", "example-duration"]
NAMES += ["example-equity-buy", "example-equity-hold", "example-equity-sell"]


@cache
def outcome(name):
    ret = kinds.read(CASES / name)
    return ret, kinds.kind_of(ret).calculate(ret, life_rulebook(ret), lambda share, subject: None)


def row(result, statement, label):
    return next(each["values"] for each in result.details[statement] if each["label"]["en"] == label)


@pytest.mark.slow_except("stress-rbc2", "example-duration")
@pytest.mark.parametrize("name", NAMES)
def test_case(name):
    expected = json.loads((CASES / name / "expected.json").read_text(encoding="utf-8"))
    figures = outcome(name)[1].figures
    for key, value in expected["figures"].items():
        # The shift is found to a hundredth of a basis point, and the ratio is the one at that shift.
        tolerance = 0.011 if key in ("failure.shift_bps", "failure.car_pct") else expected["tolerance"]
        assert figures[key] == pytest.approx(value, abs=tolerance), key


@pytest.mark.slow_except("stress-rbc2", "example-duration")
@pytest.mark.parametrize("name", NAMES)
def test_the_balance_sheet_balances_and_profit_explains_the_change_in_equity(name):
    result = outcome(name)[1]
    assets, equity = (row(result, "balance_sheet", label) for label in ("Total assets", "Total equity"))
    assert row(result, "balance_sheet", "Total liabilities and equity") == pytest.approx(assets)
    change = {key: None if key == "opening" else value - equity["opening"] for key, value in equity.items()}
    assert row(result, "profit_and_loss", "Change in equity") == pytest.approx(change, abs=1e-6)


@pytest.mark.slow_except("stress-rbc2", "example-duration")
@pytest.mark.parametrize("name", NAMES)
def test_every_position_keeps_the_opening_gap(name):
    figures = outcome(name)[1].figures
    gaps = [figures[key.removesuffix("tcr") + "balance.gap"] for key in figures if key.endswith(".tcr")]
    assert gaps == pytest.approx([figures["opening.balance.gap"]] * len(gaps), abs=1e-6)


def test_lines_come_on_demand_and_add_up_to_the_reported_figures():
    ret, result = outcome("stress-rbc2")
    assert all(figure.lines is None for figure in result.walk())
    assert len(result.figures) == len(list(result.walk()))
    explained = {each.key: each for each in stress.explain(ret, life_rulebook(ret), "severe.equity.credit.debt")}
    reported = [each for each in result.walk() if each.key.startswith("severe.equity.") and each.has_lines]
    assert len(reported) > 30
    for figure in reported:
        assert explained[figure.key].lines.collect()["value"].sum() == pytest.approx(figure.value, abs=1e-6)
    reasons = explained["severe.equity.credit.debt"].lines.collect()["reason_en"]
    assert reasons.str.contains("grade 2 (33.3% moved to 3)", literal=True).any()


def test_reusing_an_earlier_position_changes_nothing():
    ret = kinds.read(CASES / "stress-rbc1")
    book = life_rulebook(ret)
    opening = life.prepare(ret, book)
    for shocked in (stress.Sensitivity(opening).shift_curve(-80), stress.downgrade(ret, 2)):
        reused, fresh = life.assess(life.prepare(shocked, book, opening)), life.assess(life.prepare(shocked, book))
        assert reused.figures == pytest.approx(fresh.figures)
        assert reused.parameters == fresh.parameters


def test_calc_gives_the_opening_position(capsys):
    assert main(["calc", str(CASES / "example-duration"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["figures"]["tca"] == outcome("example-duration")[1]["opening.tca"]


@pytest.mark.slow
def test_the_summary_shows_the_waterfall(capsys):
    assert main(["stress", str(CASES / "example-equity-hold")]) == 0
    assert "+ Share prices" in capsys.readouterr().out


def test_a_life_return_is_told_what_it_lacks(capsys):
    assert main(["stress", str(CASES / "example-gold"), "--json"]) == 1
    errors = json.loads(capsys.readouterr().out)["errors"]
    assert ("table.missing", "plan") in [(each["code"], each["table"]) for each in errors]
