"""Narratives and management actions, through the services, the pages and the API."""

import pytest
from django.urls import reverse

from calc.canonical import fingerprint
from submissions.kinds.stress.kind import checklist
from submissions.models import State
from submissions.support.refusal import Refused
from submissions.workflow import entries
from submissions.workflow.review import send_for_review
from tests.submissions.api.caller import Caller, failure
from tests.submissions.kinds.stress.small import CURVES, PLEDGE, narrate, result, start, stress_file, write
from tests.submissions.tab import Tab
from tests.submissions.world import fresh

SALE = {"trades": [{"asset": "S1", "amount": -600}]}
NOTES, MARKET = "narrative.notes", "narrative.review.market"


def left(version):
    return [task.title for task in checklist(result(version)) if not task.done]


def test_review_waits_for_every_narrative_and_each_actions_text_and_timing(world):
    version = start(world)
    assert len(left(version)) == 4
    narrate(world, version)
    assert len(result(version).entries) == 8 + 8 + 2 * 4
    with pytest.raises(Refused, match="Set the management action: Severe"):
        send_for_review(actor=world.preparer, version_id=version.pk)
    for half in ("text", "timing"):
        assert len(left(write(world, version, {"action.severe": {half: PLEDGE[half]}}))) == 1
    assert left(write(world, version, {"action.severe": PLEDGE})) == []
    assert len(left(write(world, version, {"action.moderate": {"text": "A voluntary one."}}))) == 1
    assert left(write(world, version, {"action.moderate": None, MARKET: " "})) == ["Write the business review"]
    assert world.advance(narrate(world, version), State.IN_REVIEW).runs.count() == 1


@pytest.mark.slow
def test_the_api_refuses_what_does_not_fit_and_calculates_what_does(world):
    version, api = start(world), Caller(world.preparer)
    path = f"filings/{version.pk}/entries/"
    wrong = [
        ("action.severe", "Raise capital.", ""),
        ("action.severe", {"injection": 1}, ""),
        ("action.severe", {"timing": 3}, ".timing"),
        ("action.severe", {"capital_injection": -0.01}, ".capital_injection"),
        ("action.severe", {"capital_injection": "400"}, ".capital_injection"),
        ("action.severe", {"capital_injection": 1e300}, ".capital_injection"),
        ("action.severe", {"trades": [{"asset": "S1"}]}, ".trades"),
        ("action.severe", {"trades": [{"asset": "S9", "amount": 1}]}, ""),
        ("action.severe", {"trades": [{"asset": "S1", "amount": -900.01}]}, ""),
        ("action.severe", {"dividend_cut": 1}, ""),
        ("action.unheard_of", PLEDGE, ""),
        ("narrative.outlook", "Steady.", ""),
        (NOTES, ["Steady."], ""),
    ]
    for key, value, field in wrong:
        refused = api.post(path, entries={MARKET: "Fifth.", key: value})
        assert failure(refused) == (400, "invalid"), value
        assert list(refused.json()["fields"]) == [f"entries.{key}{field}"]
    assert (fresh(version).state, result(version).entries) == (State.CALCULATED, {})

    assert api.post(path, entries={"action.severe": PLEDGE | {"capital_injection": 400}}).status_code == 200
    assert result(version).figures["severe.action.car_pct"] == pytest.approx(100 * (200 + 400) / 300)
    assert fresh(version).run.headline["ratio_pct"] == pytest.approx(100 * 200 / 300)
    assert api.post(path, api.get(path).json()).status_code == 200
    assert version.runs.count() == 2


@pytest.mark.slow
def test_an_action_carried_to_a_file_that_it_does_not_fit_can_be_mended(world, browse):
    own = {"scenarios": "id\nown\n", "yield_curves": f"curve,term_years,rate_pct\n{CURVES}own,1,2\n"}
    start(world)
    first = narrate(world, world.upload(stress_file(**own)))
    write(world, first, {"action.severe": PLEDGE | SALE, "action.own": PLEDGE | SALE})
    version = world.upload(stress_file(assets="id,category,value\nT1,equity.set,2000\nC1,cash,38000\n"))
    assert version.state == State.CALCULATED
    assert len(left(version)) == 2
    client, url = browse(world.preparer), reverse("stress_action", args=[version.pk, "severe"])
    assert "save it again" in client.get(reverse("stress_actions", args=[version.pk])).text
    assert 'value="S1"' in client.get(url).text

    typed = PLEDGE | {"asset_0": "S1", "amount_0": "-600", "capital_injection": "1,400"}
    for fault in ({}, {"asset_0": "T1", "capital_injection": "1,4"}, {"asset_0": "T1", "amount_0": ""}):
        refused = client.post(url, typed | fault).text
        assert "There is a problem" in refused
        assert PLEDGE["text"] in refused
    assert client.post(url, typed | {"asset_0": "T1"}).status_code == 409, "it names no base"
    assert Tab(client, url).press(**typed | {"asset_0": "T1"}).status == 302
    # Half of the shares are sold at the fallen price, which halves the requirement.
    assert result(version).figures["severe.action.car_pct"] == pytest.approx(100 * (200 + 1400) / 150)
    Tab(client, reverse("stress_action", args=[version.pk, "own"])).press(remove="")
    assert left(version) == []


@pytest.mark.slow
def test_nothing_typed_is_lost(world, browse, broker):
    version, client = start(world), browse(world.preparer)
    url, blank = reverse("stress_narratives", args=[version.pk]), fingerprint("")
    saved = client.post(url, {"draft": "", MARKET: "Fifth.\r\nRising.", f"was.{MARKET}": blank})
    assert saved.json() == {"saved": {MARKET: fingerprint("Fifth.\nRising.")}}
    # A colleague's page was opened before that draft, and leaves its box empty.
    client.post(url, {MARKET: "", f"was.{MARKET}": blank, NOTES: "Ratings by value.", f"was.{NOTES}": blank})
    assert result(version).entries == {MARKET: "Fifth.\nRising.", NOTES: "Ratings by value."}

    broker.hold = True
    assert write(world, version, {"action.severe": {"capital_injection": 1}}).state == State.CALCULATING
    assert client.post(url, {"draft": "", NOTES: "Typed meanwhile."}).status_code == 409
    refused = client.post(url, {NOTES: "Typed meanwhile."}).text
    assert "Typed meanwhile." in refused
    assert "There is a problem" in refused


@pytest.mark.slow
def test_only_the_company_reads_these_pages_and_only_its_preparer_writes(world, browse):
    version, life = narrate(world, start(world)), world.upload()
    write(world, version, {"action.severe": PLEDGE})
    routes = {"stress_narratives": [], "stress_action": ["severe"], "stress_actions": []}
    urls = [reverse(route, args=[version.pk, *more]) for route, more in routes.items()]
    typed, before = {NOTES: "Changed.", "text": "Changed."}, result(version).entries
    for reader in (world.compliance, world.ceo):
        client = browse(reader)
        assert [client.get(url).status_code for url in urls] == [200] * 3
        assert [client.post(url, typed).status_code for url in urls] == [403, 403, 405]
    world.advance(version, State.SUBMITTED)
    for outsider in (world.other_preparer, world.company_admin, world.regulator, world.bot_staff):
        client = browse(outsider)
        assert {client.get(url).status_code for url in urls} == {404}
        assert {client.post(url, typed).status_code for url in urls[:2]} == {404}
    client = browse(world.preparer)
    assert all("There is a problem" in client.post(url, typed).text for url in urls[:2])
    assert result(version).entries == before
    assert client.get(reverse("stress_narratives", args=[life.pk])).status_code == 404


@pytest.mark.slow
def test_an_action_that_was_tried_on_an_earlier_run_is_not_kept(world):
    version = start(world)
    this = {"actor": world.preparer, "version_id": version.pk}
    tried = entries.check(**this, values={"action.severe": PLEDGE | SALE})
    write(world, version, {"action.moderate": PLEDGE | {"capital_injection": 10}})
    with pytest.raises(Refused, match="calculated again"):
        entries.keep(**this, checked=tried)
    assert "action.severe" not in result(version).entries
