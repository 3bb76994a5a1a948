"""The demo sends no mail, and shows it here instead."""

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from submissions.models import Notice


@login_not_required
@require_safe
def outbox(request: HttpRequest) -> HttpResponse:
    """Open to a visitor, who can become anyone in the demo and needs this page to reset a password."""
    if not settings.DEMO:
        raise Http404
    to = request.GET.get("to", "")
    addresses = list(Notice.objects.order_by("to").values_list("to", flat=True).distinct())
    notices = Notice.objects.filter(to=to) if to in addresses else Notice.objects.all()
    page = Paginator(notices.order_by("-created_at", "-pk"), 25).get_page(request.GET.get("page"))
    return render(request, "outbox.html", {"page": page, "addresses": addresses, "to": to})
