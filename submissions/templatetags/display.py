"""Filters that every template has."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django import template
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from calc.findings import Finding
from calc.rulebooks.citation import cite
from calc.tables.origins import Place
from submissions.contract import KINDS
from submissions.pages.editing import Edit
from submissions.pages.navigation import tabs_at
from submissions.pages.sources import sheet_url
from submissions.storage.today import today_question
from submissions.support.audit.titles import action_title
from submissions.support.installation import regulator_is_here
from submissions.support.notices.delivery import mail_goes, mail_note
from submissions.support.reports import words
from submissions.support.reports.balance import both_ratios
from submissions.support.reports.blocks import Headline
from submissions.workflow.deliveries import separate_appendix
from submissions.workflow.permissions import is_insider
from submissions.workflow.signatures import lapse_of
from submissions.workflow.steps import open_request
from submissions.workflow.voiding import Change

CELLS_NAMED = 3

register = template.Library()

register.filter("action_title", action_title)
register.filter("say", words.say)
register.filter("day", lambda day: words.format_day(day) if day else "")
register.filter("moment", lambda moment: words.format_moment(moment) if moment else "")
register.filter("amount", lambda value: "" if value is None else words.format_amount(value))
register.filter("factor", lambda value: "" if value is None else words.format_factor(value))
register.filter("clause", lambda clause: words.say(cite(clause or "")))
register.filter("standing", words.standing_name)
register.filter("status", words.status_name)
register.filter("ratio", lambda headline: Headline(**headline).shown if headline else "")
register.filter("held_ratio", lambda headline: Headline(**headline).held_shown if headline else "")
register.filter("both_ratios", lambda headline: both_ratios(Headline(**headline)) if headline else "")
register.filter("change", lambda text: Change(text).label)
register.filter("read_inside_by", lambda version, user: is_insider(user, version))
register.filter("today_is_known", lambda result: today_question(result).done() is not None)
register.filter("lapse", lapse_of)
register.filter("open_request", open_request)
register.filter("regulator_is_here", regulator_is_here)
register.filter("separate_appendix", separate_appendix)
register.filter("zip", lambda first, second: zip(first, second, strict=True))
register.simple_tag(mail_goes)
register.simple_tag(mail_note)
register.simple_tag(sheet_url)


@register.inclusion_tag("filings/tabs.html", takes_context=True)
def filing_tabs(context: template.Context) -> dict[str, Any]:
    request = context["request"]
    return {"tabs": tabs_at(request.path, context["page_groups"], insider=is_insider(request.user, context["version"]))}


@register.inclusion_tag("workflow/started_from.html")
def started_from(edit: Edit, key: str) -> dict[str, Any]:
    return edit.started_from(key)


@register.filter
def drawn(svg: str) -> SafeString:
    """A chart from `submissions.support.reports.svg`, which escapes all that it is given."""
    return mark_safe(svg)


@register.filter
def any_with(items: Iterable[object], attributes: str) -> bool:
    """Whether a table's column would hold anything."""
    return any(getattr(item, name) for item in items for name in attributes.split())


@register.filter
def located(place: Place) -> str:
    if place.cells:
        return f"{place.sheet}, {', '.join(place.cells[:CELLS_NAMED])}{'…' * (len(place.cells) > CELLS_NAMED)}"
    return _("%(sheet)s, row %(row)s") % {"sheet": place.sheet, "row": place.row} if place.row else place.sheet


@register.filter
def in_upload(finding: Finding) -> bool:
    """A table from elsewhere has a name such as `period: yield_curves`, and no spreadsheet allows a colon in one."""
    return bool(finding.sheet) and ": " not in str(finding.sheet)


@register.filter
def kind_title(name: str) -> str:
    return str(KINDS[name].title) if name in KINDS else _("Upload")


@register.filter
def timing_note(name: str) -> str:
    return str(KINDS[name].timing_note)


@register.filter
def quarter(period: object) -> str:
    return words.format_quarter(period.end) if hasattr(period, "end") else ""


@register.filter
def passed(day: date) -> bool:
    return day < timezone.localdate()


@register.filter
def cell(value: object) -> str:
    """A value of a row, with every digit that it has."""
    if isinstance(value, date):
        return words.format_day(value)
    return "–" if value is None else f"{value:,.15g}" if isinstance(value, float) else str(value)
