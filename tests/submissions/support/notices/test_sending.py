"""Against a real SMTP server, which each test starts on loopback."""

import socket
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from email import message_from_bytes, policy
from unittest.mock import patch

import pytest
from aiosmtpd.controller import Controller
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from submissions.models import Notice, State
from submissions.support.notices.delivery import mail_note
from submissions.support.notices.outbox import post
from submissions.support.notices.sending import erase_abandoned, send_due
from submissions.tasks import send_notices

pytestmark = pytest.mark.usefixtures("world")


class Mailbox:
    def __init__(self):
        self.received = []
        self.down = False

    async def handle_MAIL(self, server, session, envelope, address, options):
        envelope.mail_from = None if self.down else address
        return "421 Service not available" if self.down else "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("gone"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.received.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"


@pytest.fixture
def mailbox(settings):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        settings.EMAIL_HOST, settings.EMAIL_PORT = probe.getsockname()
    settings.SEND_MAIL, settings.EMAIL_BACKEND = True, "submissions.support.notices.smtp.EmailBackend"
    settings.DEFAULT_FROM_EMAIL = "returns@example.com"
    server = Controller(Mailbox(), hostname=settings.EMAIL_HOST, port=settings.EMAIL_PORT)
    server.start()
    yield server.handler
    server.stop()


def write(*addresses):
    for address in addresses:
        post(address, "th", lambda: ("ถึงกำหนดนำส่ง", "สวัสดี"), path="/invited/secret/", once="key")


def later(**time):
    return patch("django.utils.timezone.now", return_value=timezone.now() + timedelta(**time))


def test_a_notice_arrives_once_in_thai_and_its_link_is_not_kept(mailbox):
    for _ in range(2):
        write("a@example.com")
        send_notices()
    [mail] = mailbox.received
    assert (mail["From"], mail["To"], mail["Subject"]) == ("returns@example.com", "a@example.com", "ถึงกำหนดนำส่ง")
    assert mail.get_content().split() == ["สวัสดี", "http://testserver/invited/secret/"]
    assert Notice.objects.get().body == ""


def test_a_bad_address_holds_up_no_one_and_is_given_up_after_a_week(mailbox):
    write("gone@example.com", "two\nlines@example.com", "a@example.com")
    send_due()
    assert [mail["To"] for mail in mailbox.received] == ["a@example.com"]
    for days, attempts, kept in ((6, 2, 2), (7, 2, 0)):
        with later(days=days):
            send_due()
            erase_abandoned()
        assert Notice.objects.get(to="gone@example.com").attempts == attempts
        assert Notice.objects.exclude(body="").count() == kept


def test_mail_waits_longer_each_time_while_the_server_is_down(mailbox):
    write("a@example.com", "b@example.com")
    start, mailbox.down = timezone.now(), True
    for seconds, attempts in ((0, 1), (14, 1), (15, 2), (44, 2), (45, 3)):
        with patch("django.utils.timezone.now", return_value=start + timedelta(seconds=seconds)):
            send_due()
        assert {notice.attempts for notice in Notice.objects.all()} == {attempts}
    mailbox.down = False
    with later(minutes=5):
        send_due()
    assert len(mailbox.received) == 2


def test_mail_is_kept_when_the_server_takes_no_connection(mailbox, settings):
    write("a@example.com")
    with patch("smtplib.SMTP.connect", side_effect=ConnectionRefusedError):
        send_due()
    send_due()
    assert mailbox.received == []
    with later(seconds=15):
        send_due()
    assert len(mailbox.received) == 1


def test_two_workers_never_send_one_notice_twice(mailbox):
    addresses = [f"{number:02}@example.com" for number in range(20)]
    write(*addresses)

    def work(_):
        try:
            send_due()
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as workers:
        list(workers.map(work, range(2)))
    assert sorted(mail["To"] for mail in mailbox.received) == addresses


@pytest.mark.parametrize(
    ("address", "down", "state", "note"),
    [
        ("new@example.com", False, "Handed to the mail server", "will be sent an e-mail"),
        ("gone@example.com", False, "Not sent: the mail server refused it", "will be sent an e-mail"),
        ("new@example.com", True, "Not sent: the mail server cannot be used", "E-mail is held up"),
    ],
)
def test_an_admin_sees_what_became_of_an_invitation(world, browse, mailbox, address, down, state, note):
    admin, mailbox.down = browse(world.company_admin), down
    page = admin.post(f"/people/{world.company.pk}/invite/", {"email": address, "roles": "preparer"}, follow=True).text
    link = Notice.objects.get().body.split()[-1]
    assert "Waiting to be sent" in page
    send_due()
    page = admin.get("/people/").text
    assert state in page
    assert link in page
    assert note in mail_note()


def test_with_no_mail_server_no_page_says_that_anyone_was_told(world, browse):
    period, admin = world.advance(world.upload(), State.SUBMITTED).filing.period, browse(world.regulator_admin)
    extension = {"company": world.company.pk, "due": "2026-09-30", "reason": "Floods."}
    page = admin.post(reverse("extend", args=[period.pk]), extension, follow=True).text
    assert "The deadline is changed. This site sends no e-mail" in page
    assert "told" not in page


def test_only_the_demo_shows_its_mail_and_to_each_their_own(world, mailbox, settings, client, browse):
    write(world.preparer.email)
    own, other = browse(world.preparer), browse(world.regulator)
    assert [each.get(reverse("outbox")).status_code for each in (own, other, client)] == [404, 404, 302]
    settings.DEMO, settings.SEND_MAIL = True, False
    with later(days=8):
        erase_abandoned()
    send_due()
    assert mailbox.received == []
    assert 'href="http://testserver/invited/secret/"' in own.get(reverse("outbox")).text
    assert "No e-mail has been written" in other.get(reverse("outbox"), {"to": world.preparer.email}).text
    assert client.get(reverse("outbox")).url.startswith("/accounts/login/")
