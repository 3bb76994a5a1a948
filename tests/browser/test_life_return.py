import json
import re

from playwright.sync_api import expect

from calc.kinds import read
from calc.tables.workbook import filled_workbook
from tests.browser.steps import become, upload
from tests.submissions.world import CASES


def test_a_funds_real_bonds_go_from_a_workbook_to_one_bonds_charge(page, tmp_path):
    case = CASES / "life-real-holdings"
    expected = json.loads((case / "expected.json").read_text())["figures"]
    workbook = tmp_path / "พอร์ตตราสารหนี้.xlsx"
    workbook.write_bytes(filled_workbook(read(case)))

    become(page, "preparer")
    upload(page, workbook)
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.get_by_role("link", name=f"{expected['car_pct']:.2f}%").first.click()
    for key in ("tcr", "tcr.credit", "credit.debt"):
        page.locator(f"table a[href$='/figures/{key}/']").click()
    page.get_by_role("searchbox").fill("TRUE273B")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Total of 1 lines")).to_be_visible()

    # An unrated company's long-term bond takes 12%: 445,263,530 x 0.12.
    line = page.locator("table.lines tbody tr")
    expect(line).to_contain_text(re.compile(r"445,263,530.00\s*12%\s*53,431,623.60.*unrated.*Attachment", re.S | re.I))
    line.get_by_role("link", name="assets, row 4").click()
    expect(page.get_by_role("cell", name="True Corporation")).to_be_visible()
