"""A company's layouts: the list, each one's versions, and bringing them in and out."""

from contextlib import suppress
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calc.layouts import InvalidLayout, Layout, shipped
from submissions.models import Company, CompanyLayout, Role
from submissions.pages.editing import Edit
from submissions.pages.forms import posted, refusal_shown_on
from submissions.pages.layouts.wording import statements
from submissions.pages.requests import Request
from submissions.storage import layouts as stored
from submissions.storage.sizes import Limit
from submissions.support.files import download, plain_name
from submissions.support.refusal import NotPermitted, Refused
from submissions.support.reports.words import say
from submissions.workflow import layouts as keeping
from submissions.workflow.bases import base_of, require_bases
from submissions.workflow.layout_changes import LayoutChange

READERS = (Role.PREPARER, Role.COMPLIANCE, Role.CEO)
KEY = "layout"
_YAML = Limit(1, files=50, of_tables=False)


class _Several(forms.FileInput):
    allow_multiple_selected = True


class LayoutFiles(forms.FileField):
    """Cleans to the layouts that the files hold."""

    def __init__(self, **options: Any) -> None:
        super().__init__(widget=_Several(_YAML.input(".yaml,.yml").attrs), **options)

    def clean(self, data: Any, initial: Any = None) -> list[Layout]:
        clean_one, layouts, problems = super().clean, [], []
        for file in map(clean_one, data or [None]):
            name = plain_name(file.name)
            try:
                _YAML.require(file)
                layouts.append(Layout.from_yaml(file.read().decode("utf-8-sig")))
            except Refused as refusal:
                problems.append(f"{name}: {refusal}")
            except UnicodeError:
                problems.append(_("%(name)s is not a text in UTF-8.") % {"name": name})
            except InvalidLayout as invalid:
                problems += [": ".join(filter(None, (name, p.where, say(p.message)))) for p in invalid.problems]
        if problems:
            raise forms.ValidationError(problems)
        return layouts


class ImportForm(forms.Form):
    layouts = LayoutFiles(label=gettext_lazy("Layouts as YAML files"))


def kept_or_404(request: Request, layout_id: int) -> CompanyLayout:
    return get_object_or_404(CompanyLayout.unscoped, pk=layout_id, company__in=request.user.companies(*READERS))


def prepares(request: Request, company: Company) -> bool:
    return company in request.user.companies(Role.PREPARER)


def require_preparer(request: Request, company: Company) -> None:
    if not prepares(request, company):
        raise NotPermitted(_("Only a company's preparer can change its layouts."))


def edit_of(request: Request, versions: list[CompanyLayout]) -> Edit:
    """An edit of the layout whose versions these are, the newest first."""

    def since_opened(number: int) -> str:
        newer = next((each for each in versions if each.number == number), versions[0])
        opened = next((each for each in versions if base_of(each.number) == request.POST.get(f"was.{KEY}")), newer)
        changes = [f"{each.title}: {each.after or '–'}" for each in LayoutChange(newer.name, opened, newer).differences]
        who = _("Version %(number)d, by %(name)s") % {"number": newer.number, "name": newer.by}
        return "\n".join([who, *changes, *([_("Retired")] if newer.retired else [])])

    return Edit(request.POST, {KEY: versions[0].number}, since_opened)


def save_over(request: Request, edit: Edit, last: CompanyLayout, layout: Layout) -> CompanyLayout:
    """Raises Clash if `last` is not the version that the page showed, or that its reader agreed to replace."""
    if last.retired or last.sha256 != layout.sha256:
        require_bases(edit.bases([KEY]), edit.stored, [KEY])
    return keeping.save(actor=request.user, company=last.company, layout=layout, base=last.number)


def say_saved(request: Request, kept: CompanyLayout) -> None:
    words = _("The layout “%(name)s” is in use, as version %(number)d.")
    messages.success(request, words % {"name": kept.name, "number": kept.number})


@require_http_methods(["GET", "POST"])
def layouts(request: Request) -> HttpResponse:
    companies = list(request.user.companies(*READERS))
    if not companies:
        raise NotPermitted(_("Layouts are for those who prepare, review and sign a company's returns."))
    company = next((each for each in companies if request.GET.get("company") in (None, str(each.pk))), None)
    if company is None:
        raise Http404
    if request.method == "POST":
        require_preparer(request, company)
    form = ImportForm(**posted(request))
    offered = {each.name: each for each in shipped()}
    if "adopt" in request.POST:
        if request.POST["adopt"] not in offered:
            raise Http404
        kept = keeping.save(actor=request.user, company=company, layout=offered[request.POST["adopt"]], base=None)
        say_saved(request, kept)
        return redirect("layout", kept.pk)
    if form.is_valid():
        with refusal_shown_on(form):
            with transaction.atomic():
                added = [
                    keeping.save(actor=request.user, company=company, layout=each, base=None)
                    for each in form.cleaned_data["layouts"]
                ]
            messages.success(request, _("Now in use: %(names)s.") % {"names": ", ".join(each.name for each in added)})
            return redirect(f"{reverse('layouts')}?company={company.pk}")
    own = list(stored.latest(company))
    context = {
        "company": company,
        "companies": companies,
        "layouts": sorted(own, key=lambda each: each.retired),
        "shipped": [each for name, each in offered.items() if name not in {kept.name for kept in own}],
        "prepares": prepares(request, company),
        "form": form,
    }
    return render(request, "layouts/list.html", context)


@require_http_methods(["GET", "POST"])
def layout(request: Request, layout_id: int) -> HttpResponse:
    """Any of its versions leads here. A file that is sent becomes the next."""
    shown = kept_or_404(request, layout_id)
    if request.method == "POST":
        require_preparer(request, shown.company)
    versions = stored.history(shown.company, shown.name)
    form, edit = ImportForm(**posted(request)), edit_of(request, versions)
    form.fields["layouts"].label = _("A new version, as a YAML file")
    if edit.gave_up(KEY):
        messages.success(request, edit.outcome(""))
        return redirect("layout", versions[0].pk)
    if form.is_valid():
        with edit.refusal_shown_on(form):
            if [each.name for each in form.cleaned_data["layouts"]] != [shown.name]:
                raise Refused(_("Send one file, whose layout is named “%(name)s”.") % {"name": shown.name})
            say_saved(request, kept := save_over(request, edit, versions[0], form.cleaned_data["layouts"][0]))
            return redirect("layout", kept.pk)
    earlier: list[CompanyLayout | None] = [*versions[1:], None]
    context = {
        "shown": shown,
        "last": versions[0],
        "says": statements(shown.data),
        "versions": [
            (each, before and LayoutChange(each.name, before, each).differences)
            for each, before in zip(versions, earlier, strict=True)
        ],
        "prepares": prepares(request, shown.company),
        "form": form,
        "edit": edit,
    }
    return render(request, "layouts/layout.html", context, status=edit.status)


@require_safe
def export(request: Request, layout_id: int) -> FileResponse:
    kept = kept_or_404(request, layout_id)
    return download(stored.layout_of(kept).to_yaml().encode(), f"{kept.name}.yaml")


@require_POST
def retire(request: Request, layout_id: int) -> HttpResponse:
    seen = kept_or_404(request, layout_id)
    kept = keeping.retire(actor=request.user, company=seen.company, name=seen.name, base=seen.number)
    messages.success(
        request, _("“%(name)s” will read no later upload. Earlier ones stay as they are.") % {"name": kept.name}
    )
    return redirect("layout", kept.pk)


@require_POST
def restore(request: Request, layout_id: int) -> HttpResponse:
    """Brings back a retired layout, or an earlier version, as the next version."""
    wanted = kept_or_404(request, layout_id)
    base = 0
    with suppress(ValueError):
        base = int(request.POST.get("base", ""))
    say_saved(
        request,
        kept := keeping.save(actor=request.user, company=wanted.company, layout=stored.layout_of(wanted), base=base),
    )
    return redirect("layout", kept.pk)
