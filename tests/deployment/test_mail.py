"""From EMAIL_URL to a strict SMTP server on loopback, with TLS and a password."""

import json
import ssl
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from rbcweb.environment import mail_server
from rbcweb.logs import JsonLines
from submissions.models import Notice
from submissions.support.notices.outbox import post
from submissions.support.notices.sending import send_due
from submissions.support.notices.smtp import own_name
from tests.browser.harness import free_port
from tests.deployment.certificate import write_certificate

pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data", "ignore:Requiring AUTH")

USER, PASSWORD = "returns@example.com", "a/b#c?d@e:f [g]+100%"
SUBJECT, BODY = "ถึงกำหนดนำส่งรายงานการดำรงเงินกองทุน " * 4 + "2569", "โปรดนำส่งรายงานภายในวันที่กำหนด " * 5 + "\n.\nขอบคุณ"


class StrictServer:
    def __init__(self):
        self.greetings, self.received = [], []

    def authenticate(self, server, session, envelope, mechanism, given):
        return AuthResult(success=(given.login, given.password) == (USER.encode(), PASSWORD.encode()), handled=False)

    async def handle_RCPT(self, server, session, envelope, address, options):
        self.greetings.append(session.host_name)
        if address.startswith("gone"):
            return f"550 No such user as {address}"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if not envelope.content.isascii():
            return "554 8-bit text was not announced"
        self.received.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"


@pytest.fixture
def serve(db, settings, monkeypatch, tmp_path):
    servers = []

    def start(scheme="smtp+tls", password=PASSWORD, trusted=True):
        handler, port, certificate = StrictServer(), free_port(), write_certificate(tmp_path)
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(certificate)
        starttls = {"tls_context": tls, "require_starttls": True}
        options = starttls if scheme == "smtp+tls" else {"ssl_context": tls, "auth_require_tls": False}
        options |= {"authenticator": handler.authenticate, "auth_required": True, "ready_timeout": 60}
        servers.append(Controller(handler, hostname="127.0.0.1", port=port, **options))
        servers[-1].start()
        if trusted:
            monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        monkeypatch.setenv("EMAIL_URL", f"{scheme}://{USER}:{password}@127.0.0.1:{port}")
        for name, value in (mail_server() | {"SEND_MAIL": True, "PUBLIC_URL": "https://rbc.example.com:8443"}).items():
            setattr(settings, name, value)
        return handler

    yield start
    for server in servers:
        server.stop()


def send(caplog, to="a@example.com"):
    """What we log of it, as an installation prints it."""
    post(to, "th", lambda: (SUBJECT, BODY))
    send_due()
    ours = [record for record in caplog.records if record.name.startswith("submissions.")]
    return [json.loads(JsonLines().format(record))["message"] for record in ours]


@pytest.mark.parametrize("scheme", ["smtp+tls", "smtp+ssl"])
def test_thai_arrives_whole_in_seven_bits_under_the_sites_own_name(serve, caplog, scheme):
    server = serve(scheme)
    assert send(caplog) == []
    [mail] = server.received
    assert (mail["Subject"], mail.get_content().splitlines()) == (SUBJECT, BODY.splitlines())
    assert server.greetings == ["rbc.example.com"]
    assert mail["Message-ID"].endswith("@rbc.example.com>")


@pytest.mark.parametrize(
    ("options", "to", "logged"),
    [
        ({"password": "wrong"}, "a@example.com", "waits: smtplib.SMTPAuthenticationError, reply code 535"),
        ({}, "gone@example.com", "refused: smtplib.SMTPRecipientsRefused, reply code 550"),
        ({"trusted": False}, "a@example.com", "waits: ssl.SSLCertVerificationError, reply code ?"),
    ],
)
def test_a_refusal_is_logged_with_its_reply_code_and_the_notice_waits(serve, caplog, options, to, logged):
    server = serve(**options)
    [line] = send(caplog, to)
    assert line.endswith(logged)
    assert (server.received, Notice.objects.get().sent_at) == ([], None)


@pytest.mark.parametrize(
    ("url", "name"),
    [
        ("https://192.0.2.1:8443", "[192.0.2.1]"),
        ("https://[2001:db8::1]", "[IPv6:2001:db8::1]"),
        ("https://rbc.ไทย", "rbc.xn--o3cw4h"),
        ("https://rbc", "example.com"),
    ],
)
def test_the_greeting_is_a_full_name_or_an_address_in_brackets(settings, url, name):
    settings.PUBLIC_URL, settings.DEFAULT_FROM_EMAIL = url, "Returns <returns@example.com>"
    assert own_name() == name
