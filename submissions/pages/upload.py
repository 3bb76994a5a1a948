"""Getting a workbook, and sending one in."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calc.tables.workbook import blank_workbook, filled_workbook
from submissions.contract import KINDS
from submissions.models import Role
from submissions.pages.forms import posted
from submissions.pages.requests import Request, version_or_404
from submissions.pages.upload_forms import ParticularsForm, UploadForm
from submissions.storage.bundles import return_table
from submissions.storage.periods import quarter_just_ended
from submissions.support.files import download
from submissions.support.refusal import NotPermitted, Refused
from submissions.workflow import uploads


def _preparing(request: Request) -> dict[str, Any]:
    """Each kind that the user prepares, with a company that files it."""
    companies = {company.regulator: company for company in request.user.companies(Role.PREPARER).reverse()}
    if not companies:
        raise NotPermitted(_("Only a company's preparer can upload its return."))
    return {name: companies[kind.regulator] for name, kind in KINDS.items() if kind.regulator in companies}


@require_http_methods(["GET", "POST"])
def upload(request: Request) -> HttpResponse:
    kinds = [KINDS[name] for name in _preparing(request)]
    form = UploadForm(**posted(request))
    companies, files = list(request.user.companies(Role.PREPARER)), request.FILES.getlist("file")
    particulars = ParticularsForm(companies, files=files, data=request.POST if form.is_bound else None)
    if form.is_valid() and particulars.is_valid():
        table = [return_table(particulars.cleaned_data)] if particulars.cleaned_data else []
        try:
            return redirect(uploads.upload_files(actor=request.user, files=[*files, *table], may_void=False))
        except Refused as refusal:
            form.add_error("file", str(refusal))
    asks = "particulars" in request.GET or (form.is_bound and particulars.has_changed())
    context = {"form": form, "particulars": particulars, "asks_particulars": asks, "kinds": kinds}
    return render(request, "filings/upload.html", context)


@require_safe
def blank(request: Request, kind: str) -> FileResponse:
    if kind not in KINDS:
        raise Http404
    return download(blank_workbook(KINDS[kind].schema), f"{kind}-blank.xlsx")


@require_safe
def example(request: Request, kind: str) -> FileResponse:
    """Invented figures under the user's own company and the last quarter, so that it uploads as it is."""
    company = _preparing(request).get(kind)
    if company is None:
        raise Http404
    last_quarter = quarter_just_ended(timezone.localdate())
    return download(filled_workbook(KINDS[kind].example(company.name_th, last_quarter)), f"{kind}-example.xlsx")


@require_POST
def retry(request: Request, version_id: UUID) -> HttpResponse:
    version = uploads.retry(actor=request.user, version_id=version_or_404(request, version_id).pk)
    messages.success(request, _("The calculation has been queued again."))
    return redirect(version)
