"""Every failure has one shape: a stable `code`, a `detail` to read, and the `fields` at fault."""

from collections.abc import Iterator, Mapping
from http import HTTPStatus
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import SuspiciousOperation
from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions, serializers
from rest_framework.response import Response

from submissions.models import Application, Export, StoredRow, Version
from submissions.support.refusal import NotPermitted, Refused, TooLarge
from submissions.support.sends import StillRunning
from submissions.workflow.bases import Clash
from submissions.workflow.content import Stale
from submissions.workflow.voiding import WouldVoid


class ErrorSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(help_text="Stable, for programs.")
    detail = serializers.CharField(help_text="Why, in the language of Accept-Language.")

    def get_fields(self) -> dict[str, Any]:
        at_fault = serializers.DictField(child=serializers.ListField(child=serializers.CharField()))
        return super().get_fields() | {"fields": at_fault}  # a serializer has an attribute of that name


def respond(problem: Exception, context: Mapping[str, Any]) -> Response | None:
    """None leaves a fault of our own to Django, which logs it."""
    match problem:
        case (
            Http404()
            | Version.DoesNotExist()
            | StoredRow.DoesNotExist()
            | Export.DoesNotExist()
            | Application.DoesNotExist()
            | exceptions.NotFound()
        ):
            return Response(_unseen(), HTTPStatus.NOT_FOUND)
        case NotPermitted():
            return Response(_error("not_permitted", problem), HTTPStatus.FORBIDDEN)
        case TooLarge():
            return Response(_error("too_large", problem), HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        case Clash(newer=newer):
            return Response(_error("stale", problem, {key: [str(problem)] for key in newer}), HTTPStatus.CONFLICT)
        case WouldVoid():
            return Response(_error("would_void", problem), HTTPStatus.CONFLICT)
        case StillRunning():
            return Response(_error("in_progress", problem), HTTPStatus.CONFLICT, headers={"Retry-After": "5"})
        case Refused():
            return Response(_error("stale" if isinstance(problem, Stale) else "refused", problem), HTTPStatus.CONFLICT)
        case exceptions.ValidationError():
            fields = dict(_by_field(problem.detail))
            return Response(_error("invalid", _("The request is not valid."), fields), HTTPStatus.BAD_REQUEST)
        case exceptions.ParseError() | SuspiciousOperation():
            return Response(_error("invalid", problem), HTTPStatus.BAD_REQUEST)
        case exceptions.APIException():
            headers = {"WWW-Authenticate": "Bearer"} if problem.status_code == HTTPStatus.UNAUTHORIZED else None
            return Response(_error(str(problem.get_codes()), problem), problem.status_code, headers=headers)
    return None


@csrf_exempt
@login_not_required
def no_such_route(request: HttpRequest) -> JsonResponse:
    return JsonResponse(_unseen(), status=HTTPStatus.NOT_FOUND)


def too_large(refusal: TooLarge) -> JsonResponse:
    """For a request that is refused before it reaches its endpoint."""
    return JsonResponse(_error("too_large", refusal), status=HTTPStatus.REQUEST_ENTITY_TOO_LARGE)


def unreadable(refusal: Refused) -> JsonResponse:
    """For a request whose body breaks off before it reaches its endpoint."""
    return JsonResponse(_error("invalid", refusal), status=HTTPStatus.BAD_REQUEST)


def still_running(refusal: Refused) -> JsonResponse:
    """For a repeated request, which never reaches its endpoint."""
    return JsonResponse(_error("in_progress", refusal), status=HTTPStatus.CONFLICT)


def failed(code: str, reason: str, status: HTTPStatus) -> JsonResponse:
    """For a fault that is not the caller's."""
    return JsonResponse(_error(code, reason), status=status)


def _unseen() -> dict[str, Any]:
    """The same words whether the thing is missing or somebody else's."""
    return _error("not_found", _("There is no such thing, or you may not see it."))


def _error(code: str, detail: object, fields: Mapping[str, list[str]] | None = None) -> dict[str, Any]:
    return {"code": code, "detail": str(detail), "fields": fields or {}}


def _by_field(detail: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, list[str]]]:
    if isinstance(detail, Mapping):
        for name, inner in detail.items():
            yield from _by_field(inner, (*path, str(name)))
    else:
        yield ".".join(path), [str(message) for message in detail]
