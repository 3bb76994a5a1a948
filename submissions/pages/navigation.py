"""The links at the top of every page, and those of a return."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from submissions.contract import FIGURES, KINDS
from submissions.models import Comment, Regulator, Role, User, Version
from submissions.models.people import REGULATOR_ROLES
from submissions.pages.whereabouts import this_page
from submissions.people.inbox import needs_authenticator
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Section
from submissions.tools.demo.people import PEOPLE
from submissions.workflow.other_entries import other_entries
from submissions.workflow.receipts import title_of

MOST_SECTIONS_AMONG_FIGURES = 3
"""A longer report has a tab of its own."""


@dataclass(frozen=True)
class Link:
    title: str
    url: str
    count: int = 0
    internal: bool = False
    """Whether it is for the company alone."""


@dataclass(frozen=True)
class Tabs:
    """A return's tabs for one reader, and the pages of the one that is open. Each link says whether it is open."""

    top: list[tuple[Link, bool]]
    pages: list[tuple[Link, bool]]


def site(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    return {
        "demo": settings.DEMO,
        "demo_people": PEOPLE if settings.DEMO else (),
        "menu": lambda: _menu(user) if isinstance(user, User) else [],
        "this_page": lambda: this_page(request),
        "needs_authenticator": lambda: isinstance(user, User) and needs_authenticator(user),
    }


def _menu(user: User) -> list[Link]:
    held = list(user.appointments.values_list("role", "regulator", "company__regulator"))
    roles = {role for role, *_place in held}
    under_bot = {role for role, *regulators in held if Regulator.BOT in regulators}
    entries = (
        (_("Home"), "home", set(Role) - set(REGULATOR_ROLES)),
        (_("Upload"), "upload", {Role.PREPARER}),
        (_("Layouts"), "layouts", {Role.PREPARER, Role.COMPLIANCE, Role.CEO}),
        (_("Register"), "register", set(REGULATOR_ROLES)),
        (_("Applications"), "applications", under_bot - {Role.COMPANY_ADMIN}),
        (_("Periods"), "periods", {Role.REGULATOR_ADMIN}),
        (_("Companies"), "companies", {Role.REGULATOR_ADMIN}),
        (_("People"), "people", {Role.COMPANY_ADMIN, Role.REGULATOR_ADMIN}),
        (_("Rules"), "rules", set(Role)),
        (_("Audit log"), "audit_log", set(Role)),
        (_("Outbox"), "outbox", set(Role) if settings.DEMO else set()),
    )
    return [Link(title, reverse(route)) for title, route, shown_to in entries if roles & shown_to]


def filing_frame(version: Version, result: StoredResult | None = None) -> dict[str, Any]:
    """The context that `filings/frame.html` needs. A file that could not be read has no kind."""
    result, kind = result or StoredResult.of(version), KINDS[version.layout["kind"]] if version.layout else None
    sections = kind.report(result) if kind and result else []
    groups = {_("Overview"): [Link(_("Overview"), version.get_absolute_url())]}
    for name, link in (*(_result_pages(result, sections) if result else ()), *_record_pages(version, result)):
        groups.setdefault(name, []).append(link)
    return {"version": version, "kind": kind, "result": result, "sections": sections, "page_groups": groups}


def _result_pages(result: StoredResult, sections: Sequence[Section]) -> Iterator[tuple[str, Link]]:
    """Each page, after the name of its tab. The first section is the overview."""
    version, figures, review = result.version, str(FIGURES), _("Review")
    chapters = [Link(section.title, _url("section", version, section.slug)) for section in sections[1:]]
    long_report = len(chapters) > MOST_SECTIONS_AMONG_FIGURES
    yield from ((_("Report"), link) for link in chapters if long_report)
    yield figures, Link(_("All figures"), _url("figures", version))
    yield from ((figures, link) for link in chapters if not long_report)
    for tab in KINDS[version.layout["kind"]].tabs:
        if tab.offered(result):
            yield str(tab.group or tab.title), Link(str(tab.title), _url(tab.route, version), internal=tab.internal)
    yield figures, Link(_("Parameters"), _url("parameters", version))
    if version.layout.get("sources"):
        yield figures, Link(_("Sources"), _url("sources", version))
    warnings = len({finding["code"] for finding in result.run.findings})
    comments = Comment.objects.filter(version__filing=version.filing).count()
    yield review, Link(_("The whole return"), _url("review", version), internal=True)
    yield review, Link(_("Warnings"), _url("warnings", version), warnings)
    if others := other_entries(result):
        yield review, Link(_("Other entries"), _url("other_entries", version), len(others))
    yield review, Link(_("Comments"), _url("comments", version), comments, internal=True)


def _record_pages(version: Version, result: StoredResult | None) -> Iterator[tuple[str, Link]]:
    if result and version.filing:
        yield _("Downloads"), Link(_("Downloads"), _url("exports", version))
    if version.filed:
        yield _("Downloads"), Link(title_of(version), _url("receipt", version))
    if version.filing:
        yield _("History"), Link(_("History"), _url("history", version))


def _url(route: str, version: Version, *more: str) -> str:
    return reverse(route, args=[version.pk, *more])


def tabs_at(path: str, groups: Mapping[str, Sequence[Link]], *, insider: bool) -> Tabs:
    """The open page is the one whose address is the longest start of `path`. A tab of one page takes its title."""
    shown = {name: [link for link in links if insider or not link.internal] for name, links in groups.items()}
    above = (link for links in shown.values() for link in links if path.startswith(link.url))
    here = max(above, key=lambda link: len(link.url), default=None)
    top, pages = [], []
    for name, links in shown.items():
        if len(links) > 1:
            top.append((Link(name, links[0].url, sum(link.count for link in links)), here in links))
            pages += [(link, link == here) for link in links if here in links]
        elif links:
            top.append((links[0], here in links))
    return Tabs(top, pages)
