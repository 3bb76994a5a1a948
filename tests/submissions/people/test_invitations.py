from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from submissions.models import AuditEvent, Invitation, Notice, Role, User
from submissions.people import invitations
from submissions.people.places import Place
from submissions.people.roles import Grant, set_roles
from submissions.support.refusal import NotPermitted, Refused
from tests.submissions.world import PASSWORD, person

NEW = "new@example.com"
JOINING = {"name": "New Person", "password": "violet tram ledger", "again": "violet tram ledger"}


@pytest.fixture
def invite(world, browse, mailed_link):
    def send(email=NEW, **fields):
        data = {"email": email, "roles": ["preparer"], **fields}
        assert browse(world.company_admin).post(f"/people/{world.company.pk}/invite/", data).status_code == 302
        return mailed_link(email.lower())

    return send


def test_a_new_person_joins_once_and_can_sign_in(world, client, invite):
    link = invite("New@Example.com", roles=["ceo"], position="Managing Director")
    assert link.split("/")[2] not in str([*Invitation.objects.values(), *AuditEvent.objects.values()])
    assert "Example Life" in client.get(link).text
    for wrong in ({"password": "short", "again": "short"}, {"again": "something else"}):
        assert "There is a problem" in client.post(link, JOINING | wrong).text

    client.post(link, JOINING)
    signer = User.objects.get(email=NEW).appointments.get()
    assert (signer.role, signer.position, signer.confirmed_at) == ("ceo", "Managing Director", None)
    assert Client().post(link, JOINING).status_code == 404
    assert client.post("/accounts/login/", {"login": NEW, "password": JOINING["password"]}).url == "/"


def test_with_no_mail_server_the_sender_alone_is_given_the_link_to_pass_on(world, client, browse, mailed_link):
    company = f"/companies/{world.company.pk}/"
    page = browse(world.regulator_admin).post(company, {"email": NEW}, follow=True)
    link = mailed_link(NEW)
    assert "Not sent: this site sends no e-mail" in page.text
    assert f"http://testserver{link}<" in page.text
    assert "no-store" in page["Cache-Control"]
    theirs = browse(world.company_admin).get("/people/").text
    assert (NEW in theirs, link in theirs) == (True, False)
    client.post(link, JOINING)
    assert Notice.objects.filter(to=NEW).latest("pk").subject == "An account has been made for your address"


def test_a_link_that_cannot_be_made_again_still_works_and_no_wrong_one_is_shown(world, client, browse, invite):
    link = invite()
    Invitation.objects.update(seed="")  # as 1.0.0 left it
    assert "link to pass on" not in browse(world.company_admin).get("/people/").text
    assert client.get(link).status_code == 200


def test_an_existing_person_must_sign_in_and_keeps_their_password(world, client, browse, invite):
    link = invite(world.other_preparer.email)
    assert client.post(link, JOINING).url.startswith("/accounts/login/")
    with pytest.raises(Refused, match="already has an account"):
        invitations.join(token=link.split("/")[2], name="Other", password="violet tram ledger")
    assert browse(world.company_admin).post(link).status_code == 403

    assert browse(world.other_preparer).post(link).url == "/"
    assert world.other_preparer.companies(Role.PREPARER).count() == 2
    assert User.objects.get(pk=world.other_preparer.pk).check_password(PASSWORD)


@pytest.mark.parametrize(("later", "status"), [(timedelta(days=7, minutes=-1), 200), (timedelta(days=7), 404)])
def test_a_link_lasts_seven_days(client, invite, monkeypatch, later, status):
    link, then = invite(), timezone.now() + later
    monkeypatch.setattr(timezone, "now", lambda: then)
    assert client.get(link).status_code == status


def test_a_link_dies_when_replaced_or_revoked_or_its_sender_steps_down(world, client, browse, invite):
    first, second = invite(), invite()
    assert (client.get(first).status_code, client.get(second).status_code) == (404, 200)
    open_one = Invitation.objects.get(closed_at=None)
    browse(world.company_admin).post(f"/people/{world.company.pk}/invitations/{open_one.pk}/revoke/")
    assert client.get(second).status_code == 404

    third, successor = invite(), person("successor", Role.COMPANY_ADMIN, world.company)
    set_roles(actor=successor, place=Place(world.company), person=world.company_admin, grant=Grant([]))
    assert client.get(third).status_code == 404


def test_a_regulator_cannot_let_itself_into_a_company(world, browse, mailed_link):
    admin = world.regulator_admin
    with pytest.raises(NotPermitted):
        invitations.invite(actor=admin, place=Place(world.company), email=NEW, grant=Grant([Role.PREPARER]))
    browse(admin).post(f"/companies/{world.company.pk}/", {"email": admin.email})
    assert browse(admin).post(mailed_link(admin.email)).status_code == 409
    assert not admin.companies(*Role).exists()
