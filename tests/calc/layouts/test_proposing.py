"""What is proposed for sheets in other systems' words, and above all what is not."""

import polars as pl
import pytest

from calc.layouts import Layout
from calc.layouts.proposing import propose, propose_codes, words
from calc.tables.life import LIFE
from calc.tables.parsing.sheet import AS_PERCENT, Sheet, lettered


def sheet(*lines, name="export.csv"):
    rows = [line.split("|") for line in lines]
    width = max(map(len, rows))
    columns = zip(*(row + [""] * (width - len(row)) for row in rows), strict=True)
    return Sheet.of(name, lettered(pl.Series(column, dtype=pl.String) for column in columns))


def columns(*lines, table="assets"):
    return propose(sheet(*lines), LIFE, table).data["tables"][0].get("columns", {})


def column(heading, **more):
    return {"column": heading, **more}


POSITIONS = (
    "Portfolio valuation|Printed 03/07/2025",
    "As at 30 June 2025",
    "Amounts in THB thousands",
    "",
    "Port|ISIN|Obligor|Asset Class|Ccy|FX Rate|Nominal|Cpn|Freq|Maturity|Book Value|Fair Value|Accrued|Moody's Rating",
    "Life|TH0000000001|Kingdom|ตั๋วเงินคลัง|THB|1|1000|0.025|Q|2030-01-15|990|1010|5|-",
    "Life|US0000000002|Total Energy|Corp Bond|USD|33|100|0.05|6M|2031-01-15|3200|3350|20|A2",
    "||Subtotal||||||||4190|4360",
    "Health|TH0000000001|Kingdom|Structured note|THB|1|500|0.025||2030-01-15|495|505||-",
    "||Grand total||||||||4685|4865",
)


def test_a_custodians_report():
    proposal = propose(sheet(*POSITIONS, name="Positions_20250630.xlsx › Detail"), LIFE)
    assert (proposal.heading_row, proposal.tables[0]) == (5, "assets")
    assert proposal.data == {
        "name": "Positions Detail",
        "unit": "thousand",
        "titles": ["thousands"],
        "dated": {"in": "title", "after": "As at"},
        "blanks": ["-"],
        "control": column("Fair Value"),
        "total_rows": [column("Port", blank=True), column("Obligor", contains=["total", "subtotal", "grand total"])],
        "tables": [
            {
                "table": "assets",
                "columns": {
                    "id": {"join": [column("Port"), column("ISIN")]},
                    "portfolio": column("Port"),
                    "security": column("ISIN"),
                    "issuer": column("Obligor"),
                    "currency": column("Ccy"),
                    "value": {"sum": [column("Fair Value"), column("Accrued", if_blank="0")]},
                    "face_value": {"product": [column("Nominal"), column("FX Rate")]},
                    "coupon_pct": column("Cpn", times=100),
                    "maturity_date": column("Maturity"),
                    "issuer_ratings": {"ratings": {"MOODYS": "Moody's Rating"}},
                },
                "codes": [
                    column(
                        "Asset Class",
                        map={
                            "ตั๋วเงินคลัง": {"category": "bond", "issuer_type": "thai_government"},
                            "Corp Bond": {"category": "bond"},
                        },
                    ),
                    column("Freq", map={"Q": {"coupon_frequency": "4"}, "6M": {"coupon_frequency": "2"}, "": {}}),
                ],
            }
        ],
    }
    assert Layout.from_data(proposal.data).to_data() == proposal.data
    topics = ("Moody's Rating", "Accrued", "ThaiBMA", "country")
    assert all(topic in doubt.en for topic, doubt in zip(topics, proposal.doubts, strict=True))


@pytest.mark.parametrize(
    ("headings", "row", "expected"),
    [
        pytest.param("มูลค่ายุติธรรม", "101", column("มูลค่ายุติธรรม"), id="in Thai"),
        pytest.param("Book value|Cost|Amount", "1|2|3", None, id="no market value"),
        pytest.param("Market value|Fair value", "1|2", None, id="two of them"),
        pytest.param("Market value|Market value", "1|2", None, id="one heading twice"),
        pytest.param("Market value (USD)", "1", None, id="in dollars"),
        pytest.param("Market value", "high", None, id="not numbers"),
        pytest.param("Market value|Market value (THB)", "1|33", column("Market value (THB)"), id="the one in baht"),
        pytest.param("Dirty value|Clean value|Accrued", "3|2|1", column("Dirty value"), id="interest only once"),
        pytest.param("ราคาตลาด|Nominal", "101.5|5000000", None, id="the price of a unit"),
        pytest.param("ราคาตลาด|Nominal", "5075000|5000000", column("ราคาตลาด"), id="the price of the holding"),
        pytest.param("Ccy|FX|Nominal|Market value", "USD|33|100|101", None, id="in the row's own currency"),
        pytest.param("Ccy|Market value", "USD|101", None, id="in a currency that nothing shows"),
    ],
)
def test_the_value_of_a_holding(headings, row, expected):
    assert columns(f"Symbol|{headings}", f"X|{row}").get("value") == expected


@pytest.mark.parametrize(
    ("heading", "cells", "scale"),
    [
        ("Coupon", ["2.5", "0.1"], {}),
        ("Coupon", ["0.025", "0.15"], {"times": 100}),
        ("Coupon", ["0.025", "0.16"], None),
        ("Coupon", ["0.025", "0.5"], None),
        ("Coupon (%)", ["0.025", "0.1"], None),
        ("Coupon", [f"{AS_PERCENT}0.001", "0.1%"], {}),
        ("Coupon", [f"{AS_PERCENT}0.001", "0.03"], None),
        ("Weight", ["0.6", "0.39"], {"times": 100}),
        ("Weight", ["60", "0.39"], {}),
        ("% NAV", ["0.3", "0.2"], None),
    ],
)
def test_fractions_are_scaled_only_where_they_can_be_nothing_else(heading, cells, scale):
    found = columns(f"Symbol|{heading}", *(f"X{cell}|{cell}" for cell in cells), table="fund_holdings")
    assert found.get("coupon_pct", found.get("weight_pct")) == (None if scale is None else column(heading, **scale))


@pytest.mark.parametrize(
    ("title", "heading", "unit"),
    [
        ("หน่วย : ล้านบาท", "MV", "million"),
        ("(หน่วย: พันบาท)", "MV", "thousand"),
        ("หน่วย:|บาท", "MV", "baht"),
        ("Holdings", "MV (THB '000)", "thousand"),
        ("In millions", "MV (THB)", "million"),
        ("Holdings", "MV (THB)", "baht"),
        ("หน่วย: พันล้านบาท", "MV", None),
        ("USD thousands", "MV", None),
        ("THB bonds over 1,000", "MV", None),
        ("In millions", "MV (THB '000)", None),
    ],
)
def test_the_unit(title, heading, unit):
    proposal = propose(sheet(title, f"Symbol|Type|Issuer|{heading}", "X|Bond|Y|1"), LIFE)
    assert proposal.data.get("unit") == unit
    assert any("unit" in doubt.en for doubt in proposal.doubts) == (unit is None)


@pytest.mark.parametrize(
    ("title", "name", "dated"),
    [
        ("ณ วันที่ 30 มิถุนายน 2568", "a.csv", {"in": "title", "after": "ณ วันที่"}),
        ("As of: 2025-06-30", "a.csv", {"in": "title", "after": "As of"}),
        ("Printed 03/07/2025", "a_20250703.csv", None),
        ("Holdings", "a_256806.csv", {"in": "file_name"}),
    ],
)
def test_the_date(title, name, dated):
    assert propose(sheet(title, "Symbol|Type|MV", "X|Bond|1", name=name), LIFE).data.get("dated") == dated


def test_ratings_are_gathered_by_agency_and_by_what_is_rated():
    found = columns("Issuer|TRIS issuer rating|Fitch (Thailand) issue rating|S&P outlook", "A|AA|A+|Stable")
    assert found["issuer_ratings"] == {"ratings": {"TRIS": "TRIS issuer rating"}}
    assert found["issue_ratings"] == {"ratings": {"FITCH_TH": "Fitch (Thailand) issue rating"}}
    assert columns("Issuer|ทริส", "A|AA", "A|A-")["issue_ratings"] == {"ratings": {"TRIS": "ทริส"}}
    assert columns("Symbol|TRIS", "A|")["issue_ratings"] == {"ratings": {"TRIS": "TRIS"}}


def test_a_fund_is_known_by_its_weights_and_its_columns_by_their_values():
    lines = ("กองทุน|c1|c2|c3|สัดส่วน", "F|TH0000000001|หุ้นกู้|THB|70", "F|TH0000000002|เงินฝากประจำ|USD|30")
    proposal = propose(sheet(*lines, name="fund_20250331.csv"), LIFE)
    (rows,) = proposal.data["tables"]
    assert (rows["table"], rows["codes"][0]["column"], rows["columns"]["currency"]) == (
        "fund_holdings",
        "c2",
        column("c3"),
    )
    assert rows["columns"]["id"] == {"join": [column("กองทุน"), column("c1")]}
    assert "dated" not in proposal.data


@pytest.mark.parametrize(("unit", "has_notional"), [(" (THB)", True), ("", False)])
def test_a_deal_makes_a_holding_and_two_legs(unit, has_notional):
    headings = f"Trade ID|Structure|Cpty|Expiry date|Sell Ccy|Sell Amount{unit}|Buy Ccy|Buy Amount{unit}|MTM (THB)"
    deal, pay, receive = propose(sheet(headings, "7|FX Swap|Bank|2026-01-05|USD|330|THB|325|-5"), LIFE).data["tables"]
    assert deal["codes"] == [column("Structure", map={"FX Swap": {"category": "derivative"}})]
    assert "currency" not in deal["columns"]
    assert (pay["columns"]["asset"], pay["columns"]["currency"]) == (column("Trade ID"), column("Sell Ccy"))
    assert ("notional" in pay["columns"]) == has_notional
    assert receive["columns"]["notional"] == column(f"Buy Amount{unit}")


def test_a_history_of_curves():
    lines = ("วันที่|6 เดือน|1 ปี|10 ปี", "31/03/2568|0.017|0.018|0.02", "30/06/2568|0.015|0.016|0.019")
    data = propose(sheet(*lines), LIFE).data
    assert (data["across"], data["dated"]) == (
        {"headings": "terms"},
        {"in": "column", "column": "วันที่", "take": "quarters"},
    )
    assert data["tables"][0]["columns"] == {
        "curve": {"source": "curve"},
        "term_years": {"across": "years"},
        "rate_pct": {"across": "cell", "times": 100},
    }


@pytest.mark.parametrize(
    ("top", "flows", "across", "cell"),
    [
        ("2569|2570|2571", "-5|2|9", {"headings": "calendar_years"}, {"across": "cell"}),
        (
            "Month 1|Month 2|Month 3",
            "5|-2|0",
            {"headings": "months", "prefix": "Month"},
            {"across": "cell", "times": -1},
        ),
        ("ปีที่ 0|ปีที่ 1|ปีที่ 2", "1|1|1", {"headings": "years", "prefix": "ปีที่"}, {"across": "cell"}),
        ("1|2|3", "1|1|1", {"prefix": ""}, None),
        ("2026|2027|2028", "0|0|0", {"headings": "calendar_years"}, None),
    ],
)
def test_cash_flows_across_the_top(top, flows, across, cell):
    data = propose(sheet(f"Plan code|Run|{top}", f"WL|BEL|{flows}", f"WL|Shock|{flows}"), LIFE).data
    (rows,) = data["tables"]
    assert (rows["table"], data.get("across")) == ("liability_cash_flows", across)
    assert rows.get("codes") == (cell and [column("Run", map={"BEL": {"best_estimate": cell}})])


def test_a_trial_balance():
    lines = ("GL code|Description|Dr|Cr", "101|Bank|90|", "301|Share capital||70", "401|Premiums||20", "|Total|90|90")
    data = propose(sheet(*lines), LIFE).data
    shares = {
        "prefixes": ["301"],
        "table": "capital",
        "column": "amount",
        "with": {"item": "ordinary_shares"},
        "times": -1,
    }
    assert Layout.from_data(data).to_data()["accounts"] == {
        "column": "GL code",
        "balance": {"sum": [column("Dr", if_blank="0"), column("Cr", times=-1, if_blank="0")]},
        "totals": [shares],
        "balanced": True,
    }
    unsigned = propose(sheet("Account|Description|Dr|Cr|Balance", "301|Share capital|0|5|70"), LIFE).data["accounts"]
    assert unsigned == {"column": "Account", "balance": column("Balance")}


def test_model_points_are_aged():
    found = columns("Policy no|Gender|Issue age|Coverage term|Months in force", "1|ชาย|30|20|26", table="policies")
    assert found["age"] == {"sum": [column("Issue age"), {"whole_years": "Months in force"}]}
    assert found["term_years"] == {"sum": [column("Coverage term"), {"whole_years": "Months in force", "times": -1}]}


def test_policies_whose_term_has_ended_are_proposed_to_be_left_out():
    proposal = propose(sheet("Policy no|Issue age|Coverage term|Months in force", "1|30|20|240"), LIFE, "policies")
    ended = column("Coverage term", plus=[{"whole_years": "Months in force", "times": -1}], below=1)
    assert [each["when"] for each in proposal.data["leave_out"]] == [[ended]]


def test_numbered_headings_leave_what_they_count_to_be_chosen():
    data = propose(sheet("Node|Values0|Values1|Values2", "a|1|2|3"), LIFE, "liability_cash_flows").data
    assert data["across"] == {"prefix": "Values"}
    assert "net_75" not in data["tables"][0]["columns"]


@pytest.mark.parametrize("lines", [[""], ["Notes"], ["Who|Phone", "Somchai|1234"], ["Amount|Remark", "1|x"]])
def test_no_table_is_proposed_for_a_sheet_that_fits_none(lines):
    assert propose(sheet(*lines), LIFE).data == {"name": "export"}


def test_any_table_can_be_asked_for_on_any_sheet():
    for lines in ([""], POSITIONS[:5], POSITIONS):
        for spec in LIFE.tables:
            assert propose(sheet(*lines), LIFE, spec.name).data["tables"][0]["table"] == spec.name


@pytest.mark.parametrize(
    ("table", "values", "expected"),
    [
        ("assets", ["equity.mai", "หุ้นสามัญ", "Equity", "Listed share"], {"equity.mai": {"category": "equity.mai"}}),
        ("assets", ["Government bond"], {"Government bond": {"category": "bond"}}),
        ("assets", ["A", "S"], {"A": {"coupon_frequency": "1"}, "S": {"coupon_frequency": "2"}}),
        ("assets", ["A", "BBB"], {}),
        ("assets", ["S"], {}),
        ("assets", ["Policy loans"], {"Policy loans": {"category": "loan.policy"}}),
        ("fund_holdings", ["Policy loans"], {}),
        ("yield_curves", ["Annual"], {}),
    ],
)
def test_codes(table, values, expected):
    assert propose_codes(values, LIFE.table(table)) == expected


def test_the_words_name_what_the_schema_has_and_mean_one_thing():
    for spec in LIFE.tables:
        usual = words.section("headings").get(spec.name, {})
        assert usual.keys() <= {each.name for each in spec.columns}
        spellings = [word for each in usual.values() for word in words.known(each)]
        assert len(spellings) == len(set(spellings)), spec.name
    allowed = {(column.name, code) for spec in LIFE.tables for column in spec.columns for code in column.choices}
    assert {pair for entry in words.section("codes") for pair in entry["means"].items()} <= allowed
    spellings = [word for entry in words.section("codes") for word in words.known(entry["words"])]
    assert len(spellings) == len(set(spellings))
