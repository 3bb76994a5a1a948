"""Old tabs, in a demo of their own, so that no other test's stress test is replaced."""

import re
from datetime import date

import pytest
from playwright.sync_api import expect

from tests.browser.harness import Demo, demo_environment
from tests.browser.steps import become, press, upload
from tests.submissions.kinds.stress.small import KEYS, stress_file
from tests.submissions.world import SCRIBBLED, SMALL

NOTES = "Judgements and methods"


@pytest.fixture(scope="module")
def demo(chromium, tmp_path_factory):
    with demo_environment(tmp_path_factory.mktemp("tabs")) as environment, Demo(environment) as running:
        yield running


def upload_stress_test(page):
    settings = SMALL["return"].format(company="Example Life", day=f"{date.today().year - 1}-12-31") + KEYS
    file = stress_file(**{"return": settings}, **SCRIBBLED)
    upload(page, {"name": "stress.zip", "mimeType": "application/zip", "buffer": file.read()})


def both_at(url, *tabs):
    for tab in tabs:
        tab.goto(url)


def answers_clash(one, two, overview):
    both_at(f"{overview}warnings/", one, two)
    for tab, text in ((one, "First answer."), (two, "Second answer.")):
        tab.get_by_role("textbox").first.wait_for()
        for box in tab.get_by_role("textbox").all():
            box.fill(text)
        press(tab, "Save the answers")
        tab.locator("main > .notice.success, .newer").first.wait_for()
    expect(two.locator(".newer").first).to_contain_text("First answer.")
    expect(two.get_by_role("textbox").first).to_have_value("Second answer.")
    for choice in two.get_by_label("Replace it with mine").all():
        choice.check()
    press(two, "Save the answers")
    expect(two.get_by_text("Your answers are saved.")).to_be_visible()


def actions_clash(one, two, overview):
    both_at(f"{overview}actions/severe/", one, two)
    one.get_by_label("What management will do").fill("The parent subscribes for new shares.")
    one.get_by_label("When, and how long it will take").fill("Within three months.")
    one.get_by_label("Capital injection").fill("5,000")
    press(one, "Save the action")
    expect(one.get_by_text("CAR after the action")).to_be_visible()
    two.get_by_label("Capital injection").fill("1")
    press(two, "Save the action")
    expect(two.locator(".newer")).to_contain_text("Capital injection: 5,000.00")
    two.get_by_label("Keep it, and drop mine").check()
    press(two, "Save the action")
    expect(two.get_by_text("5,000.00", exact=True)).to_be_visible()


def drafts_clash(one, two, overview):
    both_at(f"{overview}narratives/", one, two)
    for text in ("By", "By value."):  # the second draft starts from the first
        one.get_by_label(NOTES).fill(text)
        one.get_by_label(NOTES).blur()
        expect(one.get_by_text("Draft saved.")).to_be_visible()
    two.get_by_label(NOTES).fill("By count.")
    expect(two.locator(".newer")).to_contain_text("By value.")
    expect(two.get_by_label(NOTES)).to_have_value("By count.")
    two.get_by_label("Replace it with mine").check()
    two.evaluate("document.querySelectorAll('textarea').forEach(box => box.value ||= 'As the board paper says.')")
    press(two, "Save the narratives")
    expect(two.get_by_text("The narratives are saved.")).to_be_visible()
    one.reload()
    expect(one.get_by_label(NOTES)).to_have_value("By count.")


def approve_and_sign(page, overview):
    become(page, "compliance")
    page.goto(f"{overview}review/")
    press(page, "Approve")
    expect(page.get_by_text("Recorded: Approved")).to_be_visible()
    become(page, "ceo")
    page.goto(f"{overview}sign/")
    page.get_by_role("button", name="Sign appendix ก").click()
    page.wait_for_url(lambda url: not url.endswith("/sign/"))


def test_an_old_tab_neither_overwrites_nor_voids_until_its_author_has_chosen_to(page, new_page, problems):
    become(page, "preparer")
    upload_stress_test(page)
    expect(page.get_by_role("link", name="Narratives")).to_be_visible()
    overview, old, other = page.url, page, page.context.new_page()
    for clash in (answers_clash, actions_clash, drafts_clash):
        clash(old, other, overview)
    press(other, "Send for review")
    expect(other.get_by_text("Recorded: Sent for review")).to_be_visible()
    approve_and_sign(new_page(), overview)

    old.get_by_label(NOTES).press("x")
    expect(old.get_by_text(re.compile("Not saved.*would void.*the signature of"))).to_be_visible()
    upload_stress_test(other)
    expect(other.get_by_role("button", name="Void that, and use this version")).to_be_visible()
    other.goto(overview)
    expect(other.locator(".heading .badge").first).to_have_text("Signed")

    press(old, "Save the narratives")
    old.get_by_role("link", name="agree to that below").click()
    old.get_by_label("I agree, and will send it again").check()
    press(old, "Save the narratives")
    expect(old.get_by_text("Any approval or signature is void.")).to_be_visible()
    assert problems
    problems[:] = [each for each in problems if "409" not in each]
