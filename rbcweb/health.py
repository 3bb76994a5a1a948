"""What a load balancer or a monitor asks."""

import logging
from collections.abc import Callable
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import resolve
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from rbcweb import pulse
from submissions.support.installation import require_own_mode
from submissions.support.jobs import broker, turns

log = logging.getLogger(__name__)


class ProbeMiddleware:
    """Answers a probe before all other middleware: it comes over plain HTTP, to a bare address, and signed out."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        answer = self.get_response
        if request.path_info in ("/healthz", "/readyz"):
            request.resolver_match = resolve(request.path_info)
            answer = request.resolver_match.func
        return answer(request)


@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    """The web process is alive."""
    return JsonResponse({"status": "ok"})


@never_cache
@require_safe
def readyz(request: HttpRequest) -> JsonResponse:
    """A return that is uploaded now will be calculated, and its mail sent."""
    roles = (pulse.WORKER, pulse.BEAT)
    checks = {"database": False, "broker": broker.backlog() is not None, **dict.fromkeys(roles, False), "queue": False}
    try:
        require_own_mode()
        checks |= {"database": True, "queue": turns.is_moving()} | {role: pulse.is_alive(role) for role in roles}
    except Exception as problem:  # whatever the reason, the answer is no
        log.warning("The database cannot be used: %r", problem)
    return JsonResponse(checks, status=HTTPStatus.OK if all(checks.values()) else HTTPStatus.SERVICE_UNAVAILABLE)
