"""A regulator admin's periods, with their deadlines and extensions."""

from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from submissions.contract import KINDS
from submissions.models import Appendix, Period, Role
from submissions.pages.forms import WordsForm, posted, refusal_shown_on
from submissions.pages.navigation import Link
from submissions.pages.regulator.editing import PeriodEdit
from submissions.pages.regulator.forms import (
    DeadlinesForm,
    ExtensionForm,
    OpenForm,
)
from submissions.pages.requests import Request
from submissions.regulator import removal, schedule, supplies
from submissions.regulator.obligations import kinds_of, obligations
from submissions.regulator.scenarios import takes_scenarios
from submissions.storage.periods import FURTHEST_AHEAD, quarter_end, usual_due
from submissions.support.notices.delivery import mail_note


def period_or_404(request: Request, period_id: int) -> Period:
    return get_object_or_404(schedule.administered_by(request.user), pk=period_id)


def period_page(request: Request, name: str, period: Period, **context: Any) -> HttpResponse:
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
    tabs.append(Link(_("Remove the period"), reverse("period_remove", args=[period.pk])))
    return render(request, f"regulator/{name}.html", {"period": period, "tabs": tabs, **context})


@require_http_methods(["GET", "POST"])
def periods(request: Request) -> HttpResponse:
    kinds = kinds_of(request.user, Role.REGULATOR_ADMIN)
    if not kinds:
        raise Http404
    every = schedule.administered_by(request.user)
    latest = every.filter(end__lte=timezone.localdate() + FURTHEST_AHEAD).first()
    end = quarter_end(latest.end + timedelta(days=1) if latest else timezone.localdate())
    form = OpenForm(kinds, initial={"end": end, "due": usual_due(end, kinds[0])}, **posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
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


@require_http_methods(["GET", "POST"])
def deadlines(request: Request, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    form = DeadlinesForm(initial={"due": period.due, "board_due": period.board_due}, **posted(request))
    if KINDS[period.kind].board_acknowledges:
        form.require_board()
    edit = PeriodEdit(request, period, lambda each: [str(each.due), str(each.board_due)])
    if form.is_valid():
        with refusal_shown_on(form), edit.unless_changed():
            schedule.set_deadlines(actor=request.user, period_id=period.pk, **form.cleaned_data)
            messages.success(request, _("The deadlines are saved."))
            return redirect(request.path)
    return period_page(request, "deadlines", period, form=form, was=edit.base)


@require_http_methods(["GET", "POST"])
def extend(request: Request, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    form = ExtensionForm(period, initial={"company": request.GET.get("company")}, **posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            schedule.extend(actor=request.user, period_id=period.pk, **form.cleaned_data)
            messages.success(request, _("The deadline is changed.") + " " + mail_note())
            return redirect(request.path)
    extended = [each for each in obligations(period) if each.extended]
    return period_page(request, "extend", period, form=form, extended=extended)


@require_http_methods(["GET", "POST"])
def remove(request: Request, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    form = WordsForm({"reason": _("Reason")}, **posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            removal.remove_period(actor=request.user, period_id=period.pk, **form.cleaned_data)
            messages.success(request, _("The period is removed."))
            return redirect("periods")
    context = {"obstacle": removal.why_it_stays(period), "quarterly": KINDS[period.kind].quarterly}
    return period_page(request, "remove", period, form=form, **context)
