"""An impatient person on a slow, unreliable network."""

from datetime import date

import pytest
from django.template.loader import render_to_string
from django.urls import reverse
from playwright.sync_api import expect

from submissions.models import Run, Stage
from tests.browser.harness import Demo, demo_environment
from tests.browser.steps import answer_and_send, become, press, upload
from tests.submissions.world import SCRIBBLED, life_file


@pytest.fixture(scope="module")
def demo(chromium, tmp_path_factory):
    """An empty one, so that what these tests make can be counted."""
    with demo_environment(tmp_path_factory.mktemp("taps")) as environment, Demo(environment) as running:
        yield running


def small_return(folder, day):
    path = folder / "return.zip"
    path.write_bytes(life_file(day=day, **SCRIBBLED).read())
    return path


def tap_twice(page, name):
    """The second tap comes while the network still holds back the answer to the first."""
    network, sent = page.context.new_cdp_session(page), []
    slow = {"offline": False, "latency": 1500, "downloadThroughput": -1, "uploadThroughput": -1}
    page.wait_for_load_state()
    network.send("Network.enable")
    network.send("Network.emulateNetworkConditions", slow)
    page.on("request", lambda request: sent.append(request.method))
    with page.expect_event("load"):
        button = page.locator("main").get_by_role("button", name=name).first
        button.evaluate("button => { button.click(); setTimeout(() => button.click(), 300); }")
    network.detach()
    assert sent.count("POST") == 2


def test_each_second_tap_gets_the_first_ones_result(page, problems, tmp_path):
    page.goto("/upload/")
    tap_twice(page, "preparer@example.com")
    page.locator("input[type=file]").set_input_files(small_return(tmp_path, "2022-06-30"))
    tap_twice(page, "Upload and calculate")
    answer_and_send(page, "Working notes only.")
    overview = page.url

    become(page, "compliance")
    page.goto(f"{overview}review/")
    tap_twice(page, "Approve")
    expect(page.get_by_text("Recorded: Approved")).to_have_count(1)

    become(page, "ceo")
    old_tab = page.context.new_page()
    for each in (old_tab, page):
        each.goto(f"{overview}sign/")
    tap_twice(page, "Sign appendix ก")
    expect(page.get_by_text("The return is signed")).to_have_count(1)
    tap_twice(page, "Submit to the regulator")
    expect(page.get_by_text("EXL-LIFE-20220630-1")).to_be_visible()
    press(old_tab, "Sign appendix ก")
    expect(old_tab.get_by_role("heading", name="This is already done")).to_be_visible()
    press(old_tab, "See where it stands")
    expect(old_tab).to_have_url(overview)
    assert "409" in problems.pop()

    page.goto(f"{overview}reply/")
    page.get_by_label("Your reply").fill("The property was revalued.")
    tap_twice(page, "Reply to the regulator")
    expect(page.locator("blockquote").filter(has_text="The property was revalued.")).to_have_count(1)

    page.goto("/tokens/")
    page.get_by_label("What it is for").fill("Nightly")
    tap_twice(page, "Make a token")
    secret = page.locator(".secret").inner_text()
    page.reload()
    expect(page.locator(".secret")).to_have_text(secret)
    expect(page.get_by_role("button", name="Revoke")).to_have_count(1)


def test_the_progress_bar_outlives_failed_polls(page, problems, tmp_path):
    """The worker may be done before any bar is drawn, so the test puts one on the page. Its first answer reloads that."""
    become(page, "preparer")
    upload(page, small_return(tmp_path, "2022-03-31"))
    expect(page.get_by_role("link", name="Answer the warnings").first).to_be_visible()
    failures = [lambda poll: poll.fulfill(status=429), lambda poll: poll.abort()]
    page.route("**/progress/", lambda poll: failures.pop()(poll) if failures else poll.continue_())
    job = Run(stage=Stage.READING)
    bar = render_to_string("parts/progress.html", {"job": job, "url": f"{page.url}progress/"})
    page.locator("main").evaluate("(main, bar) => { main.innerHTML = bar; htmx.process(main); }", bar)
    expect(page.get_by_text("The site is not answering")).to_be_visible()
    expect(page.get_by_role("link", name="Answer the warnings").first).to_be_visible()
    assert failures == []
    assert all(each.startswith("console:") for each in problems)
    problems.clear()


def test_enter_presses_the_button_that_its_field_belongs_to(page, tmp_path):
    become(page, "preparer")
    upload(page, small_return(tmp_path, f"{date.today().year - 1}-12-31"))
    expect(page.get_by_role("link", name="Answer the warnings").first).to_be_visible()
    version = page.url.split("/")[-2]

    page.goto(reverse("whatif", args=[version]))
    page.get_by_label("Name of the scenario").fill("A fall")
    page.get_by_label("Share prices (%)").fill("-10")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    expect(page.get_by_text("Your company has saved no scenario yet.")).to_be_visible()
    page.get_by_label("Name of the scenario").press("Enter")
    expect(page.get_by_text("The scenario is saved.")).to_be_visible()

    page.goto(reverse("stress_start", args=[version]))
    page.locator("main form").evaluate("form => form.noValidate = true")
    with page.expect_request(lambda request: request.method == "POST") as sent:
        page.locator("table.cells input").first.press("Enter")
    assert "more" not in sent.value.post_data_json
    expect(page.get_by_text("This scenario needs a yield curve.").first).to_be_visible()
    page.get_by_role("button", name="ไทย").click()
    expect(page.locator("html")).to_have_attribute("lang", "th")
