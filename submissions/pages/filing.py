"""A version's own pages."""

from typing import Any
from uuid import UUID

from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from submissions.models import Role, Run, State, Version
from submissions.models.people import READING_ROLES
from submissions.pages.navigation import filing_frame
from submissions.pages.remedies import lacks_return_table, with_remedies
from submissions.pages.requests import Request, result_or_404, version_or_404
from submissions.pages.workflow.current import offer
from submissions.storage.findings import grouped
from submissions.storage.results import StoredResult
from submissions.support.reports.parameters import parameter_rows
from submissions.workflow.permissions import available, filing_of, roles_on
from submissions.workflow.steps import correspondence, decisions_on_filing, obstacle, setback, steps_to_filing
from submissions.workflow.uploads import open_upload


@require_safe
def overview(request: Request, version_id: UUID) -> HttpResponse:
    version = version_or_404(request, version_id)
    result, actions = StoredResult.of(version), available(request.user, version)
    context = filing_frame(version, result) | {"actions": actions} | offer(version, actions)
    if result:
        return render(request, "filings/overview.html", context | _standing(request, result, actions))
    if version.run and version.state in (State.INVALID, State.WITHDRAWN) and version.run.findings:
        return render(request, "filings/invalid.html", context | _faults(request, version, version.run))
    return render(request, "filings/working.html", context)


def _faults(request: Request, version: Version, run: Run) -> dict[str, Any]:
    errors = grouped(run, "error")
    return {
        "errors": with_remedies(request.user, version, errors),
        "warnings": with_remedies(request.user, version, grouped(run, "warning")),
        "count": sum(group.count for group in errors),
        "lacks_return_table": lacks_return_table(errors),
    }


def _standing(request: Request, result: StoredResult, actions: set[str]) -> dict[str, Any]:
    """Where the version stands, and what this person can do about it. The regulator is not shown the company's steps."""
    version, filing = result.version, filing_of(result.version)
    live, roles = version.pk in (filing.current_id, filing.standing_id), roles_on(request.user, version)
    steps = steps_to_filing(result, actions) if live and not roles.isdisjoint(READING_ROLES) else []
    return {
        "live": live,
        "steps": steps,
        "next": next((task for task in steps if not task.done), None),
        "obstacle": obstacle(request.user, version),
        "setback": setback(version),
        "correspondence": correspondence(version),
        "prepares": Role.PREPARER in roles,
    }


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
    page = Paginator(decisions_on_filing(request.user, version), 50).get_page(request.GET.get("page"))
    return render(request, "filings/history.html", filing_frame(version) | {"versions": versions, "page": page})


@require_safe
def uploaded_file(request: Request, version_id: UUID) -> FileResponse:
    return open_upload(actor=request.user, version_id=version_id)
