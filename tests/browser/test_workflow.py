import subprocess

from playwright.sync_api import expect

from tests.browser.harness import RBCWEB
from tests.browser.steps import answer_and_send, become, download_package, press, take_turn, upload
from tests.submissions.world import SCRIBBLED, life_file

PERIOD = "Q2 2022"


def small_return(folder, capital):
    """Its requirement is 500, and its column of notes draws a warning."""
    path = folder / f"capital-{capital}.zip"
    path.write_bytes(life_file(day="2022-06-30", capital=capital, **SCRIBBLED).read())
    return path


def test_a_filing_is_returned_once_then_signed_accepted_and_verified(page, new_page, tmp_path):
    become(page, "preparer")
    upload(page, small_return(tmp_path, capital=1000))
    answer_and_send(page, "Working notes only.")

    take_turn(page, "compliance", PERIOD, "Review the return")
    press(page, "Return to the preparer")
    page.get_by_label("What is to be done, and why").fill("The share capital is 900.")
    press(page, "Return to the preparer")
    expect(page.get_by_text("Recorded: Returned")).to_be_visible()

    take_turn(page, "preparer", PERIOD, "Mend it and send it again")
    expect(page.get_by_text("The share capital is 900.")).to_be_visible()
    upload(page, small_return(tmp_path, capital=900))
    answer_and_send(page, "Working notes only.")

    take_turn(page, "compliance", PERIOD, "Review the return")
    expect(page.get_by_role("row").filter(has_text="Capital adequacy ratio")).to_contain_text("200.00% 180.00%")
    press(page, "Approve")
    expect(page.get_by_text("Recorded: Approved")).to_be_visible()

    phone = new_page(viewport={"width": 390, "height": 800})
    take_turn(phone, "ceo", PERIOD, "Check and sign")
    expect(phone.get_by_text("is correct and complete")).to_be_visible()
    assert phone.evaluate("document.documentElement.scrollWidth") <= 390
    press(phone, "Sign appendix ก")
    press(phone, "Submit to the regulator")
    expect(phone.get_by_text("EXL-LIFE-20220630-2")).to_be_visible()

    become(page, "regulator")
    page.wait_for_url("**/register/**")
    page.goto(phone.url.removesuffix("receipt/"))
    press(page, "Accept the return")
    page.get_by_role("button", name="Accept the return").click()
    expect(page.get_by_text("The regulator has accepted this return.")).to_be_visible()

    package, key = tmp_path / "package.zip", tmp_path / "keys.pem"
    download_package(page, package)
    key.write_bytes(page.request.get("/signing-keys.pem").body())
    verified = subprocess.run([RBCWEB, "verify", package, "--key", key], capture_output=True, text=True, check=False)
    assert verified.returncode == 0, verified.stdout + verified.stderr
