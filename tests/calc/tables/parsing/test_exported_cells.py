"""Cells as other systems export them, and sound ones that look like those."""

from datetime import date

import polars as pl
import pytest

from calc.names import as_it_looks
from calc.tables.common import percent
from calc.tables.parsing.cells import typed
from calc.tables.parsing.sheet import AS_PERCENT
from tests.calc.tables.parsing.files import (
    KEYS,
    Formatted,
    as_csv,
    as_ods,
    as_xls,
    as_xlsx,
    column,
    every_format,
    places,
    read,
    refusal,
    rewritten,
    sheets,
)

with_number_formats = pytest.mark.parametrize("save", [as_xlsx, as_xls])


def cells(ret, name):
    return ret["line_items"][name].to_list()


def down(code, count, letter="C"):
    return {(code, f"{letter}{row}") for row in range(2, 2 + count)}


@every_format
def test_a_vendors_error_is_refused_at_its_cell(tmp_path, save):
    errors = "#N/A N/A", "#N/A Invalid Security", "#n/a", "#NAME", "(Invalid Identifier)", "@NA", "#FIELD!"
    assert set(places(refusal(save(tmp_path, column("name", *errors))))) == down("cell.vendor_error", len(errors))


@every_format
def test_a_word_for_nothing_is_blank_with_a_warning(tmp_path, save):
    words = "NULL", "null", "\\N", "nan", "NaN", "N/A", "NA", "None", "<NA>", "(blank)", "ไม่ระบุ"
    ret = read(save(tmp_path, column("name", *words)))
    assert (set(cells(ret, "name")), set(places(ret.warnings))) == ({None}, down("cell.nothing", len(words)))


def test_a_word_for_nothing_takes_no_default_and_hides_no_code(tmp_path):
    items = [["id", "value", "country", "ratings", "class"], ["NA", 1, "NA", "NULL", "\\N"]]
    ret = read(as_csv(tmp_path, sheets(items)))
    assert ret["line_items"]["id", "country", "ratings", "class"].rows() == [("NA", "NA", None, None)]
    assert places(ret.warnings) == [("cell.nothing", "E2"), ("cell.nothing", "D2")]
    errors = refusal(as_csv(tmp_path, sheets([["id", "value", "currency", "listed"], ["NULL"] * 4])))
    assert {each.code for each in errors} == {"cell.nothing_given", "cell.number", "cell.currency", "cell.flag"}


@every_format
def test_lost_letters_are_refused_with_how_to_save(tmp_path, save):
    lost = "??????", "???.", "______", "???? ABC", "PTT (???????)", "???. ???"
    errors = refusal(save(tmp_path, column("name", *lost)))
    assert set(places(errors)) == down("cell.lost_letters", len(lost))
    assert "CSV UTF-8" in errors[0].mend.en


@every_format
def test_sound_names_are_left_as_they_are(tmp_path, save):
    names = [
        "NA Holdings",
        "Nan",
        "Na",
        "Nullarbor",
        "#1 Fund",
        "Sold?",
        "Really???",
        "?",
        "A__1",
        "ขายแล้ว????",
        "=A1",
        "น้ำ",
    ]
    ret = read(save(tmp_path, column("name", *names)))
    assert (cells(ret, "name"), ret.warnings, ret.asides) == (names, (), ())


@every_format
def test_thai_that_looks_the_same_is_one_name(tmp_path, save):
    typed_as = (
        "เเสงน้ำ",
        "แสงน\u0e4d\u0e49า",
        "แสงน\u0e49\u0e4dา",
        "แสงนำ\u0e49",
        "แสง\u200bน้ำ",
        "แสงน\u0e49\u0e49ำ",
        "แสงน\uf70bำ",
    )
    ret = read(save(tmp_path, column("name", *typed_as)))
    assert (set(cells(ret, "name")), ret.warnings) == ({"แสงน้ำ"}, ())


def test_marks_take_one_order_and_other_tones_stay_apart():
    assert as_it_looks("ท\u0e48\u0e35") == "ท\u0e35\u0e48"
    assert len({as_it_looks(each) for each in ("นำ", "น้ำ", "น่ำ", "น้า")}) == 4
    assert (as_it_looks("ก\u200dข"), as_it_looks("👨\u200d🔧")) == ("กข", "👨\u200d🔧")


@every_format
def test_the_text_inside_equals_and_quotes_is_read(tmp_path, save):
    ret = read(save(tmp_path, sheets([['="id"', "value", "name"], ['="00123"', '="1,234.5"', '=""']])))
    assert (ret["line_items"]["id", "value", "name"].rows(), ret.warnings) == ([("00123", 1234.5, None)], ())


def test_bare_equals_and_quotes_may_hold_the_separator(tmp_path):
    ret = read(as_csv(tmp_path, sheets(b'id,value,name\n="007",="1,234.5",="A, ""B"""\nC,1,"x,=""y"",z"\n')))
    assert ret["line_items"]["id", "value", "name"].rows() == [("007", 1234.5, 'A, "B"'), ("C", 1, 'x,="y",z')]


@pytest.mark.parametrize(
    ("limit", "text", "value"),
    [
        (100, f"{AS_PERCENT}0.999", 99.9),
        (100, f"{AS_PERCENT}1", None),
        (100, f"{AS_PERCENT}-3", None),
        (100, "450.00%", None),
        (5000, f"{AS_PERCENT}4.5", 450),
        (5000, f"{AS_PERCENT}350", None),
        (300, "600", 600),
    ],
)
def test_a_percent_format_on_a_whole_rate_is_refused(limit, text, value):
    result = typed(pl.Series([text]), percent("rate_pct", ("", ""), absurd_pct=limit))
    assert (result.values[0], [fault.code for fault in result.bad]) == (
        value,
        ["cell.percent_too_high"] * (value is None),
    )


@with_number_formats
def test_only_the_section_that_applies_counts(tmp_path, save):
    formats = [
        (4.5, "0.00;-0.00%", 4.5),
        (-0.045, "0.00;-0.00%", -4.5),
        (0.045, '0.0%;(0.0%);"-"', 4.5),
        (-0.045, "0.0%;;", -4.5),
        (4.5, "0.00;(0.00);0%;@", 4.5),
        (0.045, "[<1]0.00%;0.00", 4.5),
        (4.5, "[Red][<1]0.00%;0.00", 4.5),
        (4.5, '0.00"%;"', 4.5),
    ]
    ret = read(save(tmp_path, column("rate_pct", *(Formatted(number, code) for number, code, _ in formats))))
    assert (cells(ret, "rate_pct"), ret.warnings) == ([rate for *_, rate in formats], ())


@with_number_formats
def test_a_format_that_scales_is_flagged(tmp_path, save):
    codes = "#,##0,,", '#,##0.0,"k"', "#,##0,.00", "#,##0.00", '0","', "#,##0;(#,##0,)"
    ret = read(save(tmp_path, column("value", *(Formatted(n * 1e6 + 7, code) for n, code in enumerate(codes, 1)))))
    assert (cells(ret, "value")[0], set(places(ret.warnings))) == (1000007, down("cell.scaled", 3, "B"))
    assert "1,000,000" in ret.warnings[0].message.en


def test_an_ods_files_styles_scale_and_choose_a_section(tmp_path):
    spaces = 'xmlns:s="urn:oasis:names:tc:opendocument:xmlns:style:1.0" xmlns:n="urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0"'
    styles = f"""<office:automatic-styles {spaces}>
        <n:number-style s:name="N1"><n:number n:display-factor="1000000"/></n:number-style>
        <n:number-style s:name="N2P0"><n:number/></n:number-style>
        <n:percentage-style s:name="N2"><n:number/><s:map s:condition="value()&gt;=1" s:apply-style-name="N2P0"/></n:percentage-style>
        <s:style s:name="millions" s:data-style-name="N1"/><s:style s:name="rate" s:data-style-name="N2"/>
        </office:automatic-styles>"""

    def styled(xml):
        xml = xml.replace("<table:table ", f"{styles}<table:table ", 1)
        xml = xml.replace('office:value="7"', 'office:value="7" table:style-name="millions"')
        return xml.replace('"percentage"', '"percentage" table:style-name="rate"')

    items = [["id", "value", "rate_pct"], ["A", 7, Formatted(4.5, "%")], ["B", 1, Formatted(0.045, "%")]]
    ret = read(rewritten(as_ods(tmp_path, sheets(items)), styled, "content.xml"))
    assert (cells(ret, "rate_pct"), places(ret.warnings)) == ([4.5, 4.5], [("cell.scaled", "B2")])


@every_format
def test_a_time_with_a_zone_gives_the_day_in_bangkok(tmp_path, save):
    days = {
        "2024-12-30T17:00:00.000Z": 31,
        "2024-12-30T16:59:59Z": 30,
        "2024-12-30 17:00:00+00": 31,
        "2024-12-30 5:00 PM UTC": 31,
        "2024-12-30T12:00:00-05:00": 31,
        "2024-12-31T01:59+0900": 30,
        "30/12/2567 23:59 GMT+7": 30,
        "2024-12-30 23:00:00": 30,
    }
    ret = read(save(tmp_path, column("due", *days)))
    assert (cells(ret, "due"), ret.warnings) == ([date(2024, 12, day) for day in days.values()], ())


@every_format
@pytest.mark.parametrize(
    ("written", "flagged"),
    [
        ([date(2027, 5, 1), date(2027, 5, 5), "17/06/2036"], ["C2"]),
        ([date(2027, 5, 1), "06/17/2036"], ["C2"]),
        ([date(2027, 5, 1), date(2027, 5, 13), "17/06/2036"], []),
        ([date(2027, 5, 1), "05/06/2036", "17/06/2036"], []),
        ([date(2027, 5, 1), "17 Jun 2036"], []),
    ],
)
def test_half_converted_dates_are_flagged(tmp_path, save, written, flagged):
    assert places(read(save(tmp_path, column("due", *written))).warnings) == [
        ("cell.date_half_converted", at) for at in flagged
    ]


@pytest.mark.parametrize(
    ("valued", "due", "flagged"),
    [
        ("12/31/2024", ["7/3/2025", "3/3/2025"], ["C2"]),
        ("31/12/2024", ["7/3/2025"], []),
        ("12/31/2024", ["7/3/2025", "13/3/2025"], []),
    ],
)
def test_an_ambiguous_column_is_flagged_where_another_has_the_month_first(tmp_path, valued, due, flagged):
    ret = read(as_csv(tmp_path, column("due", *due) | {"return": [*KEYS[:-1], ["valuation_date", valued]]}))
    assert places(ret.warnings) == [("cell.date_order_doubt", at) for at in flagged]
    assert all("B4: 12/31/2024" in each.message.en for each in ret.warnings)


def test_a_watch_or_outlook_is_passed_over_and_a_withdrawn_rating_is_none(tmp_path):
    ratings = {
        "SP:BBB+ *-": "SP:BBB+",
        "SP:BBB*-": "SP:BBB",
        "SP:BBB /*+": "SP:BBB",
        "SP:A- Stable": "SP:A-",
        "SP:A-, Stable": "SP:A-",
        "SP:A-1+ (CreditWatch Negative)": "SP:A-1+",
        "FITCH:AA(tha)/Stable": "FITCH_TH:AA",
        "FITCH:AA-(tha) RWN": "FITCH_TH:AA-",
        "Moody's:A3 [negative outlook]; TRIS:A แนวโน้มคงที่": "MOODYS:A3;TRIS:A",
        "MOODYS:WR; SP:A": "SP:A",
        "FITCH:WD(tha)": None,
        "WD": None,
    }
    ret = read(as_csv(tmp_path, column("ratings", *ratings)))
    assert (cells(ret, "ratings"), ret.warnings) == (list(ratings.values()), ())


def test_no_notch_is_guessed_or_offered(tmp_path):
    unclear = "SP:AA - Stable", "SP:AA-Stable", "SP:AA (-)", "SP:AAA+", "MOODYS:Baa", "SP:Stable"
    errors = refusal(as_csv(tmp_path, column("ratings", *unclear)))
    assert set(places(errors)) == down("cell.rating_symbol", len(unclear))
    assert not any("Did you mean" in each.mend.en for each in errors)
