"""An old tab neither replaces newer work nor voids a decision, and never loses what was typed in it."""

import pytest
from django.urls import reverse

from submissions.kinds.group.confirmations import STATEMENTS, unconfirmed
from submissions.models import Comment, State
from submissions.workflow import entries
from tests.submissions.api.caller import Caller, failure
from tests.submissions.kinds.group.small import Group, group_file
from tests.submissions.kinds.stress.small import PLEDGE, narrate, result, start, write
from tests.submissions.tab import MINE, THEIRS, Tab
from tests.submissions.world import fresh, life_file

NOTES, MARKET = "narrative.notes", "narrative.review.market"
WARNED = {"notes": "anything\n1\n"}  # a sheet that is no known table


@pytest.fixture
def tabs(world, browse):
    def opened(count, route, version, *more, user=None):
        client = browse(user or world.preparer)
        return [Tab(client, reverse(route, args=[version.pk, *more])) for _ in range(count)]

    return opened


def draft(tab, key, text, **more):
    return tab.client.post(tab.url, {"draft": "", key: text, f"was.{key}": tab[f"was.{key}"], **more})


def test_a_stale_narrative_is_shown_beside_the_newer_until_its_author_chooses(world, tabs):
    version = start(world)
    first, second, third, elsewhere = tabs(4, "stress_narratives", version)
    assert first.fill(NOTES, "First <words>.").press().status == 302
    assert elsewhere.fill(MARKET, "Fifth.").press().status == 302
    assert "First &lt;words&gt;." in draft(second, NOTES, "Second.").json()["newer"][NOTES]["html"]

    refused = second.fill(NOTES, "Second.").press().press()
    assert (refused.status, refused[NOTES]) == (409, "Second.")
    assert "First &lt;words&gt;." in refused.text
    assert f'href="#newer-{NOTES}"' in refused.text
    assert result(version).entries == {NOTES: "First <words>.", MARKET: "Fifth."}
    waiting = third.fill(NOTES, "Third.").fill("narrative.plan.market", "Fourth.").press()
    assert refused.tick(f"was.{NOTES}", MINE).press().status == 302

    # The text that this person agreed to replace has itself been replaced.
    waiting = waiting.tick(f"was.{NOTES}", MINE).press()
    assert "Second." in waiting.text
    assert waiting.tick(f"was.{NOTES}", THEIRS).press().status == 302
    assert result(version).entries == {NOTES: "Second.", MARKET: "Fifth.", "narrative.plan.market": "Fourth."}


def test_a_form_with_no_base_replaces_nothing(world, browse):
    version, client = write(world, start(world), {NOTES: "First."}), browse(world.preparer)
    url = reverse("stress_narratives", args=[version.pk])
    assert client.post(url, {NOTES: "", MARKET: "New."}).status_code == 302
    refused = Tab(client, url, client.post(url, {NOTES: "Second."}))
    assert (refused.status, refused[NOTES]) == (409, "Second.")
    assert result(version).entries == {NOTES: "First.", MARKET: "New."}
    assert refused.tick(f"was.{NOTES}", MINE).press().status == 302
    assert result(version).entries == {NOTES: "Second.", MARKET: "New."}


@pytest.mark.slow
def test_a_narrative_voids_only_what_its_author_agreed_to_and_a_draft_nothing(world, tabs):
    version = write(world, narrate(world, start(world)), {"action.severe": PLEDGE})
    (old,) = tabs(1, "stress_narratives", version)
    world.advance(version, State.APPROVED)
    asked = old.fill(NOTES, "x").press()
    assert (asked.status, asked[NOTES]) == (409, "x")
    assert "the approval by compliance" in draft(old, NOTES, "x", void=asked["void"]).json()["reason"]

    world.advance(version, State.SIGNED)
    asked = asked.tick("void").press()
    assert "the signature of ceo" in asked.text
    assert asked.press().status == 409
    assert (fresh(version).state, NOTES in result(version).entries) == (State.SIGNED, False)
    asked.tick("void").press()
    assert (fresh(version).state, fresh(version).certification) == (State.CALCULATED, None)
    assert result(version).entries[NOTES] == "x"


@pytest.mark.slow
def test_a_narrative_that_is_too_long_or_has_lost_its_scenario_comes_back_whole(world, tabs):
    version = start(world)
    (tab,) = tabs(1, "stress_narratives", version)
    assert "maxlength" not in tab.text
    refused = tab.fill(NOTES, "ก" * 20_001).press()
    assert (refused[NOTES], result(version).entries) == ("ก" * 20_001, {})
    assert "at most 20000 characters" in refused.text
    assert refused.fill(NOTES, "ก" * 20_000).press().status == 302

    gone = "narrative.effects.gone"
    assert "saved" not in tab.client.post(tab.url, {"draft": "", gone: "Lapses rise."}).json()
    refused = tab.fill(NOTES, "").press(**{gone: "Lapses rise."})
    assert refused[gone] == "Lapses rise."
    assert refused.fill(gone, "").press().status == 302


@pytest.mark.slow
def test_an_old_tab_neither_takes_an_injection_back_nor_removes_it(world, tabs):
    version = write(world, start(world), {"action.severe": PLEDGE | {"capital_injection": 1}})
    newer, older = tabs(2, "stress_action", version, "severe")
    newer.fill("capital_injection", "5,000").press()
    assert older.press(remove="").status == 409
    refused = older.fill("timing", "At once.").press()
    assert (refused.status, refused["timing"]) == (409, "At once.")
    assert "Capital injection: 5,000.00" in refused.text
    assert refused.tick("was.action.severe", THEIRS).press().status == 302
    assert result(version).entries["action.severe"]["capital_injection"] == 5000

    asked = tabs(1, "stress_action", world.advance(narrate(world, version), State.IN_REVIEW), "severe")[0]
    asked = asked.fill("timing", "At once.").press()
    assert ("the review that is under way" in asked.text, fresh(version).state) == (True, State.IN_REVIEW)
    asked.tick("void").press()
    assert result(version).entries["action.severe"]["timing"] == "At once."


@pytest.mark.slow
def test_answers_clash_ask_before_voiding_and_outlive_a_new_upload(world, tabs):
    version = world.upload(life_file(**WARNED))
    code = version.run.findings[0]["code"]
    first, second, untouched = tabs(3, "warnings", version)
    first.fill(code, "First.").press()
    assert untouched.press().status == 302
    refused = second.fill(code, "Second.").press()
    assert (refused.status, refused[code], "First." in refused.text) == (409, "Second.", True)
    assert result(version).entries == {entries.ANSWER + code: "First."}

    (old,) = tabs(1, "warnings", world.advance(version, State.APPROVED))
    asked = old.fill(code, "Third.").press()
    assert (asked.status, fresh(version).state) == (409, State.APPROVED)
    asked.tick("void").press()
    assert fresh(version).state == State.CALCULATED

    world.upload(life_file(**WARNED))
    late = old.fill(code, "Fourth.").press()
    assert (late.status, late[code]) == (409, "Fourth.")


def test_an_old_tab_of_confirmations_undoes_no_tick_and_asks_before_voiding(world, tabs):
    group = Group(world)
    version, (one, *others) = group.upload(group_file()), STATEMENTS
    first, second = tabs(2, "group_confirmations", version, user=group.preparer)
    for key in others:
        first.tick(key)
    first.press()
    second.tick(one).press()
    assert set(result(version).entries) == set(STATEMENTS)

    (old,) = tabs(1, "group_confirmations", version, user=group.preparer)
    group.advance(version, State.APPROVED)
    asked = old.tick(one, on=False).press()
    assert (asked.status, fresh(version).state) == (409, State.APPROVED)
    asked.tick("void").press()
    assert (fresh(version).state, unconfirmed(result(version))) == (State.CALCULATED, [one])


def test_a_comment_typed_during_an_upload_can_be_added_to_the_new_version(world, browse):
    client, first, second = browse(world.compliance), world.upload(), world.upload(life_file(capital=600))
    old, new = (reverse("comment", args=[each.pk, "car_pct"]) for each in (first, second))
    kept = Tab(client, new, client.post(old, {"text": "Seems high."}))
    assert (kept.status, f'action="{new}"' in kept.text, "120.00%" in kept.text) == (409, True, True)
    kept.press()
    assert list(Comment.objects.values_list("version", "text")) == [(second.pk, "Seems high.")]


def test_the_api_can_name_its_bases_and_refuse_to_void_and_says_when_it_has(world):
    version, api = world.upload(life_file(**WARNED)), Caller(world.preparer)
    code, path = version.run.findings[0]["code"], f"filings/{version.pk}/answers/"
    bases = api.get(path, bases="true").json()["bases"]
    for _twice in range(2):
        assert api.post(path, answers={code: "First."}, bases=bases).json()["voided"] is False
    stale = api.post(path, answers={code: "Second."}, bases=bases)
    assert (failure(stale), list(stale.json()["fields"])) == ((409, "stale"), [code])

    world.advance(version, State.APPROVED)
    assert failure(api.post(path, answers={code: "Second."}, may_void=False)) == (409, "would_void")
    assert api.post(path, answers={code: "As intended."}, may_void=False).json()["state"] == "approved"
    changed = api.post(path, answers={code: "Second."}).json()
    assert (changed["state"], changed["voided"]) == ("calculated", True)


def test_the_api_gives_a_base_for_an_entry_that_is_not_yet_written(world):
    api, path = Caller(world.preparer), f"filings/{start(world).pk}/entries/"
    bases = api.get(path, bases="true").json()["bases"]
    for key, text, status in ((NOTES, "First.", 200), (MARKET, "Fifth.", 200), (NOTES, "Second.", 409)):
        assert api.post(path, entries={key: text}, bases=bases).status_code == status
    assert api.get(path).json() == {"entries": {NOTES: "First.", MARKET: "Fifth."}}
