"""A two-year term assurance of 100 for a premium of 1, with death rates of 1% and 2%, lapses of 10% and interest of 2%."""

import io
import re
from html import unescape

import pytest
from django.urls import reverse
from django.utils import translation
from openpyxl import load_workbook

from calc.progress import unreported
from submissions.exports.document import Document
from submissions.exports.pdf import report_pdf
from submissions.exports.workbook import write_workbook
from submissions.storage import stored_rows
from submissions.storage.results import StoredResult
from tests.submissions.api.caller import Caller
from tests.submissions.world import POLICIES, life_file


def by_hand(mortality, lapse):
    staying = (1 - 0.01 * mortality) * (1 - 0.1 * lapse)
    return -1 + (mortality - staying) / 1.02 + staying * 2 * mortality / 1.02**2


# Claims outrun premiums in the second year, so more deaths and fewer lapses both raise the reserve.
RESERVES = {"best_estimate": by_hand(1, 1), "75": by_hand(1.1, 0.8), "95": by_hand(1.28, 0.6)}


def words(response):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def test_the_section_is_on_the_page_and_in_the_exports(world, browse):
    given = POLICIES["liabilities"].replace("term,individual,,", "term,individual,,7")
    version = world.upload(life_file(**POLICIES | {"liabilities": given}))
    page = browse(world.compliance).get(reverse("section", args=[version.pk, "reserves"]))
    assert "term 1 1 0.82 1.11 7.00 0.00 Reserve, 95th percentile Total" in words(page)
    assert "term 75th percentile Up 10% Down 20% Up 5% term 95th percentile Up 28% Down 40% Up 10%" in words(page)
    assert 'aria-label="Cash flows: term"' in page.text
    assert reverse("policies", args=[version.pk]) in page.text

    workbook, document = io.BytesIO(), Document(StoredResult.of(version))
    with translation.override("en"):
        write_workbook(workbook, document, unreported)
        assert report_pdf(document).startswith(b"%PDF")
    row = next(row for row in load_workbook(workbook)["Reserves"].values if row[0] == "term")
    assert row[1:6] == pytest.approx((1, 1, RESERVES["best_estimate"], RESERVES["75"], 7))


def test_a_return_without_policies_has_neither_tab(world, browse):
    version, client = world.upload(), browse(world.preparer)
    assert reverse("policies", args=[version.pk]) not in client.get(version.get_absolute_url()).text
    assert client.get(reverse("section", args=[version.pk, "reserves"])).status_code == 404
    assert client.get(reverse("policy", args=[version.pk, 2])).status_code == 404


def test_a_policy_is_projected_on_each_basis_without_loading_the_others(world, browse, monkeypatch):
    version, client, api = world.upload(life_file(**POLICIES)), browse(world.preparer), Caller(world.preparer)
    loaded, chunks = set(), stored_rows._chunks
    monkeypatch.setattr(stored_rows, "_chunks", lambda version, table: loaded.add(table) or chunks(version, table))
    url, at = reverse("policy", args=[version.pk, 2]), f"filings/{version.pk}"
    for basis, reserve in RESERVES.items():
        assert f"T1: a reserve of {reserve * 1e6:,.2f} baht" in words(client.get(url, {"basis": basis}))
        assert api.get(f"{at}/policies/2/", basis=basis).json()["reserve"] == pytest.approx(reserve)
    assert "1 41 0.891000 0.020000" in words(client.get(url))
    years = api.get(f"{at}/policies/2/").json()["years"]
    assert [year["net_flow"] for year in years] == pytest.approx([-1, 1 - 0.891, 0.891 * 2])
    assert loaded == {"products", "product_rates", "mortality", "yield_curves"}

    (product,) = api.get(f"{at}/reserves/").json()["results"]
    assert product["reserve_95"] == pytest.approx(RESERVES["95"])
    assert client.get(url, {"basis": "99"}).status_code == 404
    assert api.get(f"{at}/policies/3/").status_code == 404
    assert api.get(f"{at}/policies/2/", basis="99").status_code == 400


@pytest.mark.slow
def test_policies_are_paged_and_found_by_the_start_of_their_id(world, browse):
    ids = [*(f"A{number}" for number in range(60)), "กธ/1", '"B""1"', "5%_", "term-1"]
    rows = "".join(f"{each},term,M,40,2,1,0\n" for each in ids)
    version = world.upload(life_file(**POLICIES | {"policies": POLICIES["policies"] + rows}))
    client, url = browse(world.preparer), reverse("policies", args=[version.pk])

    def found(**query):
        return [policy["id"] for policy, *_ in client.get(url, query).context["listed"]]

    assert (len(found()), len(found(page=2))) == (50, 15)
    assert found(q=" a5 ") == ["A5", *(f"A5{digit}" for digit in range(10))]
    for start, only in {"กธ/": "กธ/1", 'B"': 'B"1', "5%": "5%_", "term": "term-1"}.items():
        assert found(q=start) == [only]
    assert found(q="%") == found(q="M") == found(q="\0") == []
    listed = Caller(world.preparer).get(f"filings/{version.pk}/policies/", q="T1").json()["results"]
    assert [(policy["id"], policy["row"]) for policy in listed] == [("T1", 2)]


def test_a_policy_shows_its_decreasing_cover_and_cash_back(world, browse):
    heading, row = POLICIES["products"].splitlines()
    tables = {
        "products": f"{heading},cover\n{row},decreasing\n",
        "product_rates": "product,policy_year,lapse_pct,cash_back_pct\nterm,1,10,2\n",
    }
    version, client = world.upload(life_file(**POLICIES | tables)), browse(world.preparer)
    reserve = -1 + (1 + 0.99 * 2 - 0.891) / 1.02 + 0.891 * (0.02 * 50 + 0.98 * 2) / 1.02**2
    page = words(client.get(reverse("policy", args=[version.pk, 2])))
    assert f"T1: a reserve of {reserve * 1e6:,.2f} baht" in page
    assert "Net death claims Cash back" in page
    assert "1 41 0.891000 0.020000 0.000000 0.980392 50,000,000.00" in page
    assert f"term 1 1 {reserve:.2f}" in words(client.get(reverse("section", args=[version.pk, "reserves"])))


def test_a_rows_reserve_says_how_many_policies_it_is_for(world, browse):
    rows = "id,product,sex,age,term_years,sum_assured,annual_premium,count\nT1,term,M,40,2,100,1,2500\nT2,term,M,40,2,100,1,0\n"
    version, one = world.upload(life_file(**POLICIES | {"policies": rows})), RESERVES["best_estimate"]
    client, api = browse(world.preparer), Caller(world.preparer)
    many, none = (words(client.get(reverse("policy", args=[version.pk, row]))) for row in (2, 3))
    assert f"T1: a reserve of {2500 * one * 1e6:,.2f} baht for its 2,500 policies together" in many
    assert f"That is {one * 1e6:,.2f} baht for one policy." in many
    assert "a reserve of 0.00 baht for its 0 policies together" in none
    assert "That is" not in none
    answers = [api.get(f"filings/{version.pk}/policies/{row}/").json() for row in (2, 3)]
    assert [each["reserve"] for each in answers] == pytest.approx([2500 * one, 0])
    assert [each["reserve_per_policy"] for each in answers] == [pytest.approx(one), None]
