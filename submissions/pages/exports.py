"""Downloads: a return's own tab, a period's zip, the receipt, and the public keys."""

from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from submissions.exports import services
from submissions.exports.appendices import certificates
from submissions.exports.derived import DERIVED
from submissions.exports.keys import public_keys
from submissions.exports.stamps import is_current, version_stamp
from submissions.models import Export, Period, Stage, Version
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, result_or_404
from submissions.support.files import download
from submissions.support.reports import words

LANGUAGE_NAMES = {"th": _("Thai"), "en": _("English")}
DESCRIPTIONS = {
    Export.What.REPORT: _("The results with their charts, the certifications and the answers to warnings."),
    Export.What.WORKBOOK: _("Every figure unrounded, with the lines that make it and the parameters used."),
    Export.What.AUDIT: _("Live formulas from each holding's value up to the ratio, to check or to change."),
    Export.What.PACKAGE: _("The uploaded file, every input, the results and the signatures, in one verifiable zip."),
}


@require_http_methods(["GET", "HEAD", "POST"])
def exports(request: Request, version_id: UUID) -> HttpResponse:
    result = result_or_404(request, version_id)
    if request.method == "POST":
        what, language = request.POST.get("what", ""), request.POST.get("language", "")
        services.request_export(actor=request.user, version_id=version_id, what=what, language=language)
        return redirect("exports", version_id)
    version = result.version
    kinds = [what for what in DESCRIPTIONS if what != Export.What.AUDIT or services.has_audit_workbook(version)]
    context = {"certificates": certificates(version), **offered(version, kinds)}
    return render(request, "exports/downloads.html", filing_frame(version, result) | context)


def offered(version: Version, kinds: list[Export.What]) -> dict[str, Any]:
    """The context that `exports/offers.html` needs."""
    current = version.exports.filter(stamp=version_stamp(version), what__in=kinds).order_by("created_at")
    latest = {(each.what, each.language): each for each in current}
    offers = [
        (what, DESCRIPTIONS[what], [(code, name, latest.get((what, code))) for code, name in LANGUAGE_NAMES.items()])
        for what in kinds
    ]
    return {"offers": offers, "running": next((each for each in current if not each.ended), None)}


@require_POST
def marked_workbook(request: Request, version_id: UUID) -> HttpResponse:
    wanted = {"what": Export.What.MARKED, "language": words.language()}
    return redirect(services.request_export(actor=request.user, version_id=version_id, **wanted))


@require_POST
def period_export(request: Request, period_id: int) -> HttpResponse:
    return redirect(services.request_period_export(actor=request.user, period=get_object_or_404(Period, pk=period_id)))


def file_or_progress(request: Request, asked: Export) -> HttpResponseBase:
    asked.refresh_from_db()
    return (
        services.open_export(actor=request.user, export_id=asked.pk) if asked.stage == Stage.DONE else redirect(asked)
    )


@require_POST
def export_again(request: Request, export_id: UUID) -> HttpResponse:
    found = services.visible_export(request.user, export_id)
    if found.what not in DERIVED or found.version_id is None:
        raise Http404
    return redirect(
        services.request_derived(actor=request.user, version_id=found.version_id, what=found.what, asked=found.asked)
    )


@require_safe
def export(request: Request, export_id: UUID) -> HttpResponse:
    found = services.visible_export(request.user, export_id)
    if found.errors and found.what == Export.What.ROLLED:
        return redirect(reverse("stress_roll", args=[found.version_id], query={"export": str(found.pk)}))
    if found.version_id and found.what not in (Export.What.MARKED, *DERIVED):
        return redirect("exports", found.version_id)
    context = {"export": found, "ready": found.stage == Stage.DONE and is_current(found)}
    if found.version:
        page = "exports/derived.html" if found.what in DERIVED else "exports/marked.html"
        return render(request, page, filing_frame(found.version) | context)
    return render(request, "exports/period.html", context)


@require_safe
def export_progress(request: Request, export_id: UUID) -> HttpResponse:
    found = services.visible_export(request.user, export_id)
    if found.ended:
        return HttpResponseClientRefresh()
    return render(request, "parts/progress.html", {"job": found, "url": reverse("export_progress", args=[found.pk])})


@require_safe
def export_file(request: Request, export_id: UUID) -> FileResponse:
    return services.open_export(actor=request.user, export_id=export_id)


@require_safe
def receipt_pdf(request: Request, version_id: UUID) -> FileResponse:
    return download(*services.receipt_file(actor=request.user, version_id=version_id))


@login_not_required
@require_safe
def signing_keys(request: HttpRequest) -> HttpResponse:
    return HttpResponse(public_keys(), content_type="application/x-pem-file")


urlpatterns = [
    path("filings/<uuid:version_id>/downloads/", exports, name="exports"),
    path("filings/<uuid:version_id>/marked/", marked_workbook, name="marked_workbook"),
    path("filings/<uuid:version_id>/receipt.pdf", receipt_pdf, name="receipt_pdf"),
    path("periods/<int:period_id>/packages/", period_export, name="period_export"),
    path("exports/<uuid:export_id>/", export, name="export"),
    path("exports/<uuid:export_id>/progress/", export_progress, name="export_progress"),
    path("exports/<uuid:export_id>/again/", export_again, name="export_again"),
    path("exports/<uuid:export_id>/file/", export_file, name="export_file"),
    path("signing-keys.pem", signing_keys, name="signing_keys"),
]
