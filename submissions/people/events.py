"""Sign-ins and changes to an account go in the audit log, and the owner is told of each change."""

from typing import Any

from allauth.account import signals as account
from allauth.account.adapter import get_adapter
from allauth.mfa import signals as mfa
from allauth.mfa.models import Authenticator
from django.db import transaction
from django.dispatch import receiver
from django.http import HttpRequest
from django.utils.translation import gettext, gettext_lazy
from django_stubs_ext import StrOrPromise

from submissions.models import User
from submissions.support.audit.chain import record
from submissions.support.notices.outbox import tell
from submissions.support.tokens import revoke_all


def _log(action: str, request: HttpRequest, user: User) -> None:
    record(f"account.{action}", actor=user, address=get_adapter().get_client_ip(request))


@transaction.atomic
def _changed(action: str, request: HttpRequest, user: User, subject: StrOrPromise) -> None:
    tell(
        [user], lambda: (str(subject), gettext("If this was not you, reset your password and tell your admin at once."))
    )
    _log(action, request, user)


@receiver(account.user_logged_in)
def _signed_in(request: HttpRequest, user: User, **_: Any) -> None:
    _log("signed_in", request, user)


@receiver([account.password_set, account.password_changed, account.password_reset])
def _password_changed(request: HttpRequest, user: User, **_: Any) -> None:
    _changed("password_changed", request, user, gettext_lazy("Your password has been changed"))


@receiver(account.password_reset)
def _password_reset(user: User, **_: Any) -> None:
    """Whoever had the old password may have made a token with it."""
    revoke_all(user, "password_reset")


@receiver(mfa.authentication_failed)
def _code_refused(request: HttpRequest, user: User, **_: Any) -> None:
    _log("code_refused", request, user)


@receiver(mfa.authenticator_used)
def _code_used(request: HttpRequest, user: User, authenticator: Authenticator, **_: Any) -> None:
    if authenticator.type == Authenticator.Type.RECOVERY_CODES:
        _changed("recovery_code_used", request, user, gettext_lazy("One of your recovery codes has been used"))


@receiver(mfa.authenticator_added)
def _authenticator_added(request: HttpRequest, user: User, authenticator: Authenticator, **_: Any) -> None:
    if authenticator.type == Authenticator.Type.TOTP:
        # allauth checks the first code without marking it as used, which would leave it good for a signature.
        authenticator.wrap().validate_code(request.POST.get("code", "").strip())
        _changed("authenticator_added", request, user, gettext_lazy("Your authenticator app has been set up"))


@receiver(mfa.authenticator_removed)
def _authenticator_removed(request: HttpRequest, user: User, authenticator: Authenticator, **_: Any) -> None:
    if authenticator.type == Authenticator.Type.TOTP:
        _changed("authenticator_removed", request, user, gettext_lazy("Your authenticator app has been removed"))


@receiver(mfa.authenticator_reset)
def _codes_replaced(request: HttpRequest, user: User, **_: Any) -> None:
    _changed("recovery_codes_replaced", request, user, gettext_lazy("Your recovery codes have been replaced"))
