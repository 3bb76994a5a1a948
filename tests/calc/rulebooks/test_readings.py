import re
from pathlib import Path

import pytest

from calc.rulebooks.readings import SUBJECTS, subject, with_readings

DOCS = Path(__file__).parents[3] / "docs"


@pytest.mark.parametrize("name", SUBJECTS)
def test_the_method_page_has_the_current_readings(name):
    page = (DOCS / f"method-{name}.md").read_text(encoding="utf-8")
    assert with_readings(page, name) == page, "Run: python -m calc.rulebooks.readings docs"


def test_a_stale_table_is_replaced_and_nothing_else():
    written = with_readings("## Readings\n\nOurs.\n\n| V1 | stale |\n\n## Next\n\n| kept |\n", "reserves")
    assert "stale" not in written
    assert written.startswith("## Readings\n\nOurs.\n\n| | reading |\n")
    assert written.endswith("|\n\n## Next\n\n| kept |\n")


@pytest.mark.parametrize("name", SUBJECTS)
def test_every_reading_is_in_thai_too(name):
    assert [each.id for each in subject(name).readings if not re.search("[ก-ฮ]", each.text.th)] == []
