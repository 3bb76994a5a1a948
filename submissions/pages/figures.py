"""From the ratio down to a spreadsheet row."""

from dataclasses import replace
from datetime import date
from typing import Any
from uuid import UUID

import polars as pl
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calc.tables.origins import PART, Place
from calc.tables.schema import ROW, Column, Type
from submissions.contract import KINDS
from submissions.models import Comment
from submissions.pages.computing import watch
from submissions.pages.forms import WordsForm, comment_form
from submissions.pages.listing import PAGE_SIZE, paged, sortable_heading
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, result_or_404
from submissions.storage import lines
from submissions.storage.places import with_places
from submissions.storage.results import Node, StoredResult
from submissions.storage.stored_rows import empty_cells, load_row, source_row
from submissions.support.reports.words import format_day, language, say
from submissions.workflow.permissions import available, is_insider


@require_safe
def figures(request: Request, version_id: UUID) -> HttpResponse:
    result = result_or_404(request, version_id)
    words = request.GET.get("q", "").strip()
    kind = KINDS[result.version.layout["kind"]]
    context: dict[str, Any] = {"words": words, "positions": kind.by_position(result)}
    if words:
        placed = ((kind.position_of(result, key), trail) for key, trail in result.trails.items())
        found = [(position, trail) for position, trail in placed if _answers_to(words, position, trail)]
        context["page"] = Paginator(found, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "filings/figures.html", filing_frame(result.version, result) | context)


def _answers_to(words: str, position: str, trail: tuple[Node, ...]) -> bool:
    """Whether every word is in the figure's key, its position, its label or one above it."""
    text = " ".join([trail[-1].key, position, *(node.label for node in trail)]).casefold()
    return all(word in text for word in words.casefold().split())


@require_safe
def figure(request: Request, version_id: UUID, key: str) -> HttpResponse:
    return figure_page(request, version_id, key, comment_form())


def figure_page(request: Request, version_id: UUID, key: str, form: WordsForm) -> HttpResponse:
    result = result_or_404(request, version_id)
    if key not in result.trails:
        raise Http404
    *above, node = result.trails[key]
    context = filing_frame(result.version, result) | {"node": node, "above": above}
    context["position"] = KINDS[result.version.layout["kind"]].position_of(result, key)
    if node.has_lines:
        context |= _lines_or_progress(request, result, key)
    if is_insider(request.user, result.version):
        comments = Comment.objects.filter(version__filing=result.version.filing, figure=key)
        context["comments"] = comments.select_related("by", "version")
        context["form"] = form if "comment" in available(request.user, result.version) else None
    return render(request, "filings/figure.html", context)


def _lines_or_progress(request: Request, result: StoredResult, key: str) -> dict[str, Any]:
    found = lines.kept_or_question(result, key)
    if isinstance(found, pl.DataFrame):
        return lines_context(request, result, found)
    watched = watch(request, found, reverse("figure", args=[result.version.pk, key], query=request.GET))
    try:
        return {"watched": watched} | (lines_context(request, result, lines.load(result, key)) if watched.ready else {})
    except lines.NotReproduced as refusal:
        return {"watched": replace(watched, refusal=str(refusal))}


def lines_context(request: Request, result: StoredResult, every: pl.DataFrame) -> dict[str, Any]:
    """What `parts/lines.html` needs to search, sort and page a figure's lines."""
    words, order = request.GET.get("q", ""), request.GET.get("sort", "")
    order = order if order.removeprefix("-") in lines.ORDERS else "-value"
    found = lines.ordered(lines.matching(every, words), order)
    shown = paged(request, found)
    placed = with_places(result.version, shown["rows"])
    titles = {
        "name": _("Item"),
        "amount": _("Amount"),
        "factor_pct": _("Factor"),
        "value": _("Result"),
        "row": _("Source"),
    }
    return {
        "lines": [line | {"reason": line[f"reason_{language()}"]} for line in placed],
        "page": shown["page"],
        "words": words,
        "order": order,
        "subtotal": found["value"].sum(),
        "headings": {column: sortable_heading(title, column, order) for column, title in titles.items()},
    }


@require_safe
def source(request: Request, version_id: UUID, table: str, row: int) -> HttpResponse:
    """One row as it was read, with the cell that each value came from."""
    result = result_or_404(request, version_id)
    values = source_row(result.version, table, row)
    if values is None:
        raise Http404
    alone, empty = load_row(result.version, table, row), empty_cells(result.version, table, row)
    layout = alone.origins.parts[alone.origins.rows[PART][0]].layout if alone.origins else None
    cells = [
        (_made if layout else _cell)(alone.spec.column(name), alone.place(row, name), value, empty)
        for name, value in values.items()
        if name != ROW and value is not None
    ]
    context = {"spec": alone.spec, "place": alone.place(row), "cells": cells, "layout": layout}
    return render(request, "filings/source.html", filing_frame(result.version, result) | context)


def _cell(column: Column, place: Place, value: Any, empty: set[str] | None) -> tuple[Column, Place, str, str]:
    """With what the file says there, and what became of that. A default is never shown as the file's own word."""
    shown = _as_read(column, value)
    taken = _("Taken as: %(default)s") % {"default": shown}
    if not place.cell:
        return column, place, _("Not in the file"), taken
    if empty is None and value == column.default:
        return column, place, _("Empty, or %(default)s") % {"default": shown}, taken
    return (column, place, _("Empty"), taken) if empty and column.name in empty else (column, place, shown, "")


def _made(column: Column, place: Place, value: Any, empty: set[str] | None) -> tuple[Column, Place, str, str]:
    """As `_cell`, for a layout's row. There a cell that gave a column nothing need not be empty: it may be a code."""
    shown = _as_read(column, value)
    if place.cell and column.name not in (empty or ()):
        return column, place, shown, ""
    return column, Place(place.sheet), _("Not from a cell"), _("Taken as: %(default)s") % {"default": shown}


def _as_read(column: Column, value: Any) -> str:
    if column.type is Type.DATE:
        return format_day(date.fromisoformat(value))
    if column.type is Type.FLAG:
        return _("Yes") if value else _("No")
    if str(value) in column.choices:
        return f"{say(column.choices[str(value)])} ({value})"
    return f"{value:,.15g}" if isinstance(value, float) else str(value)
