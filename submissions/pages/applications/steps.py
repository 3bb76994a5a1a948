"""Checking the answers, and the steps from sending an application to deciding it."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from submissions.applications import services
from submissions.applications.form import DECLARATION
from submissions.applications.report import sections
from submissions.models import Application, ApplicationState
from submissions.pages.applications.writing import opened, show
from submissions.pages.forms import Words, WordsForm, posted, refusal_shown_on
from submissions.pages.requests import Request
from submissions.pages.workflow.delivery import DeliveryForm
from submissions.pages.workflow.forms import ProofForm
from submissions.workflow.deliveries import signature_to_deliver


class DecisionForm(forms.Form):
    granted = forms.TypedChoiceField(
        label=_("Decision"),
        choices=[("yes", ApplicationState.GRANTED.label), ("no", ApplicationState.DECLINED.label)],
        coerce=lambda chosen: chosen == "yes",
        widget=forms.RadioSelect,
    )
    reasons = Words(label=_("Reasons and any conditions"))


@require_safe
def answers(request: Request, application_id: UUID) -> HttpResponse:
    content = opened(request, application_id)
    return show(request, "answers", content, sections=sections(content))


@require_POST
def act(request: Request, application_id: UUID, service: Callable[..., Application]) -> HttpResponse:
    return redirect(service(actor=request.user, application_id=application_id))


@require_http_methods(["GET", "POST"])
def sign(request: Request, application_id: UUID) -> HttpResponse:
    content, form = opened(request, application_id, "sign"), ProofForm(**posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            seen = request.POST.get("seen", "")
            return redirect(
                services.sign(actor=request.user, application_id=application_id, seen=seen, proof=form.proof)
            )
    return show(request, "sign", content, form=form, sections=sections(content), declaration=DECLARATION)


@require_http_methods(["GET", "POST"])
def send_back(request: Request, application_id: UUID) -> HttpResponse:
    form = WordsForm({"reasons": _("What is to be done, and why")}, **posted(request))
    words = {
        "title": _("Return to the preparer"),
        "effect": _("Any signature is void. Your reasons stay inside the group."),
    }
    return _step(request, application_id, "return", services.send_back, form, words)


@require_http_methods(["GET", "POST"])
def deliver(request: Request, application_id: UUID) -> HttpResponse:
    content = opened(request, application_id, "deliver")
    form = DeliveryForm(request, signature_to_deliver(content.application))
    if form.saved(services.deliver, services.retract, application_id=application_id):
        return redirect(content.application)
    return show(request, "deliver", content, form=form)


@require_http_methods(["GET", "POST"])
def decide(request: Request, application_id: UUID) -> HttpResponse:
    words = {
        "title": _("Record the decision"),
        "effect": _("The group will see the decision and your reasons. A decision cannot be changed."),
    }
    return _step(request, application_id, "decide", services.decide, DecisionForm(**posted(request)), words)


def _step(
    request: Request,
    application_id: UUID,
    action: str,
    service: Callable[..., Application],
    form: forms.Form,
    words: dict[str, Any],
) -> HttpResponse:
    content = opened(request, application_id, action)
    if form.is_valid():
        with refusal_shown_on(form):
            return redirect(service(actor=request.user, application_id=application_id, **form.cleaned_data))
    return show(request, "step", content, form=form, **words)
