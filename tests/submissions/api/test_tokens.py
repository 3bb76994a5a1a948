import io
import re
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone

from submissions.models import Appointment, AuditEvent, Role, Scope, Token
from tests.submissions.api.caller import failure
from tests.submissions.world import life_file

UNKNOWN = (401, "not_authenticated")


def caller(secret):
    return Client().get("/api/v1/me/", headers={"Authorization": f"Bearer {secret}"})


def test_a_token_is_shown_once_kept_hashed_and_revoked_on_its_page(world, browse):
    page = browse(world.preparer)
    made = page.post("/tokens/", {"name": "Nightly upload", "scope": "read", "days": 30})
    secret = re.search(r"rbc_[\w-]+", made.text)[0]
    assert "no-store" in made["Cache-Control"]
    assert caller(secret).json()["scope"] == "read"
    later = page.get("/tokens/").text
    assert "Nightly upload" in later
    assert secret not in later + str([*Token.objects.values(), *AuditEvent.objects.values(), page.session.load()])

    revoke = f"/tokens/{Token.objects.get().pk}/revoke/"
    assert browse(world.company_admin).post(revoke).status_code == 404
    assert caller(secret).status_code == 200
    assert [page.post(revoke).status_code for _ in range(2)] == [302, 302]
    assert failure(caller(secret)) == UNKNOWN
    assert list(AuditEvent.objects.values_list("action", flat=True)) == ["token.issued", "token.revoked"]


@pytest.mark.parametrize(("days", "made"), [(0, 0), (1, 1), (365, 1), (366, 0)])
def test_a_token_lasts_a_year_at_most(world, browse, days, made):
    browse(world.preparer).post("/tokens/", {"name": "x", "scope": "write", "days": days})
    assert Token.objects.count() == made


def test_a_token_expires(world, api, monkeypatch):
    preparer, now = api(world.preparer, days=2), timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now + timedelta(days=2, minutes=-1))
    assert preparer.get("me/").status_code == 200
    monkeypatch.setattr(timezone, "now", lambda: now + timedelta(days=2))
    assert failure(preparer.get("me/")) == UNKNOWN


def test_a_token_follows_its_owners_roles(world, api):
    preparer, it = api(world.preparer), f"filings/{world.upload().pk}/"
    assert failure(api(world.preparer, Scope.READ).upload(life_file())) == (403, "read_only_token")
    world.preparer.appointments.update(role=Role.COMPLIANCE)
    assert failure(preparer.post(it + "withdraw/")) == (403, "not_permitted")
    assert preparer.get("me/").json()["roles"] == [{"role": "compliance", "company": "EXL", "regulator": ""}]
    Appointment.objects.filter(user=world.preparer).delete()
    assert failure(preparer.get(it)) == (404, "not_found")
    world.preparer.is_active = False
    world.preparer.save()
    assert failure(preparer.get("me/")) == UNKNOWN


def test_tokens_open_only_the_api_and_only_tokens_open_it(world, api, browse):
    assert api(world.ceo).client.get("/tokens/").url.startswith("/accounts/login/")
    by_session = browse(world.ceo).get("/api/v1/filings/")
    assert (failure(by_session), by_session["WWW-Authenticate"]) == (UNKNOWN, "Bearer")
    assert failure(caller("rbc_guess")) == failure(caller("")) == failure(caller("é\x00")) == UNKNOWN


def test_the_command_prints_a_read_write_token_and_nothing_else(world):
    call_command("token", "Preparer@example.com", stdout=(printed := io.StringIO()))
    (secret,) = printed.getvalue().splitlines()
    assert caller(secret).json().items() >= {"email": "preparer@example.com", "scope": "write"}.items()
    with pytest.raises(CommandError, match="Nobody signs in as"):
        call_command("token", "nobody@example.com")
    with pytest.raises(CommandError, match="from 1 to 365 days"):
        call_command("token", "preparer@example.com", days=366)
