"""Reading and removing the entries that a return's report has no place for."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from submissions.pages.editing import Edit
from submissions.pages.forms import posted
from submissions.pages.requests import Request, result_or_404
from submissions.pages.writing import writing_frame
from submissions.workflow import entries
from submissions.workflow.other_entries import other_entries


@require_http_methods(["GET", "POST"])
def page(request: Request, version_id: UUID) -> HttpResponse:
    result = result_or_404(request, version_id)
    others, form, edit = other_entries(result), forms.Form(**posted(request)), Edit(request.POST, result.entries)
    if form.is_valid():
        with edit.refusal_shown_on(form):
            gone = dict.fromkeys(others.keys() & request.POST.getlist("remove"))
            entries.write(actor=request.user, version_id=version_id, values=gone, may_void=edit.may_void)
            if gone:
                messages.success(request, _("The entry is removed."))
            return redirect(request.path)
    context = writing_frame(request, result) | {"others": others.items(), "form": form, "edit": edit}
    return render(request, "workflow/other_entries.html", context, status=edit.status)
