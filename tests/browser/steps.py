"""What people do on the pages, for the browser tests to share."""


def become(page, name):
    """Sign in as one of the demo's people, such as "preparer"."""
    page.context.clear_cookies(name="sessionid")
    page.goto("/accounts/login/")
    page.locator(f"main button[value='{name}@example.com']").click()


def upload(page, file):
    page.goto("/upload/")
    page.locator("input[type=file]").set_input_files(file)
    page.locator("main form button").first.click()
