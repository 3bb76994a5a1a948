"""Writing the stress test's narratives."""

from collections.abc import Sequence
from http import HTTPStatus
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calc.canonical import fingerprint
from calc.tables.stress import STRESS
from submissions.kinds.stress.narratives import Part, parts
from submissions.pages.forms import Words, posted, refusal_shown_on
from submissions.pages.requests import Request
from submissions.pages.writing import own_result_or_404, writing_frame
from submissions.storage.results import StoredResult
from submissions.workflow import entries


def stress_or_404(request: Request, version_id: UUID) -> StoredResult:
    return own_result_or_404(request, version_id, STRESS.name)


class NarrativesForm(forms.Form):
    """Each text is sent with a digest of what its box held, so that an untouched box never undoes a colleague's work."""

    def __init__(self, shown: Sequence[Part], written: dict[str, Any], **options: Any) -> None:
        super().__init__(initial=written, **options)
        self.shown = shown
        for part in shown:
            self.fields.update({key: Words(label=title, required=False) for key, title in part.titles.items()})

    def digest(self, key: str) -> str:
        return str(self.data.get(f"was.{key}") or fingerprint(self.initial.get(key, "")))

    def groups(self) -> list[tuple[Part, list[tuple[forms.BoundField, str]]]]:
        return [(part, [(self[key], self.digest(key)) for key in part.titles]) for part in self.shown]

    def changes(self) -> dict[str, str]:
        sent = {key: text for key, text in self.cleaned_data.items() if key in self.data}
        return {key: text for key, text in sent.items() if fingerprint(text) != self.digest(key)}


@require_http_methods(["GET", "POST"])
def narratives(request: Request, version_id: UUID) -> HttpResponse:
    """A `draft` is one box, sent by the page's script while its author types."""
    result, draft = stress_or_404(request, version_id), "draft" in request.POST
    form = NarrativesForm(parts(result), result.entries, **posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            entries.write(actor=request.user, version_id=version_id, values=form.changes())
            if draft:
                return JsonResponse({"saved": {key: fingerprint(text) for key, text in form.changes().items()}})
            messages.success(request, _("The narratives are saved."))
            return redirect(result.version)
    if draft:
        reasons = [str(reason) for errors in form.errors.values() for reason in errors]
        return JsonResponse({"reason": " ".join(reasons)}, status=HTTPStatus.CONFLICT)
    return render(request, "stress/narratives.html", writing_frame(request, result) | {"form": form})
