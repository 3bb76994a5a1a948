"""Each word of the vocabulary, and what a wrong but well-formed value does to it. Expected values are by hand."""

from datetime import date

import polars as pl
import pytest

from calc.layouts import Layout, trial
from calc.tables.life import LIFE
from calc.tables.origins import Place
from calc.tables.parsing.sheet import AS_PERCENT, Sheet, lettered

SETTINGS = {"valuation_date": date(2025, 6, 30), "unit": "thousand"}
ASSET = "id: Id, category: {constant: cash}"


def sheet(text, name="a.csv"):
    rows = [line.split("|") for line in text.split(";")]
    width = max(map(len, rows))
    columns = zip(*(row + [""] * (width - len(row)) for row in rows), strict=True)
    return Sheet.of(name, lettered(pl.Series(each) for each in columns))


def tried(words, *texts, others=(), unit="thousand", **settings):
    layouts = [Layout.from_yaml(each) for each in (f"{{name: a, unit: {unit}, {words}}}", *others)]
    given = [each if isinstance(each, Sheet) else sheet(each) for each in texts]
    return trial(layouts[0], given, LIFE, SETTINGS | settings, layouts[1:])


def assets(columns, rest=""):
    return f"tables: [{{table: assets, columns: {{{ASSET}, {columns}}}}}], {rest}"


def found(outcome):
    return [(each.code.removeprefix("layout."), each.cell or each.row) for each in outcome.findings]


def column(outcome, name, table="assets"):
    assert outcome.findings == ()
    return outcome.tables[table].rows[name].to_list()


@pytest.mark.parametrize(
    ("value", "cells", "name", "expected"),
    [
        ("value: {sum: [A, {column: B, times: -1}]}", "1,500.50|(2)", "value", 1502.5),
        ("value: {sum: [A, {column: B, if_blank: 0}]}", "7|", "value", 7),
        ("value: {product: [A, B], times: 0.01}", "200|98.5", "value", 197),
        ("value: {product: [A, B]}", f"200|{AS_PERCENT}0.25", "value", 50),
        ("value: {first: [A, B]}", "|4", "value", 4),
        ("value: B, face_value: {product: [A, B]}", "|33", "face_value", None),
        ("value: B, coupon_pct: {column: A, times: 100}", "0.045|1", "coupon_pct", 4.5),
        ("value: B, coupon_pct: {column: A, times: 100}", f"{AS_PERCENT}0.045|1", "coupon_pct", 4.5),
        ("value: B, coupon_pct: {sum: [A, B]}", f"{AS_PERCENT}0.045|1", "coupon_pct", 5.5),
        ("value: B, name: {join: [A, {source: file}, {source: row}], with: /}", "007|1", "name", "007/a/2"),
        ("value: B, issue_ratings: {ratings: {FITCH: A}}", "AA(tha)|1", "issue_ratings", "FITCH_TH:AA"),
        ("value: B, issue_ratings: {ratings: {FITCH: A}}", "-|1", "issue_ratings", None),
        ("value: B, days_past_due: {years_since: A}", "30/06/2558|1", "days_past_due", 10),
        ("value: B, days_past_due: {years_since: A}", "01/07/2558|1", "days_past_due", 9),
        ("value: B, modified_duration: {years_until: A}", "2025-09-11|1", "modified_duration", 0.2),
    ],
)
def test_values(value, cells, name, expected):
    assert column(tried(assets(value), f"Id|A|B;x|{cells}"), name) == [pytest.approx(expected)]


@pytest.mark.parametrize(
    ("value", "cells", "expected"),
    [
        ("value: {sum: [A, B]}", "|5", ("blank_part", "B2")),
        ("value: {sum: [A, B]}", "|", ("cell.required", "B2")),
        ("value: {sum: [A, {column: B, if_blank: 0}]}", "5|#N/A", ("cell.error", "C2")),
        ("value: {first: [A, B]}", "#REF!|5", ("cell.error", "B2")),
        ("value: A, face_value: {product: [A, B]}", "5|", ("blank_part", "C2")),
        ("value: A, name: {join: [A, B]}", "5|", ("blank_part", "C2")),
        ("value: A, name: {join: [A, B]}", "5|#N/A", ("cell.error", "C2")),
        ("value: A, coupon_pct: {column: B, times: 100}", "5|4.5%", ("cell.number", "C2")),
        ("value: A, issue_ratings: {ratings: {TRIS: B}}", "5|Aa1", ("cell.rating_symbol", "C2")),
        ("value: A, nmae: B", "5|x", ("unknown_target", None)),
        ("name: A", "5|x", ("not_filled", None)),
    ],
)
def test_a_value_is_never_guessed(value, cells, expected):
    assert found(tried(assets(value), f"Id|A|B;x|{cells}")) == [expected]


def test_only_amounts_change_their_unit():
    outcome = tried(assets("value: A, coupon_pct: B"), "Id|A|B;x|2.5|3", unit="million")
    assert (column(outcome, "value"), column(outcome, "coupon_pct")) == ([2500], [3])
    unitless = Layout.from_yaml(f"{{name: a, {assets('value: A')}}}")
    assert found(trial(unitless, [sheet("Id|A;x|1")], LIFE, SETTINGS)) == [("no_unit", None)]


@pytest.mark.parametrize(
    ("rest", "text", "expected"),
    [
        ("", "Id|B|V;x|1|1", [("missing_heading", 1)]),
        ("optional: [A]", "Id|V;x|1", []),
        ("", "Id|A|V|v;x|1|1|2", [("repeated_heading", "D1")]),
        ("titles: ['Unit: baht']", "Unit: thousand baht;Id|A|V;x|1|1", [("missing_title", None)]),
        ("", "y|n|2;Id|A|V;x|n|1", [("row.above_headings", "C1")]),
        ("", "Id|A|V;x|n|1;Id|A|V;y|n|2", []),
    ],
)
def test_headings(rest, text, expected):
    assert found(tried(assets("value: V, name: A", rest), text)) == expected


def test_rows_are_left_out_for_a_reason_and_never_for_none():
    words = """fill_down: [Book], blanks: [n.a.], leave_out: [{when: [{column: Book, is: [memo]}], because: not ours}],
        tables: [{table: assets, when: [{column: V, above: 0}], columns: {id: Id, category: Book, value: V, name: N}}]"""
    outcome = tried(words, "Book|Id|V|N;cash|a|1|n.a.;|b|2|x;MEMO|c|4;|d|8;other|e|0")
    (totals,) = outcome.totals
    assert outcome.tables["assets"].rows["category", "name"].rows() == [("cash", None), ("cash", "x")]
    assert found(outcome) == [("row_not_taken", 6)]
    assert (totals.read.value, totals.taken.value, totals.left_out[0].value) == (15, 3, 12)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("a|1;b|2;Total|3;c|4;Total|4;Total|7", []),
        ("Total|3;a|1;b|2", []),
        ("a|1;b|2;Total|3.01", []),
        ("a|1;b|2;Total|3.02", [("total_differs", "B4")]),
        ("a|1;b|2;Total|#REF!", [("cell.error", "B4")]),
        ("a|1;Totally Ltd|20;b|2;Total|23", [("total_differs", "B3"), ("total_differs", "B5")]),
    ],
)
def test_total_rows(rows, expected):
    words = assets("value: V", "total_rows: [{column: Id, starts_with: [total]}]")
    assert found(tried(words, f"Id|V;{rows}")) == expected


def test_the_longest_code_wins_and_overrides_the_column():
    words = """tables: [{table: assets, columns: {id: Id, value: V, name: Id}, codes: [{column: CIC, match: suffix, map:
        {"1": {category: other}, "71": {category: cash, name: till}, "22": {category: bond, value: {column: V, times: 2}}}}]}]"""
    outcome = tried(words, "Id|CIC|V;a|XL71|1;b|TH22|2;c|TH31|3")
    assert outcome.tables["assets"].rows["category", "name", "value"].rows() == [
        ("cash", "till", 1),
        ("bond", "b", 4),
        ("other", "c", 3),
    ]
    assert tried(words, "Id|CIC|V;a|XL72|1;b||2;c|XL72|3").unmapped == {"CIC": {"XL72": 2, "": 1}}


def test_the_order_of_day_and_month_is_told_from_the_whole_column():
    words = assets("value: V, maturity_date: D", "leave_out: [{when: [{column: Id, is: [b]}], because: sold}]")
    assert column(tried(words, "Id|V|D;a|1|03/04/2030;b|1|12/31/2030"), "maturity_date") == [date(2030, 3, 4)]


@pytest.mark.parametrize(
    ("dated", "title", "name", "code"),
    [
        ("in: title, after: As at", "Printed 3 July 2025|As at|30 มิ.ย. 2568", "a.csv", None),
        ("in: title, after: As at", "As at 31/03/2025, printed 30/06/2025", "a.csv", "other_date"),
        ("in: title", "Holdings", "a.csv", "no_date"),
        ("in: file_name", "", "a_30062568.csv", None),
        ("in: file_name", "", "a 2025-06-29.csv", "other_date"),
        ("in: file_name, days_early: 1", "", "a 2025-06-29.csv", None),
        ("in: file_name", "", "TB_256805.csv", "other_date"),
        ("in: file_name", "", "CF_2025Q1.xlsx › 2025Q2", "other_date"),
        ("in: column, column: D", "", "a.csv", "other_date"),
    ],
)
def test_a_source_is_of_the_valuation_date(dated, title, name, code):
    outcome = tried(assets("value: V", f"dated: {{{dated}}}"), sheet(f"{title};Id|V|D;a|1|2025-03-31", name))
    assert [each for each, _ in found(outcome)] == ([code] if code else [])


CURVES = """dated: {in: column, column: Date, take: quarters%s}, across: {headings: terms},
    tables: [{table: yield_curves, columns: {curve: {source: curve}, term_years: {across: years}, rate_pct: {across: cell}}}]"""
DAYS = "2023-09-29 2023-12-29 2024-03-29 2024-06-28 2024-09-30 2024-12-30 2025-03-31 2025-05-30 2025-06-30"


def test_curves_are_picked_by_date():
    text = "Date|6 เดือน|2Y;" + ";".join(f"{day}|{rate}|9" for rate, day in enumerate(DAYS.split()))
    missing = tried(CURVES % "", text)
    assert (found(missing), "2024-12-31" in missing.findings[0].message.en) == ([("other_date", "A1")], True)
    rows = tried(CURVES % ", days_early: 1", text).tables["yield_curves"].rows.filter(term_years=0.5)
    assert dict(rows["curve", "rate_pct"].rows()) == {"spot": 8} | {f"q{back}": 7 - back for back in range(1, 8)}
    twice = tried(CURVES % ", days_early: 1", text + ";2025-06-30|1|")
    assert [code for code, _ in found(twice)] == ["row.repeated"]


FLOWS = """across: {%s}, tables: [{table: liability_cash_flows, total_by: [product, year],
    columns: {product: P, year: {across: years}, net_75: {across: cell, times: -1}}}]"""


def test_months_across_the_top_are_totalled():
    words = FLOWS % "headings: months, prefix: Values, offset: 1"
    outcome = tried(words, "P|Type|Values2|Values11;a|premium|100|;a|claim|-25|-30")
    table = outcome.tables["liability_cash_flows"]
    assert table.rows["year", "net_75"].rows() == [(0.25, -75), (1, 30)]
    assert table.place(table.rows["row"][0], "net_75").cells == ("C2", "C3")
    assert (found(outcome), outcome.totals[0].taken.value) == ([], 45)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P|2568|2026+;a|1|2", [("odd_heading", "C1")]),
        ("P|2568|;a|1|2", [("odd_heading", "C1")]),
        ("P|2568|2025;a|1|2", [("repeated_heading", "C1")]),
        ("P|2025;a|1;a|1", [("row_twice", 3)]),
        ("P|2025;a|", []),
        ("P|2025|2026|2028;a|1|2|3", [("gap", "D1")]),
        ("P|2025|2026|2027|2028|2029;a|1|2||4|5", [("hole", "D2")]),
        ("P|2025|2026|2027|2028|2029;a|1||3||5", []),
        ("P|2025|2026|2027|2028|2029;a|1|2|||", []),
    ],
)
def test_no_time_is_dropped_or_doubled(text, expected):
    assert found(tried(FLOWS % "headings: calendar_years", text)) == expected


def test_months_may_give_way_to_years_but_not_skip():
    words = FLOWS % "headings: months"
    assert found(tried(words, "P|10|11|12|24|36;a|1|2|4|8|16")) == []
    assert found(tried(words, "P|1|2|4|5;a|1|2|4|8")) == [("gap", "D1")]


def test_a_file_given_twice():
    words, first = FLOWS % "headings: years", sheet("P|1;a|1")
    assert found(tried(words, first, sheet("Again;P|1;a|1", "b.csv"))) == [("file_twice", None)]
    assert found(tried(words, first, sheet("P|1;a|2", "b.csv"))) == [("row_twice", "A2")]
    (repeat,) = tried(assets("value: V"), "Id|V;x|1;a|1", sheet("Id|V;a|2", "b.csv")).findings
    assert (repeat.sheet, repeat.cell, repeat.message.en) == ("b.csv", "A2", "Row 3 (a.csv) has the same id.")


def test_rows_that_are_totalled_must_agree():
    words = f"tables: [{{table: assets, total_by: [id], columns: {{{ASSET}, value: V, currency: C}}}}]"
    assert column(tried(words, "Id|V|C;a|1|USD;b|2|;a|4|USD"), "value") == [5, 2]
    assert found(tried(words, "Id|V|C;a|1|USD;a|4|EUR")) == [("parts_differ", "C3")]


def test_age_and_remaining_term():
    words = """tables: [{table: policies, columns: {id: Id, product: {constant: T}, sex: {constant: male}, sum_assured: S,
        age: {sum: [Entry, {whole_years: Months}]}, term_years: {sum: [Term, {whole_years: Months, times: -1}]}}}]"""
    outcome = tried(words, "Id|Entry|Term|Months|S;1|30|20|23|9;2|30|20|24|9")
    assert (column(outcome, "age", "policies"), column(outcome, "term_years", "policies")) == ([31, 32], [19, 18])


def looked_up(terms, optional="false"):
    rest = f"look_ups: [{{in: terms, by: ISIN, columns: [Coupon], optional: {optional}}}]"
    given = ["Id|V|ISIN;a|1|th01;b|1|TH02", *([sheet(f"Code|Coupon;{terms}", "terms.csv")] if terms else [])]
    return tried(assets("value: V, coupon_pct: Coupon", rest), *given, others=["{name: terms, key: Code}"])


def test_look_ups():
    outcome = looked_up("TH09|1;TH09|2;TH02|5;TH01|4;TH01|4")
    table = outcome.tables["assets"]
    assert column(outcome, "coupon_pct") == [4, 5]
    assert table.place(table.rows["row"][0], "coupon_pct") == Place("terms.csv", 5, "B5", ("B5",))
    assert table.place(table.rows["row"][0]) == Place("a.csv", 2)
    assert found(looked_up("TH01|4")) == [("not_looked_up", "C3")]
    assert column(looked_up("TH01|4", "true"), "coupon_pct") == [4, 0]  # our column's default
    assert found(looked_up("TH01|4;TH02|5;TH02|6")) == [("look_up_twice", "A4")]
    assert [(each.sheet, each.cell) for each in looked_up("TH01|4;TH02|five").findings] == [("terms.csv", "B3")]
    assert found(looked_up("")) == [("no_look_up", None)]


LEDGER = """accounts: {column: No, balance: Net, balanced: true, totals: [
    {prefixes: [1], table: return, column: total_assets, also: true},
    {prefixes: [11], table: assets, column: value, with: {id: cash, category: cash}},
    {prefixes: [119], table: assets, column: value, with: {id: other, category: other}},
    {prefixes: [3], table: capital, column: amount, with: {item: ordinary_shares}, times: -1},
    {prefixes: [18], leave_out: between branches}]}"""


def test_an_account_goes_to_its_longest_prefix():
    outcome = tried(LEDGER, "No|Net;1110|10;1120|-1;1190|4;1800|2;3100|-15")
    assert (column(outcome, "value"), column(outcome, "amount", "capital")) == ([9, 4], [15])
    assert (column(outcome, "total_assets", "return"), outcome.totals[0].left_out[0].value) == ([13], 2)
    repeating = tried(LEDGER.replace("[1],", "[1, 18],"), "No|Net;1110|13;1800|2;3100|-15")
    assert (column(repeating, "value"), column(repeating, "total_assets", "return")) == ([13], [15])
    assert found(tried(LEDGER, "No|Net;1300|1;3100|-1")) == [("unmapped_account", "A2")]
    assert found(tried(LEDGER, "No|Net;1110|2;3100|-1")) == [("total_differs", None)]
    assert found(tried(LEDGER, "No|Net;1110|;3100|-1")) == [("cell.required", "B2")]


def test_amounts_are_not_looked_up_in_another_unit():
    words = assets("value: V", "look_ups: [{in: prices, by: Id, columns: [V]}], headings: [Book]")
    outcome = tried(
        words, "Id|Book;a|x", sheet("Code|V;a|1", "b.csv"), others=["{name: prices, key: Code, unit: baht}"]
    )
    assert found(outcome) == [("units_differ", None)]


def test_a_condition_compares_a_column_plus_other_values():
    rule = "{when: [{column: Term, plus: [{whole_years: Months, times: -1}], below: 1}], because: ended}"
    words = assets("value: A", f"leave_out: [{rule}]")
    outcome = tried(words, "Id|A|Term|Months;a|1|10|119;b|2|10|120;c|3|15|120;d|4|15|181")
    assert column(outcome, "id") == ["a", "c"]
    assert found(tried(words, "Id|A|Term|Months;a|1|10|")) == [("blank_part", "D2")]
    assert found(tried(words, "Id|A|Term;a|1|10")) == [("missing_heading", 1)]


@pytest.mark.parametrize(
    ("title", "unit", "expected", "warns"),
    [
        ("หน่วย: พันบาท", "baht", "", True),
        ("หน่วย: บาท (พัน)", "baht", "หน่วย: บาท", True),
        ("THB '000,000", "thousand", "THB '000", True),
        ("Unit: THB", "million", "", True),
        ("หน่วย: พันบาท", "thousand", "", False),
        ("Currency: THB", "thousand", "", False),
        ("ทุนจดทะเบียน 2,000 ล้านบาท", "baht", "", False),
        ("In THB, dates dd/mm/yyyy", "baht", "", False),
        ("Limits in millions", "baht", "in millions", False),
    ],
)
def test_a_title_that_names_another_unit(title, unit, expected, warns):
    words = assets("value: A", f'titles: ["{expected}"]' if expected else "")
    assert found(tried(words, f"{title};Id|A;a|1", unit=unit)) == [("other_unit", 1)] * warns


def test_an_optional_column_that_seems_renamed():
    words = assets("value: A, currency: Currency", "optional: [Currency]")
    assert found(tried(words, "Id|A|Currency code;a|1|USD")) == [("maybe_renamed", "C1")]
    assert found(tried(words, "Id|A|Country;a|1|US")) == []
    assert found(tried(words, "Id|A|Currency|Currency code;a|1|USD|840")) == []


def test_points_that_may_stand_for_thousands():
    assert found(tried(assets("value: A"), "Id|A;a|500;b|45.885")) == [("column.thousands_points", "B3")]
    assert found(tried(assets("value: A"), "Id|A;a|500.25;b|45.885")) == []
    assert found(tried(assets("value: {sum: [A, B]}"), "Id|A|B;a|5000|45.885")) == []
    assert found(tried(assets("value: {product: [A, B]}"), "Id|A|B;a|5|33.125")) == []


def test_thai_that_looks_the_same_is_one_heading_and_one_code():
    words = assets("value: แสดง", "leave_out: [{when: [{column: B, is: [จำนำแล้ว]}], because: pledged}]")
    assert column(tried(words, "Id|เเสดง|B;a|1|จ\u0e4dานำเเล้ว;b|2|ว่าง"), "id") == ["b"]
