from django.urls import reverse

from submissions.models import State
from tests.submissions.api.caller import Caller
from tests.submissions.world import life_file

REASONS = "Revalue the property."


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
