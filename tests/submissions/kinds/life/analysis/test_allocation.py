"""The small return: SET shares of 1,500 and 500 at 25%, capital of 1,000, and a limit of 2,000 on each issuer."""

import re
from html import unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calc import life
from tests.submissions.api.caller import Caller, failure
from tests.submissions.world import SMALL, life_file


def words(response):
    assert response.status_code == 200
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def test_the_pages_lead_from_a_group_to_its_rows(world, browse):
    version = world.upload(
        life_file(
            **{"return": SMALL["return"].format(company="Example Life", day="2026-06-30").replace("risk,0", "risk,125")}
        )
    )
    client, thai = browse(world.preparer), browse(world.compliance, "th")
    groups, parts, headroom = (
        reverse(name, args=[version.pk]) for name in ("allocation", "allocation_parts", "headroom")
    )

    page = client.get(groups, {"by": "issuer"})
    assert "Siam Widgets 1 375.00 25.00 1,500.00 375.00 60.00%" in words(page)
    assert "Operational risk 1 125.00 125.00 20.00%" in words(page)
    assert "Total 625.00 625.00 100.00%" in words(page)
    assert f"{parts}?by=issuer&amp;group=Siam+Widgets" in page.text

    page = client.get(parts, {"by": "issuer", "group": "Siam Widgets"})
    assert "Total 375.00 375.00 60.00%" in words(page)
    assert reverse("source", args=[version.pk, "assets", 2]) in page.text
    assert "Operational risk 125.00 125.00 20.00%" in words(client.get(parts, {"sort": "nonsense"}))
    assert "Nothing in the return matches." in words(client.get(parts, {"kind": "product", "q": "siam"}))
    assert client.get(groups, {"by": "colour"}).status_code == 404

    shown = words(client.get(headroom))
    assert "140.00% 125.00 89.29" in shown
    assert "Siam Widgets Shares of this issuer 75.00% 500.00 1,500.00 3.75% 5%" in shown
    assert "ตราสารทุนของผู้ออกรายนี้ 75.00%" in words(thai.get(headroom))


@pytest.mark.slow
def test_capital_is_shown_by_portfolio(world, browse):
    assets = "id,category,value,portfolio\nS1,equity.set,1500,Par\nS2,equity.set,500,\nC1,cash,38000,Par\n"
    version = world.upload(life_file(assets=assets))
    url = reverse("allocation", args=[version.pk])

    shown = words(browse(world.preparer).get(url, {"by": "portfolio"}))
    assert "Par 2 375.00" in shown
    assert "Holdings in no portfolio 1 125.00" in shown
    assert "Market risk 500.00 500.00" in shown
    thai = words(browse(world.compliance, "th").get(url, {"by": "portfolio"}))
    assert "สินทรัพย์ที่ไม่ได้ระบุพอร์ตการลงทุน 1 125.00" in thai

    parts = Caller(world.preparer).get(f"filings/{version.pk}/allocation/", by="portfolio", group="Par").json()
    assert [(part["id"], part["portfolio"]) for part in parts["results"]] == [("S1", "Par"), ("C1", "Par")]


@pytest.mark.slow
def test_headroom_says_when_it_leaves_capital_out(world, browse):
    """Net assets are 40,000 - 100 - 39,300 = 600, and 140% of the requirement is 700."""
    settings = "key,value\nkind,life\ncompany,Example Life\nvaluation_date,2026-06-30\ntotal_assets,40000\n"
    version = world.upload(life_file(**{"return": settings + "operational_risk,0\nother_liabilities,39300\n"}))
    shown = words(browse(world.preparer).get(reverse("headroom", args=[version.pk])))
    assert "on what it does hold: 600.00, in place of 1,000.00." in shown
    margins = Caller(world.preparer).get(f"filings/{version.pk}/headroom/ratio/").json()["results"]
    assert [margin["capital_to_lose"] for margin in margins] == pytest.approx([-100, 100])


@pytest.mark.slow
def test_the_api_allocates_a_run_once(world, monkeypatch):
    version, api = world.upload(), Caller(world.preparer)

    def results(path, **query):
        return api.get(f"filings/{version.pk}/{path}/", **query).json()["results"]

    holdings = results("allocation", kind="holding", sort="capital")
    assert [(part["id"], part["capital"]) for part in holdings] == [("C1", 0), ("S2", 125), ("S1", 375)]
    assert holdings[2]["by_risk"]["market"] == 375

    monkeypatch.delattr(life, "prepare")
    groups = results("allocation/groups", by="currency")
    assert [(group["key"], group["capital"]) for group in groups] == [("THB", 500), (":product", 0)]
    assert [limit["headroom"] for limit in results("headroom/limits")] == [500, 1500]
    assert [margin["capital_to_lose"] for margin in results("headroom/ratio")] == pytest.approx([300, 500])
    assert failure(api.get(f"filings/{version.pk}/allocation/groups/", by="colour"))[0] == 400


@pytest.mark.slow
def test_more_holdings_take_more_pages_and_no_more_queries(world, browse):
    def visited(count, day):
        assets = "id,category,value\n" + "".join(f"S{n},equity.set,{40_000 / count}\n" for n in range(count))
        url = reverse("allocation_parts", args=[world.upload(life_file(assets=assets, day=day)).pk])
        client = browse(world.preparer)
        with CaptureQueriesContext(connection) as queries:
            return words(client.get(url)), len(queries)

    (_, few), (page, many) = visited(2, "2026-06-30"), visited(160, "2026-03-31")
    assert "Page 1 of 4" in page
    assert many == few
