"""Why the ratio moved: the page, and the summary that the reviewer's and the signer's pages load."""

from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path
from django.views.decorators.http import require_safe

from submissions.kinds.life.analysis.movement import comparable, last_quarter, movement_question, page_url
from submissions.kinds.life.analysis.movement_report import (
    mover_table,
    ratio_waterfall,
    step_table,
    switch_list,
    version_name,
)
from submissions.models import Version
from submissions.pages.computing import watch
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, life_result_or_404


@require_safe
def movement(request: Request, version_id: UUID) -> HttpResponse:
    result = life_result_or_404(request, version_id)
    version = result.version
    others = list(comparable(request.user, version).exclude(pk=version.pk))
    if asked := request.GET.get("against"):
        before: Version | None = _comparable_or_404(request, version, asked)
    else:
        earlier = (each for each in others if each.uploaded_at < version.uploaded_at)
        before = last_quarter(request.user, version) or next(earlier, None)
    context = {"others": [(each, version_name(each)) for each in others], "before": before}
    explained = _explained(request, before, version, every_step=True) if before else {}
    return render(request, "analysis/movement.html", filing_frame(result.version, result) | context | explained)


@require_safe
def summary(request: Request, version_id: UUID, against: UUID) -> HttpResponse:
    version = life_result_or_404(request, version_id).version
    before = _comparable_or_404(request, version, against)
    context = {"before": before, "before_name": version_name(before), "url": page_url(before, version)}
    return render(
        request, "analysis/movement_summary.html", context | _explained(request, before, version, every_step=False)
    )


def _comparable_or_404(request: Request, version: Version, against: UUID | str) -> Version:
    try:
        return get_object_or_404(comparable(request.user, version), pk=against)
    except ValidationError:
        raise Http404 from None


def _explained(request: Request, before: Version, after: Version, *, every_step: bool) -> dict[str, Any]:
    watched = watch(request, movement_question(before, after))
    if (moved := watched.outcome) is None:
        return {"watched": watched}
    steps = [step_table(moved, before, after)] if every_step else []
    movers = [mover_table(moved, after)] if moved.movers else []
    switches = [switch_list(moved)] if moved.switches else []
    return {"watched": watched, "blocks": [ratio_waterfall(moved, before, after), *switches, *movers, *steps]}


urlpatterns = [
    path("analysis/movement/", movement, name="movement"),
    path("analysis/movement/<uuid:against>/summary/", summary, name="movement_summary"),
]
