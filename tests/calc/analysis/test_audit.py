"""LibreOffice works each audit workbook out from its formulas, as written and after edits."""

import csv
import json
import random
import re
import subprocess
from io import BytesIO
from pathlib import Path
from unittest.mock import patch
from zipfile import ZipFile

import openpyxl
import polars as pl
import pytest

from calc import kinds, life
from calc.analysis.audit import flows, write_audit
from calc.analysis.audit.model import FIRST_ROW
from calc.charging.lines import Rate, charge
from calc.charging.words import say
from calc.life import market
from calc.life.holdings import family
from calc.rulebooks.book import Rulebook
from calc.rulebooks.library import shipped
from calc.text import Text
from tests.browser.harness import find_program
from tests.builders import asset, bond, capital, curve, flow, in_fund, life_return, reinsurer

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


def broad_edit(book, ret, but=()):
    """Every value, rate, capital item and recoverable moves. Total assets shrink, so that most limits bind."""
    chance = random.Random(1)
    values = {id: value * chance.uniform(0.3, 2) for id, value in ret["assets"]["id", "value"].rows() if id not in but}
    ret = revalued(book, ret, values)
    for sheet, place, table, column in [
        ("Yield curves", 2, "yield_curves", "rate_pct"),
        ("Capital", 1, "capital", "amount"),
        ("Reinsurers", 3, "reinsurance", "recoverables"),
        ("Products", 6, "liabilities", "cash_value"),
    ]:
        for row in rows(book, sheet):
            if row[place].data_type != "f":
                row[place].value *= 1.7
        ret = ret.with_rows(**{table: ret[table].with_columns(pl.col(column) * 1.7)})
    total = next(row[2] for row in rows(book, "Parameters") if row[1].value == "return_total_assets")
    total.value /= 20
    return ret.with_settings(total_assets=total.value)


def real_return():
    """Legs of every kind, funds in funds, coupons with no face value, capital bonds and restated reserves."""
    swap = {"issuer_type": "financial", "issuer_ratings": "TRIS:AA", "maturity_date": "2034-12-31"}
    fixed = {"maturity_date": "2034-12-31", "coupon_pct": 4}
    return life_return(
        "2024-12-31",
        total_assets=12_000,
        other_liabilities=900,
        operational_risk=20,
        reserves_in_capital=7000,
        capital=capital(
            ordinary_shares=3000,
            noncumulative_preference=200,
            additional_tier1_bonds=300,
            tier2_bonds=500,
            property_revaluation=150,
            treasury_shares=40,
            goodwill=25,
        ),
        yield_curves=[*curve(2), {"curve": "spot", "term_years": 20, "rate_pct": 3.5}],
        assets=[
            bond(3000, id="face", issuer_type="thai_government", face_value=2800, coupon_pct=3),
            bond(2000, id="faceless", currency="USD", coupon_pct=5),
            bond(900, id="shorter", maturity_date="2027-12-31", coupon_pct=4),
            bond(700, id="longer", maturity_date="2040-12-31", coupon_pct=7),
            bond(0, id="sold", coupon_pct=6),
            asset("equity.set", 400),
            asset("loan.policy", 300),
            asset("fund", 1500, id="feeder", security="FEED", issuer="One manager"),
            asset("fund", 1300, id="class", security="feed", issuer="One manager"),
            asset("fund", 1400, id="apart", security="OTHER", issuer="One manager"),
            asset("derivative", 30, id="cross", **swap),
            asset("derivative", -10, id="later", **swap),
            asset("derivative", 5, id="listed", **swap),
            asset("derivative", -5, id="pledged", encumbered=True, **swap),
            asset("derivative", 8, id="aside", encumbered=True, **swap),
            asset("derivative", -3, id="bare", encumbered=True, **swap),
        ],
        fund_holdings=[
            in_fund("feeder", "fund", 95, id="master", currency="EUR", maturity_date="2031-06-30"),
            in_fund("master", "equity.foreign", 50),
            in_fund("master", "bond", 45, coupon_pct=4),
            in_fund("master", "derivative", 2),
            in_fund("master", "derivative", -1),
            in_fund("master", "other", -3),
            in_fund("apart", "fund", 60),
            in_fund("apart", "deposit", 40),
        ],
        legs=[
            {"asset": "cross", "side": "pay", "notional": 1500, "value": 1550, "currency": "USD", **fixed},
            {"asset": "cross", "side": "receive", "notional": 1500, "reset_date": "2025-06-30", **fixed},
            {"asset": "later", "side": "receive", "notional": 800, "start_date": "2026-12-31", **fixed},
            {"asset": "later", "side": "pay", "notional": 800, "maturity_date": "2026-12-31"},
            {"asset": "listed", "side": "pay", "notional": 200, "currency": "JPY", **fixed},
            {"asset": "pledged", "side": "pay", "notional": 400, "currency": "EUR", **fixed},
            {"asset": "aside", "side": "pay", "notional": 700, "currency": "USD", **fixed},
        ],
        asset_cash_flows=[{"asset": "listed", "date": "2027-03-31", "amount": 6}],
        currency_positions=[{"currency": "USD", "amount": -100}],
        reinsurance=[reinsurer("Owes", recoverables=200), reinsurer("Is owed", recoverables=-50, due_from=90)],
        liabilities=[{"id": "whole", "class": "individual", "cash_value": 9000}],
        liability_cash_flows=[flow("whole", year, 5000, net_95=5300) for year in (5, 25)],
    )


def real_edit(book, ret):
    """The broad edit, after which derivatives change sign, a bond is bought, and the legs and the ledger move."""
    ret = broad_edit(book, ret, but=("pledged", "aside"))
    ret = revalued(book, ret, {"cross": -20, "later": 60, "bare": 9, "sold": 700})
    for row in rows(book, "Derivative legs") if "Derivative legs" in book else ():
        row[4].value, row[5].value = row[4].value * 3, row[5].value and row[5].value * 2
    for row in rows(book, "Parameters"):
        if row[1].value in ("return_reserves_in_capital", "return_other_liabilities", "return_operational_risk"):
            row[2].value += 250
            ret = ret.with_settings(**{row[1].value.removeprefix("return_"): row[2].value})
    return ret.with_rows(legs=ret["legs"].with_columns(pl.col("notional") * 3, pl.col("value") * 2))


def rulebook_of_the_first_release():
    with ZipFile(CASES.parent / "released" / "1.0.0" / "package.zip") as package:
        return Rulebook.from_data(json.loads(package.read("rulebook.json")))


def weather_risk(position):
    """A charge that the workbook has never heard of: 7% of each fund."""
    source, label = position.rules["fund_factors"], Text("Weather", "สภาพอากาศ")
    lines = charge(position.direct(family("fund")), Rate(7, source, say("Rain", "ฝน")))
    return lines.figure("market.weather", label, label, source)


def real_trials(name, rulebook):
    ret = real_return()
    yield name, (made := written(ret, "en", rulebook)), figures_of(ret, rulebook)
    edited = real_edit(book := openpyxl.load_workbook(made), ret)
    book.save(saved := BytesIO())
    yield f"{name}-edited", saved, figures_of(edited, rulebook)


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
    yield from real_trials("real-rbc1", shipped("rbc1"))
    yield from real_trials("real-1.0.0", rulebook_of_the_first_release())
    with patch.object(flows, "MOST_FLOWS", 0):
        yield from real_trials("real-by-date", shipped("rbc2"))
    with patch.object(market, "_RISKS", (*market._RISKS, weather_risk)):
        yield from real_trials("real-rbc2", shipped("rbc2"))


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


@pytest.mark.parametrize("name", ["real-rbc1", "real-rbc2", "real-1.0.0", "real-by-date"])
def test_real_positions_give_every_figure_before_and_after_an_edit(recalculated, name):
    for live, _, product in (recalculated[name], recalculated[f"{name}-edited"]):
        assert live == pytest.approx(product, abs=1e-6)
    assert abs(recalculated[f"{name}-edited"][1]["car_pct"]) > 1


def test_a_new_charge_of_amount_times_factor_is_live_with_no_change_to_the_workbook(recalculated):
    assert recalculated["real-rbc2"][0]["market.weather"] == pytest.approx(0.07 * (1500 + 1300 + 1400))
    live, differences, product = recalculated["real-rbc2-edited"]
    assert live["market.weather"] == pytest.approx(product["market.weather"])
    assert abs(differences["market.weather"]) > 1


def test_a_value_whose_sign_decides_whether_legs_count_is_not_offered_as_an_input():
    book = openpyxl.load_workbook(written(real_return()))
    fixed = {id.value for id, _, _, value, *_ in rows(book, "Holdings") if value.font.italic}
    assert fixed == {"pledged", "aside"}


def test_bonds_that_pay_on_the_same_dates_share_their_rows():
    """Coupons fall on the 42 year ends from 2023 to 2064, and repayments on 40. One by one they would be 940."""
    held = [
        bond(id=f"B{year}", maturity_date=f"{year}-12-31", coupon_pct=5, coupon_frequency=1)
        for year in range(2025, 2065)
    ]
    book = openpyxl.load_workbook(written(life_return(assets=held)))
    assert [len(list(rows(book, sheet))) for sheet in ("Schedules", "Asset flows")] == [82, 82]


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
