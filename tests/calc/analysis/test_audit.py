"""LibreOffice works each audit workbook out from its formulas, as written and after edits."""

import csv
import json
import random
import re
import subprocess
from io import BytesIO
from pathlib import Path
from unittest.mock import patch

import openpyxl
import polars as pl
import pytest

from calc import kinds, life
from calc.analysis.audit import flows, write_audit
from calc.analysis.audit.model import FIRST_ROW
from calc.rulebooks.library import shipped
from tests.browser.harness import find_program
from tests.builders import asset, life_return

CASES = Path(__file__).parents[2] / "cases"
EDITED = ["life-rbc1", "life-rbc2", "life-thresholds"]
IN_THAI = ["life-policies", "example-gold"]
FIRST_SHEET_UNROUNDED = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,false,false"
AWKWARD = ["=1+1", "*", ">0", "<r>&</r>", "[value]"]


def rulebook_of(ret):
    return kinds.kind_of(ret).rulebook(ret, None)


def written(ret, language="en", rulebook=None):
    write_audit(made := BytesIO(), ret, rulebook or rulebook_of(ret), language, "DRAFT")
    return made


def figures_of(ret, rulebook=None):
    return life.assess(life.prepare(ret, rulebook or rulebook_of(ret))).figures


def rows(book, sheet):
    return book[sheet].iter_rows(min_row=FIRST_ROW)


def revalued(book, ret, values):
    """Gives holdings new values, by id, in the workbook and in the return."""
    for id, _, _, value, fund, *_ in rows(book, "Holdings"):
        if id.value in values and fund.value is None:
            value.value = values[id.value]
    value = pl.col("id").replace_strict(values, default=pl.col("value"), return_dtype=pl.Float64)
    return ret.with_rows(assets=ret["assets"].with_columns(value=value))


def equity_edit(book, ret):
    """The smallest SET holding grows to 8% of total assets, across the limit of 5%."""
    share = ret["assets"].filter(category="equity.set").sort("value")["id"][0]
    return revalued(book, ret, {share: 0.08 * ret.settings["total_assets"]})


def broad_edit(book, ret):
    """Every value, rate, capital item and recoverable moves. Total assets shrink, so that most limits bind."""
    chance = random.Random(1)
    ret = revalued(book, ret, {id: value * chance.uniform(0.3, 2) for id, value in ret["assets"]["id", "value"].rows()})
    for sheet, place, table, column in [
        ("Yield curves", 2, "yield_curves", "rate_pct"),
        ("Capital", 1, "capital", "amount"),
        ("Reinsurers", 3, "reinsurance", "recoverables"),
        ("Products", 6, "liabilities", "cash_value"),
    ]:
        for row in rows(book, sheet):
            row[place].value *= 1.7
        ret = ret.with_rows(**{table: ret[table].with_columns(pl.col(column) * 1.7)})
    total = next(row[2] for row in rows(book, "Parameters") if row[1].value == "return_total_assets")
    total.value /= 20
    return ret.with_settings(total_assets=total.value)


def trials():
    """Each workbook's name, its file, and the product's figures for the same input."""
    for case in EDITED:
        ret = kinds.read(CASES / case)
        yield case, (made := written(ret)), figures_of(ret)
        for edit in (equity_edit, broad_edit):
            edited = edit(book := openpyxl.load_workbook(made), ret)
            book.save(saved := BytesIO())
            yield f"{case}-{edit.__name__}", saved, figures_of(edited)
    for case in IN_THAI:
        ret = kinds.read(CASES / case)
        with patch.object(flows, "MOST_FLOWS", 0):
            made = written(ret, "th")
        yield case, made, figures_of(ret)
    ret = kinds.read(CASES / "life-thresholds")
    for rules in ("rbc1", "rbc2"):
        yield rules, written(ret, "th", shipped(rules)), figures_of(ret, shipped(rules))


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """By name: the figures as LibreOffice calculates them, their differences, and the product's figures."""
    soffice, folder, products = find_program("soffice", "libreoffice"), tmp_path_factory.mktemp("audit"), {}
    for name, made, products[name] in trials():
        (folder / f"{name}.xlsx").write_bytes(made.getvalue())
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", FIRST_SHEET_UNROUNDED, "--outdir", folder / "out"]
    subprocess.run([*command, *folder.glob("*.xlsx")], check=True, capture_output=True, timeout=600)
    found = {}
    for name, product in products.items():
        cells = list(csv.reader((folder / "out" / f"{name}.csv").read_text("utf-8").splitlines()))[FIRST_ROW - 1 :]
        found[name] = {row[5]: float(row[1]) for row in cells}, {row[5]: float(row[3]) for row in cells}, product
    return found


@pytest.mark.parametrize("case", EDITED + IN_THAI)
def test_the_formulas_give_the_expected_figures(recalculated, case):
    expected = json.loads((CASES / case / "expected.json").read_text(encoding="utf-8"))
    live, differences, _ = recalculated[case]
    assert {key: live[key] for key in expected["figures"]} == pytest.approx(
        expected["figures"], abs=expected["tolerance"]
    )
    assert set(differences.values()) == {0}


@pytest.mark.parametrize("rules", ["rbc1", "rbc2"])
def test_the_thresholds_fall_as_in_the_product_under_either_rulebook(recalculated, rules):
    live, _, product = recalculated[rules]
    assert live == pytest.approx(product, abs=1e-6)


@pytest.mark.parametrize("edit", ["equity_edit", "broad_edit"])
@pytest.mark.parametrize("case", EDITED)
def test_an_edit_moves_every_figure_as_a_fresh_calculation_does(recalculated, case, edit):
    live, differences, product = recalculated[f"{case}-{edit}"]
    before = recalculated[case][2]
    assert live == pytest.approx(product, abs=1e-6)
    assert live["concentration.equity"] > before["concentration.equity"]
    assert differences["car_pct"] == pytest.approx(product["car_pct"] - before["car_pct"], abs=1e-5)
    assert abs(differences["car_pct"]) > 1


def test_a_returns_words_stay_text_and_no_formula_has_a_stored_value():
    held = [
        asset(category, id=f"{category}{name}", name=name)
        for name in AWKWARD
        for category in ("equity.set", "commodity")
    ]
    made = written(life_return(assets=held))
    book, stored = openpyxl.load_workbook(made), openpyxl.load_workbook(made, data_only=True)
    assert {(row[1].value, row[1].data_type) for row in rows(book, "Holdings")} == {(name, "s") for name in AWKWARD}
    formulas = [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    assert {stored[cell.parent.title][cell.coordinate].value for cell in formulas} == {None}
    assert not [cell for cell in formulas if re.search(r'["\[]', cell.value)]
    assert {sheet["A1"].value for sheet in book} == {"DRAFT"}
