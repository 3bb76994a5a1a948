"""Pages that exist only in the demo."""

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from submissions.models import User
from submissions.pages.whereabouts import is_ours
from submissions.tools.demo.people import PEOPLE


@login_not_required
@require_POST
def become(request: HttpRequest) -> HttpResponse:
    email = request.POST.get("email")
    if not settings.DEMO or email not in {person.email for person in PEOPLE}:
        raise Http404
    login(request, get_object_or_404(User, email=email, is_active=True))
    wanted = request.POST.get("next", "")
    return HttpResponseRedirect(wanted) if is_ours(request, wanted) else redirect("home")
