"""A regulator admin's pages: periods, their deadlines, extensions, wording, scenarios and curves."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from datetime import timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calc.findings import InvalidReturn
from calc.life.supplied import COMPOUNDING, CURVES
from calc.tables.life import LIFE
from calc.tables.stress import SCENARIOS
from calc.text import Text
from submissions.filings.periods import quarter_end, usual_due
from submissions.kinds import KINDS
from submissions.models import Appendix, Company, Filing, Period, Role
from submissions.pages.navigation import Link
from submissions.pages.regulator.forms import (
    CurvesForm,
    DeadlinesForm,
    ExtensionForm,
    OpenForm,
    ScenariosForm,
    WordingForm,
)
from submissions.pages.requests import Request
from submissions.refusal import Refused
from submissions.regulator import schedule, supplies
from submissions.regulator.charts import Point, curves_chart
from submissions.regulator.obligations import kinds_of, obligations
from submissions.regulator.scenarios import scenario_rows, scenarios_of, set_scenarios, takes_scenarios
from submissions.reports.words import say
from submissions.runs.findings import by_code
from submissions.workflow.wording import BLANK, PLACEHOLDERS, statement, template

a_form_page = require_http_methods(["GET", "HEAD", "POST"])


@contextmanager
def _refusals_on(form: forms.Form) -> Iterator[None]:
    """A refusal is shown above the form, which keeps what was typed."""
    try:
        yield
    except Refused as refusal:
        form.add_error(None, str(refusal))


def _posted(request: Request) -> Any:
    return request.POST if request.method == "POST" else None


def _period_or_404(request: Request, period_id: int) -> Period:
    return get_object_or_404(schedule.administered_by(request.user), pk=period_id)


def _page(request: Request, name: str, period: Period, **context: Any) -> HttpResponse:
    tabs = [
        Link(_("Deadlines"), reverse("period", args=[period.pk])),
        Link(_("Extensions"), reverse("extend", args=[period.pk])),
        Link(_("Wording of appendix ก"), reverse("period_wording", args=[period.pk, Appendix.CERTIFICATION])),
        Link(_("Wording of appendix ข"), reverse("period_wording", args=[period.pk, Appendix.ACKNOWLEDGEMENT])),
    ]
    if takes_scenarios(period):
        tabs.append(Link(_("Scenarios"), reverse("period_scenarios", args=[period.pk])))
    if supplies.takes_curves(period):
        tabs.append(Link(_("Yield curves"), reverse("period_curves", args=[period.pk])))
    return render(request, f"regulator/{name}.html", {"period": period, "tabs": tabs, **context})


@a_form_page
def periods(request: Request) -> HttpResponse:
    kinds = kinds_of(request.user, Role.REGULATOR_ADMIN)
    if not request.user.regulators(Role.REGULATOR_ADMIN):
        raise Http404
    every = schedule.administered_by(request.user)
    latest = every.first()
    end = quarter_end(latest.end + timedelta(days=1) if latest else timezone.localdate())
    form = OpenForm(_posted(request), kinds, initial={"end": end, "due": usual_due(end, kinds[0])})
    if form.is_valid():
        with _refusals_on(form):
            period = schedule.open_period(actor=request.user, **form.cleaned_data)
            messages.success(request, _("The period is open."))
            return redirect("period_scenarios" if takes_scenarios(period) else "period", period.pk)
    page = Paginator(every, 20).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "form": form,
        "curves": any(supplies.takes_curves(Period(kind=kind)) for kind in kinds),
        "exercises": any(not KINDS[kind].quarterly for kind in kinds),
    }
    return render(request, "regulator/periods.html", context)


@a_form_page
def deadlines(request: Request, period_id: int) -> HttpResponse:
    period = _period_or_404(request, period_id)
    form = DeadlinesForm(_posted(request), initial={"due": period.due, "board_due": period.board_due})
    if KINDS[period.kind].board_acknowledges:
        form.require_board()
    if form.is_valid():
        with _refusals_on(form):
            schedule.set_deadlines(actor=request.user, period_id=period.pk, **form.cleaned_data)
            messages.success(request, _("The deadlines are saved."))
            return redirect(request.path)
    return _page(request, "deadlines", period, form=form)


@a_form_page
def extend(request: Request, period_id: int) -> HttpResponse:
    period = _period_or_404(request, period_id)
    form = ExtensionForm(_posted(request), period, initial={"company": request.GET.get("company")})
    if form.is_valid():
        with _refusals_on(form):
            schedule.extend(actor=request.user, period_id=period.pk, **form.cleaned_data)
            messages.success(request, _("The deadline is changed, and the company has been told."))
            return redirect(request.path)
    return _page(request, "extend", period, form=form, extended=[each for each in obligations(period) if each.extended])


@a_form_page
def wording(request: Request, period_id: int, appendix: str) -> HttpResponse:
    period, action = _period_or_404(request, period_id), request.POST.get("action")
    if appendix not in PLACEHOLDERS:
        raise Http404
    words = template(period, appendix)
    form = WordingForm(_posted(request), appendix, initial=words.to_data())
    if form.is_valid():
        words = Text.from_data(form.cleaned_data)
    if action == "restore" or (action != "preview" and form.is_valid()):
        chosen = None if action == "restore" else words
        supplies.set_wording(actor=request.user, period_id=period.pk, appendix=appendix, wording=chosen)
        messages.success(request, _("The wording is saved."))
        return redirect(request.path)
    context = {
        "title": Appendix(appendix).label,
        "own": appendix in period.wording,
        "placeholders": [f"{{{name}}}" for name in PLACEHOLDERS[appendix]],
        "preview": None if form.errors else _preview(period, appendix, words),
    }
    return _page(request, "wording", period, form=form, **context)


def _preview(period: Period, appendix: str, words: Text) -> Text:
    unsaved = copy(period)
    unsaved.wording = {appendix: words.to_data()}
    return statement(Filing(period=unsaved, company=Company(name_en=BLANK, name_th=BLANK)), appendix, {})


@a_form_page
def scenarios(request: Request, period_id: int) -> HttpResponse:
    period, restoring = _period_or_404(request, period_id), request.POST.get("action") == "restore"
    if not takes_scenarios(period):
        raise Http404
    form = ScenariosForm(_posted(request), scenario_rows(period))
    if restoring or form.is_valid():
        with _refusals_on(form):
            set_scenarios(actor=request.user, period_id=period.pk, rows=None if restoring else [*form.rows.values()])
            messages.success(request, _("The scenarios are saved."))
            return redirect(request.path)
    context = {
        "grid": form.grid(SCENARIOS),
        "own": SCENARIOS.name in period.inputs,
        "without_curves": [each.name for each in scenarios_of(period) if not each.has_curve],
    }
    return _page(request, "scenarios", period, form=form, **context)


@a_form_page
def curves(request: Request, period_id: int) -> HttpResponse:
    period = _period_or_404(request, period_id)
    if not supplies.takes_curves(period):
        raise Http404
    if request.POST.get("action") == "withdraw":
        supplies.set_curves(actor=request.user, period_id=period.pk, rows=[])
        messages.success(request, _("The curves are withdrawn."))
        return redirect(request.path)
    form = CurvesForm(_posted(request), request.FILES or None, initial={COMPOUNDING: period.inputs.get(COMPOUNDING)})
    errors = []
    if form.is_valid():
        try:
            with _refusals_on(form):
                return _save_curves(request, period, form)
        except InvalidReturn as invalid:
            errors = by_code(invalid.errors)
            form.add_error(None, _("The curves have errors, which are listed below. Nothing was changed."))
    named = [each.name for each in scenarios_of(period)] if takes_scenarios(period) else []
    return _page(request, "curves", period, form=form, errors=errors, scenarios=named, **supplied_curves(period))


def _save_curves(request: Request, period: Period, form: CurvesForm) -> HttpResponse:
    rows, warnings = supplies.curves_in(*form.source(), period)
    supplies.set_curves(actor=request.user, period_id=period.pk, rows=rows, compounding=form.cleaned_data[COMPOUNDING])
    messages.success(request, _("The curves are saved."))
    for group in by_code(warnings):
        places = ", ".join(filter(None, (each.cell for each in group.findings)))
        messages.warning(request, f"{say(group.first.message)} {say(group.first.mend)} {places}")
    return redirect(request.path)


def supplied_curves(period: Period) -> dict[str, Any]:
    """The context that `regulator/supplied_curves.html` needs."""
    points: defaultdict[str, list[Point]] = defaultdict(list)
    for row in period.inputs.get(CURVES, ()):
        points[row["curve"]].append((row["term_years"], row["rate_pct"]))
    if not points:
        return {}
    setting, rates = LIFE.setting(COMPOUNDING), [dict(each) for each in points.values()]
    terms = sorted({term for each in rates for term in each})
    return {
        "chart": curves_chart(points),
        "compounding": setting.choices[str(period.inputs.get(COMPOUNDING, setting.default))],
        "names": list(points),
        "rows": [(f"{term:g}", [each.get(term) for each in rates]) for term in terms],
    }
