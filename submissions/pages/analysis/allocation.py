"""Where the capital goes, and how much room is left."""

from collections.abc import Callable, Mapping
from typing import Any
from uuid import UUID

import polars as pl
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calc.analysis.allocation.headroom import THRESHOLDS, margins
from calc.analysis.allocation.owners import KINDS
from calc.analysis.allocation.parts import GROUPINGS
from calc.analysis.allocation.weights import risk_name
from calc.life.balance import falls_short
from submissions.kinds.life.analysis import allocation
from submissions.pages.computing import watch
from submissions.pages.listing import paged, sortable_heading
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, life_result_or_404
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Grid, Row, Value


@require_safe
def groups(request: Request, version_id: UUID) -> HttpResponse:
    result, by, order = life_result_or_404(request, version_id), _grouping(request), _order(request)

    def listed() -> dict[str, Any]:
        found = allocation.groups_of(result, by=by, sort=order)
        return _listing(request, found, order, _groupings()[by]) | {"by": by, "view": by, "part": _risks(result, found)}

    return _page(request, result, "groups", listed)


@require_safe
def parts(request: Request, version_id: UUID) -> HttpResponse:
    result, by, order = life_result_or_404(request, version_id), _grouping(request), _order(request)
    asked = {name: request.GET.get(name, "") for name in ("kind", "group", "q")}
    if asked["kind"] not in ("", *KINDS):
        raise Http404

    def listed() -> dict[str, Any]:
        context = _listing(request, allocation.parts_of(result, by=by, sort=order, **asked), order, _("Item"))
        return context | {
            "rows": [_placed(allocation.named_part(part), result.sheets) for part in context["rows"]],
            "asked": asked,
            "by": by,
            "view": by if asked["group"] else asked["kind"],
            "title": allocation.group_name(by, asked["group"]) or _lists().get(asked["kind"], _("All parts")),
        }

    return _page(request, result, "parts", listed)


@require_safe
def headroom(request: Request, version_id: UUID) -> HttpResponse:
    result = life_result_or_404(request, version_id)

    def listed() -> dict[str, Any]:
        limits = allocation.limits_of(result)
        context = paged(request, limits)
        rows = [allocation.titled_limit(limit) for limit in context["rows"]]
        return context | {"rows": rows, "part": _margins(result), "above": limits["above"].sum()}

    return _page(request, result, "headroom", listed)


def _page(request: Request, result: StoredResult, name: str, listed: Callable[[], dict[str, Any]]) -> HttpResponse:
    watched = watch(request, allocation.allocation_question(result))
    context = {"watched": watched, "shown": f"analysis/allocation/{name}.html"} | (listed() if watched.ready else {})
    return render(request, "analysis/allocation/page.html", filing_frame(result.version, result) | context)


def _groupings() -> dict[str, str]:
    return {
        "category": _("Category"),
        "issuer": _("Issuer"),
        "rating": _("Rating"),
        "currency": _("Currency"),
        "portfolio": _("Portfolio"),
    }


def _lists() -> dict[str, str]:
    return {"holding": _("Each holding"), "product": _("Each product"), "": _("All parts")}


def _grouping(request: Request) -> str:
    by = request.GET.get("by", GROUPINGS[0])
    if by not in GROUPINGS:
        raise Http404
    return by


def _order(request: Request) -> str:
    order = request.GET.get("sort", "")
    return order if order in allocation.SORTS else allocation.LARGEST_FIRST


def _listing(request: Request, found: pl.DataFrame, order: str, first_title: str) -> dict[str, Any]:
    titles = (first_title, _("Capital allocated"), _("Per 100 of value"), _("Valued at"), _("Own charges"))
    columns = zip(allocation.ORDERS, titles, strict=True)
    return paged(request, found) | {
        "order": order,
        "headings": [sortable_heading(title, column, order) for column, title in columns],
        "total": found.select(pl.col("charge", "capital", "share_pct").sum()).row(0, named=True),
        "groupings": _groupings(),
        "lists": _lists(),
    }


def _placed(part: dict[str, Any], sheets: Mapping[str, str]) -> dict[str, Any]:
    return part | {
        "sheet": sheets.get(part["table"]),
        "about": allocation.group_name("category", part["category"] or ""),
    }


def _risks(result: StoredResult, found: pl.DataFrame) -> Grid:
    tcr, allocated = result.node("tcr"), found["by_risk"].struct.unnest().sum().row(0, named=True)
    rows = [
        Row((node.label, Value(node.sign * node.value, key=node.key), None if part is None else Value(part)))
        for node in tcr.parts
        if (part := allocated.get(risk_name(node.key))) or node.value
    ]
    total = Row((tcr.label, Value(tcr.value, key=tcr.key), Value(float(found["capital"].sum()))), total=True)
    return Grid(_("The same capital, by risk"), ("", _("As calculated"), _("Capital allocated")), (*rows, total))


def _margins(result: StoredResult) -> Grid:
    rows = tuple(
        Row(
            (
                result.node(THRESHOLDS[margin.threshold]).label,
                Value(margin.level_pct, "percent", THRESHOLDS[margin.threshold]),
                Value(margin.capital_to_lose),
                None if margin.requirement_to_add is None else Value(margin.requirement_to_add),
            )
        )
        for margin in margins(result.figures)
    )
    note = _(
        "Amounts are in %(unit)s. Either one alone takes the ratio to that level, and a negative one is a shortfall. "
        "Capital means total capital available: where Tier 2 is at its limit, a loss of Tier 1 takes Tier 2 with it."
    ) % {"unit": result.unit}
    if falls_short(result.figures):
        short = _(
            "The balance sheet does not hold all of the capital, so the headroom is measured on what it does hold: "
            "%(held)s, in place of %(available)s."
        ) % {"held": result.node("balance.tca").shown, "available": result.node("tca").shown}
        note = f"{short} {note}"
    headings = ("", _("Ratio"), _("Capital that could be lost"), _("Requirement that could be added"))
    return Grid(_("Headroom of the ratio"), headings, rows, note, stacks=True)


urlpatterns = [
    path("analysis/allocation/", groups, name="allocation"),
    path("analysis/allocation/parts/", parts, name="allocation_parts"),
    path("analysis/headroom/", headroom, name="headroom"),
]
