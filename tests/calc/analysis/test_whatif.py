"""A what-if equals a fresh reading of the file with the same change made by hand."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date
from pathlib import Path

import pytest

from calc import life
from calc.analysis.whatif import Downgrade, Model, Purchase, Scenario, Trade, holdings_like, issuers_like
from calc.findings import InvalidReturn
from calc.kinds import read
from calc.rulebooks.library import life_rulebook, shipped
from calc.tables.workbook import filled_workbook
from tests.builders import asset, life_return

CASES = Path(__file__).parents[2] / "cases"

# B1 pays once, in exactly two years, and the product once, in five. The curve is flat at 2%.
FILE = {
    "return": "key,value\nkind,life\ncompany,Example\nvaluation_date,2024-12-31\nunit,million\n"
    "total_assets,{total}\noperational_risk,10\nrules,{rules}\n",
    "capital": "item,amount\nordinary_shares,{shares}\nretained_earnings,{retained}\n"
    "investment_revaluation,{gains}\nproperty_revaluation,{land_gains}\n",
    "assets": "id,category,value,issuer,issuer_type,issue_ratings,maturity_date,face_value,coupon_pct,listed,issue_date\n"
    "S1,equity.set,{share},Widgets,,,,,,,\nL1,property.other,{land},,,,,,,,\nC1,cash,{cash},,,,,,,,\n"
    "B1,bond,{bond},Siam Power,corporate,TRIS:{rating},2026-12-31,{face},0,yes,\n{new}",
    "liabilities": "id,class,reserve_75,reserve_95\nP1,individual,,\n",
    "liability_cash_flows": "product,year,net_75,net_95\nP1,5,7000,7300\n",
    "yield_curves": "term_years,rate_pct\n1,{rate}\n30,{rate}\n",
}
CELLS = {"total": 10000, "rules": "rbc2", "shares": 2000, "retained": 1000, "gains": 0, "land_gains": 0}
CELLS |= {"share": 2000, "land": 1000, "cash": 3000, "bond": 4000, "face": 4200, "rating": "AA", "new": "", "rate": 2}

BOND_AT_3 = 4000 * (1.02 / 1.03) ** 2
RESERVE_FALL = 7000 / 1.02**5 - 7000 / 1.03**5
AT_3 = {"rate": 3, "bond": BOND_AT_3, "gains": BOND_AT_3 - 4000, "retained": 1000 + RESERVE_FALL}
NEW_BOND = Purchase(
    "Rail", "bond", 900, issuer_type="corporate", ratings="tris A", maturity_date=date(2034, 12, 31), coupon_pct=4
)
NEW_BOND_ROW = "N1,bond,900,Rail,corporate,TRIS:{},2034-12-31,900,4,no,2024-12-31\n"

BY_HAND = {
    "buy more": (Scenario(trades=(Trade("B1", "buy", 1000),)), {"bond": 5000, "face": 5250, "cash": 2000}),
    "sell": (Scenario(trades=(Trade("S1", "sell", 500),)), {"share": 1500, "cash": 3500}),
    "sell all": (Scenario(trades=(Trade("L1", "sell_all"),)), {"land": 0, "cash": 4000}),
    "new bond": (Scenario(purchases=(NEW_BOND,)), {"new": NEW_BOND_ROW.format("A"), "cash": 2100}),
    "new share": (
        Scenario(purchases=(Purchase("widgets", "equity.mai", 300),)),
        {"new": "N1,equity.mai,300,Widgets,,,,,,,\n", "cash": 2700},
    ),
    "equities": (Scenario(equity_pct=-30), {"share": 1400, "gains": -600, "total": 9400}),
    "property": (Scenario(property_pct=10), {"land": 1100, "land_gains": 100, "total": 10100}),
    "curve": (Scenario(curve_bps=100), AT_3 | {"total": 6000 + BOND_AT_3}),
    "downgrade": (Scenario(downgrades=(Downgrade("siam  power", 6),)), {"rating": "BBB"}),
    "dividend": (Scenario(dividend=400), {"cash": 2600, "retained": 600, "total": 9600}),
    "capital": (Scenario(new_capital=700), {"cash": 3700, "shares": 2700, "total": 10700}),
    "rulebook": (Scenario(rules="rbc1"), {"rules": "rbc1"}),
    "together": (
        Scenario("rbc1", 100, -30, 10, (Trade("S1", "sell_all"),), (NEW_BOND,), (Downgrade("Rail", 3),), 400, 700),
        AT_3
        | {"rules": "rbc1", "share": 0, "land": 1100, "land_gains": 100, "new": NEW_BOND_ROW.format("BBB")}
        | {"cash": 3800, "shares": 2700, "retained": 600 + RESERVE_FALL, "gains": BOND_AT_3 - 4600}
        | {"total": 5800 + BOND_AT_3},
    ),
}


def written(folder, **cells):
    for table, text in FILE.items():
        (folder / f"{table}.csv").write_text(text.format(**CELLS | cells))
    return read(folder)


def calculated(ret):
    return life.calculate(ret, life_rulebook(ret))


@pytest.fixture(scope="module")
def opening(tmp_path_factory):
    return written(tmp_path_factory.mktemp("opening"))


@pytest.fixture(scope="module")
def run(opening):
    models = {name: Model(opening, shipped(name)) for name in ("rbc1", "rbc2")}
    return lambda scenario: models[scenario.rules or "rbc2"].run(scenario).result


@pytest.mark.slow_except("buy more", "curve")
@pytest.mark.parametrize("change", BY_HAND)
def test_a_what_if_equals_the_same_change_made_in_the_file(change, run, tmp_path):
    scenario, cells = BY_HAND[change]
    result = run(Scenario.from_data(scenario.to_data()))
    assert result.figures == pytest.approx(calculated(written(tmp_path, **cells)).figures, rel=1e-9, abs=1e-8)
    assert result["car_pct"] != pytest.approx(run(Scenario())["car_pct"])


@pytest.mark.slow
@pytest.mark.parametrize("case", ["life-rbc2", "life-policies"])
def test_the_changed_workbook_gives_the_same_figures(case, tmp_path):
    ret = read(CASES / case)
    scenario = Scenario(curve_bps=-50, equity_pct=-20, purchases=(NEW_BOND,), new_capital=5000)
    outcome = Model(ret, life_rulebook(ret)).run(scenario)
    (file := tmp_path / "what-if.xlsx").write_bytes(filled_workbook(outcome.ret))
    again = calculated(read(file)).figures
    assert {key: again[key] for key in outcome.result.figures} == pytest.approx(outcome.result.figures, abs=1e-6)


@pytest.mark.slow
def test_threads_share_a_model(run):
    scenarios = [scenario for scenario, _ in BY_HAND.values()][:8]
    with ThreadPoolExecutor(4) as pool:
        assert [each["car_pct"] for each in pool.map(run, scenarios)] == [run(each)["car_pct"] for each in scenarios]


@pytest.mark.parametrize(
    ("scenario", "code", "warned"),
    [
        (Scenario(trades=(Trade("S1", "buy", 3000),)), "cash_overdrawn", False),
        (Scenario(trades=(Trade("S1", "buy", 3000.01),)), "cash_overdrawn", True),
        (Scenario(dividend=1000), "dividend_exceeds_earnings", False),
        (Scenario(dividend=1000.01), "dividend_exceeds_earnings", True),
    ],
)
def test_warnings_start_just_past_what_the_company_has(scenario, code, warned, run):
    assert (code in {each.code for each in run(scenario).warnings}) is warned


@pytest.mark.parametrize(
    ("scenario", "fields"),
    [
        (Scenario(equity_pct=-100.1, dividend=-1, curve_bps=float("nan")), {"equity_pct", "dividend", "curve_bps"}),
        (Scenario(trades=(Trade("X", "buy", 1), Trade("C1", "sell", 1))), {"trades.0.asset", "trades.1.asset"}),
        (Scenario(equity_pct=-50, trades=(Trade("S1", "sell", 1000.01),)), {"trades.0.amount"}),
        (Scenario(trades=(Trade("S1", "buy"), Trade("S1", "sell_all"))), {"trades.0.amount", "trades.1.asset"}),
        (
            Scenario(downgrades=(Downgrade("Nobody", 1), Downgrade("Widgets", 1))),
            {"downgrades.0.issuer", "downgrades.1.issuer"},
        ),
        (
            Scenario(purchases=(Purchase("Rail", "bond", 1, "$", ratings="good", maturity_date=date(2024, 12, 31)),)),
            {f"purchases.0.{name}" for name in ("currency", "ratings", "maturity_date", "issuer_type")},
        ),
        (Scenario(dividend=10000), {None}),
    ],
)
def test_a_fault_names_its_field(scenario, fields, run):
    with pytest.raises(InvalidReturn) as refusal:
        run(scenario)
    assert {each.column for each in refusal.value.errors} == fields


def test_what_a_shock_cannot_reach_is_named(tmp_path):
    ret = written(tmp_path, new="F1,fund,10,,,,,,,,\n")
    given = ret["liabilities"].with_columns(reserve_75=6000.0, reserve_95=6500.0)
    model = Model(
        ret.with_rows(liabilities=given, liability_cash_flows=ret["liability_cash_flows"].clear()), shipped("rbc2")
    )

    def unmoved(scenario):
        return [each.value for each in model.run(scenario).result.warnings if each.code.endswith("_not_stressed")]

    assert unmoved(Scenario(curve_bps=-50)) == ["P1", "F1"]
    assert unmoved(Scenario(equity_pct=-20)) == ["F1"]
    assert unmoved(Scenario(dividend=1)) == []


def test_only_what_can_be_traded_or_downgraded_is_offered(opening):
    assert holdings_like(opening, "")["id"].to_list() == ["B1", "S1", "L1"]
    assert holdings_like(opening, "POWER siam").rows() == [("B1", "Siam Power", 4000)]
    assert issuers_like(opening, "").rows() == [("Siam Power", 1)]
    assert issuers_like(opening, "(").is_empty()


def test_a_trade_may_give_a_name_that_only_one_holding_has():
    shares = {"A": "Siam Widgets", "B": "Twin", "C": "twin", "D": "A"}
    held = [asset("equity.set", 100, id=code, name=name) for code, name in shares.items()]
    cash = [asset("cash", 0, id="E", name="Siam Widgets"), asset("cash", 0, id="F", name="Till")]
    model = Model(life_return(assets=[*held, *cash]), shipped("rbc2"))

    def sold(*names):
        try:
            ret = model.run(Scenario(trades=tuple(Trade(name, "sell_all") for name in names))).ret
        except InvalidReturn as refusal:
            return [(each.column, each.code, each.mend.en) for each in refusal.errors]
        return ret["assets"].filter(category="equity.set", value=0)["id"].to_list()

    assert sold("Siam Widgets") == sold("siam  WIDGETS") == ["A"]
    assert sold("A") == ["A"], "an id comes before a name"
    assert sold("Twin") == [("trades.0.asset", "ambiguous_holding", "Give the id of one, such as B, C.")]
    assert [each[:2] for each in sold("Siam", "A", "Siam Widgets", "Till")] == [
        ("trades.0.asset", "unknown_reference"),
        ("trades.2.asset", "traded_twice"),
        ("trades.3.asset", "not_tradable"),
    ]
