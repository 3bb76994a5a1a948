"""The links at the top of every page, and those of a return."""

from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from submissions.demo.people import PEOPLE
from submissions.kinds import KINDS
from submissions.models import Comment, Regulator, Role, User, Version
from submissions.models.people import REGULATOR_ROLES
from submissions.runs.results import StoredResult

MOST_SECTION_TABS = 3
"""A longer report has one tab, with its sections as chapters under it."""


@dataclass(frozen=True)
class Link:
    title: str
    url: str
    count: int = 0
    internal: bool = False
    """Whether it is for the company alone."""
    within: str = ""
    """The start of the other addresses that it stands for."""


def site(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    return {
        "demo": settings.DEMO,
        "demo_people": PEOPLE if settings.DEMO else (),
        "menu": lambda: _menu(user) if isinstance(user, User) else [],
    }


def _menu(user: User) -> list[Link]:
    held = list(user.appointments.values_list("role", "regulator", "company__regulator"))
    roles = {role for role, *_place in held}
    under_bot = {role for role, *regulators in held if Regulator.BOT in regulators}
    entries = (
        (_("Home"), "home", set(Role) - set(REGULATOR_ROLES)),
        (_("Upload"), "upload", {Role.PREPARER}),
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
    """The context that `filings/frame.html` needs."""
    result = result or StoredResult.of(version)
    sections = KINDS[version.layout["kind"]].report(result) if result else []

    def to(route: str, *more: str) -> str:
        return reverse(route, args=[version.pk, *more])

    links = [Link(section.title, to("section", section.slug)) for section in sections[1:]]
    chapters = links if len(links) > MOST_SECTION_TABS else []
    tabs = [Link(_("Overview"), to("filing"))]
    if result:
        comments = Comment.objects.filter(version__filing=version.filing)
        if chapters:
            tabs.append(Link(_("Report"), chapters[0].url, within=chapters[0].url.removesuffix(f"{sections[1].slug}/")))
        else:
            tabs += links
        own = (tab for tab in KINDS[version.layout["kind"]].tabs if tab.offered(result))
        tabs += [Link(str(tab.title), to(tab.route), internal=tab.internal) for tab in own]
        tabs += [
            Link(_("All figures"), to("figures")),
            Link(_("Warnings"), to("warnings"), len({finding["code"] for finding in result.run.findings})),
            Link(_("Parameters"), to("parameters")),
            Link(_("Review"), to("review"), internal=True),
            Link(_("Comments"), to("comments"), comments.count(), internal=True),
        ]
    if result and version.filing:
        tabs.append(Link(_("Downloads"), to("exports")))
    if version.filed:
        tabs.append(Link(_("Receipt"), to("receipt")))
    if version.filing:
        tabs.append(Link(_("History"), to("history")))
    frame = {"version": version, "result": result, "sections": sections, "tabs": tabs, "chapters": chapters}
    return frame | {"sequel": KINDS[version.layout["kind"]].sequel if version.layout else None}
