import re
from datetime import date, datetime

import pytest
import xlsxwriter
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from calc.tables.parsing import xlsx_scan
from tests.calc.tables.parsing.files import (
    FORMULA,
    KEYS,
    Error,
    Formatted,
    as_ods,
    as_xls,
    as_xlsx,
    column,
    every_workbook,
    places,
    read,
    refusal,
    rewritten,
    sheets,
)

NEW_YEARS_EVE = date(2024, 12, 31)
SERIAL = 45657  # 125 years of 365 days and 31 leap days after 1899-12-31, and one for Excel's 29 February 1900


def values(path, name):
    return read(path)["line_items"][name].to_list()


@every_workbook
@pytest.mark.parametrize(
    ("name", "cells", "expected"),
    [
        (
            "rate_pct",
            [Formatted(0.045, "0.0%"), Formatted(0.07, "0%"), Formatted(4.5, '0.0"%"'), 4.5, "4.5%"],
            [4.5, 7, 4.5, 4.5, 4.5],
        ),
        ("face_value", [Formatted(0.5, "0%"), 1e-7, None, 123456789012.34], [0.5, 1e-7, None, 123456789012.34]),
        ("due", [NEW_YEARS_EVE, date(2567, 12, 31), datetime(2024, 12, 31, 17), "31/12/2567"], [NEW_YEARS_EVE] * 4),
        ("listed", [True, False, 1, 0], [True, False, True, False]),
        ("name", [1001, 10.5, "x"], ["1001", "10.5", "x"]),
    ],
)
def test_typed_cells(tmp_path, save, name, cells, expected):
    assert values(save(tmp_path, column(name, *cells)), name) == expected


@every_workbook
@pytest.mark.parametrize("name", ["value", "provision", "name", "due", "listed", "ratings"])
def test_errors_and_bare_formulas_never_pass_as_blank(tmp_path, save, name):
    found = refusal(save(tmp_path, column(name, Error("#REF!"), Error("#N/A"), FORMULA)))
    assert sorted((f.row, f.code, f.value) for f in found) == [
        (2, "cell.error", "#REF!"),
        (3, "cell.error", "#N/A"),
        (4, "cell.no_result", "=…"),
    ]


@every_workbook
def test_a_date_or_flag_is_no_amount(tmp_path, save):
    assert places(refusal(save(tmp_path, column("value", NEW_YEARS_EVE, True)))) == [
        ("cell.number", "B2"),
        ("cell.number", "B3"),
    ]


@every_workbook
def test_a_last_row_of_nothing_but_formulas_is_noticed(tmp_path, save):
    found = refusal(save(tmp_path, sheets([["id", "value"], ["A", 1], [FORMULA, FORMULA]])))
    assert places(found) == [("cell.no_result", "A3"), ("cell.no_result", "B3")]


@pytest.mark.parametrize("save", [as_xlsx, as_xls])
@pytest.mark.parametrize("code", ["ว/ด/ปปปป", "[$-107041E]d mmmm yyyy;@"])
def test_a_serial_under_a_thai_date_format(tmp_path, save, code):
    assert values(save(tmp_path, column("due", Formatted(SERIAL, code))), "due") == [NEW_YEARS_EVE]


@pytest.mark.parametrize(
    ("format_id", "name", "number", "expected"),
    [(71, "due", SERIAL, NEW_YEARS_EVE), (81, "due", SERIAL, NEW_YEARS_EVE), (68, "rate_pct", 0.045, 4.5)],
)
def test_built_in_thai_formats(tmp_path, format_id, name, number, expected):
    path = as_xlsx(tmp_path, column(name, Formatted(number, "0.00")))
    path = rewritten(path, lambda xml: xml.replace('numFmtId="2"', f'numFmtId="{format_id}"'), "xl/styles.xml")
    assert values(path, name) == [expected]


@pytest.mark.parametrize(("save", "setting"), [(as_xlsx, ("epoch", CALENDAR_MAC_1904)), (as_xls, ("dates_1904", True))])
def test_a_1904_workbook(tmp_path, save, setting):
    cells = [Formatted(SERIAL - 1462, code) for code in ("dd/mm/yyyy", "ว/ด/ปปปป")]
    assert (
        values(save(tmp_path, column("due", *cells), lambda book: setattr(book, *setting)), "due")
        == [NEW_YEARS_EVE] * 2
    )


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ('<c r="C2"><f>1+1</f><v>2</v></c>', 2),
        ('<c r="C2"><f t="shared" si="0"/><v>3</v></c>', 3),
        ('<c r="C2" t="str"><f>""</f><v></v></c>', None),
    ],
)
def test_a_formula_gives_its_stored_result(tmp_path, cell, expected):
    path = rewritten(as_xlsx(tmp_path, column("face_value", 9)), lambda xml: re.sub('<c r="C2".*?</c>', cell, xml))
    assert values(path, "face_value") == [expected]


def test_a_zero_is_a_result_only_once_the_workbook_has_been_calculated(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "written") as book:
        for name, rows in column("provision", "=1+1").items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    assert places(refusal(tmp_path / "written")) == [("cell.no_result", "C2")]
    saved = rewritten(tmp_path / "written", lambda xml: xml.replace(' fullCalcOnLoad="1"', ""), "xl/workbook.xml")
    assert values(saved, "provision") == [0]


@pytest.mark.parametrize(
    "change",
    [
        pytest.param(lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="), id="prefixes"),
        pytest.param(lambda xml: re.sub(r' r="\w+"', "", xml), id="no addresses"),
        pytest.param(lambda xml: re.sub(r'<c( r="\w+")([^>/]*)', r"<c\2\1", xml), id="address last"),
        pytest.param(lambda xml: re.sub(r'( s="\d+")( t="\w+")', r"\2\1", xml), id="type first"),
        pytest.param(lambda xml: re.sub(r"(<c |<v|<f|</c>)", r"\n  \1", xml), id="indented"),
        pytest.param(lambda xml: re.sub(r'dimension ref="[\w:]+"', 'dimension ref="A1"', xml), id="declared too small"),
    ],
)
def test_other_programs_xml_gets_the_same_checks(tmp_path, change, monkeypatch):
    monkeypatch.setattr(xlsx_scan, "_CHUNK", 150)
    path = rewritten(as_xlsx(tmp_path, column("rate_pct", Error("#REF!"), 1, FORMULA, Formatted(2, "0%"))), change)
    assert sorted(places(refusal(path))) == [("cell.error", "C2"), ("cell.maximum", "C5"), ("cell.no_result", "C4")]


def test_hidden_rows_styled_rows_and_broken_names_change_nothing(tmp_path):
    def adjust(book):
        book["line_items"].row_dimensions[2].hidden = True
        book["line_items"]["XFD1048576"].number_format = "0%"

    names = '<definedNames><definedName name="lost">#REF!</definedName></definedNames>'
    path = rewritten(
        as_xlsx(tmp_path, column("value", 1, 2), adjust),
        lambda xml: re.sub("<definedNames ?/>", names, xml),
        "xl/workbook.xml",
    )
    assert values(path, "value") == [1, 2]


@pytest.mark.parametrize("cell", ["XFD1048576", "AZ1048576", "A1048576", "XFD1", "AZ900000"])
def test_a_far_off_value_is_refused_unless_its_sheet_is_no_table(tmp_path, cell):
    path = as_xlsx(tmp_path, sheets(), lambda book: book["line_items"].__setitem__(cell, 1))
    assert places(refusal(path)) == [("table.far_off_cell", cell)]
    path = as_xlsx(tmp_path, sheets(notes=KEYS), lambda book: book["notes"].__setitem__(cell, 1))
    assert read(path).unread == ("notes",)


def test_a_far_off_value_in_the_older_formats(tmp_path):
    path = as_xls(tmp_path, sheets(), lambda book: book.get_sheet(1).write(65535, 255, 1))
    assert places(refusal(path)) == [("table.far_off_cell", "IV65536")]
    path = as_ods(tmp_path, sheets([["id", "value"], [], ["A", 1]]))
    gap = '<table:table-row table:number-rows-repeated="1048574"/>'
    path = rewritten(path, lambda xml: xml.replace("<table:table-row></table:table-row>", gap), "content.xml")
    assert places(refusal(path)) == [("table.far_off_cell", "A1048576")]


def test_repeated_ods_cells_are_unfolded(tmp_path):
    path = as_ods(tmp_path, sheets([["id", "value", "face_value"], ["A", 7]]))
    path = rewritten(
        path, lambda xml: xml.replace('value="7"', 'value="7" table:number-columns-repeated="2"'), "content.xml"
    )
    assert values(path, "face_value") == [7]


def test_a_cell_merged_downwards_does_not_leave_defaults_below_it(tmp_path):
    tables, expected = column("currency", "USD", None), [("cell.merged", "C3")]
    assert places(refusal(as_xlsx(tmp_path, tables, lambda book: book["line_items"].merge_cells("C2:C3")))) == expected
    assert places(refusal(as_xls(tmp_path, tables, lambda book: book.get_sheet(1).merge(1, 2, 2, 2)))) == expected
    spanned = 'table:number-rows-spanned="2"><text:p>USD'
    path = rewritten(as_ods(tmp_path, tables), lambda xml: xml.replace("><text:p>USD", f" {spanned}"), "content.xml")
    assert places(refusal(path)) == expected


def test_an_xls_formula_may_give_empty_text(tmp_path):
    path = as_xls(tmp_path, column("face_value", None), lambda book: book.get_sheet(1).write(1, 2, xlwt.Formula('""')))
    assert values(path, "face_value") == [None]


def test_a_table_wider_than_the_alphabet_is_scanned_to_its_edge(tmp_path):
    rows = [[*[None] * 52, "id", "value", "provision"], [*[None] * 52, "A", 1, FORMULA]]
    assert places(refusal(as_xlsx(tmp_path, sheets(rows)))) == [("cell.no_result", "BC2")]


def test_addresses_hold_far_down_a_long_sheet(tmp_path):
    rows = [
        [],
        [None, "id", "value"],
        *([None, f"A{n}", n] for n in range(2100)),
        [None, "B", Error("#N/A")],
        [None, "C", "x"],
    ]
    assert places(refusal(as_xlsx(tmp_path, sheets(rows)))) == [("cell.error", "C2103"), ("cell.number", "C2104")]


@pytest.mark.parametrize("formula", ['IF(B2="","",B2*2)', "B24"])
@pytest.mark.parametrize("stored", [b"\x03\0\0\0\0\0\xff\xff", bytes(8)], ids=["empty text", "zero"])
def test_an_xls_formula_that_no_spreadsheet_calculated(tmp_path, formula, stored):
    tables = column("face_value", None)
    path = as_xls(tmp_path, tables, lambda book: book.get_sheet(1).write(1, 2, xlwt.Formula(formula)))
    path.write_bytes(path.read_bytes().replace(b"\x03\0\0\0\0\0\xff\xff", stored))
    assert places(refusal(path)) == [("cell.no_result", "C2")]


@pytest.mark.parametrize("address", [':c s="4', "b:2", "A" * 2000 + "2", "B0"], ids=lambda address: address[:7])
def test_a_cell_with_an_impossible_address_is_damage(tmp_path, address):
    path = rewritten(as_xlsx(tmp_path, sheets()), lambda xml: xml.replace('r="B2"', f'r="{address}"'))
    assert places(refusal(path)) == [("file.damaged", None)]
