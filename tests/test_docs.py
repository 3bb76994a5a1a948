"""The manual hangs together: no link is broken, and the README leads to every page."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGES = sorted((ROOT / "docs").glob("*.md"))


def linked_from(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    return {(page.parent / target).resolve() for target in targets}


def test_every_link_leads_to_a_file():
    assert [
        (page.name, to.name) for page in [ROOT / "README.md", *PAGES] for to in linked_from(page) if not to.exists()
    ] == []


def test_the_readme_links_to_every_page():
    assert {page.resolve() for page in PAGES} - linked_from(ROOT / "README.md") == set()
