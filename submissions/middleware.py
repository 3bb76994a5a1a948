"""Taking in a request's body: none is lost on the way, and one that is too large is refused before it is stored."""

import io
from collections.abc import Iterator
from contextlib import suppress
from http import HTTPStatus
from tempfile import TemporaryFile
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.core.files.uploadhandler import FileUploadHandler
from django.http import HttpRequest, HttpResponseBase, StreamingHttpResponse, UnreadablePostError
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from calc.tables.parsing.limits import MEGABYTE
from submissions.api.errors import too_large, unreadable
from submissions.pages.refusals import refusal_page
from submissions.storage import sizes
from submissions.support.refusal import Refused, TooLarge

LIMITS = {"upload": sizes.RETURN, "api:filings": sizes.RETURN, "period_curves": sizes.CURVES}
"""By route. Any other takes attachments at most."""

_OTHER_FIELDS = 3 * MEGABYTE
_MOST_DISCARDED_MB = 1024
_GATHERED = f"{__name__}.gathered"


class KeepMethodMiddleware(MiddlewareMixin):
    """Django adds a slash, or HTTPS, with a 301. Clients follow that with a GET, which drops what they sent."""

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        if response.status_code != HTTPStatus.MOVED_PERMANENTLY or request.method in ("GET", "HEAD"):
            return response
        _discard(request)  # first: this answer has no body, so a client would take it as whole and hang up
        response.status_code = HTTPStatus.PERMANENT_REDIRECT
        return response


class SizeMiddleware(MiddlewareMixin):
    """It must come before the CSRF check, which reads the whole request."""

    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponseBase | None:
        if request.resolver_match is None:
            return None
        by_program, has_files = request.resolver_match.namespace == "api", request.content_type == "multipart/form-data"
        limit = LIMITS.get(request.resolver_match.view_name, sizes.ATTACHMENT)
        largest = _OTHER_FIELDS + (limit.size * limit.files if has_files else 0)
        try:
            if _is_chunked(request):
                _gather(request, largest)
        except UnreadablePostError:
            broken = Refused(_("The request could not be read to its end. Send it again, with a Content-Length."))
            return unreadable(broken) if by_program else refusal_page(request, broken)
        if not has_files:
            return None
        if _declared_size(request) <= largest:
            request.upload_handlers.insert(0, StopAtLimit(limit.size))
            return None
        refusal = TooLarge(str(limit))
        said = too_large(refusal) if by_program else refusal_page(request, refusal)
        headers = {"Content-Type": said["Content-Type"], "Content-Length": len(said.content)}
        status = HTTPStatus.REQUEST_ENTITY_TOO_LARGE
        return StreamingHttpResponse(_then_discard(said.content, request), status=status, headers=headers)

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        if gathered := request.META.get(_GATHERED):
            gathered.close()
        return response


def _is_chunked(request: HttpRequest) -> bool:
    return "chunked" in request.headers.get("Transfer-Encoding", "").lower()


def _gather(request: HttpRequest, largest: int) -> None:
    """Django takes a body of undeclared size for an empty one. This gives it a size, reading just past `largest`."""
    body = request.META[_GATHERED] = TemporaryFile()  # noqa: SIM115  (closed with the response)
    while body.tell() <= largest and (chunk := _read_chunked(request)):
        body.write(chunk)
    request.META["CONTENT_LENGTH"] = str(body.tell())
    body.seek(0)
    request._stream = body


def _read_chunked(request: HttpRequest) -> bytes:
    if not request.META.get("wsgi.input_terminated"):
        raise UnreadablePostError("This web server does not decode chunks.")
    try:
        return bytes(request.META["wsgi.input"].read(MEGABYTE))
    except OSError as problem:
        raise UnreadablePostError from problem


def _declared_size(request: HttpRequest) -> int:
    """Django reads no further than this."""
    try:
        return int(request.META.get("CONTENT_LENGTH", ""))
    except ValueError:
        return 0


def _then_discard(answer: bytes, request: HttpRequest) -> Iterator[bytes]:
    yield answer
    _discard(request)


def _discard(request: HttpRequest) -> None:
    """Many clients read no answer until they have sent everything, and would report only a broken connection."""
    with suppress(OSError):
        for _megabyte in range(_MOST_DISCARDED_MB):
            if not (_read_chunked(request) if _is_chunked(request) else request.read(MEGABYTE)):
                break


class StopAtLimit(FileUploadHandler):
    """Past the limit a file is only counted. Its form then refuses it by size, and keeps what else was typed."""

    def __init__(self, largest: int) -> None:
        super().__init__()
        self._largest = largest

    def receive_data_chunk(self, raw_data: bytes, start: int) -> bytes | None:
        return raw_data if start + len(raw_data) <= self._largest else None

    def file_complete(self, file_size: int) -> "UploadedFile[Any] | None":
        if file_size <= self._largest:
            return None
        closed = io.BytesIO()
        closed.close()  # so that it can never be stored as an empty file
        return UploadedFile(closed, self.file_name, self.content_type, file_size)
