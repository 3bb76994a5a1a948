"""How django-allauth is to behave here."""

import logging
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.mfa.adapter import DefaultMFAAdapter
from cryptography.fernet import InvalidToken
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from submissions.models import User
from submissions.support.audit.chain import record
from submissions.support.notices.outbox import post, tell
from submissions.support.refusal import Refused
from submissions.support.sealing import cipher

log = logging.getLogger(__name__)

_TOO_MANY = _("Too many wrong tries. Wait a few minutes, and try again.")


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    # allauth's own Thai catalogue is incomplete, so the messages that people meet are ours.
    error_messages = DefaultAccountAdapter.error_messages | {
        "email_password_mismatch": _("The e-mail address or the password is wrong."),
        "enter_current_password": _("That is not your password."),
        "incorrect_password": _("That is not your password."),
        "too_many_login_attempts": _TOO_MANY,
        "rate_limited": _TOO_MANY,
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_client_ip(self, request: HttpRequest) -> str:
        """With fewer proxies than were declared, only the nearest one's word is taken."""
        try:
            return str(super().get_client_ip(request))
        except ImproperlyConfigured:
            addresses = request.headers["X-Forwarded-For"].split(",")
            log.error("RBCWEB_PROXIES is too high: a request came through no more than %d", len(addresses))
            return addresses[-1].strip()

    def logout(self, request: HttpRequest) -> None:
        if isinstance(request.user, User):
            record("account.signed_out", actor=request.user, address=self.get_client_ip(request))
        super().logout(request)

    def authentication_failed(self, request: HttpRequest, **credentials: Any) -> None:
        """An unknown address stays out of the log: it may be a password typed in the wrong box."""
        known = User.objects.filter(email=credentials.get("email", "").lower()).first()
        record("account.sign_in_failed", person=known.email if known else "", address=self.get_client_ip(request))

    @transaction.atomic
    def send_password_reset_mail(self, user: User, email: str, context: dict[str, Any]) -> None:
        """The link is built on the installation's own address, whatever host the request named."""
        path = reverse("account_reset_password_from_key", kwargs={"uidb36": context["uid"], "key": context["key"]})
        subject = _("Reset your password")
        body = _("Use this link within an hour to choose a new password. If you did not ask for it, do nothing.")
        tell([user], lambda: (str(subject), str(body)), path=path)
        record("account.reset_requested", person=user.email, address=self.get_client_ip(self.request))

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        mail = self.render_mail(template_prefix, email, context)
        post(email, get_language() or settings.LANGUAGE_CODE, lambda: (mail.subject, mail.body))


class SecondFactorAdapter(DefaultMFAAdapter):  # type: ignore[misc]
    """Keeps authenticators' secrets encrypted under a key that is not in the database."""

    error_messages = DefaultMFAAdapter.error_messages | {
        "incorrect_code": _("The code is wrong, or has been used."),
        "cannot_generate_recovery_codes": _("Set up an authenticator app first."),
    }

    def encrypt(self, text: str) -> str:
        return cipher("authenticators").encrypt(text.encode()).decode()

    def decrypt(self, encrypted_text: str) -> str:
        try:
            return cipher("authenticators").decrypt(encrypted_text).decode()
        except InvalidToken as error:
            raise Refused(_("Your authenticator can no longer be read. Ask the operator to reset it.")) from error
