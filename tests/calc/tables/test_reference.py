from pathlib import Path

from calc.tables.life import LIFE
from calc.tables.reference import reference


def test_the_manual_is_current():
    page = Path(__file__).parents[3] / "docs" / "workbook-life.md"
    mend = "run: python -m calc.tables.reference > docs/workbook-life.md"
    assert page.read_text(encoding="utf-8") == reference(LIFE), mend


def test_a_column_shows_whether_it_is_required_and_what_it_takes():
    page = reference(LIFE)
    assert "| **`term_years`** | อายุ (ปี) | number, at least 0 |" in page
    assert "| `domestic` | ในประเทศ | yes or no, default no |" in page
