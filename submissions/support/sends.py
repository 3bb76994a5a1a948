"""Which of two alike sends goes first, in whichever processes they arrive, and what it leaves for the other."""

import json
from dataclasses import dataclass, field
from datetime import timedelta
from time import monotonic, sleep
from typing import Any

from cryptography.fernet import MultiFernet
from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from submissions.models import Send
from submissions.support.refusal import Refused
from submissions.support.sealing import cipher

KEPT_FOR = timedelta(hours=24)
ABANDONED_AFTER = timedelta(minutes=5)
"""A send that has run for this long has lost its process."""

PATIENCE_SECONDS = 30
_PAUSE_SECONDS = 0.1


class StillRunning(Refused):
    """A request has waited long enough for a job, or for an earlier send like itself."""


@dataclass(frozen=True)
class Turn:
    """The right to act. End it with `keep` or `give_up`."""

    send: Send
    seal: MultiFernet = field(repr=False)

    @transaction.atomic
    def keep(self, outcome: dict[str, Any]) -> None:
        """What the form said before is forgotten, so that changing it back acts again."""
        of_the_form = Send.objects.filter(form=self.send.form)
        of_the_form.filter(outcome__isnull=False).delete()
        of_the_form.filter(pk=self.send.pk).update(outcome=self.seal.encrypt(json.dumps(outcome).encode()))

    def give_up(self) -> None:
        self.send.delete()


def turn_or_outcome(form: str, content: str) -> Turn | dict[str, Any]:
    """The first send gets a turn, and a later one waits for its outcome. Call it outside any transaction.

    `form` must hold a secret of the sender's. It is kept nowhere, and the outcome opens only with it.
    """
    key, seal = {"form": _hashed(form), "content": _hashed(form + content)}, cipher(f"sends.{form}")
    deadline = monotonic() + PATIENCE_SECONDS
    while True:
        send = Send.objects.exclude(_lapsed()).filter(**key).first()
        if send is None:
            Send.objects.filter(_lapsed()).delete()
            send, first = Send.objects.get_or_create(None, **key)
            if first:
                return Turn(send, seal)
        if send.outcome is not None:
            return dict(json.loads(seal.decrypt(bytes(send.outcome))))
        if monotonic() >= deadline:
            raise StillRunning(_("This was sent twice. The first is still being worked on, and only it will count."))
        sleep(_PAUSE_SECONDS)


def _lapsed() -> Q:
    now = timezone.now()
    return Q(began_at__lt=now - KEPT_FOR) | Q(began_at__lt=now - ABANDONED_AFTER, outcome__isnull=True)


def _hashed(text: str) -> str:
    """Keyed, because a form may hold a password."""
    return salted_hmac("rbcweb.sends", text, algorithm="sha256").hexdigest()
