"""Signing asks again for the password and the second factor."""

import time
from dataclasses import dataclass, field

from allauth.mfa.models import Authenticator
from django.conf import settings
from django.core.cache import cache
from django.db import transaction
from django.utils.translation import gettext as _

from submissions.models import User
from submissions.support.audit.chain import record
from submissions.support.refusal import NotPermitted

GUESSES = 5
WINDOW_MINUTES = 15


@dataclass(frozen=True)
class Proof:
    password: str = field(default="", repr=False)
    code: str = field(default="", repr=False)


class NotProven(NotPermitted):
    """The password or the code was wrong."""


def require_proof(user: User, proof: Proof) -> None:
    """Call it outside any transaction, or the refusal would roll back the count of wrong guesses.

    A code works once, here or at sign-in. The demo's people have no secrets, so there it asks for nothing.
    """
    if settings.DEMO:
        return
    authenticators = list(Authenticator.objects.filter(user=user))
    if not any(each.type == Authenticator.Type.TOTP for each in authenticators):
        raise NotProven(_("Set up an authenticator app before you sign."))
    _count_guess(user)
    # The password comes first, so that mistyping it does not use up a code.
    if not user.check_password(proof.password) or not _use_code(authenticators, proof.code):
        record("account.proof_failed", actor=user)
        raise NotProven(_("The password or the code is wrong."))
    cache.delete(_guesses_key(user))


def _use_code(authenticators: list[Authenticator], code: str) -> bool:
    """allauth marks a code as used when it accepts it."""
    return any(each.wrap().validate_code(code) for each in authenticators)


@transaction.atomic
def _count_guess(user: User) -> None:
    """Counted before it is checked, and under a lock, so that guesses sent together cannot pass the limit."""
    User.objects.select_for_update(no_key=True).get(pk=user.pk)
    now, window = time.time(), WINDOW_MINUTES * 60
    recent = [at for at in cache.get(_guesses_key(user), []) if at > now - window]
    if len(recent) >= GUESSES:
        raise NotProven(_("Too many wrong tries. Wait %(minutes)s minutes.") % {"minutes": WINDOW_MINUTES})
    cache.set(_guesses_key(user), [*recent, now], window)


def _guesses_key(user: User) -> str:
    return f"proof-guesses:{user.pk}"
