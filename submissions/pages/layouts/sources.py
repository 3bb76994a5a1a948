"""The files of one upload, each with what it still needs, and reading them again once nothing does."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import wraps
from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from calc.findings import Finding
from calc.layouts.recognition import Match
from submissions.models import Company, CompanyLayout, Version
from submissions.pages.computing import watch
from submissions.pages.layouts.files import Files
from submissions.pages.layouts.library import require_preparer
from submissions.pages.requests import Request, version_or_404
from submissions.storage.opening.sheets import opening
from submissions.support.refusal import Refused
from submissions.workflow import layouts as keeping


@dataclass(frozen=True)
class Standing:
    """One source. `layouts` read it, or would but for the headings that it `lacks`."""

    name: str
    ours: bool
    layouts: list[CompanyLayout]
    lacks: list[Finding]
    unmapped: bool
    errors: int

    @property
    def waits(self) -> bool:
        """Whether reading the files again would only ask for more work on layouts."""
        return bool(self.lacks) or self.unmapped or len(self.layouts) > 1 or not (self.layouts or self.ours)


class NotYet(Exception):
    """The worker is opening the files, and `response` shows how far it is."""

    def __init__(self, response: HttpResponse, *, refused: bool = False) -> None:
        self.response, self.refused = response, refused


def once_opened(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def waiting(request: Request, **named: Any) -> HttpResponse:
        try:
            return view(request, **named)
        except NotYet as wait:
            return wait.response

    return waiting


def company_of(request: Request, version: Version) -> Company:
    if version.company is None:
        raise Refused(_("The files do not say which of your companies they are for. Upload them again, and name it."))
    require_preparer(request, version.company)
    return version.company


def files_of(request: Request, version: Version) -> Files:
    """Raises NotYet. A form that is sent waits instead, so that what was typed is kept."""
    company = company_of(request, version)
    if request.method == "POST":
        return Files(company, version, opening(version).answer())
    watched = watch(request, opening(version))
    if request.htmx and watched.job.ended:  # the page that waited lacks this one's script and style
        raise NotYet(HttpResponseClientRedirect(watched.later if watched.failed else watched.again))
    if watched.outcome is None:
        page = render(request, "layouts/opening.html", {"watched": watched, "version": version})
        raise NotYet(page, refused=bool(watched.refusal))
    return Files(company, version, watched.outcome)


def standings(files: Files) -> list[Standing]:
    """Those that wait come first. A large sheet is not tried for this, so its findings may be known only later."""
    findings: list[Finding] = []
    for layout in files.layouts.values():
        with suppress(Refused):
            findings += tried.findings if (tried := files.tried(layout, ask=False)) else ()
    every = [_standing(files, sheet.name, files.readers(sheet), findings) for sheet in files.opened.sheets]
    return sorted(every, key=lambda each: not each.waits)


def _standing(files: Files, name: str, readers: list[Match], findings: list[Finding]) -> Standing:
    ours = name in files.opened.ours
    readers = [each for each in readers if not (ours and each.missing)]
    errors = [each for each in findings if each.sheet == name and each.severity == "error"]
    return Standing(
        name,
        ours,
        [files.kept[each.layout.name] for each in readers],
        lacks=[finding for each in readers for finding in each.lacks(each.missing)],
        unmapped=any(map(is_unmapped, errors)),
        errors=sum(1 + each.more for each in errors),
    )


def is_unmapped(finding: Finding) -> bool:
    return finding.code in ("layout.unmapped_code", "layout.unmapped_account")


def overview(request: Request, files: Files) -> HttpResponse:
    sources = standings(files)
    context = {"version": files.version, "sources": sources, "waiting": sum(each.waits for each in sources)}
    return render(request, "layouts/sources.html", context | {"company": files.company})


def go_on(request: Request, version: Version) -> HttpResponse:
    """After a layout was saved: to the files that still wait, or else read them all again."""
    if any(each.waits for each in standings(files_of(request, version))):
        return redirect("layout_new", version.pk)
    return redirect(keeping.read_again(actor=request.user, version_id=version.pk))


@require_POST
def read_again(request: Request, version_id: UUID) -> HttpResponse:
    version = version_or_404(request, version_id)
    company_of(request, version)
    return redirect(keeping.read_again(actor=request.user, version_id=version.pk))
