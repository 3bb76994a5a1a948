"""From a product's reserve down to one policy, year by year."""

import json
from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calc.tables.common import BAHT_IN
from calc.tables.policies import POLICIES, SEXES
from submissions.kinds.life.reserves.bases import BASES, BEST_ESTIMATE, basis_names, format_margin, margin_names
from submissions.kinds.life.reserves.policies import Projection, find, project
from submissions.models import StoredRow
from submissions.pages.listing import PAGE_SIZE
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, result_or_404
from submissions.storage.places import with_places
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Grid, Row, Value
from submissions.support.reports.words import say

_TERMS = ("age", "term_years", "premium_years", "policy_year", "count")
_AMOUNTS = ("sum_assured", "annual_premium")


@require_safe
def policies(request: Request, version_id: UUID) -> HttpResponse:
    result, words = result_or_404(request, version_id), request.GET.get("q", "").strip()
    page = Paginator(find(result.version, words), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"words": words, "page": page, **_listing([json.loads(text) for text in page], result)}
    return render(request, "reserves/policies.html", filing_frame(result.version, result) | context)


@require_safe
def policy(request: Request, version_id: UUID, row: int) -> HttpResponse:
    result, basis = result_or_404(request, version_id), request.GET.get("basis", BEST_ESTIMATE)
    if basis not in BASES:
        raise Http404
    try:
        projection = project(result, row, basis)
    except StoredRow.DoesNotExist:
        raise Http404 from None
    context = {
        "projection": projection,
        "bases": basis_names(),
        **_reserves(projection, _baht(result)),
        "margins": [(name, format_margin(projection.margins[key])) for key, name in margin_names().items()],
        "grids": (_flows(projection, _baht(result)), _decrements(projection, _baht(result))),
        **_listing([projection.policy], result),
    }
    return render(request, "reserves/policy.html", filing_frame(result.version, result) | context)


def _baht(result: StoredResult) -> float:
    """One policy's amounts would round to nothing in millions, so these pages show baht."""
    return BAHT_IN[result.calculation.summary["unit"]]


def _reserves(projection: Projection, baht: float) -> dict[str, Any]:
    each = projection.reserve_per_policy
    return {
        "reserve": projection.reserve * baht,
        "count": f"{projection.policy['count']:,.15g}",
        "each": None if each is None else each * baht,
    }


def _listing(found: list[Mapping[str, Any]], result: StoredResult) -> dict[str, Any]:
    def numbers(row: Mapping[str, Any]) -> list[str]:
        amounts = (Value(row[name] * _baht(result)).shown for name in _AMOUNTS)
        return [*("" if row[name] is None else f"{row[name]:,.15g}" for name in _TERMS), *amounts]

    placed = with_places(result.version, ({**row, "table": POLICIES.name} for row in found))
    return {
        "names": [say(POLICIES.column(name).label) for name in ("id", "product", "sex")],
        "number_names": [say(POLICIES.column(name).label) for name in (*_TERMS, *_AMOUNTS)],
        "listed": [(row, say(SEXES[row["sex"]]), numbers(row)) for row in placed],
    }


def _flows(projection: Projection, baht: float) -> Grid:
    columns = {
        "premium": _("Premiums"),
        "commission": _("Commission"),
        "expenses": _("Expenses"),
        "reinsurance_premium": _("Reinsurance premium"),
        "death_claims": _("Net death claims"),
        "survival_benefits": _("Survival benefits"),
        "cash_back": _("Cash back"),
        "surrenders": _("Surrenders"),
        "maturities": _("Maturities"),
        "net_flow": _("Net outgo"),
        "present_value": _("Present value"),
    }
    years = projection.years
    shown = [name for name in columns if name in ("net_flow", "present_value") or years[name].abs().sum()]
    rows = [Row((str(year["t"]), *(Value(year[name] * baht) for name in shown))) for year in years.to_dicts()]
    total = Row((_("Total"), *(Value(float(years[name].sum()) * baht) for name in shown)), total=True)
    note = _("In baht, for all the policies of this row. Year 0 is the valuation date.")
    return Grid(_("Cash flows"), (_("Year"), *(columns[name] for name in shown)), (*rows, total), note)


def _decrements(projection: Projection, baht: float) -> Grid:
    columns = {
        "age": (_("Age"), 0),
        "in_force": (_("Policies in force"), 6),
        "q": (_("Death rate"), 6),
        "lapse": (_("Lapse rate"), 6),
        "discount": (_("Discount factor"), 6),
        "death_benefit": (_("Death benefit of one policy (baht)"), 2),
    }

    def cells(year: Mapping[str, Any]) -> list[Value | None]:
        return [None if year[key] is None else Value(year[key], places=places) for key, (_n, places) in columns.items()]

    years = projection.years.with_columns(projection.years["death_benefit"] * baht)
    rows = tuple(Row((str(year["t"]), *cells(year))) for year in years.to_dicts())
    note = _("Rates are for the year that starts then, with the margins.")
    return Grid(_("Decrements and discounting"), (_("Year"), *(name for name, _p in columns.values())), rows, note)


urlpatterns = [
    path("policies/", policies, name="policies"),
    path("policies/<int:row>/", policy, name="policy"),
]
