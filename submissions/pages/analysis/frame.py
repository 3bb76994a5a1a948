"""The frame that every analysis page shares."""

from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe
from django_stubs_ext import StrOrPromise

from calc.tables.life import LIFE
from submissions.pages.navigation import Link, filing_frame
from submissions.pages.requests import Request, result_or_404
from submissions.runs.results import StoredResult
from submissions.workflow.permissions import is_insider

PAGES: list[tuple[StrOrPromise, str, bool]] = [
    (_("Why it moved"), "movement", False),
    (_("Where the capital goes"), "allocation", False),
    (_("Headroom"), "headroom", False),
    (_("What if"), "whatif", True),
    (_("Check it in Excel"), "audit_workbook", False),
]
"""Each page's title, its route, and whether it is for the company alone."""


def life_result_or_404(request: Request, version_id: UUID) -> StoredResult:
    result = result_or_404(request, version_id)
    if result.version.layout["kind"] != LIFE.name:
        raise Http404
    return result


def analysis_frame(request: Request, result: StoredResult) -> dict[str, Any]:
    """The context that `analysis/frame.html` needs."""
    version, insider = result.version, is_insider(request.user, result.version)
    links = [Link(str(title), reverse(route, args=[version.pk])) for title, route, own in PAGES if insider or not own]
    return filing_frame(version, result) | {"chapters": links}


@require_safe
def first_page(request: Request, version_id: UUID) -> HttpResponse:
    return redirect(PAGES[0][1], life_result_or_404(request, version_id).version.pk)
