"""A version's own pages."""

from uuid import UUID

from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from submissions.audit.chain import record
from submissions.models import State, Version
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, result_or_404, version_or_404
from submissions.reports.parameters import parameter_rows
from submissions.runs.findings import grouped


@require_safe
def overview(request: Request, version_id: UUID) -> HttpResponse:
    version = version_or_404(request, version_id)
    context = filing_frame(version)
    if context["result"]:
        return render(request, "filings/overview.html", context)
    if version.run and version.state == State.INVALID:
        errors = grouped(version.run, "error")
        context |= {"errors": errors, "count": sum(group.count for group in errors)}
        return render(request, "filings/invalid.html", context | {"warnings": grouped(version.run, "warning")})
    return render(request, "filings/working.html", context)


@require_safe
def progress(request: Request, version_id: UUID) -> HttpResponse:
    version = version_or_404(request, version_id)
    if version.state != State.CALCULATING:
        return HttpResponseClientRefresh()
    return render(request, "parts/progress.html", {"job": version.run, "url": request.path})


@require_safe
def section(request: Request, version_id: UUID, slug: str) -> HttpResponse:
    context = filing_frame(version_or_404(request, version_id))
    chosen = {each.slug: each for each in context["sections"]}.get(slug)
    if chosen is None:
        raise Http404
    return render(request, "filings/section.html", context | {"section": chosen})


@require_safe
def warnings(request: Request, version_id: UUID) -> HttpResponse:
    result = result_or_404(request, version_id)
    context = filing_frame(result.version, result) | {"warnings": grouped(result.run, "warning")}
    return render(request, "filings/warnings.html", context)


@require_safe
def parameters(request: Request, version_id: UUID) -> HttpResponse:
    result = result_or_404(request, version_id)
    context = filing_frame(result.version, result) | {"parameters": parameter_rows(result.calculation.parameters)}
    return render(request, "filings/parameters.html", context)


@require_safe
def history(request: Request, version_id: UUID) -> HttpResponse:
    version = version_or_404(request, version_id)
    if version.filing is None:
        raise Http404
    versions = Version.visible_to(request.user).filter(filing=version.filing)
    return render(request, "filings/history.html", filing_frame(version) | {"versions": versions})


@require_safe
def uploaded_file(request: Request, version_id: UUID) -> FileResponse:
    version = version_or_404(request, version_id)
    record("download.file", actor=request.user, version=version)
    return FileResponse(
        version.file.open(), as_attachment=True, filename=version.file_name, content_type="application/octet-stream"
    )
