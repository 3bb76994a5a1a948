"""Pages that exist only in the demo."""

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST, require_safe

from submissions.models import Regulator, Role, User
from submissions.pages.requests import Request
from submissions.pages.whereabouts import is_ours
from submissions.support.files import download
from submissions.tools.demo.own_files import zipped_quarter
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


@require_safe
def own_files(request: Request) -> FileResponse:
    company = request.user.companies(Role.PREPARER).filter(regulator=Regulator.OIC).first()
    if not settings.DEMO or company is None:
        raise Http404
    return download(zipped_quarter(company), "own-files.zip")
