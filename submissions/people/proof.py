"""Signing asks again for the password and the second factor."""

from dataclasses import dataclass, field

from allauth.mfa.models import Authenticator
from django.conf import settings
from django.utils.translation import gettext as _

from submissions.models import User
from submissions.refusal import NotPermitted


@dataclass(frozen=True)
class Proof:
    password: str = field(default="", repr=False)
    code: str = field(default="", repr=False)


class NotProven(NotPermitted):
    """The password or the code was wrong."""


def require_proof(user: User, proof: Proof) -> None:
    """The demo's people have no secrets, so there it asks for nothing."""
    if settings.DEMO:
        return
    authenticators = list(Authenticator.objects.filter(user=user))
    if not any(each.type == Authenticator.Type.TOTP for each in authenticators):
        raise NotProven(_("Set up an authenticator app before you sign."))
    if not user.check_password(proof.password) or not any(
        each.wrap().validate_code(proof.code) for each in authenticators
    ):
        raise NotProven(_("The password or the code is wrong."))
