"""The pages on which a regulator's admin supplies a period's wording, scenarios and curves."""

from collections import defaultdict
from copy import copy
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods
from django_stubs_ext import StrOrPromise

from calc.canonical import fingerprint
from calc.findings import InvalidReturn
from calc.life.supplied import COMPOUNDING, CURVES
from calc.tables.life import LIFE
from calc.tables.stress import SCENARIOS
from calc.text import Text
from submissions.models import Appendix, Company, Filing, Period
from submissions.pages.editing import require_agreement
from submissions.pages.forms import posted, refusal_shown_on
from submissions.pages.regulator.editing import PeriodEdit
from submissions.pages.regulator.forms import (
    CurvesForm,
    ScenariosForm,
    WordingForm,
)
from submissions.pages.regulator.periods import period_or_404, period_page
from submissions.pages.requests import Request
from submissions.regulator import supplies
from submissions.regulator.charts import Point, curves_chart
from submissions.regulator.scenarios import scenario_rows, scenarios_of, set_scenarios, takes_scenarios
from submissions.storage.findings import by_code
from submissions.support.reports.words import say
from submissions.workflow.wording import BLANK, PLACEHOLDERS, statement, template

_RECALCULATES = gettext_lazy(
    "A change recalculates this period's returns that are not yet submitted, and voids their approval and signatures."
)
_REWORDS: dict[str, StrOrPromise] = {
    Appendix.CERTIFICATION: gettext_lazy(
        "A change voids the approval and signatures of this period's returns that are not yet submitted."
    ),
    Appendix.ACKNOWLEDGEMENT: gettext_lazy(
        "Where appendix ข is signed and the return is not yet submitted, a change voids that appendix and nothing else."
    ),
}


def _question(request: Request, period: Period, lost: object, **words: StrOrPromise) -> HttpResponse | None:
    """The page that asks before `lost` is thrown away. None once the admin has agreed to lose that very thing."""
    seen, agreed = fingerprint(lost), request.POST.get("seen")
    if not lost or agreed == seen:
        return None
    return period_page(request, "confirm", period, action=request.POST["action"], seen=seen, outdated=agreed, **words)


@require_http_methods(["GET", "POST"])
def wording(request: Request, period_id: int, appendix: str) -> HttpResponse:
    period, action = period_or_404(request, period_id), request.POST.get("action")
    if appendix not in PLACEHOLDERS:
        raise Http404
    words, effect = template(period, appendix), _REWORDS[appendix]
    if action == "restore":
        title, loss = _("Restore the standard wording"), _("This period's own wording is lost.")
        if question := _question(request, period, period.wording.get(appendix), title=title, loss=loss, effect=effect):
            return question
    form = WordingForm(appendix, initial=words.to_data(), **posted(request))
    edit = PeriodEdit(request, period, lambda each: each.wording.get(appendix))
    if form.is_valid():
        words = Text.from_data(form.cleaned_data)
    if action == "restore" or (action != "preview" and form.is_valid()):
        chosen = None if action == "restore" else words
        with refusal_shown_on(form), edit.unless_changed():
            require_agreement(request.POST)
            supplies.set_wording(actor=request.user, period_id=period.pk, appendix=appendix, wording=chosen)
            messages.success(request, _("The wording is saved."))
            return redirect(request.path)
    context = {
        "title": Appendix(appendix).label,
        "effect": effect,
        "own": appendix in period.wording,
        "placeholders": [f"{{{name}}}" for name in PLACEHOLDERS[appendix]],
        "preview": None if form.errors else _preview(period, appendix, words),
    }
    return period_page(request, "wording", period, form=form, was=edit.base, **context)


def _preview(period: Period, appendix: str, words: Text) -> Text:
    unsaved = copy(period)
    unsaved.wording = {appendix: words.to_data()}
    return statement(Filing(period=unsaved, company=Company(name_en=BLANK, name_th=BLANK)), appendix, {})


@require_http_methods(["GET", "POST"])
def scenarios(request: Request, period_id: int) -> HttpResponse:
    period, restoring = period_or_404(request, period_id), request.POST.get("action") == "restore"
    if not takes_scenarios(period):
        raise Http404
    if restoring:
        title, own = _("Restore the published scenarios"), period.inputs.get(SCENARIOS.name)
        loss = _("This period's own scenarios are lost, with the curve of each one that is not published.")
        if question := _question(request, period, own, title=title, loss=loss, effect=_RECALCULATES):
            return question
    form = ScenariosForm(posted(request).get("data"), scenario_rows(period))
    edit = PeriodEdit(request, period, lambda each: each.inputs.get(SCENARIOS.name))
    if restoring or form.is_valid():
        with refusal_shown_on(form), edit.unless_changed():
            require_agreement(request.POST)
            set_scenarios(actor=request.user, period_id=period.pk, rows=None if restoring else [*form.rows.values()])
            messages.success(request, _("The scenarios are saved."))
            return redirect(request.path)
    context = {
        "grid": form.grid(SCENARIOS),
        "effect": _RECALCULATES,
        "own": SCENARIOS.name in period.inputs,
        "without_curves": [each.name for each in scenarios_of(period) if not each.has_curve],
    }
    return period_page(request, "scenarios", period, form=form, was=edit.base, **context)


@require_http_methods(["GET", "POST"])
def curves(request: Request, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    if not supplies.takes_curves(period):
        raise Http404
    if request.POST.get("action") == "withdraw":
        return _withdraw_curves(request, period)
    form = CurvesForm(initial={COMPOUNDING: period.inputs.get(COMPOUNDING)}, **posted(request))
    edit = PeriodEdit(request, period, lambda each: [each.inputs.get(CURVES), each.inputs.get(COMPOUNDING)])
    errors = []
    if form.is_valid():
        try:
            with refusal_shown_on(form):
                return _save_curves(request, period, form, edit)
        except InvalidReturn as invalid:
            errors = by_code(invalid.errors)
            form.add_error(None, _("The curves have errors, which are listed below. Nothing was changed."))
    named = [each.name for each in scenarios_of(period)] if takes_scenarios(period) else []
    context = {"errors": errors, "scenarios": named, "effect": _RECALCULATES, **supplied_curves(period)}
    return period_page(request, "curves", period, form=form, was=edit.base, **context)


def _withdraw_curves(request: Request, period: Period) -> HttpResponse:
    title, rows = _("Withdraw the curves"), period.inputs.get(CURVES)
    loss = _("The curves are lost. A return that has none of its own cannot be calculated until you supply them again.")
    if question := _question(request, period, rows, title=title, loss=loss, effect=_RECALCULATES):
        return question
    supplies.set_curves(actor=request.user, period_id=period.pk, rows=[])
    messages.success(request, _("The curves are withdrawn."))
    return redirect(request.path)


def _save_curves(request: Request, period: Period, form: CurvesForm, edit: PeriodEdit) -> HttpResponse:
    rows, warnings = supplies.curves_in(*form.source(), period)
    with edit.unless_changed():
        require_agreement(request.POST)
        supplies.set_curves(
            actor=request.user, period_id=period.pk, rows=rows, compounding=form.cleaned_data[COMPOUNDING]
        )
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
