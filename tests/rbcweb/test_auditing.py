from pathlib import Path

import openpyxl

from rbcweb.cli import main

CASES = Path(__file__).parents[1] / "cases"


def audit(case, file):
    return main(["calc", str(case), "--audit", str(file)])


def test_audit_writes_a_new_workbook_and_replaces_none(tmp_path, capsys):
    file = tmp_path / "audit.xlsx"
    assert audit(CASES / "example-gold", file) == 0
    assert openpyxl.load_workbook(file)["Ratio"]["A1"].value == "DRAFT"
    file.write_text("mine")
    for refused in (file, tmp_path / "audit.csv", tmp_path / "missing" / "audit.xlsx"):
        assert audit(CASES / "example-gold", refused) == 1
        assert f"Cannot write {refused}" in capsys.readouterr().err
    assert file.read_text() == "mine"


def test_a_group_has_no_audit_workbook(tmp_path, capsys):
    assert audit(min(CASES.glob("*group*")), tmp_path / "audit.xlsx") == 1
    assert "Only a life return" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
