"""One insurer's quarters as its systems export them, against figures that were worked out elsewhere."""

import csv
import json
import shutil
from datetime import date
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest

from calc import kinds
from calc.findings import InvalidReturn
from calc.layouts import Layout, read_layouts, sheets, trial
from calc.progress import unreported
from calc.tables.life import LIFE
from calc.tables.origins import Origins, Place, SourceTotals, Tally
from rbcweb.cli import main

OWN = Path(__file__).parents[2] / "own-files"
LAYOUTS = read_layouts(OWN / "layouts")
HOLDINGS = "Holdings_25680630.xlsx › รายงานการถือครอง"
THIRD = "Holdings_25680930.xlsx › รายงานการถือครอง"


def assert_figures(ret, quarter):
    expected = json.loads((OWN / quarter / "expected.json").read_text(encoding="utf-8"))
    kind = kinds.kind_of(ret)
    result = kind.calculate(ret, kind.rulebook(ret, None), unreported)
    assert {key: result.figures[key] for key in expected["figures"]} == pytest.approx(expected["figures"], abs=0.001)
    assert result.warnings == ()


def row_of(ret, table, **terms):
    return ret[table].filter(**terms)["row"][0]


@pytest.fixture(scope="module")
def second():
    return kinds.read(OWN / "2025-Q2", layouts=LAYOUTS)


def test_the_second_quarter(second):
    assert_figures(second, "2025-Q2")
    assert {each.name for each in second.layouts} == {each.name for each in LAYOUTS}


@pytest.mark.slow
def test_the_next_quarter_in_a_zip(tmp_path):
    with ZipFile(tmp_path / "q3.zip", "w") as archive:
        for file in (OWN / "2025-Q3").iterdir():
            archive.write(file, file.name)
    assert_figures(kinds.read_filed(tmp_path / "q3.zip", layouts=LAYOUTS), "2025-Q3")


def test_each_value_leads_to_its_own_cells(second):
    assets, flows = second.tables["assets"], second.tables["liability_cash_flows"]
    bond = row_of(second, "assets", id="PAR-G001")
    assert assets.place(bond, "value") == Place(HOLDINGS, 8, "L8", ("L8", "M8"))
    assert assets.place(bond, "category").cell == "E8"
    cash = assets.place(row_of(second, "assets", id="cash"), "value")
    assert (cash.sheet, cash.cells) == ("TB_256806.csv", ("C2", "D2", "C3", "D3", "C4", "D4"))
    first_year = row_of(second, "liability_cash_flows", product="END20")
    assert [flows.place(first_year, name).cell for name in ("net_75", "net_95")] == ["C5", "C6"]
    assert second.setting_place("reserves_in_capital").row == 8
    stored = Origins.from_data(json.loads(json.dumps(assets.origins.to_data())), assets.origins.rows)
    assert stored.place(bond, "value") == assets.place(bond, "value")


def test_control_totals(second):
    totals = {each.name: each for each in second.sources}
    holdings, (ledger,) = totals[HOLDINGS], totals["TB_256806.csv"].ledger
    assert holdings.read == Tally(131, pytest.approx(50_110_111_458.79, abs=0.01))
    assert (holdings.taken.rows, [each.rows for each in holdings.left_out]) == (122, [9])
    assert (holdings.own_total.label, holdings.own_total.cell, holdings.own_total.agrees) == ("รวมทั้งสิ้น", "L137", True)
    assert (ledger.found, ledger.cell, ledger.agrees) == (pytest.approx(50_509_795_555.53, abs=0.01), "C5", True)
    assert totals["zero_curve_history.csv"].taken == Tally(8)
    assert all(SourceTotals.from_data(json.loads(json.dumps(each.to_data()))) == each for each in second.sources)


def edit_workbook(path, edit):
    """`edit` changes the first sheet's rows in place."""
    book = openpyxl.load_workbook(path)
    page = book.worksheets[0]
    rows = [list(row) for row in page.values]
    edit(rows)
    page.merged_cells.ranges.clear()
    page.delete_rows(1, page.max_row)
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            page.cell(number, column, value)
    book.save(path)


def edit_csv(path, edit, encoding="utf-8-sig"):
    rows = list(csv.reader(path.read_text(encoding).splitlines()))
    edit(rows)
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file).writerows(rows)


def turn_round(rows, start=0):
    rows[start:] = [["x" if number else "Desk", *reversed(row)] for number, row in enumerate(rows[start:])]


@pytest.fixture
def third(tmp_path):
    """The same position, exported otherwise. The holdings' columns run from Q back to B, under one more title."""
    folder = Path(shutil.copytree(OWN / "2025-Q3", tmp_path / "third"))

    def holdings(rows):
        for column in (7, 11, 12):  # the first bond is now held in two portfolios
            rows[6][column] /= 2
        rows.insert(7, [0, "UL", *rows[6][2:]])
        turn_round(rows, 5)
        rows.insert(1, ["พิมพ์เมื่อ 03/10/2568"])

    def ledger(rows):
        rows += [["1140", "เงินสดย่อย", "500.00", ""], ["1150", "เบิกเกินบัญชี", "", "500.00"]]
        rows += [["4300", "รายได้อื่น", "", "70.00"], ["5300", "ภาษี", "70.00", ""]]
        turn_round(rows)

    edit_workbook(folder / "Holdings_25680930.xlsx", holdings)
    edit_workbook(folder / "LiabCF_2025Q3.xlsx", lambda rows: (turn_round(rows, 1), rows.insert(0, ["Run 7"])))
    edit_csv(folder / "TB_256809.csv", ledger, "cp874")
    for name in ("OTC_deals_20250930.csv", "fund_SIAM-EQ_20250930.csv", "zero_curve_history.csv"):
        edit_csv(folder / name, turn_round)
    return folder


@pytest.mark.slow
def test_columns_move_and_rows_and_accounts_come(third):
    ret = kinds.read(third, layouts=LAYOUTS)
    assert_figures(ret, "2025-Q3")
    assert ret.tables["assets"].place(row_of(ret, "assets", portfolio="UL"), "value").cells == ("F9", "E9")


@pytest.mark.slow
def test_every_fault_is_found_at_once_and_marked_at_its_own_cell(third, tmp_path, capsys):
    def spoil(rows):
        rows[3][0] = "ณ วันที่ 30/06/2568"
        rows[10][12] = "ตั๋วแลกเงิน"
        rows[11][6] = "31/02/2570"
        rows[12][5] += 1000

    edit_workbook(third / "Holdings_25680930.xlsx", spoil)
    edit_csv(third / "TB_256809.csv", lambda rows: rows.append(["x", "", "0", "ลูกหนี้", "1300"]), "cp874")
    (third / "notes.csv").write_text("who,what\nme,this\n")
    options = ["--layouts", str(OWN / "layouts"), "--json", "--marked", str(tmp_path / "marked.xlsx")]
    assert main(["calc", str(third), *options]) == 1
    said = json.loads(capsys.readouterr().out)
    totals = [each for each in said["errors"] if each["code"] == "layout.total_differs"]
    assert [each["cell"][0] for each in totals] == ["F", "F"]  # the government bonds' subtotal, and the grand total
    assert {(each["code"], each["sheet"], each.get("cell")) for each in said["errors"] if each not in totals} == {
        ("layout.other_date", THIRD, "A4"),
        ("layout.unmapped_code", THIRD, "M11"),
        ("cell.date", THIRD, "G12"),
        ("layout.unmapped_account", "TB_256809.csv", "E23"),
        ("layout.ledger_differs", "TB_256809.csv", "C5"),
        ("layout.unread_file", "notes.csv", None),
    }
    assert said["sources"][0]["own_total"]["agrees"] is False
    assert openpyxl.load_workbook(tmp_path / "marked.xlsx")["รายงานการถือครอง"]["M11"].comment


@pytest.mark.slow
def test_a_subtotal_worded_otherwise_is_not_taken_for_a_holding(third):
    def reword(rows):
        next(row for row in rows if "รวม หุ้นสามัญ" in row)[13] = "Equities"

    edit_workbook(third / "Holdings_25680930.xlsx", reword)
    with pytest.raises(InvalidReturn) as refusal:
        kinds.read(third, layouts=LAYOUTS)
    assert {"layout.total_differs", "layout.unmapped_code"} <= {each.code for each in refusal.value.errors}


@pytest.mark.slow
def test_a_file_that_is_forgotten_is_missed(third):
    (third / "OTC_deals_20250930.csv").unlink()
    with pytest.raises(InvalidReturn) as refusal:
        kinds.read(third, layouts=LAYOUTS)
    assert [each.code for each in refusal.value.findings] == ["layout.ledger_differs", "layout.no_file"]


def test_with_no_layouts_each_file_is_named_as_unread():
    with pytest.raises(InvalidReturn) as refusal:
        kinds.read(OWN / "2025-Q2")
    unread = {each.sheet for each in refusal.value.errors if each.code == "layout.unread_file"}
    assert unread == {each.name for each in sheets(OWN / "2025-Q2")} - {"return.csv"}
    assert len(unread) == 8


def test_a_trial_counts_what_is_unmapped(second):
    data = next(each for each in LAYOUTS if each.name == "funds").to_data()
    del data["tables"][0]["codes"][0]["map"]["Cash"]
    tried = trial(Layout.from_data(data), sheets(OWN / "2025-Q2"), LIFE, second.settings)
    assert tried.unmapped == {"Type": {"Cash": 2}}
    assert [(each.code, each.cell) for each in tried.findings] == [("layout.unmapped_code", "C11")] * 2
    assert tried.tables["fund_holdings"].rows.height == 22


@pytest.mark.slow
def test_the_command_prints_totals_and_writes_our_workbook(tmp_path, capsys):
    files = ["--workbook", str(tmp_path / "ours.xlsx"), "--audit", str(tmp_path / "audit.xlsx")]
    assert main(["calc", str(OWN / "2025-Q2"), "--layouts", str(OWN / "layouts"), *files]) == 0
    assert "50,509,795,555.53  agrees" in capsys.readouterr().out
    assert_figures(kinds.read(tmp_path / "ours.xlsx"), "2025-Q2")
    rows = {row[0]: row for row in openpyxl.load_workbook(tmp_path / "audit.xlsx")["Holdings"].values}
    assert (rows["PAR-G001"][-1], rows["T2506001"][-1]) == (f"{HOLDINGS} 8", "OTC_deals_20250630.csv 3")


@pytest.mark.slow
def test_dates_that_a_spreadsheet_half_converted(tmp_path):
    shutil.copytree(OWN / "2025-Q2", tmp_path, dirs_exist_ok=True)
    book = openpyxl.load_workbook(tmp_path / "Holdings_25680630.xlsx")
    for cell in book.active["K"][6:]:
        if cell.value:
            day, month, year = map(int, cell.value.split("/"))
            cell.value = date(year - 543, day, month) if day <= 12 else cell.value
    book.save(tmp_path / "Holdings_25680630.xlsx")
    warnings = kinds.read(tmp_path, layouts=LAYOUTS).warnings
    assert {(each.code, each.sheet, each.cell[0]) for each in warnings} == {("cell.date_half_converted", HOLDINGS, "K")}
