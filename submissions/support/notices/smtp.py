"""Speaking SMTP so that a strict server accepts it."""

from collections.abc import Callable
from email.charset import QP, Charset
from email.header import Header
from email.utils import make_msgid, parseaddr
from ipaddress import ip_address
from smtplib import SMTP, SMTPRecipientsRefused
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends import smtp
from django.utils.encoding import punycode

_SEVEN_BIT_UTF8 = Charset("utf-8")
_SEVEN_BIT_UTF8.body_encoding = QP


class EmailBackend(smtp.EmailBackend):
    """Django's greets with the machine's name, which in a container is only an id."""

    @property
    def connection_class(self) -> Callable[..., SMTP]:  # type: ignore[override]
        connect: Callable[..., SMTP] = super().connection_class
        return lambda *server, **options: connect(*server, **options | {"local_hostname": own_name()})


def own_name() -> str:
    """The site's host, as RFC 5321 writes it. A bare name gives way to the sender's domain."""
    host = urlsplit(settings.PUBLIC_URL).hostname or ""
    try:
        address = ip_address(host)
    except ValueError:
        return punycode(host if "." in host else parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2])
    return f"[IPv6:{address}]" if address.version == 6 else f"[{address}]"


def message(subject: str, body: str, to: str, **options: Any) -> EmailMessage:
    """Django would send Thai as 8-bit text, without asking whether the server takes it."""
    headers = {"Auto-Submitted": "auto-generated", "Message-ID": make_msgid(domain=own_name())}
    mail = EmailMessage(_encoded(subject), body, to=[to], headers=headers, **options)
    mail.encoding = _SEVEN_BIT_UTF8
    return mail


def _encoded(subject: str) -> str:
    """Django leaves no room for the header's name, so a long Thai subject would begin with an empty line."""
    return subject if subject.isascii() else Header(subject, "utf-8", header_name="Subject").encode(linesep="")


def reply_code(problem: Exception) -> int | None:
    """None if the server gave no reply. Its words are not logged, as they may quote an address."""
    if isinstance(problem, SMTPRecipientsRefused):
        return next((code for code, _words in problem.recipients.values()), None)
    return getattr(problem, "smtp_code", None)
