"""Answering warnings, commenting on figures, and the reviewer's page."""

from http import HTTPStatus
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calc.canonical import fingerprint
from submissions.contract import KINDS
from submissions.models import Comment, Step, Version
from submissions.pages.computing import watch
from submissions.pages.editing import Edit
from submissions.pages.figures import figure_page
from submissions.pages.forms import comment_form, posted, refusal_shown_on
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, result_or_404, version_or_404
from submissions.pages.workflow.forms import AnswersForm
from submissions.pages.writing import writing_frame
from submissions.storage.findings import FindingGroup, grouped
from submissions.storage.results import StoredResult
from submissions.support.reports.parameters import parameter_rows
from submissions.workflow import entries
from submissions.workflow import review as reviewing
from submissions.workflow.changes import changes_but_rows, previous_version, rows_question, with_specs
from submissions.workflow.content import content
from submissions.workflow.layout_changes import last_submitted, layout_changes
from submissions.workflow.other_entries import other_sections
from submissions.workflow.permissions import available, is_insider, require
from submissions.workflow.sources_read import sources_sections
from submissions.workflow.steps import decisions_on_filing


def _answers(result: StoredResult | None) -> dict[str, str]:
    written = result.entries.items() if result else ()
    return {key.removeprefix(entries.ANSWER): text for key, text in written if key.startswith(entries.ANSWER)}


def _answered(result: StoredResult) -> list[tuple[FindingGroup, str]]:
    answers = _answers(result)
    return [(group, answers.get(group.code, "")) for group in grouped(result.run, "warning")]


@require_http_methods(["GET", "POST"])
def warnings(request: Request, version_id: UUID) -> HttpResponse:
    """A form that was sent comes back with its answers, whatever has become of the version meanwhile."""
    result = StoredResult.latest(version_or_404(request, version_id))
    if result is None:
        raise Http404
    version, answered = result.version, _answered(result)
    context = writing_frame(request, result) | {"answered": answered}
    if request.method != "POST" and not (answered and context["editable"]):
        return render(request, "filings/warnings.html", context)
    previous = previous_version(version)
    earlier = _answers(StoredResult.of(previous) if previous else None)
    form = AnswersForm([group.code for group, _answer in answered], _answers(result), earlier, **posted(request))
    edit = Edit(request.POST, _answers(result))
    if form.is_bound:
        with edit.refusal_shown_on(form):
            require("edit", request.user, version)
            if form.is_valid():
                answers = edit.changed(form.cleaned_data)
                entries.answer(
                    actor=request.user,
                    version_id=version.pk,
                    answers=answers,
                    bases=edit.bases(answers),
                    may_void=edit.may_void,
                )
                messages.success(request, edit.outcome(_("Your answers are saved.")))
                return redirect(version)
    return render(request, "workflow/answers.html", context | {"form": form, "edit": edit}, status=edit.status)


def _own_result_or_404(request: Request, version_id: UUID) -> StoredResult:
    result = result_or_404(request, version_id)
    if not is_insider(request.user, result.version):
        raise Http404
    return result


@require_POST
def comment(request: Request, version_id: UUID, key: str) -> HttpResponse:
    form = comment_form(data=request.POST)
    with refusal_shown_on(form):
        require("comment", request.user, version_or_404(request, version_id))
        if form.is_valid():
            entries.comment(actor=request.user, version_id=version_id, figure=key, text=form.cleaned_data["text"])
            messages.success(request, _("Your comment is saved."))
            return redirect("figure", version_id, key)
    version = version_or_404(request, version_id)
    if "comment" in available(request.user, version):
        return figure_page(request, version_id, key, form)
    context = {"form": form, "key": key} | _figure_now(request, version, key)
    return render(request, "workflow/late_comment.html", filing_frame(version) | context, status=HTTPStatus.CONFLICT)


def _figure_now(request: Request, version: Version, key: str) -> dict[str, Any]:
    """Where a comment can go that came too late for `version`: the same figure of the current one."""
    current = version.filing.current if version.filing else None
    result = StoredResult.of(current) if current and "comment" in available(request.user, current) else None
    return {"current": current, "node": result.node(key)} if result and key in result.trails else {}


@require_safe
def comments(request: Request, version_id: UUID) -> HttpResponse:
    """Those on every version, because a comment on one file is usually mended in the next."""
    result = _own_result_or_404(request, version_id)
    every = Comment.objects.filter(version__filing=result.version.filing).select_related("by", "version").reverse()
    page = Paginator(every, 50).get_page(request.GET.get("page"))
    labelled = [
        (each, result.node(each.figure).label if each.figure in result.trails else each.figure) for each in page
    ]
    context = filing_frame(result.version, result) | {"page": page, "comments": labelled}
    return render(request, "workflow/comments.html", context)


def whole_return(request: Request, version: Version) -> dict[str, Any]:
    """All that an approval or a signature covers, with the hash that names it.

    The hash is taken first: an entry written while the page is being made then leaves the hash stale, and is not
    approved unseen.
    """
    covered = content(version)
    context = filing_frame(version)
    result = context["result"]
    changes, submitted = changes_but_rows(request.user, result), last_submitted(version)
    return context | {
        "seen": fingerprint(covered),
        "covered": covered,
        "sections": [*context["sections"], *other_sections(result), *sources_sections(version)],
        "actions": available(request.user, version),
        "changes": changes,
        "submitted": submitted,
        "layouts_changed": layout_changes(submitted, version),
        **(_changed_rows(request, changes.since, version) if changes else {}),
        "briefings": KINDS[version.layout["kind"]].briefings(request.user, result),
        "answered": _answered(result),
        "unpublished": parameter_rows(result.unpublished),
    }


def _changed_rows(request: Request, since: Version, version: Version) -> dict[str, Any]:
    """They have an address of their own, since fetching the whole page again would count as another look at it."""
    if (question := rows_question(since, version)) is None:
        return {}
    watched = watch(request, question, reverse("changed_rows", args=[version.pk, since.pk]))
    return {"watched": watched, "since": since, "tables": with_specs(version, watched.outcome or ())}


@require_safe
def changed_rows(request: Request, version_id: UUID, against: UUID) -> HttpResponse:
    result = _own_result_or_404(request, version_id)
    since = version_or_404(request, against)
    if since.filing_id != result.version.filing_id or StoredResult.latest(since) is None:
        raise Http404
    context = filing_frame(result.version, result) | _changed_rows(request, since, result.version)
    return render(request, "workflow/changed_rows_page.html", context)


@require_safe
def review(request: Request, version_id: UUID) -> HttpResponse:
    version = _own_result_or_404(request, version_id).version
    returned = decisions_on_filing(request.user, version).filter(step__in=[Step.RETURN, Step.REQUEST_RESUBMISSION])
    context = {"returned": returned.filter(version__uploaded_at__lte=version.uploaded_at).first()}
    return render(request, "workflow/review.html", whole_return(request, version) | context)


@require_POST
def approve(request: Request, version_id: UUID) -> HttpResponse:
    version = reviewing.approve(actor=request.user, version_id=version_id, seen=request.POST.get("seen", ""))
    messages.success(request, _("Recorded: %(step)s") % {"step": Step.APPROVE.label})
    return redirect(version)
