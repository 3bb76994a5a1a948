"""The steps that need only a confirmation or a few words. Each says what it will do before it does it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods
from django_stubs_ext import StrOrPromise

from submissions.models import Step, Version
from submissions.models.workflow import CLOSED
from submissions.pages.forms import WordsForm, posted, refusal_shown_on
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, version_or_404
from submissions.support.installation import regulator_is_here
from submissions.workflow import review, signing, supervision
from submissions.workflow.permissions import require
from submissions.workflow.steps import correspondence


@dataclass(frozen=True)
class StepPage:
    """`asks` labels each text that the service takes, and `then` is the route that follows.

    `done` names what was done, where the step's own name would mislead.
    """

    service: Callable[..., Version]
    step: Step
    title: StrOrPromise
    effect: StrOrPromise
    asks: Mapping[str, StrOrPromise] = field(default_factory=dict)
    then: str = "filing"
    done: StrOrPromise = ""


PAGES = {
    "send": StepPage(
        review.send_for_review,
        Step.SEND,
        _("Send for review"),
        _("It goes to the compliance officer. Any later change starts the review again."),
    ),
    "return": StepPage(
        review.send_back,
        Step.RETURN,
        _("Return to the preparer"),
        _("Any approval is void. Your reasons stay inside the company."),
        {"reasons": _("What is to be done, and why")},
    ),
    "withdraw": StepPage(
        review.withdraw,
        Step.WITHDRAW,
        _("Withdraw this version"),
        _(
            "It is kept in the history, and you can go back to the version before it. One that was submitted still stands."
        ),
    ),
    "recall": StepPage(
        signing.recall,
        Step.RECALL,
        _("Recall the signature"),
        _("Every signature on this version is taken back. The approval stands."),
    ),
    "submit": StepPage(
        supervision.submit,
        Step.SUBMIT,
        _("Submit to the regulator"),
        _("The regulator gets the signed return, and you get a receipt. After this, only a new version can change it."),
        then="receipt",
    ),
    "accept": StepPage(
        supervision.accept, Step.ACCEPT, _("Accept the return"), _("The company will see that its return is accepted.")
    ),
    "request_resubmission": StepPage(
        supervision.request_resubmission,
        Step.REQUEST_RESUBMISSION,
        _("Ask for resubmission"),
        _("The company must file a new version. This one stands until it does."),
        {"reasons": _("What is to be done, and why")},
    ),
    "ask": StepPage(
        supervision.ask,
        Step.ASK,
        _("Ask the company a question"),
        _("The company can reply without filing again."),
        {"text": _("Your question")},
    ),
    "reply": StepPage(
        supervision.reply,
        Step.REPLY,
        _("Reply to the regulator"),
        _("The regulator reads your reply. The return does not change."),
        {"text": _("Your reply")},
    ),
}

_CLOSE = replace(
    PAGES["submit"],
    title=_("Close for delivery"),
    effect=_(
        "The regulator does not use this site, so nothing is sent. Once the return is closed, only a new version can "
        "change it. You then download its package, deliver that yourselves, and record when and how."
    ),
    done=CLOSED,
)


def _page_for(action: str, version: Version) -> StepPage:
    alone = action == "submit" and version.company and not regulator_is_here(version.company)
    return _CLOSE if alone else PAGES[action]


@require_http_methods(["GET", "POST"])
def step(request: Request, version_id: UUID, action: str) -> HttpResponse:
    version = version_or_404(request, version_id)
    page = _page_for(action, version)
    require(action, request.user, version)
    form = WordsForm(page.asks, **posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            page.service(actor=request.user, version_id=version.pk, **form.cleaned_data)
            messages.success(request, _("Recorded: %(step)s") % {"step": page.done or page.step.label})
            return redirect(page.then, version.pk)
    context = {"step": page, "form": form, "correspondence": correspondence(version)}
    return render(request, "workflow/step.html", filing_frame(version) | context)
