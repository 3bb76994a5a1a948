"""Pages to go back to. The address that a request came to may take only a form, or be closed to its sender by now."""

from django.http import HttpRequest
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

_OVERVIEWS = {"version_id": "filing", "application_id": "application"}


def page_above(request: HttpRequest) -> str:
    """The overview of the return or application that the address names, or else Home. Neither is ever refused."""
    named = request.resolver_match.kwargs if request.resolver_match else {}
    overviews = (reverse(route, args=[named[name]]) for name, route in _OVERVIEWS.items() if name in named)
    return next(overviews, reverse("home"))


def form_page(request: HttpRequest) -> str:
    """The page from which a form was sent. For any other request, the page above."""
    came_from = request.headers.get("Referer", "") if request.method == "POST" else ""
    return came_from if is_ours(request, came_from) else page_above(request)


def this_page(request: HttpRequest) -> str:
    """An address at which what is being shown can be opened again."""
    return form_page(request) if request.method == "POST" else request.get_full_path()


def is_ours(request: HttpRequest, address: str) -> bool:
    return url_has_allowed_host_and_scheme(address, request.get_host(), request.is_secure())
