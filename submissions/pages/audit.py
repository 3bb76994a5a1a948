"""The audit log's page."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from submissions.pages.requests import Request
from submissions.support.audit.chain import check_chain
from submissions.support.audit.visibility import events_visible_to, placed


@require_safe
def audit_log(request: Request) -> HttpResponse:
    page = Paginator(events_visible_to(request.user), 50).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "rows": placed(request.user, list(page)),
        "check": check_chain() if "check" in request.GET else None,
    }
    return render(request, "audit.html", context)
