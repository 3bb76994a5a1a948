"""Each story is read twice: as it was written, and as the migration places the same events of 1.0.0."""

from importlib import import_module

import pytest
from django.apps import apps
from django.core.management import call_command

from submissions.models import Appointment, EventOwner, Role
from submissions.people import invitations
from submissions.people.places import Place
from submissions.people.roles import Grant, set_roles
from submissions.support import tokens
from submissions.support.audit.chain import check_chain, record
from submissions.support.audit.guard import remove_guard
from tests.submissions.world import person

OIC = Place(regulator="oic")


@pytest.fixture(params=["written", "migrated"])
def read(request, browse):
    def events(user):
        if request.param == "migrated":
            remove_guard()
            EventOwner.objects.all().delete()
            import_module("submissions.migrations.0003_event_owners").name_owners(apps, None)
        assert check_chain().broken_at is None
        return [row.event for row in browse(user).get("/audit/").context["rows"]][::-1]

    return events


def actions(events):
    return [event.action for event in events]


def move(admin, old, mover, new, role):
    set_roles(actor=admin, place=old, person=mover, grant=Grant([]))
    link = invitations.issue(None, new, mover.email, Grant([role]))[1]
    invitations.accept(actor=mover, token=link.split("/")[2])


def test_a_regulator_keeps_the_events_of_an_admin_who_leaves_for_a_company(world, read):
    leaver, successor = world.regulator_admin, person("successor", Role.REGULATOR_ADMIN)
    theirs = [
        record("rulebook.drafted", actor=leaver),
        record("signer.confirmed", actor=leaver, company=world.other_company),
        signed_in := record("account.signed_in", actor=leaver),
    ]
    move(successor, OIC, leaver, Place(world.company), Role.PREPARER)
    later = record("account.signed_in", actor=leaver)

    assert read(successor)[:3] == theirs
    assert later not in read(successor)
    assert set(read(world.company_admin)) & {*theirs, later} == {later}
    assert set(read(leaver)) & set(theirs) == {signed_in}
    assert read(world.bot_staff) == []


def test_a_preparer_who_joins_the_regulator_brings_no_events_along(world, read):
    mover, version = world.preparer, world.upload()
    earlier = {
        record("download.file", actor=mover, version=version),
        record("application.start", actor=mover, company=world.company),
        record("download.rulebook", actor=mover),
        signed_in := record("account.signed_in", actor=mover),
    }
    move(world.company_admin, Place(world.company), mover, OIC, Role.REGULATOR_STAFF)

    assert actions(read(world.regulator)) == ["invitation.sent", "invitation.accepted", "role.given"]
    assert set(read(world.compliance)) & earlier == earlier - {signed_in}
    assert signed_in in read(world.company_admin)


def test_an_accounts_events_reach_its_owner_and_the_admin_of_each_of_their_companies(world, client, read):
    other_admin = person("other-admin", Role.COMPANY_ADMIN, world.other_company)
    Appointment.objects.create(user=world.ceo, role=Role.PREPARER, company=world.other_company)
    client.post("/accounts/login/", {"login": world.ceo.email, "password": "wrong"})
    client.post("/accounts/password/reset/", {"email": world.ceo.email})
    call_command("reset_authenticator", world.ceo.email, "--operator=IT desk", "--reason=Lost phone")
    tokens.issue(actor=None, owner=world.ceo, name="script", scope="read")

    expected = ["account.sign_in_failed", "account.reset_requested", "account.authenticator_reset", "token.issued"]
    assert [actions(read(user)) for user in (world.ceo, world.company_admin, other_admin)] == [expected] * 3
    assert read(world.preparer) == read(world.regulator_admin) == []


@pytest.mark.parametrize("alone", [False, True])
def test_the_installations_own_events_are_the_regulators_or_a_lone_companys(world, client, read, alone):
    if alone:
        Appointment.objects.exclude(company=world.company).delete()
    client.post("/accounts/login/", {"login": "nobody@example.com", "password": "wrong"})
    record("backup.made")
    host, other = (world.company_admin, world.regulator_admin)[:: 1 if alone else -1]
    assert (actions(read(host)), read(other)) == (["account.sign_in_failed", "backup.made"], [])
