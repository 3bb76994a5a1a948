import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.harness import Demo, demo_environment
from tests.browser.steps import become, press, upload

OWN = Path(__file__).parents[1] / "own-files"

# What the custodian's types mean, from the company's own description of its files.
TYPES = {
    "พันธบัตรรัฐวิสาหกิจ": {"Issuer type": "thai_state_agency"},
    "หุ้นกู้": {"Issuer type": "corporate", "Registered with ThaiBMA": "yes"},
    "หุ้นกู้สถาบันการเงิน": {"Registered with ThaiBMA": "yes"},
    "หุ้นกู้ต่างประเทศ": {"Issuer type": "corporate"},
    "หุ้นสามัญ": {"Category": "equity.set"},
    "เงินฝากประจำ": {"Issuer type": "financial"},
}


@pytest.fixture(scope="module")
def demo(chromium, tmp_path_factory):
    with demo_environment(tmp_path_factory.mktemp("demo")) as environment, Demo(environment) as empty:
        yield empty


def files_of(quarter):
    return [file for file in sorted((OWN / quarter).iterdir()) if file.suffix != ".json"]


def ratio_of(page, quarter):
    expected = json.loads((OWN / quarter / "expected.json").read_text())["figures"]["car_pct"]
    return page.get_by_role("link", name=f"{expected:.2f}%").first


def field(page, name):
    return page.get_by_label(name, exact=True).first


def test_the_custodians_layout_is_made_once_and_a_charge_leads_to_its_cell_a_quarter_later(page):
    become(page, "preparer")
    page.get_by_role("navigation").get_by_role("link", name="Layouts").click()
    field(page, "Layouts as YAML files").set_input_files(
        [file for file in (OWN / "layouts").iterdir() if file.stem != "custodian"]
    )
    press(page, "Import")
    expect(page.get_by_role("link", name="ledger", exact=True)).to_be_visible()

    upload(page, files_of("2025-Q2"))
    page.get_by_role("link", name=re.compile("Make a layout for Holdings")).click()
    result = page.get_by_role("region", name="The result so far")
    expect(result).to_contain_text(re.compile(r"Still to map in ประเภทตราสาร: 1\s+หุ้นสามัญ"))

    field(page, "Name of the layout").fill("custodian")
    field(page, "Our columns that they fill: 3").select_option("listed")
    field(page, "หุ้นกู้: Registered with ThaiBMA").wait_for()
    field(page, "Our columns that they fill: 4").select_option("issuer_country")
    field(page, "หุ้นกู้ต่างประเทศ: Issuer's country: A fixed value").fill("US")
    for code, meaning in TYPES.items():
        for column, value in meaning.items():
            field(page, f"{code}: {column}").select_option(f"constant={value}")
    expect(result).to_contain_text("No error was found")
    expect(result).to_contain_text(re.compile(r"Agrees\s+50,110,111,458.79"))  # the report's last row
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 390

    press(page, "Save and go on")
    page.get_by_role("alert").get_by_role("link", name="tick the box to confirm it").click()
    page.keyboard.press("Space")
    press(page, "Save and go on")
    expect(ratio_of(page, "2025-Q2")).to_be_visible()
    page.set_viewport_size({"width": 1280, "height": 720})

    upload(page, files_of("2025-Q3"))
    ratio_of(page, "2025-Q3").click()
    for key in ("tcr", "tcr.credit", "credit.debt"):
        page.locator(f"table a[href$='/figures/{key}/']").click()
    page.get_by_role("searchbox").fill("NONPAR-C000")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Total of 1 lines")).to_be_visible()
    page.locator("td.place a").first.click()
    expect(page.get_by_role("heading", name=re.compile("Holdings_25680930.xlsx"))).to_be_visible()
    expect(page.locator("tr.here")).to_contain_text(re.compile(r"NONPAR\s*C000"))
    expect(page.locator("td.marked")).to_have_text(["200191270.5", "2282795.05"])  # L33 and M33
