"""Handing the outbox to the mail server.

A worker claims a notice before it sends it, so two never send the same one. One that dies in between leaves a claim
that lapses: a notice may then arrive twice, but is never lost.
"""

import logging
from contextlib import suppress
from datetime import timedelta
from smtplib import SMTPDataError, SMTPNotSupportedError, SMTPRecipientsRefused

from django.conf import settings
from django.core.mail import get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db.models import F, QuerySet
from django.utils import timezone

from submissions.models import Notice
from submissions.support.notices.delivery import Delivery
from submissions.support.notices.smtp import message, reply_code

log = logging.getLogger(__name__)

BATCH = 50
CLAIM = timedelta(minutes=10)
FIRST_WAIT = timedelta(seconds=15)
LONGEST_WAIT_FOR_SERVER = timedelta(minutes=10)
LONGEST_WAIT_FOR_ADDRESS = timedelta(hours=6)
GIVE_UP_AFTER = timedelta(days=7)

_ONE_NOTICE_REFUSED = (SMTPRecipientsRefused, SMTPDataError, SMTPNotSupportedError, ValueError)


def send_due() -> None:
    if not settings.SEND_MAIL or not (batch := list(_due().order_by("attempts", "pk")[:BATCH])):
        return
    connection = get_connection()
    try:
        connection.open()
        while batch:
            _send(batch.pop(0), connection)
    except OSError as problem:  # smtplib's errors are among these
        log.warning("The mail server cannot be used, so mail waits: %r, reply code %s", problem, reply_code(problem))
        for notice in filter(_claim, batch):
            _put_off(notice, Delivery.SERVER_FAILED)
    finally:
        with suppress(OSError):
            connection.close()


def erase_abandoned() -> None:
    """An unsent body may hold a secret link too. The demo keeps its mail, which is there to be read."""
    if not settings.DEMO:
        old = Notice.objects.filter(sent_at=None, created_at__lte=timezone.now() - GIVE_UP_AFTER)
        if count := old.exclude(body="").update(body=""):
            log.error("Gave up on %d notices that could not be sent. Check EMAIL_URL and their addresses.", count)


def _due() -> QuerySet[Notice]:
    now = timezone.now()
    return Notice.objects.filter(sent_at=None, send_after__lte=now, created_at__gt=now - GIVE_UP_AFTER)


def _claim(notice: Notice) -> bool:
    """One conditional update, which only one worker can win on any database."""
    return bool(_due().filter(pk=notice.pk).update(attempts=F("attempts") + 1, send_after=timezone.now() + CLAIM))


def _send(notice: Notice, connection: BaseEmailBackend) -> None:
    if not _claim(notice):
        return
    try:
        message(notice.subject, notice.body, notice.to, connection=connection).send()
    except _ONE_NOTICE_REFUSED as refusal:
        log.warning("Notice %s was refused: %r, reply code %s", notice.pk, refusal, reply_code(refusal))
        _put_off(notice, Delivery.REFUSED)
    except OSError:
        _put_off(notice, Delivery.SERVER_FAILED)
        raise
    else:
        # The body goes, as it may hold a link that sets a password. The row stays, for its `once` key.
        Notice.objects.filter(pk=notice.pk).update(sent_at=timezone.now(), body="")


def _put_off(notice: Notice, failure: Delivery) -> None:
    longest = LONGEST_WAIT_FOR_ADDRESS if failure is Delivery.REFUSED else LONGEST_WAIT_FOR_SERVER
    wait = min(FIRST_WAIT * 2 ** min(notice.attempts, 20), longest)
    Notice.objects.filter(pk=notice.pk).update(send_after=timezone.now() + wait, failure=failure)
