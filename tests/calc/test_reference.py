import runpy
import sys
from pathlib import Path

import pytest

from calc.reference import PAGES, reference
from calc.tables.life import LIFE


@pytest.mark.parametrize("kind", PAGES)
def test_the_manual_is_current(kind):
    page = Path(__file__).parents[2] / "docs" / f"workbook-{kind}.md"
    mend = f"run: python -m calc.reference {kind} > docs/workbook-{kind}.md"
    assert page.read_text(encoding="utf-8") == reference(*PAGES[kind]), mend


def test_a_column_shows_whether_it_is_required_and_what_it_takes():
    page = reference(LIFE)
    assert "| **`term_years`** | อายุ (ปี) | number, at least 0 |" in page
    assert "| `domestic` | ในประเทศ | yes or no, default no |" in page


def test_the_released_command_still_writes_a_page(monkeypatch, capsys):
    monkeypatch.setattr("sys.argv", ["", "group"])
    monkeypatch.delitem(sys.modules, "calc.tables.reference", raising=False)
    with pytest.warns(DeprecationWarning, match="is now calc.reference"):
        runpy.run_module("calc.tables.reference", run_name="__main__")
    assert capsys.readouterr().out.startswith("# Workbook reference: financial")
