"""Issuing, revoking and recognising API tokens."""

import hashlib
import secrets
from datetime import timedelta
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from submissions.models import Scope, Token, User
from submissions.support.audit.chain import record
from submissions.support.refusal import Refused

PREFIX = "rbc_"
"""Lets a secret scanner know one of ours."""

USUAL_DAYS = 90
LONGEST_DAYS = 365

_USE_NOTED_EVERY = timedelta(minutes=5)
"""Noting every use would make each read wait for SQLite's one write lock."""


@transaction.atomic
def issue(*, actor: User | None, owner: User, name: str, scope: Scope, days: int = USUAL_DAYS) -> str:
    """The new token's secret, which is kept nowhere. `actor` is None for the operator at the command line."""
    if not 1 <= days <= LONGEST_DAYS:
        raise Refused(_("A token lasts from 1 to %(limit)d days.") % {"limit": LONGEST_DAYS})
    secret = PREFIX + secrets.token_urlsafe(32)
    expires_at = timezone.now() + timedelta(days=days)
    token = owner.tokens.create(
        name=name, scope=scope, sha256=_hashed(secret), ending=secret[-4:], expires_at=expires_at
    )
    record(
        "token.issued", actor=actor, token=str(token.pk), owner=owner.email, scope=scope, expires=expires_at.isoformat()
    )
    return secret


@transaction.atomic
def revoke(*, actor: User, token_id: UUID) -> None:
    """One of the actor's own. Revoking it again changes nothing."""
    if actor.tokens.filter(pk=token_id, revoked_at=None).update(revoked_at=timezone.now()):
        record("token.revoked", actor=actor, token=str(token_id))


@transaction.atomic
def revoke_all(owner: User, reason: str) -> None:
    """The log names no actor: another event says who caused this, to those whom that concerns."""
    live = list(owner.tokens.select_for_update().filter(revoked_at=None, expires_at__gt=timezone.now()))
    owner.tokens.filter(pk__in=[token.pk for token in live]).update(revoked_at=timezone.now())
    for token in live:
        record("token.revoked", token=str(token.pk), owner=owner.email, reason=reason)


def recognise(secret: str) -> Token | None:
    """The token with this secret, if it is live and its owner may still sign in."""
    token = Token.objects.select_related("owner").filter(sha256=_hashed(secret), owner__is_active=True).first()
    if token is None or not token.live:
        return None
    now = timezone.now()
    if token.used_at is None or now - token.used_at > _USE_NOTED_EVERY:
        Token.objects.filter(pk=token.pk).update(used_at=now)
    return token


def _hashed(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
