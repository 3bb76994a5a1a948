"""What a request gets when it fails, in its view or in any middleware. Nothing here may need the database."""

import logging
import sys
from http import HTTPStatus

from django.conf import settings
from django.core.exceptions import TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views import defaults

from submissions.api.errors import failed
from submissions.support import disk

log = logging.getLogger(__name__)


def server_error(request: HttpRequest) -> HttpResponse:
    if disk.is_full(sys.exception()):
        return _disk_full(request)
    if _by_program(request):
        reason = _("The fault is ours, and has been logged. Please try again.")
        return failed("server_error", reason, HTTPStatus.INTERNAL_SERVER_ERROR)
    return defaults.server_error(request)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Django takes a session that cannot be saved for one that was ended, and so for the visitor's fault."""
    if isinstance(exception, TooManyFilesSent):
        return _too_many_files(request)
    return _disk_full(request) if disk.is_full(exception) else defaults.bad_request(request, exception)


def _too_many_files(request: HttpRequest) -> HttpResponse:
    words = _("Too many files were sent, and none was kept. Send at most %(most)d, or one zip of them.")
    reason, status = words % {"most": settings.DATA_UPLOAD_MAX_NUMBER_FILES}, HTTPStatus.BAD_REQUEST
    if _by_program(request):
        return failed("too_many_files", reason, status)
    context = {"title": _("Nothing was changed"), "reason": reason, "way_out": _("Go back"), "back": request.path}
    return render(None, "refused.html", context, status=status)


def _disk_full(request: HttpRequest) -> HttpResponse:
    """It does not say that nothing changed: the disk can fill just after a commit."""
    log.error("A disk is full")
    status = HTTPStatus.INSUFFICIENT_STORAGE
    reason = _(
        "The server has no room left, so this request could not be finished. What was saved before is safe. "
        "Tell whoever runs this site. Once there is room, check whether your last change was saved."
    )
    if _by_program(request):
        return failed("disk_full", reason, status)
    context = {"title": _("The server's disk is full"), "reason": reason, "way_out": _("Home"), "back": "/"}
    return render(None, "refused.html", context, status=status)


def _by_program(request: HttpRequest) -> bool:
    """By its path, as the failure may have come before its route was known."""
    return request.path_info.startswith("/api/v1/")
