"""A session ends when its owner has done nothing for a while."""

from time import time
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import logout, user_logged_in
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRefresh

from submissions.models import User
from submissions.support.audit.chain import record

_ACTIVE_AT = "active_at"
_PRECISION_SECONDS = 30  # so that most pages need not write the session


@receiver(user_logged_in)
def _start_clock(request: HttpRequest, **_kwargs: Any) -> None:
    request.session[_ACTIVE_AT] = time()


class IdleMiddleware(MiddlewareMixin):
    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        by_script = "HX-Request" in request.headers
        if isinstance(request.user, User):
            idle = time() - request.session.setdefault(_ACTIVE_AT, time())
            polling = by_script and request.method == "GET"
            if idle > settings.IDLE_MINUTES * 60:
                _time_out(request, request.user)
            elif idle > _PRECISION_SECONDS and not polling:
                request.session[_ACTIVE_AT] = time()
        # Otherwise the sign-in page would be swapped into the middle of the page that asked.
        return HttpResponseClientRefresh() if by_script and not request.user.is_authenticated else None


def _time_out(request: HttpRequest, user: User) -> None:
    record("account.timed_out", actor=user)
    logout(request)
    messages.info(request, _("You were signed out because you were away. Sign in to go on."))
