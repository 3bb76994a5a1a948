"""The uploaded files themselves: what was taken from each, and any of their sheets around a cell."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from calc.tables.origins import Place
from calc.tables.parsing.sheet import column_number, letter
from submissions.models import Version
from submissions.pages.computing import watch
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, result_or_404, version_or_404
from submissions.storage import stored_rows
from submissions.storage.layouts import used_by
from submissions.storage.opening.excerpts import Excerpt
from submissions.storage.originals import AROUND, around
from submissions.support.reports.words import unit_name

COLUMNS_AROUND = 30
_CELL = re.compile(r"([A-Z]{1,3})([1-9][0-9]{0,7})")
_ROW = re.compile(r"[1-9][0-9]{0,7}")


def sheet_url(version: Version, sheet: str, row: int | None = None, cells: Iterable[str] = ()) -> str:
    query = {"sheet": sheet, "row": row, "cells": ",".join(cells)}
    return reverse("source_sheet", args=[version.pk], query={key: value for key, value in query.items() if value})


@require_safe
def sources(request: Request, version_id: UUID) -> HttpResponse:
    result = result_or_404(request, version_id)
    ret, layouts = stored_rows.load(result.version, only=()), {each.name: each for each in used_by(result.version)}
    context = {
        "sources": [(each, layouts[each.layout], each.unit and unit_name(each.unit)) for each in ret.sources],
        "keys": [(ret.schema.setting(key), ret.settings[key], place) for key, place in ret.setting_origins.items()],
        "unread": ret.unread,
    }
    return render(request, "filings/sources.html", filing_frame(result.version, result) | context)


@require_safe
def source_sheet(request: Request, version_id: UUID) -> HttpResponse:
    version, (place, row) = version_or_404(request, version_id), _asked(request)
    context: dict[str, Any] = {"place": place}
    if place.sheet:
        context["watched"] = watched = watch(request, around(version, place.sheet, row))
        if watched.outcome:
            context |= _grid(version, watched.outcome, place, row)
    return render(request, "filings/sheet.html", filing_frame(version) | context)


def _asked(request: Request) -> tuple[Place, int]:
    """The place to mark, and the row to show the sheet around. That is the same row, until the reader moves on."""
    cells = tuple(filter(None, request.GET.get("cells", "").split(",")))
    numbers = [request.GET.get(name, "") for name in ("row", "at")]
    if not all(map(_CELL.fullmatch, cells)) or not all(map(_ROW.fullmatch, filter(None, numbers))):
        raise Http404
    row, at = (int(each) if each else None for each in numbers)
    if cells:
        row = _address(cells[0])[1]
    return Place(request.GET.get("sheet", ""), row, next(iter(cells), None), cells), at or row or 1


def _address(cell: str) -> tuple[int, int]:
    """Its column and its row, from 1."""
    letters = cell.rstrip("0123456789")
    return column_number(letters), int(cell.removeprefix(letters))


@dataclass(frozen=True)
class _Line:
    """`cells` has each one's address and text. A line is `apart` when rows above it are not shown."""

    number: int
    cells: list[tuple[str, str]]
    apart: bool


def _grid(version: Version, found: Excerpt, place: Place, row: int) -> dict[str, Any]:
    """The top of the sheet, for its headings, and then the rows around `row`."""
    near = range(max(row - AROUND, 1), min(row + AROUND, max(found.last_row, row)) + 1)
    rows = found.top | {number: found.rows.get(number, {}) for number in near}
    numbers = sorted({*rows, *range(1, min(max(found.top, default=0), 2 * AROUND))})
    middle = _address(place.cell)[0] if place.cell else 1
    widest = max([middle, *(column_number(at) for texts in rows.values() for at in texts)])
    first = max(middle - COLUMNS_AROUND, 1)
    letters = [letter(column) for column in range(first, min(first + 2 * COLUMNS_AROUND, widest) + 1)]
    lines = [
        _Line(number, [(f"{at}{number}", rows.get(number, {}).get(at, "")) for at in letters], number > above + 1)
        for above, number in zip([0, *numbers], numbers, strict=False)
    ]
    here, step = sheet_url(version, place.sheet, place.row, place.cells), 2 * AROUND + 1
    return {
        "letters": letters,
        "lines": lines,
        "narrowed": len(letters) < widest,
        "earlier": f"{here}&at={max(row - step, 1)}" if any(line.apart for line in lines) else None,
        "later": f"{here}&at={row + step}" if numbers[-1] < found.last_row else None,
    }
