from datetime import date

import pytest
from django.urls import reverse

from submissions.models import Notice, State
from submissions.regulator import schedule
from tests.submissions.api.caller import Caller
from tests.submissions.clock import at
from tests.submissions.world import life_file

REASONS = "Revalue the property."


@pytest.mark.slow
def test_a_request_that_comes_while_a_newer_version_is_in_review_shows_until_that_is_submitted(world, browse):
    first = world.advance(world.upload(), State.SUBMITTED)
    second = world.advance(world.upload(life_file(capital=900)), State.IN_REVIEW)
    client, api = browse(world.ceo), Caller(world.ceo)

    def shown(*routes):
        urls = ["/", *(reverse(route, args=[second.pk]) for route in routes)]
        return {client.get(url).text.count(REASONS) for url in urls}

    world.advance(first, State.RESUBMISSION_REQUESTED)
    assert shown("filing", "review") == {1}
    assert REASONS not in browse(world.other_preparer).get("/").text
    world.advance(second, State.APPROVED)
    assert shown("sign") == {1}
    world.advance(second, State.SIGNED)
    assert shown("submit") == {1}
    assert api.get(f"filings/{second.pk}/").json()["resubmission_request"]["text"] == REASONS
    assert api.post(f"filings/{second.pk}/submit/").json()["resubmission_request"] is None
    assert shown("filing") == {0}


@pytest.mark.parametrize(("first", "late", "word"), [("08-14 23:59", False, "On time"), ("08-15 00:00", True, "Late")])
def test_a_resubmissions_receipt_is_late_only_if_the_register_says_so(world, browse, first, late, word):
    for moment in (f"2026-{first}", "2026-09-01"):
        with at(moment):
            version = world.advance(world.upload(), State.SUBMITTED)
    (line, _other) = Caller(world.regulator).get("periods/life/2026-06-30/register/").json()["companies"]
    assert (line["filing"]["receipt"]["late"], line["deadline"]["days_late"] > 0) == (late, late)
    assert version.receipt.late is late
    assert version.filing.versions.filter(receipt__late=late).count() == 2, "a query of 1.0.0"
    page = browse(world.ceo).get(reverse("receipt", args=[version.pk])).text
    mail = Notice.objects.filter(to=world.ceo.email, subject__startswith="Receipt").last().body
    assert all(f"14 Aug 2026 ({word})" in each and "The first version arrived on" in each for each in (page, mail))


def test_a_receipt_shows_a_later_extension_beside_its_own_deadline(world, browse):
    with at("2026-08-15"):
        version = world.advance(world.upload(), State.SUBMITTED)
    extension = {"period_id": version.filing.period_id, "due": date(2026, 8, 15), "reason": "Floods."}
    schedule.extend(actor=world.regulator_admin, company=world.company, **extension)
    page = browse(world.ceo).get(reverse("receipt", args=[version.pk])).text
    assert ("14 Aug 2026 (Late)" in page, "15 Aug 2026 (On time)" in page) == (True, True)
