"""Opening a period, moving its deadlines, and extending one company's."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from calc.rulebooks.library import in_force_from, shipped
from submissions import clock
from submissions.contract import KINDS
from submissions.models import Company, Filing, Period, Role, User
from submissions.models.people import READING_ROLES
from submissions.regulator.obligations import companies_owing, kinds_of, listed_periods, obligations
from submissions.storage.periods import FURTHEST_AHEAD, quarter, quarter_end, quarter_just_ended
from submissions.support.audit.chain import record
from submissions.support.notices.outbox import holders, tell
from submissions.support.refusal import NotPermitted, Refused
from submissions.support.reports.words import format_day
from submissions.workflow.decisions import describe_filing, written


def administered_by(user: User) -> QuerySet[Period]:
    return listed_periods().filter(kind__in=kinds_of(user, Role.REGULATOR_ADMIN))


def locked_period(actor: User, period_id: int) -> Period:
    period = administered_by(actor).select_for_update(of=("self",), no_key=True).filter(pk=period_id).first()
    if period is None:
        raise NotPermitted(_("Only an admin of the regulator that receives this return can change its periods."))
    return period


def record_change(action: str, actor: User | None, period: Period, **data: Any) -> None:
    regulator = KINDS[period.kind].regulator
    record(f"period.{action}", actor=actor, regulator=str(regulator), kind=period.kind, end=str(period.end), **data)


@transaction.atomic
def open_period(*, actor: User, kind: str, end: date, due: date, board_due: date | None = None) -> Period:
    """Takes over a period that an upload has made, and gives no sign of it."""
    if kind not in kinds_of(actor, Role.REGULATOR_ADMIN):
        raise NotPermitted(_("Only an admin of the regulator that receives this return can change its periods."))
    _require_end(kind, end)
    _require_order(kind, end, due, board_due)
    period = Period.objects.select_for_update(no_key=True).get_or_create(
        kind=kind, end=end, defaults={"due": due, "opened": False}
    )[0]
    if listed_periods().filter(pk=period.pk).exists():
        raise Refused(_("This period is already open."))
    period.opened, period.due, period.board_due = True, due, board_due
    period.save(update_fields=["opened", "due", "board_due"])
    announce(period, lambda: _("The regulator has opened a period"))
    record_change("opened", actor, period, **_dates(period))
    return period


def open_quarter_just_ended(today: date) -> None:
    """For each quarterly kind that some company owes."""
    end = quarter_just_ended(today)
    for kind in KINDS.values():
        if kind.quarterly and companies_owing(Period(kind=kind.name, end=end)):
            with transaction.atomic():
                period = quarter(kind.name, end, opened=False)
                if Period.objects.filter(pk=period.pk, opened=False).update(opened=True):
                    record_change("opened", None, period, **_dates(period))


@transaction.atomic
def set_deadlines(*, actor: User, period_id: int, due: date, board_due: date | None) -> Period:
    """No one signs a deadline, so moving one voids nothing."""
    period = locked_period(actor, period_id)
    _require_order(period.kind, period.end, due, board_due)
    before = _dates(period)
    period.due, period.board_due = due, board_due
    if _dates(period) != before:
        period.save(update_fields=["due", "board_due"])
        for each in obligations(period):
            if each.owed:
                _tell_deadlines(each.filing)
        record_change("deadlines_changed", actor, period, before=before, **_dates(period))
    return period


@transaction.atomic
def extend(*, actor: User, period_id: int, company: Company, due: date, reason: str, board: bool = False) -> Filing:
    """With `board`, appendix ข's deadline. A new date replaces the last, and the period's own date ends an extension."""
    period, reason = locked_period(actor, period_id), written(reason)
    usual = period.board_due if board else period.due
    if company not in companies_owing(period):
        raise Refused(_("This company owes nothing for this period."))
    if usual is None:
        raise Refused(_("This period does not ask for appendix ข."))
    if due < usual:
        raise Refused(_("An extension cannot end before the period's deadline, %(day)s.") % {"day": format_day(usual)})
    if due > usual:
        _require_near(due, period.end)
    filing = Filing.unscoped.select_for_update(no_key=True).get_or_create(company=company, period=period)[0]
    before, field = (filing.board_due, "extended_board_due") if board else (filing.due, "extended_due")
    if due == before:
        raise Refused(_("That is already this company's deadline."))
    setattr(filing, field, due if due > usual else None)
    filing.save(update_fields=[field])
    _tell_deadlines(filing, reason)
    record_change("extended", actor, period, company=company, board=board, was=str(before), due=str(due), reason=reason)
    return filing


def announce(period: Period, news: Callable[[], str]) -> None:
    """Tell each company that owes the period. A quarter comes round by itself, and is no news."""
    kind = KINDS[period.kind]
    if not kind.quarterly:
        for each in obligations(period):
            if each.owed:
                _tell(each.filing, news, path=reverse(kind.terms_route))


def _require_end(kind: str, end: date) -> None:
    if KINDS[kind].quarterly and end != quarter_end(end):
        raise Refused(_("A quarter ends on 31 March, 30 June, 30 September or 31 December."))
    if end > clock.today() + FURTHEST_AHEAD:
        raise Refused(_("A period cannot end more than a year from today. Check the year."))
    first = min((in_force_from(shipped(name)) for name in KINDS[kind].rulebooks), default=date.min)
    if end < first:
        raise Refused(_("No rules govern this kind of return before %(day)s.") % {"day": format_day(first)})


def _require_near(deadline: date, end: date) -> None:
    if deadline > (last := max(end, clock.today()) + FURTHEST_AHEAD):
        raise Refused(
            _("A deadline for this period cannot be after %(day)s. Check the year.") % {"day": format_day(last)}
        )


def _require_order(kind: str, end: date, due: date, board_due: date | None) -> None:
    if board_due is None and KINDS[kind].board_acknowledges:
        raise Refused(_("This kind of return always needs appendix ข. Give its deadline too."))
    if due <= end:
        raise Refused(_("The deadline must come after the period's end."))
    if board_due and board_due < due:
        raise Refused(_("Appendix ข cannot be due before the return."))
    _require_near(board_due or due, end)


def _dates(period: Period) -> dict[str, str | None]:
    return {"due": str(period.due), "board_due": str(period.board_due) if period.board_due else None}


def _tell_deadlines(filing: Filing, reason: str = "") -> None:
    _tell(filing, lambda: _("Your deadline has changed"), reason)


def _tell(filing: Filing, headline: Callable[[], str], reason: str = "", path: str = "/") -> None:
    def letter() -> tuple[str, str]:
        news, about = headline(), describe_filing(filing)
        dates = {_("Due"): filing.due, _("Appendix ข due"): filing.board_due}
        listed = "\n".join(f"{name}: {format_day(day)}" for name, day in dates.items() if day)
        return f"{news} · {about}", "\n\n".join(filter(None, (about, news, listed, reason)))

    tell(holders(filing.company, *READING_ROLES), letter, path=path)
