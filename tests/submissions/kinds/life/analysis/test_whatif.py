"""What-if on the pages and in the API. The small return has capital of 1,000 against 25% of 2,000 in shares."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calc import life
from calc.kinds import read
from calc.rulebooks.library import shipped
from submissions.models import Run, WhatIf
from submissions.support.audit.visibility import events_visible_to
from submissions.workflow.content import content_hash
from tests.submissions.api.caller import Caller
from tests.submissions.world import POLICIES, SMALL, fresh, life_file

ROWS = {
    f"{name}-{count}_FORMS": number
    for name in ("trades", "purchases", "downgrades")
    for count, number in (("TOTAL", 1), ("INITIAL", 0))
} | {"trades-0-side": "sell", "purchases-0-currency": "THB", "purchases-0-country": "TH"}
SALE = ROWS | {"trades-0-asset": "S1", "trades-0-amount": "1,000", "dividend": "100"}
"""By hand: 900 / (25% of 1,000) = 360%."""


def car(page):
    return page.context["comparison"].outcome.result["car_pct"]


def test_a_scenario_opens_to_its_lines_and_leaves_a_signed_return_alone(world, browse, tmp_path):
    version = world.advance(world.upload(), "signed")
    client, seen = browse(world.preparer), content_hash(fresh(version))
    url = reverse("whatif", args=[version.pk])
    assert "Run the scenario" in client.get(url).text

    page = client.post(url, SALE, follow=True)
    assert car(page) == pytest.approx(360)
    assert all(words in page.text for words in ("360.00%", "200.00%", "retained earnings at -100.00"))
    moved = {each.key: each.change for each in page.context["comparison"].moved}
    assert (moved["market.equity"], moved["tca"]) == pytest.approx((-250, -100))
    assert "minimum_pct" not in moved
    scenario, own = (re.findall("<line [^>]*>", each.svg) for each in page.context["comparison"].ratios)
    assert len(own) == 2
    assert scenario == own, "the thresholds stand at the same places on both gauges"

    asked = {"s": page.context["token"]}
    lines = client.get(reverse("whatif_figure", args=[version.pk, "market.equity"]), asked).context["lines"]
    assert {line["id"]: line["value"] for line in lines} == {"S1": 125, "S2": 125}
    offered = client.get(reverse("whatif_choices", args=[version.pk]), {"trades-0-asset": "หุ้น"}).text
    assert 'value="S2"' in offered
    assert "S1" not in offered

    file = client.get(reverse("whatif_workbook", args=[version.pk]), asked)
    assert "what-if-not-for-filing" in file["Content-Disposition"]
    (path := tmp_path / "changed.xlsx").write_bytes(file.getvalue())
    assert read(path)["assets"]["value"].to_list() == pytest.approx([500, 500, 38900])
    assert world.upload(SimpleUploadedFile(path.name, path.read_bytes())).state == "invalid"

    assert (fresh(version).state, content_hash(fresh(version))) == ("signed", seen)
    assert Run.unscoped.filter(version=version).count() == 1


@pytest.mark.slow
def test_another_rulebook_values_the_policies_again(world, browse, tmp_path):
    (path := tmp_path / "return.zip").write_bytes(life_file(**POLICIES).read())
    url = reverse("whatif", args=[world.upload(life_file(**POLICIES)).pk])
    page = browse(world.preparer).post(url, ROWS | {"rules": "rbc1"}, follow=True)
    assert car(page) == pytest.approx(life.calculate(read(path), shipped("rbc1"))["car_pct"], rel=1e-12)


def test_bad_input_stays_beside_its_field(world, browse):
    url, client = reverse("whatif", args=[world.upload().pk]), browse(world.preparer)
    page = client.post(url, SALE | {"equity_pct": "1,5"})
    assert [field.name for field, _ in page.context["form"].problems] == ["equity_pct"]
    assert 'value="1,5"' in page.text

    after_a_blank_row = {
        "trades-TOTAL_FORMS": 2,
        "trades-0-side": "buy",
        "trades-1-asset": "S2",
        "trades-1-side": "sell",
    }
    for button, field in (({}, "trades-0-amount"), ({"save": "", "name": "Too much"}, "trades-1-amount")):
        page = client.post(url, ROWS | after_a_blank_row | {"trades-1-amount": "500.01"} | button, follow=True)
        ((wrong, reason),) = page.context["form"].problems
        assert (wrong.html_name, "larger than the holding" in reason) == (field, True)
        assert 'value="500.01"' in page.text
    assert not WhatIf.unscoped.exists()


@pytest.mark.slow
def test_a_saved_scenario_is_the_companys_own_and_runs_on_a_later_return_in_another_unit(world, browse):
    first, client = world.advance(world.upload(), "submitted"), browse(world.compliance)
    url, saving = reverse("whatif", args=[first.pk]), SALE | {"save": "", "name": "Lighten up"}
    client.post(url, saving)
    assert "already has this name" in client.post(url, saving).text
    saved = WhatIf.unscoped.get()

    tables = {
        "return": SMALL["return"].format(company="Example Life", day="2026-09-30").replace("million", "thousand"),
        "assets": "id,category,value\nS1,equity.set,3000000\nC1,cash,57000000\n",
        "liabilities": "id,class,reserve_75,reserve_95\nP1,short_term,100,100\n",
    }
    tables["return"] = tables["return"].replace("40000", "60000000")
    later = world.upload(life_file(capital=1_100_000, **tables))
    page = client.get(reverse("whatif_saved", args=[later.pk, saved.pk]), follow=True)
    assert car(page) == pytest.approx(100 * 1_000_000 / 500_000)

    assert browse(world.regulator).get(url).status_code == 404
    assert not events_visible_to(world.regulator).filter(action__contains="what_if").exists()
    client.post(reverse("whatif_delete", args=[later.pk, saved.pk]))
    assert not WhatIf.unscoped.exists()


@pytest.mark.slow
def test_the_api_runs_saves_and_deletes_for_the_company_alone(world, browse):
    version, mine = world.advance(world.upload(), "submitted"), Caller(world.preparer)
    changes = {"trades": [{"asset": "S1", "side": "sell", "amount": 1000}], "dividend": 100}

    def post(route, body, *arguments, caller=mine, on=version):
        url = reverse(f"api:{route}", args=[on.pk, *arguments])
        return caller.client.post(url, body, content_type="application/json")

    answer = post("whatif", changes).json()
    assert (answer["car_pct_before"], answer["car_pct"]) == pytest.approx((200, 360))
    assert [each["code"] for each in answer["warnings"]] == ["dividend_exceeds_earnings"]
    assert [each["value"] for each in post("whatif_lines", changes, "market.equity").json()["results"]] == [125, 125]
    assert post("whatif", {"rules": "rbc1"}).json()["rules"] == "rbc1"
    assert list(post("whatif", {"equities_pct": -10}).json()["fields"]) == ["equities_pct"]
    assert list(post("whatif", changes | {"equity_pct": -50}).json()["fields"]) == ["trades.0.amount"]

    saved = post("whatif_saved", changes | {"name": "Lighten up"}).json()
    assert post("whatif", saved["changes"]).json()["car_pct"] == pytest.approx(360)
    theirs = world.upload(life_file(company="Other Life"), world.other_preparer)
    for person, on in ((world.regulator, version), (world.company_admin, version), (world.other_preparer, theirs)):
        assert post("whatif_delete", {}, saved["id"], caller=Caller(person), on=on).status_code == 404
        assert browse(person).get(reverse("whatif_saved", args=[on.pk, saved["id"]])).status_code == 404
        assert browse(person).post(reverse("whatif_delete", args=[on.pk, saved["id"]])).status_code == 404
    for route, *key in (["whatif"], ["whatif_lines", "tca"], ["whatif_workbook"], ["whatif_saved"]):
        assert post(route, {}, *key, caller=Caller(world.regulator)).status_code == 404
    assert post("whatif_delete", {}, saved["id"]).status_code == 204
    assert not WhatIf.unscoped.exists()


@pytest.mark.slow
def test_the_name_and_the_value_that_are_suggested_are_taken(world, browse):
    """By hand: selling all 543.936 of S2 leaves 25% of 1,500, and 1,000 / 375."""
    assets = SMALL["assets"].replace("set,500", "set,543.936").replace("38000", "37956.064")
    version, client = world.upload(life_file(assets=assets)), browse(world.preparer)
    assert "หุ้นไทย · 543.94" in client.get(reverse("whatif_choices", args=[version.pk]), {"trades-0-asset": "หุ้น"}).text
    typed = ROWS | {"trades-0-asset": "หุ้นไทย", "trades-0-amount": "543.94"}
    url = reverse("whatif", args=[version.pk])
    assert car(client.post(url, typed, follow=True)) == pytest.approx(100_000 / 375)
    assert "Sell at most 271.97," in client.post(url, typed | {"equity_pct": -50}, follow=True).text
    trades = [{"asset": "หุ้นไทย", "side": "sell", "amount": 543.94}]
    answer = Caller(world.preparer).post(f"filings/{version.pk}/what-if/", trades=trades).json()
    assert answer["car_pct"] == pytest.approx(100_000 / 375)


def test_a_scenarios_ratio_takes_more_places_only_beside_a_threshold(world, browse):
    client, url = browse(world.preparer), reverse("whatif", args=[world.upload().pk])
    for dividend, shown in (("300.01", "139.998%"), ("250.01", "150.00%")):  # of 1,000, over 500
        moved = client.post(url, ROWS | {"dividend": dividend}, follow=True).context["comparison"].moved
        assert [each.shown[:2] for each in moved if each.key == "car_pct"] == [("200.00%", shown)]
