from pathlib import Path

import pytest

from calc.tables.life import LIFE
from calc.tables.reference import PAGES, reference


@pytest.mark.parametrize("kind", PAGES)
def test_the_manual_is_current(kind):
    page = Path(__file__).parents[3] / "docs" / f"workbook-{kind}.md"
    mend = f"run: python -m calc.tables.reference {kind} > docs/workbook-{kind}.md"
    assert page.read_text(encoding="utf-8") == reference(*PAGES[kind]), mend


def test_a_column_shows_whether_it_is_required_and_what_it_takes():
    page = reference(LIFE)
    assert "| **`term_years`** | อายุ (ปี) | number, at least 0 |" in page
    assert "| `domestic` | ในประเทศ | yes or no, default no |" in page
