"""When two requests are the same."""

import hashlib
from typing import Any

from django.core.exceptions import SuspiciousOperation
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, UnreadablePostError
from django.http.multipartparser import MultiPartParserError
from django.middleware.csrf import CSRF_TOKEN_LENGTH

from calc.canonical import fingerprint
from submissions.api.access import presented_secret
from submissions.api.schema import IDEMPOTENCY_KEY
from submissions.support.tokens import recognise


def of_form(request: HttpRequest) -> tuple[str, str] | None:
    """Which form this is, and what it says. Django masks the CSRF token afresh each time that it draws a page."""
    try:
        token = request.POST.get("csrfmiddlewaretoken", "")
    except UnreadablePostError:  # as when a second tap cuts the first upload short
        return None
    return (f"{token} {request.get_full_path()}", _fields(request)) if len(token) == CSRF_TOKEN_LENGTH else None


def of_call(request: HttpRequest) -> tuple[str, str] | None:
    """The same for the API. A token that has ended, or a body that cannot be read, is left for the endpoint to refuse."""
    key, secret = request.headers.get(IDEMPOTENCY_KEY), presented_secret(request.headers)
    if not (key and secret and recognise(secret)):
        return None
    try:
        multipart = request.content_type == "multipart/form-data"
        content = _fields(request) if multipart else hashlib.sha256(request.body).hexdigest()
    except (UnreadablePostError, MultiPartParserError, SuspiciousOperation):
        return None
    return f"{secret} {request.get_full_path()} {key}", content


def _fields(request: HttpRequest) -> str:
    """Not the body itself: a browser parts a multipart one with a new boundary each time."""
    files = {name: [_file(each) for each in request.FILES.getlist(name)] for name in request.FILES}
    return fingerprint([dict(request.POST.lists()), files])


def _file(file: "UploadedFile[Any]") -> list[object]:
    digest = hashlib.sha256()
    if not file.closed:  # one that is past its limit was only counted
        for chunk in file.chunks():
            digest.update(chunk)
        file.seek(0)
    return [file.name, file.size, digest.hexdigest()]
