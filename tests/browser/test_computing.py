import pytest
from playwright.sync_api import expect

from tests.browser.harness import Demo, demo_environment
from tests.browser.steps import become, upload
from tests.submissions.world import life_file


@pytest.fixture(scope="module")
def demo(chromium, tmp_path_factory):
    with (
        demo_environment(tmp_path_factory.mktemp("demo")) as environment,
        Demo(environment, options=("--empty",)) as empty,
    ):
        yield empty


def test_an_analysis_shows_progress_and_then_itself_with_or_without_scripts(new_page, tmp_path):
    (file := tmp_path / "return.zip").write_bytes(life_file(day="2020-03-31").read())
    page = new_page()
    become(page, "preparer")
    upload(page, file)
    expect(page.get_by_role("link", name="200.00%").first).to_be_visible()
    address, polls = page.url, []

    page.route("**/computations/*/progress/", lambda poll: polls.append(poll), times=1)
    page.goto(f"{address}analysis/allocation/parts/")
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.evaluate("window.samePage = true")
    while not polls:
        page.wait_for_timeout(50)
    polls[0].continue_()
    expect(page.get_by_role("link", name="Siam Widgets")).to_be_visible()
    assert page.evaluate("window.samePage")

    file.write_bytes(life_file(day="2020-03-31", capital=1100).read())
    upload(page, file)
    expect(page.get_by_role("link", name="220.00%").first).to_be_visible()
    plain = new_page(java_script_enabled=False, locale="th-TH", storage_state=page.context.storage_state())
    plain.goto(f"{page.url}analysis/movement/")
    expect(plain.locator("#computed-movement svg").first).to_be_visible()
