"""Which version is current: an upload that asks first, and going back after a withdrawal."""

import re
from datetime import date

import pytest
from django.urls import reverse

from submissions.models import Filing, Period, State, Step, Version
from submissions.support.refusal import Refused
from submissions.workflow.placing import earlier_draft, make_current
from submissions.workflow.review import withdraw
from tests.submissions.api.caller import Caller, failure
from tests.submissions.kinds.stress.small import PLEDGE, result, start, stress_file, write
from tests.submissions.tab import Tab
from tests.submissions.world import fresh, life_file

NOTES, MARKET = "narrative.notes", "narrative.review.market"


def at(route, version):
    return reverse(route, args=[version.pk])


def uploaded(client, file):
    client.post(reverse("upload"), {"file": file})
    return Version.unscoped.first()


def current():
    return Filing.unscoped.get().current


def test_an_upload_in_the_browser_voids_nothing_until_its_preparer_has_seen_what(world, browse):
    client = browse(world.preparer)
    world.upload()
    first = world.advance(uploaded(client, life_file()), State.APPROVED)
    held = uploaded(client, life_file(capital=600))
    assert (held.state, held.run.headline["ratio_pct"], current(), fresh(first).state) == (
        State.HELD,
        120,
        first,
        State.APPROVED,
    )
    assert "Confirm or withdraw the new upload" in client.get("/").text
    assert at("make_current", held) not in browse(world.compliance).get(at("filing", held)).text
    page = Tab(client, at("make_current", held), client.get(at("filing", held)))
    assert "the approval by compliance" in page.text

    world.advance(first, State.SIGNED)
    page.press()
    page = Tab(client, page.url, client.get(at("filing", held)))
    assert (fresh(first).state, "the signature of ceo" in page.text) == (State.SIGNED, True)
    page.press()
    assert (current(), fresh(held).state) == (held, State.CALCULATED)
    assert (fresh(first).state, fresh(first).certification, first.decisions.last().step) == (
        State.SUPERSEDED,
        None,
        Step.VOID,
    )


@pytest.mark.slow
def test_a_held_upload_gives_way_to_a_later_one_and_its_withdrawal_leaves_the_review_alone(world, browse):
    client, reviewed = browse(world.preparer), world.advance(world.upload(), State.IN_REVIEW)
    older, newer = uploaded(client, life_file(capital=600)), uploaded(client, life_file(capital=700))
    assert (fresh(older).state, newer.state) == (State.SUPERSEDED, State.HELD)
    assert "Go back to" not in client.post(at("withdraw", newer), follow=True).text
    assert (current(), fresh(reviewed).state, fresh(newer).state) == (reviewed, State.IN_REVIEW, State.WITHDRAWN)


@pytest.mark.slow
def test_a_held_upload_is_filed_on_the_inputs_of_the_day_that_it_is_confirmed(world):
    submitted = world.advance(world.upload(), State.SIGNED)
    held = world.upload(may_void=False)
    world.advance(submitted, State.SUBMITTED)
    Period.objects.update(inputs={"supplied": "since"})
    make_current(actor=world.preparer, version_id=held.pk, may_void=False)
    assert (current(), fresh(submitted).state) == (held, State.SUBMITTED)
    assert result(held).calculation.inputs == {"supplied": "since"}


@pytest.mark.slow
def test_the_api_voids_as_it_always_did_unless_asked_not_to_and_says_which(world):
    api, first = Caller(world.preparer), world.advance(world.upload(), State.IN_REVIEW)
    held = api.upload(life_file(), may_void="false").json()
    assert (held["state"], held["voided_earlier"], held["actions"]) == ("held", None, ["make_current", "withdraw"])
    assert failure(api.post(f"filings/{held['id']}/make_current/", may_void=False)) == (409, "would_void")
    assert fresh(first).state == State.IN_REVIEW
    assert api.post(f"filings/{held['id']}/make_current/").json()["voided_earlier"] is True
    assert api.upload(life_file(), may_void="false").json()["voided_earlier"] is False

    world.advance(current(), State.APPROVED)
    plain = api.upload(life_file()).json()
    assert (plain["state"], plain["voided_earlier"]) == ("calculated", True)


@pytest.mark.slow
def test_a_withdrawal_keeps_the_quarter_on_home_and_offers_the_earlier_version_back(world, browse):
    client, first, second = browse(world.preparer), world.upload(), world.upload(life_file(capital=600))
    assert client.post(at("make_current", first)).status_code == 409
    page = client.post(at("withdraw", second), follow=True).text
    assert list(client.get("/").context["page"]) == [second]
    assert "Go back to version 1" in page
    client.post(re.search(r'formaction="([^"]+)"', page)[1])
    assert (current(), fresh(first).state, result(first).figures["car_pct"]) == (first, State.CALCULATED, 200)
    assert list(client.get("/").context["page"]) == [first]

    # The withdrawal was the mistake.
    client.post(at("make_current", second))
    assert (current(), fresh(first).state) == (second, State.SUPERSEDED)


@pytest.mark.slow
def test_nothing_older_than_the_submitted_version_comes_back(world):
    first, _submitted = world.upload(), world.advance(world.upload(), State.SUBMITTED)
    assert earlier_draft(withdraw(actor=world.preparer, version_id=world.upload().pk)) is None
    with pytest.raises(Refused, match="later version"):
        make_current(actor=world.preparer, version_id=first.pk)


def test_a_version_does_not_come_back_into_a_period_that_its_file_no_longer_fits(world):
    version = withdraw(actor=world.preparer, version_id=world.upload().pk)
    Period.objects.update(end=date(2062, 6, 30))
    with pytest.raises(Refused, match="no longer belongs"):
        make_current(actor=world.preparer, version_id=version.pk)
    assert (current(), Period.objects.count()) == (None, 1)


@pytest.mark.slow
def test_a_withdrawn_stress_tests_narratives_and_actions_reach_whichever_version_comes_next(world):
    first = write(world, start(world), {NOTES: "First.", MARKET: "Fifth.", "action.severe": PLEDGE})
    withdraw(actor=world.preparer, version_id=first.pk)
    second = world.upload(stress_file())
    assert result(second).entries == result(first).entries != {}

    third = write(world, world.upload(stress_file()), {NOTES: "Third.", MARKET: None})
    withdraw(actor=world.preparer, version_id=third.pk)
    make_current(actor=world.preparer, version_id=second.pk)
    written = result(second).entries
    assert (written[NOTES], written["action.severe"]["text"], MARKET in written) == ("Third.", PLEDGE["text"], False)
