"""Today's figures for a return that was calculated under an older rulebook. Each of its pages loads this."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calc.corrections import Move, Today
from calc.thresholds import thresholds_of
from submissions.contract import KINDS
from submissions.pages.computing import watch
from submissions.pages.requests import Request, result_or_404
from submissions.storage.results import StoredResult
from submissions.storage.today import today_question
from submissions.support.reports.words import format_figure, say

MOST_LEADING, MOST_LISTED = 4, 100
"""Figures in the open, and in all. The API gives every one."""


@require_safe
def today(request: Request, version_id: UUID) -> HttpResponse:
    result = result_or_404(request, version_id)
    watched = watch(request, today_question(result)) if result.predates_corrections else None
    if watched is None or (watched.ready and watched.outcome is None):
        return HttpResponse()
    about = _("Checking whether later corrections would change this return's result…")
    context = {"watched": watched, "about": about, "slot": "today", "shown": "filings/today.html"}
    return render(
        request, "parts/computed.html", context | (_shown(result, watched.outcome) if watched.outcome else {})
    )


def _shown(result: StoredResult, found: Today) -> dict[str, Any]:
    rows = [_row(result, move) for move in found.moves[:MOST_LISTED]]
    leading = sum(move.unit == "percent" for move in found.moves[:MOST_LEADING])
    return {
        "result": result,
        "today": found,
        "leading": rows[:leading],
        "others": rows[leading:],
        "unlisted": len(found.moves) - len(rows),
    }


def _row(result: StoredResult, move: Move) -> tuple[str, ...]:
    position = KINDS[result.version.layout["kind"]].position_of(result, move.key)
    levels = thresholds_of(move.key, result.figures)
    values = ("–" if value is None else format_figure(value, move.unit, *levels) for value in (move.filed, move.today))
    return " · ".join(filter(None, (position, say(move.label)))), *values
