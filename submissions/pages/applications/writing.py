"""The list of applications, the task list of one, and the pages on which it is written."""

from functools import partial
from http import HTTPStatus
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
from submissions.applications.form import PARTS
from submissions.applications.permissions import deals_with_applications, groups_of, obstacle, offered, require
from submissions.applications.questions import Answers, Part, Question, Table
from submissions.applications.report import facts
from submissions.models import Application, Role
from submissions.pages.editing import Edit
from submissions.pages.forms import posted
from submissions.pages.grids import Grid
from submissions.pages.requests import Request
from submissions.storage.sizes import ATTACHMENT
from submissions.support.files import plain_name
from submissions.support.refusal import Refused
from submissions.support.reports.words import say
from submissions.workflow.attachments import media_type_of
from submissions.workflow.bases import Clash, base_of
from submissions.workflow.decisions import decisions_seen_by
from submissions.workflow.voiding import at_stake


def opened(request: Request, application_id: UUID, action: str = "") -> Content:
    application = Application.visible_to(request.user).get(pk=application_id)
    if action:
        require(action, request.user, application)
    return Content(application)


def show(
    request: Request, template: str, content: Content, *, status: int = HTTPStatus.OK, **more: Any
) -> HttpResponse:
    context = {
        "application": content.application,
        "content": content,
        "may": offered(request.user, content.application),
    }
    return render(request, f"applications/{template}.html", context | more, status=status)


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
    standing: dict[str, Any] = {
        "facts": facts(content.application),
        "obstacle": obstacle(request.user, content.application),
    }
    return show(request, "overview", content, tasks=tasks, history=history, **standing)


@require_http_methods(["GET", "POST"])
def part(request: Request, application_id: UUID, slug: str) -> HttpResponse:
    """A form that was sent comes back with its answers, even if the part or the application is now closed."""
    sent = request.method == "POST"
    content = opened(request, application_id, "" if sent else "edit")
    asked = next((each for each in (PARTS if sent else content.parts) if each.slug == slug), None)
    if asked is None:
        raise Http404
    form = PartForm(asked, content.answers, posted(request).get("data"))
    edit = Edit(request.POST, {slug: content.answers_to(asked)}, partial(_differing, form), field_name="seen")
    if sent:
        with edit.refusal_shown_on(form):
            require("edit", request.user, content.application)
            if edit.gave_up(slug):
                return redirect(request.path)
            if form.is_valid():
                saved = services.answer(
                    actor=request.user,
                    application_id=application_id,
                    slug=slug,
                    typed=request.POST,
                    seen=edit.base(slug),
                    may_void=edit.may_void,
                )
                messages.success(request, _("This part is saved."))
                return redirect(_next_page(Content(saved), asked))
    items = [_laid_out(item, form, content.answers) for item in asked.items_for(content.answers)]
    gaps = content.gaps(asked) if content.begun(asked) and not sent else []
    return _editing(request, "part", content, edit, part=asked, form=form, items=items, gaps=gaps)


def _editing(request: Request, template: str, content: Content, edit: Edit, **more: Any) -> HttpResponse:
    return show(request, template, content, status=edit.status, edit=edit, stake=at_stake(content.application), **more)


def _differing(form: PartForm, newer: Answers) -> str:
    """Each newer answer that is not what was typed, on a line of its own."""
    typed, lines = form.given, []
    for name, field in form.fields.items():
        if (answer := newer.get(name)) != typed.get(name):
            worded = dict(getattr(field, "choices", ())).get(answer) or field.prepare_value(answer)
            lines.append(f"{field.label}: {'–' if answer is None else worded}")
    return "\n".join(lines)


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
        for slot in content.slots:
            self.fields[slot.name] = forms.FileField(
                label=say(slot.label),
                required=False,
                validators=[_acceptable],
                widget=ATTACHMENT.input(".pdf,.png,.jpg,.jpeg"),
            )

    def sound_files(self) -> dict[str, Any]:
        return {slot: self.files[slot] for slot in self.fields if slot in self.files and slot not in self.errors}


def _acceptable(file: Any) -> None:
    try:
        media_type_of(file)
    except Refused as refusal:
        raise forms.ValidationError(str(refusal)) from refusal


@require_http_methods(["GET", "POST"])
def attachments(request: Request, application_id: UUID) -> HttpResponse:
    """Each sound file is kept even if another is refused, because a browser cannot offer the chosen files again."""
    content = opened(request, application_id, "edit")
    form, edit = FilesForm(content, **posted(request)), Edit(request.POST, content.file_data)
    if form.is_bound:
        with edit.refusal_shown_on(form):
            _attach_each(request, application_id, form, edit)
        if not form.errors:
            return redirect(content.application)
        content = opened(request, application_id)
    for slot, file in content.files.items():
        form[slot].help_text = _("Attached: %(name)s. Another file replaces it.") % {"name": file.name}
    bases = {slot.name: base_of(content.file_data.get(slot.name)) for slot in content.slots}
    return _editing(request, "attachments", content, edit, form=form, bases=bases)


def _attach_each(request: Request, application_id: UUID, form: FilesForm, edit: Edit) -> None:
    sound = form.sound_files()
    if not sound and not form.errors:
        raise Refused(_("Choose a file first."))
    for slot, file in sound.items():
        try:
            services.attach(
                actor=request.user,
                application_id=application_id,
                files={slot: file},
                bases=edit.bases([slot]),
                may_void=edit.may_void,
            )
        except Clash as clash:
            form.add_error(slot, f"{clash} " + _("To replace that file, choose yours again."))
        else:
            messages.success(request, _("%(name)s is attached.") % {"name": plain_name(file.name)})
