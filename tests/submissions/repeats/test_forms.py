"""A form that is sent twice, by a client that sends the page's own CSRF token as a browser does."""

import copy
import json
import re
import threading
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from datetime import timedelta
from unittest.mock import patch

import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from submissions.models import AuditEvent, Receipt, Send, Signature, State, Step, Token, Version
from submissions.support import sends, tokens
from submissions.support.sealing import cipher
from submissions.workflow import supervision
from tests.submissions.world import PASSWORD, fresh, life_file, proof

NEW_TOKEN = {"name": "Nightly", "scope": "read", "days": 30}


class Tab:
    """A page that stays open, and whose form can be sent any number of times."""

    def __init__(self, client, url):
        self.client, self.url = client, url
        self.token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', client.get(url).text)[1]

    def send(self, follow=False, **fields):
        return self.client.post(self.url, {"csrfmiddlewaretoken": self.token, **fields}, follow=follow)

    def unanswered(self):
        """The same tab, with the cookies of now: a browser drops the answer to a send that a second tap cuts short."""
        twin = copy.copy(self)
        twin.client = Client(enforce_csrf_checks=True)
        twin.client.cookies = copy.deepcopy(self.client.cookies)
        return twin


def tab(user, route, *args):
    client = Client(enforce_csrf_checks=True)
    if user:
        client.force_login(user)
    return Tab(client, reverse(route, args=args))


def later(**time):
    return patch("django.utils.timezone.now", return_value=timezone.now() + timedelta(**time))


def secret_on(page):
    return re.search(r'class="secret">([^<]+)', page.text)[1]


def test_sign_and_submit_give_the_first_result_and_an_old_tab_says_that_it_is_done(world):
    version = world.advance(world.upload(), State.APPROVED)
    signing, old_signing = tab(world.ceo, "sign", version.pk), tab(world.ceo, "sign", version.pk)
    typed = asdict(proof()) | {"seen": version.approval.content_sha256}
    dropped = signing.unanswered()
    signing.send(**typed)
    for again in (signing, dropped):
        assert again.send(follow=True, **typed).text.count("The return is signed, but has not been submitted") == 1

    submitting, old_submitting = tab(world.ceo, "submit", version.pk), tab(world.ceo, "submit", version.pk)
    assert [submitting.send().url for _ in range(2)] == [reverse("receipt", args=[version.pk])] * 2
    for page in (old_signing.send(**typed), old_submitting.send(), submitting.client.get(submitting.url)):
        assert "This is already done" in page.text
        assert "Its state is now “Submitted”" in page.text
        assert "Nothing was changed" not in page.text
    assert (Signature.objects.count(), Receipt.objects.count()) == (1, 1)


def test_an_upload_is_told_by_its_bytes_and_a_late_repeat_says_what_it_is(world):
    uploading, file = tab(world.preparer, "upload"), life_file()
    first = uploading.send(file=file).url
    file.seek(0)
    assert uploading.send(file=file).url == first
    file.seek(0)
    with later(seconds=11):
        assert "You had already sent this form" in uploading.send(follow=True, file=file).text
    assert Version.unscoped.get().state == State.CALCULATED
    assert uploading.send(file=life_file(capital=1100)).url != first


def test_other_words_act_anew_and_so_do_the_first_words_after_them_or_on_a_new_page(world):
    version = world.advance(world.upload(), State.SUBMITTED)
    supervision.ask(actor=world.regulator, version_id=version.pk, text="Why?")
    replying = tab(world.preparer, "reply", version.pk)
    for text in ("Yes.", "Yes.", "", "Yes.", "No.", "Yes."):
        replying.send(text=text)
    Tab(replying.client, replying.url).send(text="Yes.")
    assert [each.text for each in version.decisions.filter(step=Step.REPLY)] == ["Yes.", "No.", "Yes.", "Yes."]


def test_a_refused_send_is_tried_afresh(world):
    version = world.advance(world.upload(), State.APPROVED)
    signing = tab(world.ceo, "sign", version.pk)
    wrong = asdict(proof()) | {"seen": version.approval.content_sha256, "password": "a wrong guess"}
    assert ["is wrong" in signing.send(**wrong).text for _ in range(2)] == [True, True]
    assert AuditEvent.objects.filter(action="account.proof_failed").count() == 2

    signing.url = reverse("submit", args=[version.pk])
    assert signing.send().status_code == 409
    world.advance(version, State.SIGNED)
    signing.send()
    assert fresh(version).state == State.SUBMITTED


def test_a_new_token_is_shown_again_only_to_its_session_and_is_never_stored_in_the_clear(world):
    making = tab(world.preparer, "tokens")
    secret = secret_on(making.send(**NEW_TOKEN))
    with later(hours=23):
        assert secret_on(making.send(**NEW_TOKEN)) == secret
    assert Token.objects.count() == 1
    kept = Send.objects.get()
    assert making.token not in kept.form + kept.content
    opened = cipher(f"sends.{making.token} /tokens/").decrypt(bytes(kept.outcome))  # the site's key is not enough
    assert secret in b64decode(json.loads(opened)["body"]).decode()

    signed_out = making.unanswered()
    making.client.post(reverse("account_logout"), {"csrfmiddlewaretoken": making.token})
    assert signed_out.send(**NEW_TOKEN).url.startswith(reverse("account_login"))
    stranger = tab(world.compliance, "tokens")
    stranger.token = making.token
    assert stranger.send(**NEW_TOKEN).status_code == 403


def test_what_is_a_day_old_is_cleared_by_the_next_send(world):
    tab(world.preparer, "tokens").send(**NEW_TOKEN)
    first = Send.objects.get()
    with later(hours=24, seconds=1):
        tab(world.ceo, "tokens").send(**NEW_TOKEN)
    assert Send.objects.get() != first


def test_two_taps_sign_in_once_whether_or_not_the_first_answer_arrived(world):
    signing_in, typed = tab(None, "account_login"), {"login": world.preparer.email, "password": PASSWORD}
    dropped, too_late, elsewhere = signing_in.unanswered(), signing_in.unanswered(), tab(None, "account_login")
    signing_in.send(**typed)
    for again in (signing_in, dropped):
        assert "Waiting for you" in again.send(follow=True, **typed).text
    assert dropped.client.session.session_key == signing_in.client.session.session_key

    elsewhere.token = signing_in.token
    assert elsewhere.send(**typed).status_code == 403
    with later(seconds=11):
        too_late.send(**typed)
    assert too_late.client.session.session_key != signing_in.client.session.session_key


@pytest.fixture
def held(world, monkeypatch):
    """A send for a new token, stopped in its view until `go` is set. Gives its tab, `go` and its answer to come."""
    begun, go, issue = threading.Event(), threading.Event(), tokens.issue
    making = tab(world.preparer, "tokens")

    def slowly(**given):
        if not begun.is_set():
            begun.set()
            go.wait(60)
        return issue(**given)

    def send(first):
        try:
            return first.send(**NEW_TOKEN)
        finally:
            connection.close()

    monkeypatch.setattr(tokens, "issue", slowly)
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(send, making.unanswered())
        assert begun.wait(60)
        yield making, go, answer
        go.set()


def test_a_second_send_waits_for_the_first_outside_any_transaction(held, monkeypatch):
    making, go, first = held
    in_transaction = []

    def pause(_seconds):
        in_transaction.append(connection.in_atomic_block)
        go.set()
        first.result()

    monkeypatch.setattr(sends, "sleep", pause)
    assert secret_on(making.send(**NEW_TOKEN)) == secret_on(first.result())
    assert (in_transaction, Token.objects.count()) == ([False], 1)


def test_a_first_send_that_does_not_end_is_reported_and_at_last_given_up(held, monkeypatch):
    making, *_ = held
    monkeypatch.setattr(sends, "PATIENCE_SECONDS", 0)
    with later(minutes=4):
        page = making.send(**NEW_TOKEN).text
    assert "still being worked on" in page
    assert "Nothing was changed" not in page
    with later(minutes=5, seconds=1):
        assert secret_on(making.send(**NEW_TOKEN))
