"""The demo's quarter of own files, from its download to the page on which the CEO signs."""

from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from tests.browser.harness import Demo, demo_environment
from tests.browser.steps import become, press, upload
from tests.browser.test_demo_pages import PHONE, faults


@pytest.fixture(scope="module")
def demo(chromium, tmp_path_factory):
    with demo_environment(tmp_path_factory.mktemp("own")) as environment, Demo(environment) as running:
        yield running


def test_the_files_upload_as_they_are_and_the_signers_see_their_layouts(page, new_page, tmp_path):
    become(page, "preparer")
    page.goto("/upload/")
    with page.expect_download() as download:
        press(page, "The same example, as an insurer's own systems export it")
    with ZipFile(download.value.path()) as archive:
        archive.extractall(tmp_path)
    upload(page, sorted(tmp_path.iterdir()))
    expect(page.get_by_text("280.00%").first).to_be_visible()
    overview = page.url
    press(page, "Send for review")
    expect(page.get_by_text("Recorded: Sent for review")).to_be_visible()

    become(page, "compliance")
    page.goto(f"{overview}review/")
    page.get_by_text("Layout holdings-report: New").click()
    expect(page.get_by_role("row").filter(has_text="map › ทองคำ › category")).to_contain_text("commodity")
    expect(page.get_by_role("row").filter(has_text="Accounts 121 against holdings-report")).to_contain_text("Agrees")
    press(page, "Approve")
    expect(page.get_by_text("Recorded: Approved")).to_be_visible()

    phone = new_page(locale="th-TH", viewport=PHONE)
    become(phone, "ceo")
    phone.goto(f"{overview}sign/")
    expect(phone.get_by_role("heading", name="ยอดควบคุม", exact=True)).to_be_visible()
    assert faults(phone) == []
