from datetime import date

import pytest

from tests.calc.tables.parsing.files import as_csv, column, every_format, places, read, refusal

NEW_YEARS_EVE = date(2024, 12, 31)
SPELLINGS = {
    "value": {
        **dict.fromkeys(
            ["1234.5", "1,234.50", "฿1,234.50", "1,234.50 บาท", "\xa01\xa0234.50 ", "๑,๒๓๔.๕๐", "+1.2345E3"], 1234.5
        ),
        **dict.fromkeys(
            ["(1,234.50)", "−1,234.50", "-฿1,234.50", "฿-1,234.50", "(฿1,234.50)", "฿(1,234.50)", "1234.5-"], -1234.5
        ),
        **dict.fromkeys(["-", " – ", "฿ -"], 0),
    },
    "provision": {"-": 0, "": 0, "0": 0, "7": 7},
    "face_value": {"": None, "  ": None, "0": 0},
    "rate_pct": {"4.5%": 4.5, "4.5 %": 4.5, "4.5": 4.5, "(4.5%)": -4.5, "0.045": 0.045, "100": 100},
    "frequency": {"1": 1, "1.0": 1, "๑": 1, "": 2},
    "due": {
        **dict.fromkeys(
            ["2024-12-31", "2567-12-31", "31/12/2567", "31.12.2024", "๓๑/๑๒/๒๕๖๗", "2024/12/31", "20241231"],
            NEW_YEARS_EVE,
        ),
        **dict.fromkeys(["31 ธ.ค. 2567", "31ธ.ค.2567", "31 ธันวาคม 2567", "31 ธันวาคม พ.ศ. 2567"], NEW_YEARS_EVE),
        **dict.fromkeys(["31-Dec-2024", "December 31, 2024", "31st DEC 2024", "2024-12-31 00:00:00"], NEW_YEARS_EVE),
        "29/02/2567": date(2024, 2, 29),
        "2567-02-29": date(2024, 2, 29),
        "1 มี.ค. 2568": date(2025, 3, 1),
        "1 ม.ค. 2568": date(2025, 1, 1),
        "1 August 2025": date(2025, 8, 1),
        "01/02/2025": date(2025, 2, 1),
        "2400-01-01": date(2400, 1, 1),
        "2444-01-01": date(1901, 1, 1),
        "-": None,
    },
    "listed": {
        **dict.fromkeys(["yes", "Y", "TRUE", "1", "ใช่"], True),
        **dict.fromkeys(["no", "n", "False", "0", "ไม่ใช่", ""], False),
    },
    "class": {
        **dict.fromkeys(["bond", " BOND ", "Debt", "ตราสารหนี้"], "bond"),
        **dict.fromkeys(["Equity.Thai REIT", "กองทรัสต์"], "equity.thai_reit"),
    },
    "currency": {"usd": "USD", "XXX": "XXX", "บาท": "THB", "": "THB"},
    "country": {"th": "TH", "NA": "NA", "ญี่ปุ่น": "JP"},
    "ratings": {
        "S&P: AA-": "SP:AA-",
        "Moody's:Aa3; TRIS:A": "MOODYS:Aa3;TRIS:A",
        "FITCH_TH:AA(tha)": "FITCH_TH:AA",
        "NR": None,
    },
    "name": {
        "-": None,
        " padded ": "padded",
        "Cre\u0301dit": "Cr\xe9dit",
        **{
            text: text
            for text in ["=1+1", "+66", "-x", "@SUM(A1)", "<b>&amp;</b>", "007", "Nan", "#1", 'a "b", c', "a\nb"]
        },
    },
}


@every_format
@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings_mixed_in_one_column(tmp_path, save, name):
    ret = read(save(tmp_path, column(name, *SPELLINGS[name])))
    assert dict(zip(SPELLINGS[name], ret["line_items"][name], strict=True)) == SPELLINGS[name]


@pytest.mark.parametrize(
    ("name", "code", "cells"),
    [
        (
            "face_value",
            "cell.number",
            ["NaN", "nan", "inf", "-Infinity", "n/a", "1_000", "1e999", "0x10", "TRUE", "$5", "5%"],
        ),
        (
            "face_value",
            "cell.number",
            ["12,34,567", "1 2", "(-5)", "-5-", "()", "2024-12-31", "."],
        ),
        ("face_value", "cell.decimal_comma", ["1,5", "1.234,50", "0,125", "1.234.567"]),
        ("face_value", "cell.dash", ["-", "—"]),
        ("frequency", "cell.dash", ["-"]),
        ("frequency", "cell.integer", ["1.5"]),
        ("frequency", "cell.choice", ["3", "0"]),
        ("value", "cell.required", ["", " "]),
        ("provision", "cell.minimum", ["-0.01", "(5)"]),
        ("rate_pct", "cell.maximum", ["100.01", "450%"]),
        ("due", "cell.date_year", ["31/12/67", "31 ธ.ค. 67", "31-Dec-24"]),
        (
            "due",
            "cell.date",
            ["29/02/2568", "31/04/2024", "2024-13-01", "45657", "2567", "Dec 2024", "soon", "0024-12-31"],
        ),
        ("listed", "cell.flag", ["maybe", "2", "0.1", "?"]),
        ("class", "cell.choice", ["bonds", "equity", "*"]),
        ("currency", "cell.currency", ["UDS", "$"]),
        ("country", "cell.country", ["UK", "ZZ"]),
        ("ratings", "cell.rating_agency", ["AA", "ACME:AA"]),
        ("ratings", "cell.rating_symbol", ["TRIS:Aa3"]),
        *((name, "cell.error", ["#REF!", "#N/A", "#DIV/0!", "#####"]) for name in SPELLINGS),
    ],
)
def test_a_bad_cell_is_an_error_that_quotes_it(tmp_path, name, code, cells):
    found = refusal(as_csv(tmp_path, column(name, *cells)))
    assert [(f.code, f.sheet, f.column, f.row, f.value) for f in found] == [
        (code, "line_items.csv", name, row, cell.strip() or None) for row, cell in enumerate(cells, 2)
    ]


@pytest.mark.parametrize(
    ("name", "written", "meant"),
    [
        ("class", "bonds", "bond"),
        ("class", "ตราสารหนี", "bond"),
        ("country", "Thailnd", "TH"),
        ("ratings", "Modys:A1", "MOODYS"),
    ],
)
def test_an_unknown_word_suggests_its_near_miss(tmp_path, name, written, meant):
    [found] = refusal(as_csv(tmp_path, column(name, written)))
    assert f"Did you mean {meant}?" in found.mend.en
    assert meant in found.mend.th


def test_a_column_can_prove_that_the_month_comes_first(tmp_path):
    ret = read(as_csv(tmp_path, column("due", "01/02/2025", "12/31/2024", "3 Apr 2025")))
    assert ret["line_items"]["due"].to_list() == [date(2025, 1, 2), NEW_YEARS_EVE, date(2025, 4, 3)]


def test_a_column_that_mixes_both_orders_is_ambiguous(tmp_path):
    found = refusal(as_csv(tmp_path, column("due", "31/12/2024", "01/02/2025", "12/31/2024")))
    assert places(found) == [("cell.date_order", "C4")]


def test_many_bad_cells_are_counted_by_kind_and_column(tmp_path):
    found = refusal(as_csv(tmp_path, column("face_value", *(f"x{n}" for n in range(5000)), *["#REF!"] * 21)))
    for code, count in [("cell.number", 5000), ("cell.error", 21)]:
        listed = [finding for finding in found if finding.code == code]
        assert (len(listed), listed[-1].more) == (20, count - 20)
    assert len(found) == 40
