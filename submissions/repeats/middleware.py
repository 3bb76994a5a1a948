"""Every POST passes through here, so no view need think of being sent twice."""

import logging
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

from django.db import DatabaseError, connection
from django.http import HttpRequest, HttpResponse, HttpResponseBase

from submissions.api.errors import still_running
from submissions.pages.refusals import refusal_page
from submissions.repeats import likeness
from submissions.repeats.answers import Answer
from submissions.support.sends import StillRunning, Turn, turn_or_outcome

log = logging.getLogger(__name__)

_ERROR_SUMMARY = b'role="alert"'
"""A form that is refused comes back with status 200, and this above it."""


@dataclass
class _Attempt:
    """A request's turn, if it took one, and whether it has written to the database since."""

    turn: Turn | None = None
    wrote: bool = False

    def watch(self, execute: Callable[..., Any], sql: str, *more: Any) -> Any:
        if self.turn and sql.startswith(("INSERT", "UPDATE", "DELETE")):
            self.wrote = True
        return execute(sql, *more)


class RepeatMiddleware:
    """It comes after the check of size, as it reads the whole request.

    It comes before the CSRF check, which would refuse the second tap on Sign in: the first has changed the cookie.
    """

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if request.method != "POST":
            return self.get_response(request)
        attempt = request.META[__name__] = _Attempt()
        with connection.execute_wrapper(attempt.watch):
            response = self.get_response(request)
        if attempt.turn:
            _end(attempt.turn, request, response, wrote=attempt.wrote)
        return response

    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponse | None:
        if request.method != "POST" or request.resolver_match is None:
            return None
        by_program = request.resolver_match.namespace == "api"
        alike = likeness.of_call(request) if by_program else likeness.of_form(request)
        if alike is None:
            return None
        try:
            found = turn_or_outcome(*alike)
        except StillRunning as refusal:
            return still_running(refusal) if by_program else refusal_page(request, refusal)
        if isinstance(found, Turn):
            request.META[__name__].turn = found
            return None
        return Answer(**found).response() if by_program else Answer(**found).for_browser(request)


def _end(turn: Turn, request: HttpRequest, response: HttpResponseBase, *, wrote: bool) -> None:
    """Only a send that changed something is remembered. A refusal, a preview or a download is made afresh."""
    try:
        if wrote and isinstance(response, HttpResponse) and not _refuses(response):
            turn.keep(asdict(Answer.of(request, response)))
        else:
            turn.give_up()
    except DatabaseError:  # what the view did stands, so its answer must still go out
        log.exception("The outcome of a send was not recorded")


def _refuses(response: HttpResponse) -> bool:
    return response.status_code >= 400 or _ERROR_SUMMARY in response.content
