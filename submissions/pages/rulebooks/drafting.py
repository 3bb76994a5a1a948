"""A regulator admin's draft: its date, its parameters, its effect, and publishing it."""

from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from calc.rulebooks.book import versioned
from calc.rulebooks.editing import value_to_amend
from calc.rulebooks.validation import flaws_of_book
from submissions.models import RulebookVersion, Trial, User, Version
from submissions.pages.forms import posted, refusal_shown_on
from submissions.pages.requests import Request
from submissions.pages.rulebooks.forms import DraftForm, ParameterForm
from submissions.rulebooks import drafts, publishing, trials
from submissions.rulebooks.differences import differences
from submissions.storage.in_force import rulebook_named
from submissions.support.notices.delivery import mail_note
from submissions.support.reports.parameters import parameter_rows


@dataclass(frozen=True)
class Effect:
    """`before` and `after` are headlines, or None where the return cannot be calculated."""

    version: Version
    before: dict[str, Any] | None
    after: dict[str, Any] | None

    @property
    def points(self) -> str:
        if not (self.before and self.after):
            return "–"
        return f"{self.after['ratio_pct'] - self.before['ratio_pct']:+z,.2f}".replace("-", "−")

    @property
    def moves_status(self) -> bool:
        return bool(self.before and self.after and self.before["status"] != self.after["status"])


def _draft(request: Request, name: str) -> RulebookVersion | None:
    if not drafts.may_amend(request.user, name):
        raise Http404
    return drafts.draft_of(name)


@require_http_methods(["GET", "POST"])
def draft(request: Request, name: str) -> HttpResponse:
    current, book = _draft(request, name), rulebook_named(name)
    initial = {"start": current.start, "reason": current.reason} if current else {}
    form = DraftForm(initial=initial, **posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            drafts.save_draft(actor=request.user, name=name, **form.cleaned_data)
            messages.success(request, _("The draft is saved."))
            return redirect(request.path)
    context = {"name": name, "title": versioned(book.title, book.version + 1), "form": form, "draft": current}
    return render(request, "rulebooks/draft.html", context | (_contents(request, current) if current else {}))


def _contents(request: Request, draft: RulebookVersion) -> dict[str, Any]:
    book, trial = drafts.as_published(draft), trials.trial_of(draft)
    shown = (value_to_amend(book, name, draft.start) for name in book.history)
    effects = _effects(request.user, trial) if trial else []
    page: Page[Effect] = Paginator(effects, 50).get_page(request.GET.get("page"))
    return {
        "differences": differences(rulebook_named(draft.name), draft),
        "parameters": parameter_rows(shown),
        "flaws": flaws_of_book(book),
        "trial": trial,
        "page": page,
        "moved": sum(effect.moves_status for effect in effects),
        "refused": sum(effect.after is None for effect in effects),
        "reopened": len(publishing.open_returns_changed_by(draft)),
    }


def _effects(user: User, trial: Trial) -> list[Effect]:
    """Those that change status, or cannot be calculated, come first."""
    tried = Version.visible_to(user).filter(pk__in=[row["version"] for row in trial.effects])
    versions = {str(version.pk): version for version in tried}
    rows = (row for row in trial.effects if row["version"] in versions)
    effects = (Effect(versions[row["version"]], row["before"], row["after"]) for row in rows)
    return sorted(effects, key=lambda effect: effect.after is not None and not effect.moves_status)


@require_http_methods(["GET", "POST"])
def parameter(request: Request, name: str, parameter: str) -> HttpResponse:
    if (current := _draft(request, name)) is None:
        return redirect("rulebook_draft", name)
    book = drafts.as_published(current)
    if parameter not in book.history:
        raise Http404
    shown = value_to_amend(book, parameter, current.start)
    form = ParameterForm(shown, **posted(request))
    seen = request.POST.get("seen") or drafts.shown_sha256(current, parameter)
    reverting = request.POST.get("action") == "revert"
    if reverting or form.is_valid():
        amendment = None if reverting else form.amendment()
        with refusal_shown_on(form):
            try:
                drafts.amend(actor=request.user, name=name, parameter=parameter, amendment=amendment, seen=seen)
            except drafts.FlawedValue as refusal:
                form.show(refusal.flaws)
            else:
                messages.success(request, _("The draft is saved."))
                return redirect("rulebook_draft", name)
    context = {
        "draft": current,
        "title": versioned(book.title, book.version),
        "parameter": parameter_rows([shown])[0],
        "form": form,
        "seen": seen,
    }
    return render(request, "rulebooks/parameter.html", context)


@require_POST
def try_draft(request: Request, name: str) -> HttpResponse:
    _draft(request, name)
    trials.try_draft(actor=request.user, name=name)
    return redirect("rulebook_draft", name)


@require_safe
def progress(request: Request, name: str) -> HttpResponse:
    current = _draft(request, name)
    trial = trials.trial_of(current) if current else None
    if trial is None or trial.ended:
        return HttpResponseClientRefresh()
    return render(request, "parts/progress.html", {"job": trial, "url": request.path})


@require_POST
def publish(request: Request, name: str) -> HttpResponse:
    _draft(request, name)
    version = publishing.publish(actor=request.user, name=name, seen=request.POST.get("seen", ""))
    messages.success(request, _("The version is published.") + " " + mail_note())
    return redirect("rulebook_version", name, version.number)


@require_POST
def discard(request: Request, name: str) -> HttpResponse:
    _draft(request, name)
    drafts.discard(actor=request.user, name=name)
    messages.success(request, _("The draft is discarded."))
    return redirect("rules")
