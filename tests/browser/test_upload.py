import pytest
from playwright.sync_api import expect

from tests.browser.harness import Demo, demo_environment
from tests.browser.steps import become, press
from tests.submissions.own_files import loose

DROP = """files => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
  document.querySelector("h1").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@pytest.fixture(scope="module")
def demo(chromium, tmp_path_factory):
    with (
        demo_environment(tmp_path_factory.mktemp("demo")) as environment,
        Demo(environment, options=("--empty",)) as empty,
    ):
        yield empty


def test_files_are_dropped_in_turns_or_chosen_together_without_scripts(new_page):
    files = [(file.name, file.read().decode()) for file in loose(day="2020-03-31")]
    page = new_page()
    become(page, "preparer")
    page.goto("/upload/")
    page.evaluate(DROP, [*files[:2], ("stray.csv", "a,b")])
    page.evaluate(DROP, files[2:])
    page.get_by_role("button", name="Leave out: stray.csv").click()
    expect(page.locator(".chosen li")).to_have_count(len(files))
    press(page, "Upload and calculate")
    expect(page.get_by_role("link", name="200.00%").first).to_be_visible()

    page.goto(f"{page.url}figures/market.equity/")
    press(page, "assets.csv, row 2")
    press(page, "D2")
    expect(page.locator("td.marked")).to_have_text("1500")
    expect(page.locator("td.marked")).to_be_focused()

    plain = new_page(java_script_enabled=False, storage_state=page.context.storage_state())
    plain.goto("/upload/")
    chosen = [{"name": name, "mimeType": "text/csv", "buffer": text.encode()} for name, text in files]
    plain.locator("input[type=file]").set_input_files(chosen)
    press(plain, "Upload and calculate")
    expect(plain.get_by_role("link", name="200.00%").first).to_be_visible()
