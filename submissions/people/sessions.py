"""Ending the ways into an account that need no password."""

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.utils import timezone

from submissions.models import User
from submissions.support.tokens import revoke_all


def end_access(person: User, reason: str) -> None:
    """Sign `person` out everywhere, and revoke their tokens. It writes to the audit log, so take other locks first."""
    live = Session.objects.filter(expire_date__gt=timezone.now())
    theirs = [each.pk for each in live.iterator() if each.get_decoded().get(SESSION_KEY) == str(person.pk)]
    Session.objects.filter(pk__in=theirs).delete()
    revoke_all(person, reason)
