"""Today's figures for a return that was calculated under an older rulebook. Each of its pages loads this."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calc.corrections import Move
from calc.thresholds import thresholds_of
from submissions.contract import KINDS
from submissions.pages.requests import Request, result_or_404
from submissions.storage.results import StoredResult
from submissions.storage.today import today_for
from submissions.support.reports.words import format_figure, say

MOST_LEADING, MOST_LISTED = 4, 100
"""Figures in the open, and in all. The API gives every one."""


@require_safe
def today(request: Request, version_id: UUID) -> HttpResponse:
    result = result_or_404(request, version_id)
    if (found := today_for(result)) is None:
        return HttpResponse()
    rows = [_row(result, move) for move in found.moves[:MOST_LISTED]]
    leading = sum(move.unit == "percent" for move in found.moves[:MOST_LEADING])
    context = {
        "result": result,
        "today": found,
        "leading": rows[:leading],
        "others": rows[leading:],
        "unlisted": len(found.moves) - len(rows),
    }
    return render(request, "filings/today.html", context)


def _row(result: StoredResult, move: Move) -> tuple[str, ...]:
    position = KINDS[result.version.layout["kind"]].position_of(result, move.key)
    levels = thresholds_of(move.key, result.figures)
    values = ("–" if value is None else format_figure(value, move.unit, *levels) for value in (move.filed, move.today))
    return " · ".join(filter(None, (position, say(move.label)))), *values
