import time

import pytest
from allauth.mfa.models import Authenticator
from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value
from django.db import connection
from django.test import Client

from submissions.models import AuditEvent, Notice
from submissions.support import tokens
from submissions.support.proof import NotProven, Proof, require_proof
from tests.submissions.world import PASSWORD, proof


def sign_in(client, user, password=PASSWORD, **request):
    return client.post("/accounts/login/", {"login": user.email, "password": password}, **request)


def actions():
    return [action.removeprefix("account.") for action in AuditEvent.objects.values_list("action", flat=True)]


def test_a_reset_link_works_once_and_leaves_the_second_step_in_place(world, client, settings, mailed_link):
    settings.SEND_MAIL = True
    for email in ("nobody@example.com", world.ceo.email):
        assert "If that address has" in client.post("/accounts/password/reset/", {"email": email}, follow=True).text
    assert Notice.objects.get().to == world.ceo.email
    link, new = mailed_link(world.ceo.email), "violet tram ledger"
    client.post(client.get(link).url, {"password1": new, "password2": new})
    assert "has expired, or has been used" in Client().get(link, follow=True).text
    assert sign_in(client, world.ceo, new).url == "/accounts/2fa/authenticate/"
    client.post("/accounts/2fa/authenticate/", {"code": "wrong"})
    assert client.get("/").status_code == 302
    assert client.post("/accounts/2fa/authenticate/", {"code": proof().code}).url == "/"
    client.post("/accounts/logout/")
    assert actions() == ["reset_requested", "password_changed", "code_refused", "signed_in", "signed_out"]


def test_an_authenticator_is_kept_encrypted_and_its_recovery_codes_are_shown_and_work_once(world, client):
    sign_in(client, world.preparer)
    assert "Confirm that it is you" in client.get("/accounts/2fa/totp/activate/", follow=True).text
    client.post("/accounts/reauthenticate/", {"password": PASSWORD})
    secret = client.get("/accounts/2fa/totp/activate/").context["form"].secret
    code = format_hotp_value(hotp_value(secret, int(time.time()) // 30))
    shown = client.post("/accounts/2fa/totp/activate/", {"code": code}, follow=True)
    with pytest.raises(NotProven, match="is wrong"):  # the code that set it up signs nothing
        require_proof(world.preparer, Proof(PASSWORD, code))
    recovery = shown.context["unused_codes"][0]
    assert recovery in shown.text
    assert recovery not in client.get("/accounts/2fa/recovery-codes/").text
    assert secret not in str(list(Authenticator.objects.values()))

    for status in (302, 200):
        sign_in(again := Client(), world.preparer)
        assert again.post("/accounts/2fa/authenticate/", {"code": recovery}).status_code == status
    assert "Recovery codes left: 9" in client.get("/accounts/2fa/").text
    for page in ("recovery-codes/new", "totp/deactivate"):
        assert client.get(f"/accounts/2fa/{page}/").status_code == 200
        client.post(f"/accounts/2fa/{page}/")
    changes = {"authenticator_added", "recovery_code_used", "recovery_codes_replaced", "authenticator_removed"}
    assert changes <= set(actions())


@pytest.mark.parametrize(("wrong", "status"), [(4, 302), (5, 200)])
def test_five_wrong_passwords_lock_an_account_from_any_address(world, client, wrong, status):
    for number in range(wrong):
        sign_in(client, world.preparer, "wrong", REMOTE_ADDR=f"192.0.2.{number}")
    assert sign_in(client, world.preparer).status_code == status
    assert actions().count("sign_in_failed") == wrong
    with connection.cursor() as cursor:  # where every process can see it
        cursor.execute("SELECT count(*) FROM rbcweb_cache")
        assert cursor.fetchone()[0]


@pytest.mark.parametrize(("proxies", "address"), [(0, "127.0.0.1"), (1, "192.0.2.2"), (3, "192.0.2.2")])
def test_only_a_declared_proxy_is_believed_about_the_address(world, client, settings, proxies, address):
    settings.ALLAUTH_TRUSTED_PROXY_COUNT = proxies
    sign_in(client, world.preparer, headers={"X-Forwarded-For": "192.0.2.1, 192.0.2.2"})
    assert AuditEvent.objects.get().data == {"address": address}


@pytest.mark.parametrize(("headers", "status"), [({}, 200), ({"HX-Request": "true"}, 302)], ids=["page", "polling"])
def test_half_an_hour_away_ends_a_session_and_polling_is_not_presence(world, browse, monkeypatch, headers, status):
    client, start = browse(world.company_admin), time.time()
    monkeypatch.setattr("submissions.people.idle.time", lambda: start + 29 * 60)
    assert "preparer@example.com" in client.get("/people/", headers=headers).text
    monkeypatch.setattr("submissions.people.idle.time", lambda: start + 31 * 60)
    assert client.get("/people/").status_code == status
    monkeypatch.setattr("submissions.people.idle.time", lambda: start + 62 * 60)
    assert client.get("/people/", headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert actions() == ["timed_out"]


def test_nobody_signs_up_or_changes_an_address(world, browse):
    client = browse(world.preparer)
    assert {client.get(f"/accounts/{page}/").status_code for page in ("signup", "email", "confirm-email")} == {404}


def test_mail_follows_the_language_switch(world, browse):
    client = browse(world.preparer)
    for language in ("th", "xx"):
        client.post("/language/", {"language": language})
    Client().post("/accounts/password/reset/", {"email": world.preparer.email})
    assert Notice.objects.get().subject == "ตั้งรหัสผ่านใหม่"


def test_resetting_a_password_revokes_its_owners_tokens(world, client, mailed_link):
    secret = tokens.issue(actor=None, owner=world.preparer, name="script", scope="write")
    client.post("/accounts/password/reset/", {"email": world.preparer.email})
    assert tokens.recognise(secret)
    new = "violet tram ledger"
    client.post(client.get(mailed_link(world.preparer.email)).url, {"password1": new, "password2": new})
    assert tokens.recognise(secret) is None
