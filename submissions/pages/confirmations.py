"""The page on which a group's preparer confirms what the file cannot show."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calc.tables.group import GROUP
from submissions.kinds.group.confirmations import STATEMENTS, table
from submissions.pages.editing import Edit
from submissions.pages.forms import posted
from submissions.pages.requests import Request
from submissions.pages.writing import own_result_or_404, writing_frame
from submissions.workflow import entries


class ConfirmationsForm(forms.Form):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        for key, statement in STATEMENTS.items():
            self.fields[key] = forms.BooleanField(label=statement.text, help_text=statement.cited, required=False)


@require_http_methods(["GET", "POST"])
def confirmations(request: Request, version_id: UUID) -> HttpResponse:
    result = own_result_or_404(request, version_id, GROUP.name)
    form = ConfirmationsForm(initial=result.entries, **posted(request))
    edit = Edit(request.POST, result.entries)
    if form.is_valid():
        with edit.refusal_shown_on(form):
            values = edit.changed({key: ticked or None for key, ticked in form.cleaned_data.items()})
            entries.write(
                actor=request.user,
                version_id=version_id,
                values=values,
                bases=edit.bases(values),
                may_void=edit.may_void,
            )
            messages.success(request, _("The confirmations are saved."))
            return redirect(result.version)
    context = {"form": form, "edit": edit, "part": table(result)}
    return render(request, "group/confirmations.html", writing_frame(request, result) | context, status=edit.status)


urlpatterns = [path("confirmations/", confirmations, name="group_confirmations")]
