"""An answer as plain data, so that it can be given again."""

from base64 import b64decode, b64encode
from dataclasses import dataclass
from datetime import datetime, timedelta
from importlib import import_module
from typing import Any, Self

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.middleware.csrf import rotate_token
from django.utils import timezone
from django.utils.translation import gettext as _

from submissions.support.reports.words import format_moment

AT_ONCE = timedelta(seconds=10)
"""A second send within this is a double tap, whose sender never saw the first answer."""

Message = tuple[int, str]


@dataclass(frozen=True)
class Answer:
    """`session` and `user` are the browser's once it is answered. `came_with` are the cookies that it sent."""

    at: str
    status: int
    headers: dict[str, str]
    cookies: list[str]
    body: str
    said: list[Message]
    came_with: list[str | None]
    session: str | None
    user: int | None

    @classmethod
    def of(cls, request: HttpRequest, response: HttpResponse) -> Self:
        said = _take_messages(request) if _redirects(response.status_code) else []
        _say(request, said)
        if request.session.modified and not request.session.is_empty():
            request.session.save()  # the second send may join it before the first has left the server
        return cls(
            at=timezone.now().isoformat(),
            status=response.status_code,
            headers=dict(response.headers),
            cookies=[cookie.OutputString() for cookie in response.cookies.values()],
            body=b64encode(response.content).decode(),
            said=said,
            came_with=_cookies(request),
            session=request.session.session_key,
            user=request.user.pk,
        )

    def response(self) -> HttpResponse:
        given: dict[str, Any] = {"content": b64decode(self.body), "status": self.status, "headers": self.headers}
        response = (
            HttpResponseRedirect(self.headers["Location"], **given)
            if _redirects(self.status)
            else HttpResponse(**given)
        )
        for cookie in self.cookies:
            response.cookies.load(cookie)
        return response

    def for_browser(self, request: HttpRequest) -> HttpResponse | None:
        """None for any browser but the first one's, and for that too once its person has signed out."""
        at = datetime.fromisoformat(self.at)
        at_once = timezone.now() - at <= AT_ONCE
        if at_once and self.came_with == _cookies(request) and self.session not in self.came_with:
            _join_session(request, self.session)
        elif (request.user.pk, request.session.session_key) != (self.user, self.session):
            return None
        if _redirects(self.status):
            _take_messages(request)  # the first one's, if they reached the browser
            _say(request, self.said if at_once else [_sent_before(at)])
        return self.response()


def _sent_before(at: datetime) -> Message:
    """In place of the first one's messages, which may no longer be true."""
    words = _("You had already sent this form (%(moment)s), so it was not sent again. To repeat it, reload its page.")
    return messages.INFO, words % {"moment": format_moment(at)}


def _redirects(status: int) -> bool:
    return 300 <= status < 400


def _cookies(request: HttpRequest) -> list[str | None]:
    """Without the CSRF cookie, another site could hand a visitor the answer to its own sign-in."""
    return [request.COOKIES.get(name) for name in (settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME)]


def _join_session(request: HttpRequest, key: str | None) -> None:
    """The first send signed in or out, and the browser dropped the answer that held its new cookie."""
    request.session = import_module(settings.SESSION_ENGINE).SessionStore(key)
    request.session.modified = True
    rotate_token(request)


def _take_messages(request: HttpRequest) -> list[Message]:
    return [(each.level, str(each)) for each in messages.get_messages(request)]


def _say(request: HttpRequest, said: list[Message]) -> None:
    for level, words in said:
        messages.add_message(request, level, words)
