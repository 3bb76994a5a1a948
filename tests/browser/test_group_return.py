import subprocess

from playwright.sync_api import expect

from tests.browser.harness import RBCWEB
from tests.browser.steps import become, download_package, press, upload


def test_the_example_of_a_group_reaches_the_bank_of_thailand_and_its_package_verifies(page, tmp_path):
    become(page, "group-preparer")
    page.goto("/upload/")
    with page.expect_download() as example:
        press(page, "Filled example")
    example.value.save_as(tmp_path / "group.xlsx")
    upload(page, tmp_path / "group.xlsx")
    expect(page.get_by_role("link", name="Confirm what the file cannot show").first).to_be_visible()
    expect(page.get_by_text("this one has the least margin")).to_be_visible()
    overview = page.url
    expect(page.get_by_role("button", name="Send for review")).to_have_count(0)
    press(page, "Report")
    expect(page.get_by_role("img", name="Inside Full only")).to_be_visible()

    page.goto(f"{overview}confirmations/")
    for box in page.get_by_role("checkbox").all():
        box.check()
    press(page, "Save the confirmations")
    press(page, "Send for review")
    expect(page.get_by_text("Recorded: Sent for review")).to_be_visible()

    become(page, "group-compliance")
    page.goto(f"{overview}review/")
    expect(page.get_by_role("row", name="funded by a group company").last).to_contain_text("Confirmed")
    press(page, "Approve")
    expect(page.get_by_text("Recorded: Approved")).to_be_visible()

    become(page, "group-ceo")
    page.goto(f"{overview}sign/")
    press(page, "Sign the certification")
    press(page, "Submit to the regulator")
    expect(page.get_by_text("EXG-BANK").first).to_be_visible()

    become(page, "bot-regulator")
    page.wait_for_url("**/register/**")
    expect(page.locator("main")).not_to_contain_text("Example Life")
    press(page, "Example Bank Group")
    page.wait_for_url(overview)
    package, key = tmp_path / "package.zip", tmp_path / "keys.pem"
    download_package(page, package)
    key.write_bytes(page.request.get("/signing-keys.pem").body())
    verified = subprocess.run([RBCWEB, "verify", package, "--key", key], capture_output=True, text=True, check=False)
    assert verified.returncode == 0, verified.stdout + verified.stderr
