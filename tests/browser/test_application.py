from playwright.sync_api import expect

from tests.browser.steps import become, press


def fill_in(page, part, answer):
    press(page, part)
    page.get_by_role("button", name="Save the answers").wait_for()
    for box in page.get_by_role("textbox").all():
        box.fill(answer)
    press(page, "Save the answers")


def open_it(page, name):
    become(page, name)
    page.get_by_role("link", name="Applications", exact=True).click()
    press(page, "EXG-APPLICATION-1")


def test_a_group_applies_and_the_bank_of_thailand_decides(page, new_page):
    become(page, "group-preparer")
    page.get_by_role("link", name="Applications", exact=True).click()
    press(page, "Start an application")
    press(page, "Methods applied for")
    for question, choice in [("credit", "sa"), ("solo_credit", "sa"), ("operational", "bia"), ("market", "no")]:
        page.locator(f"[name={question}][value={choice}]").check()
    press(page, "Save the answers")
    fill_in(page, "Parent company and contact", "Example Bank")
    fill_in(page, "Part 1: readiness for SA and credit risk mitigation", "Ready by June.")
    press(page, "Attachments")
    page.get_by_label("SAC-CRM").set_input_files(
        {"name": "sac.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7"}
    )
    press(page, "Attach the files")
    press(page, "Check the answers")
    press(page, "Send to the chief executive")
    expect(page.get_by_text("Waiting for signature")).to_be_visible()

    phone = new_page(viewport={"width": 390, "height": 800})
    open_it(phone, "group-ceo")
    press(phone, "Check and sign")
    expect(phone.get_by_text("Ready by June.")).to_have_count(5)
    assert phone.evaluate("document.documentElement.scrollWidth") <= 390
    press(phone, "Sign the application")
    press(phone, "Submit to the Bank of Thailand")
    with phone.expect_download() as receipt:
        press(phone, "Save the receipt as PDF")
    assert receipt.value.suggested_filename == "DEMO-EXG-APPLICATION-1-receipt.pdf"

    open_it(page, "bot-regulator")
    press(page, "Record the decision")
    page.get_by_label("Permission granted").check()
    page.get_by_label("Reasons and any conditions").fill("From the next quarter.")
    press(page, "Record the decision")
    expect(page.get_by_role("heading", name="Permission granted")).to_be_visible()
    phone.reload()
    expect(phone.get_by_text("From the next quarter.")).to_have_count(2)  # in the decision, and in the history
