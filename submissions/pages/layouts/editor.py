"""Making a layout, changing one, and mapping what is new in this quarter's files."""

import json
from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.html import format_html
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calc.layouts.proposing import Proposal, propose
from calc.layouts.recognition import top_rows
from calc.layouts.sources import WITHIN, sheet_of
from calc.tables.data import SETTINGS
from calc.tables.parsing.sheet import Sheet
from submissions.models import CompanyLayout, Version
from submissions.pages.editing import Edit
from submissions.pages.layouts import library, preview, sources
from submissions.pages.layouts.desk import Desk
from submissions.pages.layouts.drafts import Draft, edited, facts, shaped
from submissions.pages.layouts.files import Files, headings_in
from submissions.pages.layouts.proposals import Proposals
from submissions.pages.layouts.sources import NotYet, files_of, once_opened
from submissions.pages.requests import Request, version_or_404
from submissions.storage import layouts as stored
from submissions.storage.findings import grouped
from submissions.support.refusal import Refused
from submissions.workflow import layouts as keeping

_HEADINGS_OF_A_SHEET_PASSED_OVER = 3


@require_http_methods(["GET", "POST"])
@once_opened
def new(request: Request, version_id: UUID) -> HttpResponse:
    """For the sheet `source`, from the proposal for `table` and for headings in `row`, where these are asked for."""
    version = version_or_404(request, version_id)
    files = files_of(request, version)
    sheet = files.sheet(request.GET.get("source"))
    if sheet is None:
        return sources.overview(request, files)
    numbers = [number for number, _texts in top_rows(sheet)]
    row = next((number for number in numbers if str(number) == request.GET.get("row")), None)
    table = next((name for name in files.tables if name == request.GET.get("table") and name != SETTINGS), None)
    draft, proposals, more = Draft(), Proposals(), dict[str, Any]()
    if request.method == "GET":
        proposal = propose(sheet, files.schema_with([table] if table else []), table, row)
        row = proposal.heading_row
        draft = _passing_over(sheet, proposal) if "pass_over" in request.GET else _proposed(proposal, proposals)
        more = {} if "pass_over" in draft else {"doubts": proposal.doubts, "ready_made": files.ready_made(sheet)}
    elif "adopt" in request.POST:
        if layout := files.ready_made(sheet):
            library.say_saved(
                request, keeping.save(actor=request.user, company=files.company, layout=layout, base=None)
            )
            return sources.go_on(request, version)
        return redirect("layout_new", version.pk)
    desk = Desk(files, draft, proposals, sheet, row or numbers[0], named=False)
    address = f"{request.path}?{urlencode({'source': sheet.name, 'row': str(desk.row)})}"
    return _work_on(request, desk, [], lambda kept: sources.go_on(request, version), address=address, **more)


def _proposed(proposal: Proposal, proposals: Proposals) -> Draft:
    draft: Draft = shaped(proposal.data)
    proposals.note(facts(draft))
    return draft


def _passing_over(sheet: Sheet, proposal: Proposal) -> Draft:
    """A name alone could be that of a sheet which matters, in another workbook."""
    headings = headings_in(sheet, proposal.heading_row or 0)[:_HEADINGS_OF_A_SHEET_PASSED_OVER]
    name = proposal.data["name"]
    named = {"sheet": sheet_of(sheet.name)} if WITHIN in sheet.name else {"file": name.split()[0]}
    return {"name": name, "pass_over": None, "headings": headings, **named}


@require_http_methods(["GET", "POST"])
@once_opened
def edit(request: Request, layout_id: int) -> HttpResponse:
    """On the upload `files`, which is then read again. Otherwise on the last that it read, which is left as it is."""
    kept = library.kept_or_404(request, layout_id)
    library.require_preparer(request, kept.company)
    uploads = Version.visible_to(request.user).filter(company=kept.company)
    if "files" in request.GET:
        version = next((each for each in uploads.filter(pk=_uuid(request.GET["files"]))), None)
        if version is None:
            raise Http404
        return _change(request, files_of(request, version), kept.name, lambda saved: sources.go_on(request, version))
    last = uploads.filter(layouts__name=kept.name).order_by("uploaded_at").last()
    files = Files(kept.company)
    try:
        files = files_of(request, last) if last else files
    except NotYet as wait:
        if not wait.refused:
            raise
    except Refused:
        pass  # files that cannot be opened any more must not stand in the way of an edit
    return _change(request, files, kept.name, lambda saved: redirect("layout", saved.pk), goes_on=False)


def _uuid(text: str) -> UUID:
    try:
        return UUID(text)
    except ValueError:
        raise Http404 from None


@require_http_methods(["GET", "POST"])
@once_opened
def codes(request: Request, version_id: UUID) -> HttpResponse:
    """For `layout`, or else for the first whose codes or accounts the upload was refused for."""
    version = version_or_404(request, version_id)
    files = files_of(request, version)
    name = request.GET.get("layout") or _first_unmapped(files, version)
    if not (name and stored.history(files.company, name)):
        return redirect("layout_new", version.pk)
    address = f"{request.path}?{urlencode({'layout': name})}"
    return _change(request, files, name, lambda saved: sources.go_on(request, version), address=address, codes=True)


def _first_unmapped(files: Files, version: Version) -> str | None:
    errors = [each for group in grouped(version.run, "error") for each in group.findings] if version.run else []
    sheets = filter(None, map(files.sheet, dict.fromkeys(each.sheet for each in errors if sources.is_unmapped(each))))
    for match in (each for sheet in sheets for each in files.readers(sheet)):
        if (tried := files.tried(match.layout)) is None or tried.unmapped:
            return match.layout.name
    return None


def _change(
    request: Request, files: Files, name: str, then: Callable[[CompanyLayout], HttpResponse], **more: Any
) -> HttpResponse:
    versions = stored.history(files.company, name)
    match = next(iter(files.matched(stored.layout_of(versions[0]))), None)
    sheet, row = (match.sheet, match.row) if match else (None, 0)
    desk = Desk(files, shaped(versions[0].data), Proposals(), sheet, row, named=True, only_unmapped="codes" in more)
    return _work_on(request, desk, versions, then, **more)


def _work_on(
    request: Request,
    desk: Desk,
    versions: Sequence[CompanyLayout],
    then: Callable[[CompanyLayout], HttpResponse],
    **more: Any,
) -> HttpResponse:
    """The page, or for its script the form or only the result. `then` is the answer once it is saved."""
    form, last = forms.Form(request.POST if "save" in request.POST else None), next(iter(versions), None)
    change = library.edit_of(request, list(versions)) if last else Edit(request.POST, {})
    if request.method == "POST":
        desk = _as_sent(request, desk, last)
    if request.htmx.target == "result":
        return render(request, "layouts/result.html", desk.result())
    if form.is_valid() and last and change.gave_up(library.KEY):
        messages.success(request, change.outcome(""))
        return then(last)
    if form.is_valid() and (kept := _saved(request, desk, form, change, last)):
        library.say_saved(request, kept)
        return then(kept)
    if desk.has_new_codes:
        draft = deepcopy(desk.draft)
        desk.proposals.meet(draft, desk.unmapped, desk.files.tables)
        desk = replace(desk, draft=draft)
    if form.is_bound:
        desk.mark_problems()
    whole = desk.sheet is not None and desk.sheet.name not in desk.files.opened.cut
    context = {
        "desk": desk,
        "last": last,
        "draft": json.dumps(desk.draft, ensure_ascii=False),
        "proposed": desk.mark_proposals(),
        "confirmed": request.POST.get("confirmed") == desk.proposals.token,
        "preview": desk.sheet and preview.of_sheet(desk.sheet, desk.row, whole=whole),
        "goes_on": True,
        "form": form,
        "edit": change,
        "address": request.get_full_path(),
    }
    template = "layouts/form.html" if request.htmx else "layouts/editor.html"
    return render(request, template, context | desk.result() | more, status=change.status)


def _as_sent(request: Request, desk: Desk, last: CompanyLayout | None) -> Desk:
    try:
        before = shaped(dict(json.loads(request.POST.get("draft", ""))))
        draft = edited(before, request.POST)
    except (ValueError, TypeError, RecursionError) as error:
        raise BadRequest("This is not the form of a layout") from error
    proposals = Proposals(set(request.POST.get("proposed", "").split()))
    proposals.forget_codes(before, draft)
    return replace(desk, draft=draft | ({"name": last.name} if last else {}), proposals=proposals)


def _saved(
    request: Request, desk: Desk, form: forms.Form, change: Edit, last: CompanyLayout | None
) -> CompanyLayout | None:
    """Or None, with the reasons in `form`."""
    for problem in desk.problems():
        form.add_error(None, problem)
    if desk.proposals.standing(desk.draft) and request.POST.get("confirmed") != desk.proposals.token:
        words = _("Check what is marked as proposed, and tick the box to confirm it.")
        form.add_error(None, format_html('<a href="#confirmed">{}</a>', words))
    if form.errors or desk.layout is None:
        return None
    with change.refusal_shown_on(form):
        if last:
            return library.save_over(request, change, last, desk.layout)
        return keeping.save(actor=request.user, company=desk.files.company, layout=desk.layout, base=None)
    return None
