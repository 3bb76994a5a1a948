"""A refused action says why, on a page of its own, whichever view it came from."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.utils.http import url_has_allowed_host_and_scheme

from submissions.models import Application, Export, Version
from submissions.support.refusal import NotPermitted, Refused


class RefusalMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        # One that the user may not see.
        if isinstance(exception, Version.DoesNotExist | Export.DoesNotExist | Application.DoesNotExist):
            return render(request, "404.html", status=404)
        return refusal_page(request, exception) if isinstance(exception, Refused) else None


def refusal_page(request: HttpRequest, refusal: Refused) -> HttpResponse:
    came_from = request.headers.get("Referer", "")
    context = {
        "reason": str(refusal),
        "back": came_from if url_has_allowed_host_and_scheme(came_from, request.get_host()) else "/",
    }
    return render(request, "refused.html", context, status=403 if isinstance(refusal, NotPermitted) else 409)
