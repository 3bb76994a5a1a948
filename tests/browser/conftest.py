"""Chromium in front of the real demo. Pages take paths, as in `page.goto("/")`."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.harness import Demo, demo_environment, find_program

WAIT_MILLISECONDS = 180_000  # a real worker on a busy machine


@pytest.fixture(scope="session")
def chromium():
    return find_program("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="session")
def demo(chromium, tmp_path_factory):
    """One demo for all the tests of this process, so each sees what the earlier ones uploaded."""
    with demo_environment(tmp_path_factory.mktemp("demo")) as environment, Demo(environment, options=()) as running:
        yield running


@pytest.fixture(scope="module")
def browser(chromium):
    # Not for the session: Django refuses database calls while Playwright's event loop is running.
    expect.set_options(timeout=WAIT_MILLISECONDS)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=chromium) as launched:
        yield launched


@pytest.fixture
def problems():
    """What went wrong in the browser. A test that provokes an error asserts on this list, then clears it."""
    return []


@pytest.fixture
def new_page(browser, demo, problems):
    """Open a page with cookies of its own. Takes Playwright's context options, such as `locale="th-TH"`."""
    contexts = []

    def note_console(message):
        if message.type == "error":
            problems.append(f"console: {message.text} ({message.location['url']})")

    def note_response(response):
        if response.status >= 500:
            problems.append(f"{response.status}: {response.url}")

    def open_page(**options):
        context = browser.new_context(**{"base_url": demo.url, "locale": "en-GB", **options})
        contexts.append(context)
        context.set_default_timeout(WAIT_MILLISECONDS)
        context.on("console", note_console)
        context.on("response", note_response)
        context.on("weberror", lambda error: problems.append(f"script: {error.error}"))
        return context.new_page()

    printed_before = len(demo.output)
    yield open_page
    for context in contexts:
        context.close()
    print(demo.output[printed_before:])  # pytest shows it when the test fails
    assert problems == []


@pytest.fixture
def page(new_page):
    """A page that fails its test on a console error, an uncaught exception or a 5xx answer."""
    return new_page()
