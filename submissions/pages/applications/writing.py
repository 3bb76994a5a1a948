"""The list of applications, the task list of one, and the pages on which it is written."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from submissions.applications import services
from submissions.applications.content import Content
from submissions.applications.fields import PartForm
from submissions.applications.permissions import deals_with_applications, groups_of, obstacle, offered, require
from submissions.applications.questions import Answers, Part, Question, Table
from submissions.applications.report import facts
from submissions.models import Application, Role
from submissions.pages.forms import posted, refusal_shown_on
from submissions.pages.grids import Grid
from submissions.pages.requests import Request
from submissions.storage.sizes import ATTACHMENT
from submissions.support.refusal import Refused
from submissions.support.reports.words import say
from submissions.workflow.attachments import media_type_of
from submissions.workflow.decisions import decisions_seen_by


def opened(request: Request, application_id: UUID, action: str = "") -> Content:
    application = Application.visible_to(request.user).get(pk=application_id)
    if action:
        require(action, request.user, application)
    return Content(application)


def show(request: Request, template: str, content: Content, **more: Any) -> HttpResponse:
    context = {
        "application": content.application,
        "content": content,
        "may": offered(request.user, content.application),
    }
    return render(request, f"applications/{template}.html", context | more)


@require_http_methods(["GET", "POST"])
def applications(request: Request) -> HttpResponse:
    if not deals_with_applications(request.user):
        raise Http404
    groups = groups_of(request.user, Role.PREPARER)
    if request.method == "POST":
        group = next((each for each in groups if each.code == request.POST.get("group")), None)
        if group is None:
            raise Http404
        return redirect(services.start(actor=request.user, company=group))
    page = Paginator(Application.visible_to(request.user), 50).get_page(request.GET.get("page"))
    writing = Application.objects.filter(submitted_at=None).values("company")
    return render(request, "applications/list.html", {"page": page, "groups": groups.exclude(pk__in=writing)})


@require_safe
def overview(request: Request, application_id: UUID) -> HttpResponse:
    content = opened(request, application_id)
    tasks = [{"part": part, "begun": content.begun(part), "gaps": content.gaps(part)} for part in content.parts]
    history = decisions_seen_by(request.user, content.application).reverse()
    standing = {"facts": facts(content.application), "obstacle": obstacle(request.user, content.application)}
    return show(request, "overview", content, tasks=tasks, history=history, **standing)


@require_http_methods(["GET", "POST"])
def part(request: Request, application_id: UUID, slug: str) -> HttpResponse:
    content = opened(request, application_id, "edit")
    asked = content.part(slug)
    if asked is None:
        raise Http404
    form = PartForm(asked, content.answers, posted(request).get("data"))
    if form.is_valid():
        with refusal_shown_on(form):
            seen = request.POST.get("seen", "")
            saved = services.answer(
                actor=request.user, application_id=application_id, slug=slug, typed=request.POST, seen=seen
            )
            messages.success(request, _("This part is saved."))
            return redirect(_next_page(Content(saved), asked))
    items = [_laid_out(item, form, content.answers) for item in asked.items_for(content.answers)]
    gaps = content.gaps(asked) if content.begun(asked) and not form.is_bound else []
    return show(request, "part", content, part=asked, form=form, items=items, gaps=gaps, seen=content.sha256_of(asked))


def _next_page(content: Content, saved: Part) -> str:
    """The part again while it lacks something, such as the answer to a question that the others have just raised."""
    if content.gaps(saved):
        return reverse("application_part", args=[content.application.pk, saved.slug])
    return content.application.get_absolute_url()


def _laid_out(item: Question | Table, form: PartForm, answers: Answers) -> dict[str, Any]:
    if isinstance(item, Question):
        return {"field": form[item.name]}
    columns = item.columns_for(answers)
    rows = [(say(title), [form[item.cell(row, each.name)] for each in columns]) for row, title in item.rows.items()]
    return {"table": item, "grid": Grid([_("Asset class"), *(say(each.label) for each in columns)], rows)}


class FilesForm(forms.Form):
    def __init__(self, content: Content, **options: Any) -> None:
        super().__init__(**options)
        for slot, file in content.attachments:
            self.fields[slot.name] = forms.FileField(
                label=say(slot.label),
                help_text=_("Attached: %(name)s. Another file replaces it.") % {"name": file.name} if file else "",
                required=False,
                validators=[_acceptable],
                widget=ATTACHMENT.input(".pdf,.png,.jpg,.jpeg"),
            )


def _acceptable(file: Any) -> None:
    try:
        media_type_of(file)
    except Refused as refusal:
        raise forms.ValidationError(str(refusal)) from refusal


@require_http_methods(["GET", "POST"])
def attachments(request: Request, application_id: UUID) -> HttpResponse:
    content = opened(request, application_id, "edit")
    form = FilesForm(content, **posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            files = {slot: file for slot, file in form.cleaned_data.items() if file}
            return redirect(services.attach(actor=request.user, application_id=application_id, files=files))
    return show(request, "attachments", content, form=form)
