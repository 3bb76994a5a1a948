"""The demo sends no mail, and shows it here instead."""

from django.conf import settings
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from submissions.models import Notice
from submissions.pages.requests import Request


@require_safe
def outbox(request: Request) -> HttpResponse:
    """Only one's own: a letter may quote a draft, or hold a link that sets a password."""
    if not settings.DEMO:
        raise Http404
    notices = Notice.objects.filter(to=request.user.email).order_by("-created_at", "-pk")
    return render(request, "outbox.html", {"page": Paginator(notices, 25).get_page(request.GET.get("page"))})
