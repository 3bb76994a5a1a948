"""Each of the demo's people, on every page that their menu and their returns lead to."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe

from submissions.tools.demo.people import PEOPLE
from tests.browser.steps import become

PHONE = {"width": 390, "height": 800}
DESK = {"width": 1280, "height": 800}


def links(page, selector):
    return page.locator(selector).evaluate_all("links => links.map(link => link.pathname)")


def faults(page):
    serious = [
        f"{violation['id']} at {violation['nodes'][0]['target']}"
        for violation in Axe().run(page).response["violations"]
        if violation["impact"] in ("serious", "critical")
    ]
    overflows = page.evaluate("document.documentElement.scrollWidth > innerWidth")
    return [f"{page.url}: {fault}" for fault in serious + ["wider than the window"] * overflows]


@pytest.mark.parametrize("person", PEOPLE, ids=lambda person: person.handle)
def test_pages_are_accessible_and_fit_the_window(new_page, person):
    """Each sort of page once for each person, since what a page offers depends on who reads it."""
    on_phone = person.role == "ceo"
    page = new_page(locale="th-TH" if on_phone else "en-GB", viewport=PHONE if on_phone else DESK)
    become(page, person.handle)
    found, checked = faults(page), set()
    waiting = links(page, "header nav a") + links(page, "main a[href^='/filings/']")[:3]
    while waiting:
        path = waiting.pop()
        sort = re.sub(r"[0-9a-f-]{36}", "", path)
        if sort not in checked:
            checked.add(sort)
            page.goto(path)
            found += faults(page)
            waiting += links(page, "nav.tabs a, nav.tabs + nav.chapters a")
    assert found == []
