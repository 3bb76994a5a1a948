"""RBC 1 and 2015 are this test's alone. By hand: 1,000 against 16% of 2,000 in SET shares is 312.5%; at 20%, 250%."""

from playwright.sync_api import expect

from tests.browser.steps import answer_and_send, become, press, take_turn, upload
from tests.submissions.world import SCRIBBLED, life_file


def uploaded(page, folder, day):
    """The address of the calculated return. Its column of notes draws a warning."""
    path = folder / f"{day}.zip"
    path.write_bytes(life_file(day=day, **SCRIBBLED).read())
    upload(page, path)
    expect(page.get_by_text("312.50%").first).to_be_visible()
    return page.url


def test_a_published_version_changes_an_open_return_and_not_a_submitted_one(page, tmp_path):
    become(page, "preparer")
    still_open = uploaded(page, tmp_path, "2015-06-30")
    submitted = uploaded(page, tmp_path, "2015-03-31")
    answer_and_send(page, "Working notes only.")
    take_turn(page, "compliance", "Q1 2015", "Review the return")
    press(page, "Approve")
    expect(page.get_by_text("Recorded: Approved")).to_be_visible()
    take_turn(page, "ceo", "Q1 2015", "Check and sign")
    press(page, "Sign appendix ก")
    press(page, "Submit to the regulator")
    expect(page.get_by_text("EXL-LIFE-20150331-1")).to_be_visible()

    become(page, "regulator-admin")
    page.get_by_role("link", name="Rules", exact=True).click()
    page.locator("a[href='/rules/rbc1/draft/']").click()
    page.get_by_label("First valuation date").fill("2015-01-01")
    page.get_by_label("What changes, and why").fill("Listed shares are charged 20%.")
    press(page, "Start the draft")
    press(page, "Equity factors")
    page.get_by_label("Shares listed on the SET", exact=True).fill("20")
    press(page, "Save to the draft")
    press(page, "Calculate the effect")
    effect = page.get_by_role("row").filter(has_text="Q1 2015")
    expect(effect).to_contain_text("312.50%")
    expect(effect).to_contain_text("250.00%")
    press(page, "Publish the version")
    expect(page.get_by_text("The version is published")).to_be_visible()

    become(page, "preparer")
    page.get_by_role("link", name="Upload", exact=True).first.wait_for()
    page.goto(still_open)
    expect(page.get_by_text("250.00%").first).to_be_visible()
    expect(page.locator("main")).to_contain_text("draft text), version 2")
    page.goto(submitted)
    expect(page.get_by_text("312.50%").first).to_be_visible()
    expect(page.locator("main")).not_to_contain_text("draft text), version 2")
