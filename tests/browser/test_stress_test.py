import subprocess
import zipfile
from datetime import date

from playwright.sync_api import expect

from calc.samples.stress import sample_stress
from calc.tables.workbook import filled_workbook
from tests.browser.harness import RBCWEB
from tests.browser.steps import become, download_package, press, upload

MINUTES = {"name": "minutes.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.4\n%%EOF\n"}


def write_narratives(page):
    press(page, "Write the business review")
    page.get_by_label("Main class of business").first.fill("Ordinary life, sold by agents.")
    expect(page.get_by_text("Draft saved.")).to_be_visible()
    page.reload()
    expect(page.get_by_role("textbox").first).to_have_value("Ordinary life, sold by agents.")
    for box in page.get_by_role("textbox").all()[1:]:
        box.fill("As the board's paper describes.")
    press(page, "Save the narratives")
    expect(page.get_by_text("The narratives are saved.")).to_be_visible()


def set_required_actions(page):
    press(page, "Actions")
    waiting = page.locator("section").filter(has_text="A management action is required.")
    expect(waiting.filter(has_text="Severe")).to_be_visible()
    for done in range(waiting.count()):
        waiting.first.get_by_role("link", name="Add an action").click()
        page.get_by_label("What management will do").fill("The parent subscribes for new shares.")
        page.get_by_label("When, and how long it will take").fill("Within three months.")
        page.get_by_label("Capital injection").fill("5,000")
        press(page, "Save the action")
        expect(page.get_by_text("CAR after the action")).to_have_count(done + 1)


def sign_for_the_board(page):
    press(page, "Sign appendix ข")
    page.get_by_label("Meeting number").fill("3")
    page.get_by_label("Meeting date").fill(date.today().isoformat())
    page.get_by_label("Agenda item", exact=True).fill("4")
    page.get_by_label("Subject of the agenda item").fill("The stress test")
    page.get_by_label("Minutes of the meeting").set_input_files(MINUTES)
    page.get_by_role("button", name="Sign appendix ข").click()
    expect(page.get_by_role("button", name="Sign appendix ข")).to_have_count(0)


def test_a_stress_test_that_needs_an_action_reaches_the_regulator_with_both_appendices(page, tmp_path):
    file = tmp_path / "stress.xlsx"
    ret = sample_stress("Example Life", date(date.today().year - 1, 12, 31), holdings=40, car_pct=150)
    file.write_bytes(filled_workbook(ret))
    become(page, "preparer")
    upload(page, file)
    write_narratives(page)
    overview = page.url.partition("#")[0]
    expect(page.get_by_role("button", name="Send for review")).to_have_count(0)
    set_required_actions(page)
    page.goto(overview)
    press(page, "Send for review")
    expect(page.get_by_text("Recorded: Sent for review")).to_be_visible()

    become(page, "compliance")
    page.goto(f"{overview}review/")
    expect(page.get_by_text("Within three months.").first).to_be_visible()
    press(page, "Approve")
    expect(page.get_by_text("Recorded: Approved")).to_be_visible()

    become(page, "ceo")
    page.goto(f"{overview}sign/")
    press(page, "Sign appendix ก")
    press(page, "Submit to the regulator")
    expect(page.get_by_text("EXL-STRESS-")).to_be_visible()
    page.goto(overview)
    sign_for_the_board(page)

    become(page, "regulator")
    page.wait_for_url("**/register/**")
    page.goto(overview)
    package, key = tmp_path / "package.zip", tmp_path / "keys.pem"
    download_package(page, package)
    key.write_bytes(page.request.get("/signing-keys.pem").body())
    verified = subprocess.run([RBCWEB, "verify", package, "--key", key], capture_output=True, text=True, check=False)
    assert verified.returncode == 0, verified.stdout + verified.stderr
    with zipfile.ZipFile(package) as contents:
        assert any(contents.read(name) == MINUTES["buffer"] for name in contents.namelist())
