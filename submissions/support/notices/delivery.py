"""What can truly be said of e-mail: of one notice, and of those that a step writes."""

from collections.abc import Sequence
from typing import Any

from django.conf import settings
from django.core import checks
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from submissions.models import Notice


class Delivery(models.TextChoices):
    NO_SERVER = "no_server", _("Not sent: this site sends no e-mail")
    WAITING = "waiting", _("Waiting to be sent")
    SERVER_FAILED = "server_failed", _("Not sent: the mail server cannot be used")
    REFUSED = "refused", _("Not sent: the mail server refused it")
    SENT = "sent", _("Handed to the mail server")


def delivery_of(notice: Notice) -> Delivery:
    if notice.sent_at:
        return Delivery.SENT
    return Delivery(notice.failure or Delivery.WAITING) if settings.SEND_MAIL else Delivery.NO_SERVER


def mail_note() -> str:
    """For a page whose step writes to other people, before or after it is taken."""
    if settings.DEMO:
        return gettext("The demo sends no e-mail. Those concerned find it in their Outbox.")
    if not settings.SEND_MAIL:
        return gettext("This site sends no e-mail, so tell those concerned yourself.")
    if not mail_goes():
        return gettext("E-mail is held up at present, so tell those concerned yourself.")
    return gettext("Those concerned will be sent an e-mail.")


def mail_goes() -> bool:
    """There is a mail server, and no notice is still waiting because it failed."""
    held_up = Notice.objects.filter(sent_at=None, failure=Delivery.SERVER_FAILED).exclude(body="")
    return settings.SEND_MAIL and not held_up.exists()


def check_mail_server(**_options: Any) -> Sequence[checks.CheckMessage]:
    """For `check --deploy`. It reads the settings, and tries no connection."""
    if settings.SEND_MAIL and settings.EMAIL_BACKEND.endswith(".smtp.EmailBackend"):
        return []
    problem = "No mail server is set, so no invitation, password reset, receipt or reminder will be e-mailed."
    return [checks.Warning(problem, hint="Set EMAIL_URL to an SMTP server.", id="rbcweb.W001")]
