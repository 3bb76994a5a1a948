import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from submissions.models import Installation, State, Version
from tests.submissions.world import PASSWORD, life_file

PAGES = [
    "",
    "figures/",
    "figures/market.equity/",
    "figures/rows/assets/2/",
    "warnings/",
    "parameters/",
    "history/",
    "file/",
]


def shares(count):
    rows = "".join(f"S{number},Share {number},equity.set,{number}\n" for number in range(1, count + 1))
    return life_file(assets=f"id,name,category,value\n{rows}")


def listed(response):
    return re.findall(r"<td>Share (\d+)<br>", response.text)


def test_a_preparer_signs_in_and_uploads_the_filled_example(world, client):
    assert client.get("/upload/").url.startswith("/accounts/login/")
    client.post("/accounts/login/", {"login": "preparer@example.com", "password": PASSWORD})
    example = client.get("/workbooks/life/example/").getvalue()
    page = client.post("/upload/", {"file": SimpleUploadedFile("example.xlsx", example)}, follow=True)
    assert Version.unscoped.get().state == State.CALCULATED
    assert "From the risks to the requirement" in page.text


@pytest.mark.parametrize(
    ("language", "phrases"),
    [
        ("en", ["Q2 2026", "On watch", "not from a published text"]),
        ("th", ["ไตรมาส 2/2569", "เฝ้าระวัง", "ไม่ได้มาจากตัวบท"]),
    ],
)
def test_the_result_leads_with_the_ratio_and_says_what_it_rests_on(world, browse, language, phrases):
    page = browse(world.ceo, language).get(world.upload(life_file(capital=600)).get_absolute_url()).text
    assert [phrase for phrase in ["120.00%", *phrases] if phrase not in page] == []


def test_lines_are_paged_sorted_and_searched(world, browse):
    url, client = f"{world.upload(shares(120)).get_absolute_url()}figures/market.equity/", browse(world.preparer)
    assert listed(client.get(url)) == [str(number) for number in range(120, 70, -1)]
    assert listed(client.get(url, {"sort": "amount", "page": 3})) == [str(number) for number in range(101, 121)]
    found = client.get(url, {"q": "share 120", "sort": "no such column"})
    assert listed(found) == ["120"]
    assert all(part in found.text for part in ["25%", "<strong>30.00</strong>", "rows/assets/121/"])


@pytest.mark.slow
def test_no_page_needs_more_queries_for_more_holdings(world, browse):
    client, counts = browse(world.preparer), []
    world.upload()  # so that both versions below have one before them
    for count in (3, 300):
        url = world.upload(shares(count)).get_absolute_url()
        client.get(url)
        with CaptureQueriesContext(connection) as queries:
            assert {client.get(url + page).status_code for page in PAGES} == {200}
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_nobody_outside_the_company_sees_its_return(world, browse):
    url = world.upload().get_absolute_url()
    for stranger in (world.other_preparer, world.company_admin, world.regulator):
        client = browse(stranger)
        assert {client.get(url + page).status_code for page in PAGES} == {404}
        assert "200.00%" not in client.get("/", follow=True).text


def test_findings_give_the_cell_and_quote_markup_as_text(world, browse):
    version = world.upload(life_file(assets="id,category,value\nA,cash,<script>x</script>\n"))
    page = browse(world.preparer).get(version.get_absolute_url()).text
    assert "<strong>C2</strong>" in page
    assert "&lt;script&gt;x" in page


def test_a_long_thai_file_name_is_kept_whole(world, browse):
    name = "งบดุลที่" * 11 + "ก.zip"
    client = browse(world.preparer)
    client.post("/upload/", {"file": life_file(name=name)})
    assert len(name.encode()) > 270
    assert Version.unscoped.get().file_name == name


def test_one_click_sign_in_is_for_the_demo_alone(world, client):
    assert client.post("/demo/become/", {"email": "preparer@example.com"}).status_code == 404


def test_a_demo_database_is_refused_by_a_real_installation(world, client):
    Installation.objects.update_or_create(pk=1, defaults={"demo": True})
    assert client.get("/accounts/login/").status_code == 503
