"""Reminders before a deadline and after a missed one. They can be asked for at any rate: each goes once."""

from datetime import date, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from submissions.models import Period
from submissions.models.people import READING_ROLES
from submissions.regulator.obligations import Deadline, Obligation, is_licensed, obligations, periods_due_between
from submissions.regulator.schedule import open_quarter_just_ended
from submissions.support.installation import regulator_is_here
from submissions.support.notices.outbox import holders, tell
from submissions.support.reports.words import format_day
from submissions.workflow.decisions import describe_filing

DAYS_BEFORE = (1, 7)
DAYS_AFTER = 14
"""A deadline missed longer ago is old news. Opening a past period, or a long outage, must not flood anyone."""


def remind() -> None:
    today = timezone.localdate()
    open_quarter_just_ended(today)
    for period in periods_due_between(today - timedelta(DAYS_AFTER), today + timedelta(max(DAYS_BEFORE))):
        _remind_of(period, today)


def _remind_of(period: Period, today: date) -> None:
    for owed in obligations(period):
        for board, deadline in ((False, owed.deadline), (True, owed.board_deadline)):
            if (
                deadline
                and not deadline.met_on
                and all(is_licensed(owed.company, day) for day in (today, deadline.due))
            ):
                _tell(owed, deadline, today, board=board)


def _stage(days_left: int) -> str | None:
    """Only the latest that has been reached, so that a late start sends one reminder and not all of them."""
    if days_left < 0:
        return "missed" if -days_left <= DAYS_AFTER else None
    return next((f"{days}-before" for days in DAYS_BEFORE if days_left <= days), None)


def _what_is_known(owed: Obligation) -> str:
    if regulator_is_here(owed.company) and not (owed.standing and owed.standing.company_delivers):
        return _("The regulator has not received it yet.")
    return _("No delivery of it to the regulator has been recorded.")


def _tell(owed: Obligation, deadline: Deadline, today: date, *, board: bool) -> None:
    stage = _stage((deadline.due - today).days)
    if stage is None:
        return

    def letter() -> tuple[str, str]:
        if deadline.overdue:
            news = _("Appendix ข was due on %(day)s") if board else _("Your return was due on %(day)s")
        else:
            news = _("Appendix ข is due on %(day)s") if board else _("Your return is due on %(day)s")
        news, about = news % {"day": format_day(deadline.due)}, describe_filing(owed.filing)
        return f"{news} · {about}", "\n\n".join((about, news, _what_is_known(owed)))

    # The date is in the key, so that a deadline that moves is reminded of afresh.
    once = f"{'board' if board else 'return'}:{owed.filing.period.pk}:{owed.company.pk}:{deadline.due}:{stage}"
    path = owed.standing.get_absolute_url() if owed.standing else "/"
    tell(holders(owed.company, *READING_ROLES), letter, path=path, once=once)
