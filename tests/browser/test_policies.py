import re
from datetime import date

import polars as pl
import pytest
from playwright.sync_api import expect

from calc.kinds import kind_of
from calc.progress import unreported
from calc.samples.life import sample_life
from calc.tables.csv_archive import csv_archive
from tests.browser.steps import become, press, upload

DAY = date(2023, 3, 31)
POINTS, COPIES = 200, 5_000
WAIT_MILLISECONDS = 300_000


def copied(policies):
    """Each row split into COPIES equal rows, with the copies of one row far apart in the file."""
    copies = pl.DataFrame({"copy": range(COPIES)}).join(policies, how="cross", maintain_order="left_right")
    return copies.with_columns(id=pl.format("{}-{}", "id", "copy"), count=pl.col("count") / COPIES).drop("copy")


def test_a_million_policies_go_from_an_upload_to_the_ratio_and_back_to_one(page, tmp_path):
    few = sample_life("Example Life", DAY, car_pct=251.37, model_points=POINTS)
    kind = kind_of(few)
    expected = kind.calculate(few, kind.rulebook(few, None), unreported)
    file = tmp_path / "policies.zip"
    file.write_bytes(csv_archive(few.with_rows(policies=copied(few["policies"]))))

    become(page, "preparer")
    upload(page, file)
    expect(page.get_by_role("link", name="251.37%")).to_be_visible(timeout=WAIT_MILLISECONDS)

    press(page, "Figures")
    press(page, "Reserves")
    total = page.locator("tr.total").first.locator("td.number")
    expect(total.first).to_have_text("1,000,000")
    reserves = [float(text.replace(",", "")) for text in total.all_inner_texts()[2:5]]
    names = ("best_estimate", "reserve_75", "reserve_95")
    assert reserves == pytest.approx([sum(p[name] for p in expected.details["reserves"]) for name in names], abs=0.006)

    press(page, "Policies")
    page.get_by_role("searchbox").fill("p0000200-4999")
    page.keyboard.press("Enter")
    press(page, "P0000200-4999")
    press(page, "95th percentile")
    expect(page.get_by_text(re.compile(r"Mortality: (Up|Down) 28%.*Expenses: Up 10%"))).to_be_visible()
    expect(page.get_by_role("link", name="row 1000001")).to_be_visible()
