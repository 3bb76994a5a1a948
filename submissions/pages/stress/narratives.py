"""Writing the stress test's narratives."""

from collections.abc import Iterable, Sequence
from http import HTTPStatus
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calc.tables.stress import STRESS
from submissions.kinds.stress.narratives import NARRATIVE, Part, parts
from submissions.pages.editing import Edit
from submissions.pages.forms import Words, posted
from submissions.pages.requests import Request
from submissions.pages.writing import own_result_or_404, writing_frame
from submissions.storage.results import StoredResult
from submissions.workflow import entries
from submissions.workflow.bases import base_of


def stress_or_404(request: Request, version_id: UUID) -> StoredResult:
    return own_result_or_404(request, version_id, STRESS.name)


class NarrativesForm(forms.Form):
    def __init__(self, shown: Sequence[Part], written: dict[str, Any], **options: Any) -> None:
        super().__init__(initial=written, **options)
        self.shown, self.edit = shown, Edit(self.data, written)
        for part in shown:
            self.fields.update({key: Words(label=title, required=False) for key, title in part.titles.items()})

    def digest(self, key: str) -> str:
        return self.edit.base(key)

    def groups(self) -> list[tuple[Part, list[tuple[forms.BoundField, str]]]]:
        return [(part, [(self[key], self.digest(key)) for key in part.titles]) for part in self.shown]

    def changes(self) -> dict[str, str]:
        return self.edit.changed({key: text for key, text in self.cleaned_data.items() if key in self.data})


@require_http_methods(["GET", "POST"])
def narratives(request: Request, version_id: UUID) -> HttpResponse:
    """A `draft` is one box, sent by the page's script while its author types. It never voids anything."""
    result, draft = stress_or_404(request, version_id), "draft" in request.POST
    form = NarrativesForm(_with_lapsed(parts(result), request.POST), result.entries, **posted(request))
    edit = form.edit
    if form.is_valid():
        with edit.refusal_shown_on(form):
            values = {key: text or None for key, text in form.changes().items()}
            may_void = not draft and edit.may_void
            entries.write(
                actor=request.user, version_id=version_id, values=values, bases=edit.bases(values), may_void=may_void
            )
            if draft:
                return JsonResponse({"saved": {key: base_of(text) for key, text in values.items()}})
            messages.success(request, edit.outcome(_("The narratives are saved.")))
            return redirect(result.version)
    if draft:
        return JsonResponse(_unsaved(form), status=HTTPStatus.CONFLICT)
    context = writing_frame(request, result) | {"form": form, "edit": edit}
    return render(request, "stress/narratives.html", context, status=edit.status)


def _with_lapsed(shown: list[Part], sent: Iterable[str]) -> list[Part]:
    """An old page may send the boxes of a scenario that is gone. They come back, so that their text is not lost."""
    known = {key for part in shown for key in part.titles}
    lapsed = {key: key.removeprefix(NARRATIVE) for key in sent if key.startswith(NARRATIVE) and key not in known}
    guidance = _("Copy what you need from these boxes, and empty them.")
    return [*shown, Part("lapsed", _("No longer in the report"), guidance, lapsed, required=False)] if lapsed else shown


def _unsaved(form: NarrativesForm) -> dict[str, Any]:
    """Why a draft was not saved. After a clash, also the newer text and the choice to show beside its box."""
    edit = form.edit
    if edit.refusal is None:
        return {"reason": " ".join(str(reason) for errors in form.errors.values() for reason in errors)}
    way_on = _("To go on, press “Save the narratives”.") if edit.stake or edit.newer else ""
    shown = {key: edit.started_from(key) for key in edit.newer}
    newer = {
        key: {"base": each["newer"]["base"], "html": render_to_string("workflow/newer.html", each)}
        for key, each in shown.items()
    }
    return {"reason": f"{edit.refusal} {way_on}".strip(), "newer": newer}
