"""What people do on the pages, for the browser tests to share."""


def become(page, name):
    """Sign in as one of the demo's people, such as "preparer"."""
    page.context.clear_cookies(name="sessionid")
    page.goto("/accounts/login/")
    page.locator(f"main button[value='{name}@example.com']").click()


def upload(page, file):
    page.goto("/upload/")
    page.locator("input[type=file]").set_input_files(file)
    page.locator("main form button:not([type=button])").first.click()


def press(page, name):
    """The first button or link of the page's content that has exactly this name."""
    main = page.locator("main")
    main.get_by_role("button", name=name, exact=True).or_(main.get_by_role("link", name=name, exact=True)).first.click()


def take_turn(page, name, period, task):
    """Become someone, and open what their home page says is waiting for a period, such as "Q2 2022"."""
    become(page, name)
    page.get_by_role("listitem").filter(has_text=period).get_by_role("link", name=task).click()


def answer_and_send(page, answer):
    """From the overview of a return that has warnings."""
    press(page, "Answer the warnings")
    page.get_by_role("button", name="Save the answers").wait_for()
    for box in page.get_by_role("textbox").all():
        box.fill(answer)
    press(page, "Save the answers")
    press(page, "Send for review")
    page.get_by_text("Recorded: Sent for review").wait_for()


def download_package(page, path):
    """From any page of a signed return."""
    press(page, "Downloads")
    offer = page.locator("form:has(input[name=what][value=package])")
    offer.get_by_role("button", name="Prepare in English").click()
    with page.expect_download() as download:
        offer.get_by_role("link", name="Download in English").click()
    download.value.save_as(path)
