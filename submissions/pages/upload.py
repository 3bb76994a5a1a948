"""Getting a workbook, and sending one in."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calc.tables.workbook import blank_workbook, filled_workbook
from submissions.contract import KINDS
from submissions.models import Role
from submissions.pages.requests import Request, version_or_404
from submissions.storage import sizes
from submissions.storage.periods import quarter_just_ended
from submissions.support.files import download
from submissions.support.refusal import NotPermitted, Refused
from submissions.workflow import uploads


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("Workbook or zip of CSV files"),
        help_text=_("The company, the period and the kind of return are read from the file. Up to 100 MB."),
        widget=sizes.RETURN.input(".xlsx,.xlsm,.xls,.ods,.zip"),
    )

    def clean_file(self) -> Any:
        sizes.require_one_file(self.files)
        return self.cleaned_data["file"]


def _preparing(request: Request) -> dict[str, Any]:
    """Each kind that the user prepares, with a company that files it."""
    companies = {company.regulator: company for company in request.user.companies(Role.PREPARER).reverse()}
    if not companies:
        raise NotPermitted(_("Only a company's preparer can upload its return."))
    return {name: companies[kind.regulator] for name, kind in KINDS.items() if kind.regulator in companies}


@require_http_methods(["GET", "POST"])
def upload(request: Request) -> HttpResponse:
    kinds = [KINDS[name] for name in _preparing(request)]
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        try:
            return redirect(uploads.upload(actor=request.user, file=form.cleaned_data["file"], may_void=False))
        except Refused as refusal:
            form.add_error("file", str(refusal))
    return render(request, "filings/upload.html", {"form": form, "kinds": kinds})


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
