from datetime import date

import pytest
from django.urls import reverse

from submissions.models import Company, Filing, Period, State
from tests.submissions.world import life_file

JUNE = date(2026, 6, 30)


def waiting(client):
    """What waits for the second quarter of 2026."""
    return [(item.title, item.due) for item in client.get("/").context["waiting"] if item.period.end == JUNE]


@pytest.mark.slow
def test_a_return_waits_for_one_person_at_a_time(world, browse):
    version = world.upload()
    Filing.unscoped.update(extended_due=date(2026, 8, 31))
    clients = {name: browse(getattr(world, name)) for name in ("preparer", "compliance", "ceo")}
    for state, turn in {
        State.CALCULATED: {"preparer": "Finish it and send it for review"},
        State.RETURNED: {"preparer": "Mend it and send it again"},
        State.IN_REVIEW: {"compliance": "Review the return"},
        State.APPROVED: {"ceo": "Check and sign"},
        State.SIGNED: {"ceo": "Submit to the regulator"},
        State.SUBMITTED: {},
    }.items():
        world.advance(version, state)
        found = {name: items for name, client in clients.items() if (items := waiting(client))}
        assert found == {name: [(title, date(2026, 8, 31))] for name, title in turn.items()}
    world.upload()
    assert waiting(clients["preparer"]) == [("Finish it and send it for review", None)]


@pytest.mark.parametrize(
    ("company", "owed"),
    [
        ({"licensed_from": JUNE, "licensed_until": JUNE}, True),
        ({"licensed_from": date(2026, 7, 1)}, False),
        ({"licensed_until": date(2026, 6, 29)}, False),
        ({"regulator": "bot"}, False),
    ],
)
def test_a_period_with_no_upload_is_owed_within_the_licence(world, browse, company, owed):
    Period.objects.create(kind="life", end=JUNE, due=date(2026, 8, 14), opened=True)
    Company.objects.update(**company)
    assert waiting(browse(world.preparer)) == ([("Upload a return", date(2026, 8, 14))] if owed else [])


def test_another_company_s_draft_makes_nothing_due(world, browse):
    world.upload(life_file(company="Other Life", day="2025-06-30"), actor=world.other_preparer)
    assert date(2025, 6, 30) not in [item.period.end for item in browse(world.preparer).get("/").context["waiting"]]


@pytest.mark.slow
def test_a_refused_upload_shows_until_the_next_and_a_running_one_while_it_runs(world, browse, broker):
    client = browse(world.preparer)
    refused = world.upload(life_file(company="Nobody"))
    assert list(client.get("/").context["uploads"]) == [refused]
    assert list(browse(world.ceo).get("/").context["uploads"]) == []
    broker.hold = True
    running = world.upload()
    assert list(client.get("/").context["uploads"]) == [running]


def test_people_who_read_no_company_s_returns_start_on_their_own_page(world, browse):
    for user, route in (
        (world.regulator, "register"),
        (world.regulator_admin, "register"),
        (world.company_admin, "people"),
    ):
        assert browse(user).get("/").url == reverse(route)
