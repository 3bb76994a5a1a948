"""A refused action says why, on a page of its own, whichever view it came from. No refusal is a dead end."""

from http import HTTPStatus
from urllib.parse import urlsplit

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from submissions.models import Application, Export, Version
from submissions.pages.whereabouts import form_page, page_above
from submissions.support.refusal import AlreadyDone, NotPermitted, Refused, TooLarge
from submissions.support.sends import StillRunning


class RefusalMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        # One that the user may not see.
        if isinstance(exception, Version.DoesNotExist | Export.DoesNotExist | Application.DoesNotExist):
            return render(request, "404.html", status=404)
        return refusal_page(request, exception) if isinstance(exception, Refused) else None

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        """A browser can be led to an address that only takes a form, as by signing in again after sending it."""
        if response.status_code == HTTPStatus.METHOD_NOT_ALLOWED and _opened_in_browser(request):
            return redirect(page_above(request))
        return response


def _opened_in_browser(request: HttpRequest) -> bool:
    by_program = request.resolver_match is not None and request.resolver_match.namespace == "api"
    return request.method == "GET" and "text/html" in request.headers.get("Accept", "") and not by_program


def refusal_page(request: HttpRequest, refusal: Refused) -> HttpResponse:
    match refusal:
        case AlreadyDone():
            title, way_out, back = _("This is already done"), _("See where it stands"), page_above(request)
        case StillRunning():
            title, way_out, back = _("Still working"), _("See where it stands"), page_above(request)
        case _:
            title, way_out, back = _("Nothing was changed"), _("Go back"), _back(request, refusal)
    context = {"title": title, "reason": str(refusal), "way_out": way_out, "back": back}
    return render(request, "refused.html", context, status=403 if isinstance(refusal, NotPermitted) else 409)


def _back(request: HttpRequest, refusal: Refused) -> str:
    """To the form's page, unless that would be refused for the same reason. Only a file's size is not the page's fault."""
    page = form_page(request)
    return page if urlsplit(page).path != request.path or isinstance(refusal, TooLarge) else page_above(request)
