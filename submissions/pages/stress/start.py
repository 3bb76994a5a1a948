"""The ways into a stress test: the exercise, a plan entered on a return, and the roll to the year's end."""

from contextlib import suppress
from dataclasses import asdict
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
from django_htmx.http import HttpResponseClientRefresh

from calc.findings import Finding
from calc.life.supplied import COMPOUNDING
from calc.tables.common import UNITS
from calc.tables.life import LIFE
from calc.tables.stress import PLAN, SCENARIOS, STRESS
from submissions.contract import KINDS
from submissions.exports.services import request_derived
from submissions.kinds.stress import plans, starting
from submissions.kinds.stress.exercises import exercise_for
from submissions.kinds.stress.starting import Source
from submissions.models import Computation, Export, Period, Role, State, Version
from submissions.models.people import READING_ROLES
from submissions.pages.computing import Watched, watch
from submissions.pages.exports import file_or_progress
from submissions.pages.forms import posted
from submissions.pages.navigation import Link
from submissions.pages.regulator.supplies import supplied_curves
from submissions.pages.requests import Request
from submissions.pages.stress.start_forms import PlanForm, StressForm
from submissions.regulator.scenarios import scenarios_of
from submissions.storage.findings import by_code
from submissions.storage.periods import year_just_ended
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
    terms, job = _terms(period), _sent(request, source)
    typed = job.arguments["typed"] if job else posted(request).get("data")
    form = StressForm(typed, source.ret, terms["scenarios"])
    if form.is_valid() and job is None:
        job = plans.send(actor=request.user, source=source, planned=form.planned(), typed=_typed(request))
        if not job.ended:
            return redirect(reverse("stress_start", args=[version_id], query={"job": str(job.pk)}))
    if job and not job.ended:
        context = {"watched": Watched[None](job, request.get_full_path())}
        return render(request, "stress/start.html", _frame(source, title) | context)
    if job and request.htmx:
        return HttpResponseClientRefresh()
    started = plans.Started()
    try:
        started = plans.outcome_of(job) if job else started
    except Refused as refusal:
        form.add_error(None, str(refusal))
    if started.version_id:
        return redirect("filing", started.version_id)
    answered = {"form": form, "errors": by_code(form.place(started.errors))}
    return render(request, "stress/start.html", _frame(source, title) | terms | answered | _suggested(request, source))


def _sent(request: Request, source: Source) -> Computation | None:
    job_id = _named(request, "job")
    return plans.sent_by(request.user, source.version, job_id) if job_id else None


@require_http_methods(["GET", "POST"])
def roll(request: Request, version_id: UUID) -> HttpResponseBase:
    source = _source_or_404(request, version_id).unplanned()
    if not source.can_roll:
        raise Http404
    export_id = _named(request, "export")
    export = source.version.exports.filter(pk=export_id, what=Export.What.ROLLED).first() if export_id else None
    typed = export.asked["typed"] if export else posted(request).get("data")
    form = PlanForm(typed, source.ret, [STRESS.setting("tax_pct")])
    if form.is_valid() and export is None:
        to_plan = request.POST.get("as") != LIFE.name
        asked = {"planned": asdict(form.planned()), "to_plan": to_plan, "typed": _typed(request)}
        export = request_derived(actor=request.user, version_id=version_id, what=Export.What.ROLLED, asked=asked)
        export.refresh_from_db()
        if not export.errors:
            return file_or_progress(request, export)
    errors = form.place(map(Finding.from_data, export.errors or ())) if export else []
    context = {"form": form, "errors": by_code(errors), **_suggested(request, source)}
    return render(request, "stress/roll.html", _frame(source, _("Roll to the year's end")) | context)


def _suggested(request: Request, source: Source) -> dict[str, Any]:
    watched = watch(request, starting.SUGGESTED.of(source.version, version=str(source.version.pk)), request.path)
    return {"suggested": watched, "holdings": watched.outcome}


def _named(request: Request, parameter: str) -> UUID | None:
    """The job whose plan the address asks for. A form that is sent from that address is a new plan."""
    with suppress(ValueError):
        return UUID(request.GET.get(parameter, "")) if request.method == "GET" else None
    return None


def _typed(request: Request) -> dict[str, str]:
    return {name: request.POST.get(name, "") for name in request.POST if name != "csrfmiddlewaretoken"}


def _source_or_404(request: Request, version_id: UUID) -> Source:
    try:
        return Source.for_preparer(request.user, version_id, outline=True)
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
    }
