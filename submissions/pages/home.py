"""The first page."""

from django.core.paginator import Paginator
from django.db.models import F
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from submissions.models import Role, Version
from submissions.pages.requests import Request


@require_safe
def home(request: Request) -> HttpResponse:
    visible = Version.visible_to(request.user)
    returns = visible.filter(filing__current=F("pk")).order_by("-filing__period__end", "company")
    last_upload = visible.filter(uploaded_by=request.user).first()
    context = {
        "page": Paginator(returns, 25).get_page(request.GET.get("page")),
        "unfinished": last_upload if last_upload and not last_upload.filing else None,
        "prepares": request.user.companies(Role.PREPARER).exists(),
    }
    return render(request, "home.html", context)
