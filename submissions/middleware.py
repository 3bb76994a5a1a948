"""Refusing a file that is too large, before it is written to disk."""

import io
from collections.abc import Iterator
from contextlib import suppress
from http import HTTPStatus
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.core.files.uploadhandler import FileUploadHandler
from django.http import HttpRequest, StreamingHttpResponse
from django.utils.deprecation import MiddlewareMixin

from calc.tables.parsing.limits import MEGABYTE
from submissions.api.errors import too_large
from submissions.pages.refusals import refusal_page
from submissions.storage import sizes
from submissions.support.refusal import TooLarge

LIMITS = {"upload": sizes.RETURN, "api:filings": sizes.RETURN, "period_curves": sizes.CURVES}
"""By route. Any other takes attachments at most."""

_OTHER_FIELDS = 3 * MEGABYTE
_MOST_DISCARDED_MB = 1024


class SizeMiddleware(MiddlewareMixin):
    """It must come before the CSRF check, which reads the whole request."""

    def process_view(self, request: HttpRequest, *view: Any) -> StreamingHttpResponse | None:
        if request.content_type != "multipart/form-data" or request.resolver_match is None:
            return None
        limit = LIMITS.get(request.resolver_match.view_name, sizes.ATTACHMENT)
        if _declared_size(request) <= limit.size * limit.files + _OTHER_FIELDS:
            request.upload_handlers.insert(0, StopAtLimit(limit.size))
            return None
        refusal, status = TooLarge(str(limit)), HTTPStatus.REQUEST_ENTITY_TOO_LARGE
        said = too_large(refusal) if request.resolver_match.namespace == "api" else refusal_page(request, refusal)
        headers = {"Content-Type": said["Content-Type"], "Content-Length": len(said.content)}
        return StreamingHttpResponse(_then_discard(said.content, request), status=status, headers=headers)


def _declared_size(request: HttpRequest) -> int:
    """Django reads no further than this."""
    try:
        return int(request.headers.get("Content-Length", ""))
    except ValueError:
        return 0


def _then_discard(answer: bytes, request: HttpRequest) -> Iterator[bytes]:
    """Many clients read no answer until they have sent everything, and would report only a broken connection."""
    yield answer
    with suppress(OSError):
        for _ in range(_MOST_DISCARDED_MB):
            if not request.read(MEGABYTE):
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
        unreadable = io.BytesIO()
        unreadable.close()  # so that it can never be stored as an empty file
        return UploadedFile(unreadable, self.file_name, self.content_type, file_size)
