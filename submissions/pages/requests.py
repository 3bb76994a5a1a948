"""What every view needs from a request."""

from uuid import UUID

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django_htmx.middleware import HtmxDetails

from calc.tables.life import LIFE
from submissions.models import User, Version
from submissions.storage.results import StoredResult


class Request(HttpRequest):
    """A request that the middleware has let in: someone is signed in."""

    user: User
    htmx: HtmxDetails


def version_or_404(request: Request, version_id: UUID) -> Version:
    return get_object_or_404(Version.visible_to(request.user), pk=version_id)


def result_or_404(request: Request, version_id: UUID) -> StoredResult:
    result = StoredResult.of(version_or_404(request, version_id))
    if result is None:
        raise Http404
    return result


def life_result_or_404(request: Request, version_id: UUID) -> StoredResult:
    result = result_or_404(request, version_id)
    if result.version.layout["kind"] != LIFE.name:
        raise Http404
    return result
