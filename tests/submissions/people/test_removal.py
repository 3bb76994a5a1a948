import time
from importlib import import_module

import pytest
from django.apps import apps
from django.core.management import call_command
from django.test import Client

from submissions.models import Appointment, Invitation, Role, Token
from submissions.people import invitations
from submissions.people.places import Place
from submissions.people.roles import Grant
from submissions.support import tokens
from submissions.support.audit.visibility import events_visible_to
from tests.submissions.world import person

OIC = Place(regulator="oic")


def token_of(user):
    return tokens.issue(actor=user, owner=user, name="script", scope="write")


def works(secret):
    return Client().get("/api/v1/me/", headers={"Authorization": f"Bearer {secret}"}).status_code == 200


def offer(place, user, role):
    return invitations.issue(None, place, user.email, Grant([role]))[1].split("/")[2]


@pytest.fixture
def leave_with(world, browse):
    def post(user, *roles):
        return browse(world.company_admin).post(f"/people/{world.company.pk}/{user.pk}/", {"roles": roles})

    return post


def test_removal_ends_sessions_tokens_and_invitations_for_good(world, browse, leave_with):
    leaver = world.preparer
    session, secret, colleagues = browse(leaver), token_of(leaver), token_of(world.ceo)
    here, elsewhere = offer(Place(world.company), leaver, Role.COMPLIANCE), offer(OIC, leaver, Role.REGULATOR_STAFF)
    leave_with(leaver)
    assert session.get("/").url.startswith("/accounts/login/")
    assert (works(secret), works(colleagues), invitations.find(here)) == (False, True, None)
    seen = [event.action for event in events_visible_to(world.company_admin)]
    assert seen[:3] == ["role.taken", "invitation.revoked", "token.revoked"]

    made_meanwhile = token_of(leaver)
    invitations.accept(actor=leaver, token=elsewhere)
    assert (works(secret), works(made_meanwhile), works(token_of(leaver))) == (False, False, True)


def test_a_change_of_role_closes_only_the_invitation_that_would_undo_it(world, browse, leave_with):
    session, secret = browse(world.preparer), token_of(world.preparer)
    link = offer(Place(world.company), world.preparer, Role.PREPARER)
    leave_with(world.preparer, "preparer", "compliance")
    assert invitations.find(link)
    leave_with(world.preparer, "compliance")
    assert (session.get("/").status_code, works(secret), invitations.find(link)) == (200, True, None)


def test_a_token_left_at_one_company_does_not_open_another(world, leave_with):
    Appointment.objects.create(user=world.preparer, role=Role.PREPARER, company=world.other_company)
    secret = token_of(world.preparer)
    leave_with(world.preparer)
    assert not works(secret)


def test_an_admin_who_removes_themselves_is_signed_out_and_their_offers_lapse(world, browse, monkeypatch):
    admin, client = world.regulator_admin, browse(world.regulator_admin)
    person("successor", Role.REGULATOR_ADMIN)
    client.post(f"/companies/{world.company.pk}/", {"email": "new@example.com"})
    later = time.time() + 60  # long enough for the request to write its session
    monkeypatch.setattr("submissions.people.idle.time", lambda: later)
    answer = client.post(f"/people/oic/{admin.pk}/", follow=True)
    assert answer.resolver_match.url_name == "account_login"
    assert "regulator-admin is removed" in answer.text
    assert Invitation.objects.get().closed_at


def test_resetting_an_authenticator_revokes_its_owners_tokens(world):
    secret = token_of(world.ceo)
    call_command("reset_authenticator", world.ceo.email, "--operator=IT desk", "--reason=Lost phone")
    assert not works(secret)


def test_the_migration_ends_what_1_0_0_left_alive_and_nothing_else(world, leave_with):
    company, gone, back = Place(world.company), world.preparer, world.compliance
    changed = person("changed", Role.PREPARER, world.company)
    lapsed, kept = [token_of(user) for user in (gone, back, world.ceo)], [token_of(changed)]
    old_link = offer(company, gone, Role.PREPARER)
    leave_with(gone), leave_with(back), leave_with(changed, "compliance")
    call_command("reset_authenticator", world.ceo.email, "--operator=IT desk", "--reason=Lost phone")
    lapsed.append(token_of(back))
    invitations.accept(actor=back, token=offer(company, back, Role.COMPLIANCE))
    kept += [token_of(back), token_of(world.ceo)]
    new_link = offer(company, changed, Role.PREPARER)
    Token.objects.update(revoked_at=None)
    Invitation.objects.filter(email=gone.email).update(closed_at=None)

    import_module("submissions.migrations.0004_lapsed_access").end_lapsed(apps, None)
    assert ([works(each) for each in lapsed], [works(each) for each in kept]) == ([False] * 4, [True] * 3)
    assert (invitations.find(old_link), invitations.find(new_link).email) == (None, changed.email)
