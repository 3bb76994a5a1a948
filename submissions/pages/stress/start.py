"""The ways into a stress test: the exercise, a plan entered on a return, and the roll to the year's end."""

from dataclasses import replace
from typing import Any
from uuid import UUID

from django.core.paginator import Paginator
from django.db.models import F
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from calc.findings import Finding, InvalidReturn
from calc.life.supplied import COMPOUNDING
from calc.tables.common import UNITS
from calc.tables.data import Table
from calc.tables.life import LIFE
from calc.tables.stress import PLAN, SCENARIOS, STRESS, TRADES
from submissions.contract import KINDS
from submissions.kinds.stress import starting
from submissions.kinds.stress.exercises import exercise_for
from submissions.kinds.stress.starting import Source
from submissions.models import Period, Role, State, Version
from submissions.models.people import READING_ROLES
from submissions.pages.forms import posted
from submissions.pages.navigation import Link
from submissions.pages.regulator.supplies import supplied_curves
from submissions.pages.requests import Request
from submissions.pages.stress.start_forms import PlanForm, StressForm
from submissions.regulator.scenarios import scenarios_of
from submissions.storage.findings import by_code
from submissions.storage.periods import year_just_ended
from submissions.support.files import download
from submissions.support.refusal import Refused

SOURCES_SHOWN = 8


@require_safe
def exercises(request: Request) -> HttpResponse:
    """One exercise to a page, the latest first."""
    user = request.user
    if not user.companies(*READING_ROLES).filter(regulator=KINDS[STRESS.name].regulator).exists():
        raise Http404
    page = Paginator(Period.objects.filter(kind=STRESS.name, opened=True), 1).get_page(request.GET.get("page"))
    period = page[0] if page else exercise_for(STRESS.name, year_just_ended(timezone.localdate()))
    prepared = user.companies(Role.PREPARER)
    sources = Version.visible_to(user).filter(
        filing__current=F("pk"), filing__period__kind__in=(LIFE.name, STRESS.name), company__in=prepared
    )
    unready = (State.CALCULATING, State.INVALID, State.FAILED)
    context = {
        "page": page,
        "prepares": prepared.exists(),
        "sources": sources.exclude(state__in=unready).order_by("-filing__period__end", "pk")[:SOURCES_SHOWN],
    }
    terms = _terms(period) | supplied_curves(period) if period else {}
    return render(request, "stress/exercises.html", context | terms)


@require_http_methods(["GET", "POST"])
def start(request: Request, version_id: UUID) -> HttpResponse:
    source = _source_or_404(request, version_id)
    period = exercise_for(STRESS.name, source.ret.valuation_date)
    title = _("Start a stress test") if source.ret[PLAN.name].is_empty() else _("Change the plan")
    if period is None:
        return render(request, "stress/start.html", _frame(source, title))
    terms, errors = _terms(period), list[Finding]()
    form = StressForm(posted(request).get("data"), source.ret, terms["scenarios"])
    if form.is_valid():
        try:
            return redirect(starting.start(actor=request.user, source=source, planned=form.planned(), may_void=False))
        except InvalidReturn as invalid:
            errors = form.place(invalid.errors)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    context = {"form": form, "errors": by_code(errors)}
    return render(request, "stress/start.html", _frame(source, title) | terms | context)


@require_http_methods(["GET", "POST"])
def roll(request: Request, version_id: UUID) -> HttpResponseBase:
    source = _source_or_404(request, version_id)
    if not source.can_roll:
        raise Http404
    # A year's plan is no starting point for a quarter's.
    unplanned = {spec.name: Table.empty(spec) for spec in (PLAN, TRADES, SCENARIOS)}
    source = replace(source, ret=replace(source.ret, tables={**source.ret.tables, **unplanned}))
    form = PlanForm(posted(request).get("data"), source.ret, [STRESS.setting("tax_pct")])
    errors = []
    if form.is_valid():
        try:
            to_plan = request.POST.get("as") != LIFE.name
            return download(
                *starting.rolled(actor=request.user, source=source, planned=form.planned(), to_plan=to_plan)
            )
        except InvalidReturn as invalid:
            errors = form.place(invalid.errors)
    context = {"form": form, "errors": by_code(errors)}
    return render(request, "stress/roll.html", _frame(source, _("Roll to the year's end")) | context)


def _source_or_404(request: Request, version_id: UUID) -> Source:
    try:
        return Source.for_preparer(request.user, version_id)
    except Version.DoesNotExist:
        raise Http404 from None


def _terms(period: Period) -> dict[str, Any]:
    scenarios = scenarios_of(period)
    shocks = [(column.label, [each.shocks[column.name] for each in scenarios]) for column in SCENARIOS.columns[1:]]
    return {"period": period, "scenarios": scenarios, "shocks": shocks}


def _frame(source: Source, title: str) -> dict[str, Any]:
    ret, version = source.ret, source.version
    ways = {"stress_start": _("Plan and calculate"), "stress_roll": _("Roll to the year's end")}
    return {
        "title": title,
        "version": version,
        "day": ret.valuation_date,
        "unit": UNITS[ret.settings["unit"]],
        "compounding": LIFE.setting(COMPOUNDING).choices[str(ret.settings[COMPOUNDING])],
        "tabs": [Link(name, reverse(route, args=[version.pk])) for route, name in ways.items() if source.can_roll],
        "holdings": starting.largest_tradable(ret),
    }
