"""Layouts beside our own tables, in each kind of return."""

import json
from datetime import date
from io import BytesIO
from zipfile import ZipFile

import pytest

from calc import kinds
from calc.findings import InvalidReturn
from calc.layouts import Layout
from calc.samples import examples
from calc.tables.csv_archive import csv_archive
from calc.tables.workbook import filled_workbook
from rbcweb.cli import main

CASH = "{name: %s, unit: baht, tables: [{table: assets, columns: {id: Till, value: Baht, category: {constant: cash}}}]}"
TILLS = Layout.from_yaml(CASH % "tills")


@pytest.fixture
def folder(tmp_path):
    files = {
        "return.csv": "key,value\nkind,life\ncompany,A\nvaluation_date,2025-06-30\ntotal_assets,30\n",
        "capital.csv": "item,amount\nordinary_shares,30\n",
        "assets.csv": "id,category,value\nown,other,10\n",
        "liabilities.csv": "id,class,reserve_75,reserve_95\nterm,individual,1,2\n",
        "tills.csv": "Till;Baht\nfront;20\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def errors(folder, *layouts):
    with pytest.raises(InvalidReturn) as refusal:
        kinds.read_filed(folder, layouts=layouts)
    return [(each.code, each.sheet, each.cell) for each in refusal.value.errors]


def test_a_layout_adds_to_our_own_table(folder):
    ret = kinds.read_filed(folder, layouts=[TILLS])
    assets = ret.tables["assets"]
    places = [assets.place(row, "value") for row in assets.rows["row"]]
    assert [(each.sheet, each.cell) for each in places] == [("assets.csv", "C2"), ("tills.csv", "B2")]
    assert assets.rows["id", "currency"].rows() == [("own", "THB"), ("front", "THB")]
    (folder / "tills.csv").write_text("Till,Baht\nown,20\n")
    assert errors(folder, TILLS) == [("row.repeated", "tills.csv", "A2")]


def test_our_own_template_reads_as_ever_for_a_company_that_has_layouts(folder):
    (folder / "tills.csv").write_text("who,what\nme,this\n")
    with_layouts, without = (kinds.read_filed(folder, layouts=each) for each in ([TILLS], []))
    assert [each.sheet for each in with_layouts.warnings] == ["tills.csv"]
    assert with_layouts.warnings == without.warnings


def test_every_file_is_read_once_or_passed_over(folder):
    assert errors(folder, TILLS, Layout.from_yaml(CASH % "again")) == [("layout.two_layouts", "tills.csv", None)]
    (folder / "more").mkdir()
    (folder / "more" / "notes.csv").write_text("who,what\nme,this\n")
    (folder / "broken.xlsx").write_bytes(b"PK no workbook")
    assert [(code, name) for code, name, _ in errors(folder, TILLS)] == [
        ("layout.unread_file", "more/notes.csv"),
        ("file.damaged", "broken.xlsx"),
    ]
    passing = [
        Layout.from_yaml(f"{{name: {name}, file: {name}, pass_over: no figures}}") for name in ("notes", "broken")
    ]
    assert len(kinds.read_filed(folder, layouts=[TILLS, *passing]).layouts) == 3


def test_a_key_is_given_once(folder):
    (folder / "tills.csv").write_text("No,Net\n1,30\n")
    words = "accounts: {column: No, balance: Net, totals: [{prefixes: [1], table: return, column: total_assets}]}"
    assert errors(folder, Layout.from_yaml(f"name: b\nunit: baht\n{words}")) == [
        ("layout.key_twice", "tills.csv", "B2")
    ]


def test_layouts_that_read_nothing_change_nothing(folder):
    (folder / "tills.csv").unlink()
    ret = kinds.read_filed(folder, layouts=[TILLS])
    assert (ret.sources, ret.layouts, ret.tables["assets"].origins) == ((), (), None)


def test_a_faulty_layout_is_named_on_the_command_line(folder, capsys):
    (folder / "a.yaml").write_text("name: a\nsheet: x\npass_over: y\nunit: euro\n")
    assert main(["calc", str(folder), "--layouts", str(folder)]) == 1
    assert "a.yaml.unit: This must be one of: baht" in capsys.readouterr().err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "example", "table"), [("stress", examples.stress, "plan"), ("calc", examples.group, "exposures")]
)
def test_every_kind_takes_our_workbook_with_a_file_of_its_own(command, example, table, tmp_path, capsys):
    ret, own, layouts = example(date(2025, 6, 30)), tmp_path / "own", tmp_path / "layouts"
    own.mkdir()
    layouts.mkdir()
    (tmp_path / "whole.xlsx").write_bytes(filled_workbook(ret))
    (own / "ours.xlsx").write_bytes(filled_workbook(ret.with_rows(**{table: ret[table].clear()})))
    headings, *rows = ZipFile(BytesIO(csv_archive(ret))).read(f"{table}.csv").decode("utf-8-sig").splitlines()
    columns = {name: f"Their {name}" for name in headings.split(",")}
    (own / "export.csv").write_text("\n".join([",".join(columns.values()), *rows]), "utf-8")
    layout = {"name": "a", "unit": ret.settings["unit"], "tables": [{"table": table, "columns": columns}]}
    (layouts / "a.yaml").write_text(Layout.from_data(layout).to_yaml(), "utf-8")

    def figures(*arguments):
        assert main([command, *map(str, arguments), "--json"]) == 0
        return json.loads(capsys.readouterr().out)["figures"]

    assert figures(own, "--layouts", layouts) == pytest.approx(figures(tmp_path / "whole.xlsx"))
