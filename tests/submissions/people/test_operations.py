import io
import re

import pytest
from django.core.management import CommandError, call_command
from django.core.management.commands.migrate import MigrationExecutor

from submissions.models import Appointment, AuditEvent, Company, Notice, User

JOINING = {"name": "First Admin", "password": "violet tram ledger", "again": "violet tram ledger"}


def first_admin(*arguments):
    call_command("first_admin", *arguments, stdout=(out := io.StringIO()))
    return out.getvalue().split()[-1]


@pytest.mark.parametrize(
    ("options", "role"), [([], "regulator_admin"), (["--company", "ONE", "หนึ่งประกันชีวิต", "One Life"], "company_admin")]
)
def test_the_first_admin_comes_by_the_latest_link_and_only_once(world, client, options, role):
    Appointment.objects.all().delete()
    mistyped, link = first_admin("frist@example.com", *options), first_admin("first@example.com", *options)
    assert client.get(mistyped).status_code == 404
    client.post(link, JOINING)
    assert User.objects.get(email="first@example.com").appointments.get().role == role
    with pytest.raises(CommandError, match="already has an admin"):
        first_admin("second@example.com", *options)


def test_asking_again_for_a_lone_companys_first_admin_corrects_its_name(world):
    Appointment.objects.all().delete()
    for name in ("Oen Life", "One Life"):
        first_admin("first@example.com", "--company", "ONE", "หนึ่งประกันชีวิต", name)
    assert Company.objects.get(code="ONE").name_en == "One Life"


def test_resetting_an_authenticator_is_logged_and_ends_only_its_owners_sessions(world, browse):
    lost_phone, colleague = browse(world.ceo), browse(world.company_admin)
    command = ["reset_authenticator", world.ceo.email, "--operator=IT desk", "--reason=Lost phone"]
    call_command(*command)
    assert (lost_phone.get("/people/").status_code, colleague.get("/people/").status_code) == (302, 200)
    assert AuditEvent.objects.get().data == {"person": world.ceo.email, "operator": "IT desk", "reason": "Lost phone"}
    assert Notice.objects.get().to == world.ceo.email
    with pytest.raises(CommandError, match="has no authenticator"):
        call_command(*command)


def test_with_no_mail_server_the_page_promises_no_link_and_the_operator_prints_one(world, client):
    reset = "/accounts/password/reset/"
    for page in (client.get(reset), client.post(reset, {"email": world.preparer.email}, follow=True)):
        assert "cannot send e-mail" in page.text
        assert not re.search("will (send|be sent)", page.text)
    call_command(
        "reset_password", world.preparer.email, "--operator=IT", "--reason=Seen", stdout=(out := io.StringIO())
    )
    assert AuditEvent.objects.last().data == {"person": world.preparer.email, "operator": "IT", "reason": "Seen"}
    new = JOINING["password"]
    client.post(client.get(out.getvalue().split()[-1]).url, {"password1": new, "password2": new})
    assert User.objects.get(pk=world.preparer.pk).check_password(new)


def test_the_other_modes_database_is_refused_before_it_is_migrated(world, settings, monkeypatch):
    settings.DEMO = True
    monkeypatch.setattr(MigrationExecutor, "migrate", lambda *_, **__: pytest.fail("migrated"))
    with pytest.raises(CommandError, match="holds real returns"):
        call_command("migrate", verbosity=0)
