"""The signer's pages, the receipt, and the files that go with appendix ข."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from calc.canonical import fingerprint
from calc.text import Text
from submissions.models import Appendix, Receipt, Step, Version
from submissions.pages.forms import posted, refusal_shown_on
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, version_or_404
from submissions.pages.workflow.forms import BoardForm, ProofForm
from submissions.pages.workflow.review import whole_return
from submissions.support.audit.chain import record
from submissions.support.files import for_download
from submissions.workflow import signing
from submissions.workflow.content import board_content
from submissions.workflow.permissions import filing_of, is_insider, require
from submissions.workflow.receipts import receipt_facts, title_of
from submissions.workflow.signatures import signer_fields
from submissions.workflow.wording import statement


def _statement(request: Request, version: Version, appendix: Appendix) -> Text:
    return statement(filing_of(version), appendix, signer_fields(request.user, version))


def _signer(request: Request, version: Version, form: ProofForm) -> dict[str, Any]:
    return {"actor": request.user, "version_id": version.pk, "seen": request.POST.get("seen", ""), "proof": form.proof}


@require_http_methods(["GET", "POST"])
def sign(request: Request, version_id: UUID) -> HttpResponse:
    version = version_or_404(request, version_id)
    require("sign", request.user, version)
    form = ProofForm(**posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            signing.sign(**_signer(request, version, form))
            messages.success(request, _("The return is signed, but has not been submitted yet."))
            return redirect("submit", version.pk)
    context = {"form": form, "statement": _statement(request, version, Appendix.CERTIFICATION)}
    return render(request, "workflow/sign.html", whole_return(request, version) | context)


@require_http_methods(["GET", "POST"])
def acknowledge(request: Request, version_id: UUID) -> HttpResponse:
    version = version_or_404(request, version_id)
    require("acknowledge", request.user, version)
    form = BoardForm(version=version, **posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            reason = form.cleaned_data.get("reason", "")
            signing.acknowledge(meeting=form.meeting, reason=reason, **_signer(request, version, form))
            messages.success(request, _("Recorded: %(step)s") % {"step": Step.ACKNOWLEDGE.label})
            return redirect(version)
    context = {
        "form": form,
        "seen": fingerprint(board_content(version)),
        "statement": _statement(request, version, Appendix.ACKNOWLEDGEMENT),
    }
    return render(request, "workflow/acknowledge.html", filing_frame(version) | context)


@require_safe
def receipt(request: Request, version_id: UUID) -> HttpResponse:
    version = version_or_404(request, version_id)
    issued = get_object_or_404(Receipt, version=version)
    context = {"receipt": issued, "title": title_of(version), "facts": receipt_facts(issued)}
    return render(request, "workflow/receipt.html", filing_frame(version) | context)


@require_safe
def attachment(request: Request, version_id: UUID, attachment_id: UUID) -> FileResponse:
    """The regulator gets the files of the signature that stands and of those that it corrects, but of no recalled one."""
    version = version_or_404(request, version_id)
    kept = get_object_or_404(version.attachments, pk=attachment_id)
    signed = [*board.superseded, board] if (board := version.acknowledgement) else []
    named = [each.content[role] for each in signed for role in ("minutes", "seal")]
    if kept.to_data() not in named and not is_insider(request.user, version):
        raise Http404
    file = for_download(str(kept.file))
    record("download.attachment", actor=request.user, version=version, sha256=kept.sha256)
    return FileResponse(file, as_attachment=True, filename=kept.name, content_type=kept.media_type)
