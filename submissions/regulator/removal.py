"""Removing a period that was opened by mistake.

Its row stays, unopened, as if only an upload had needed it. So the regulator gets no sign of whether it held a draft.
"""

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calc.findings import InvalidReturn
from submissions import clock
from submissions.contract import KINDS
from submissions.models import Filing, Period, State, Step, User, Version
from submissions.models.people import READING_ROLES
from submissions.regulator.obligations import companies_owing
from submissions.regulator.schedule import locked_period, record_change
from submissions.storage import stored_rows
from submissions.storage.periods import quarter_just_ended, usual_due
from submissions.support.notices.outbox import holders, tell
from submissions.support.refusal import Refused
from submissions.workflow.decisions import announce, decide, describe_filing, written
from submissions.workflow.permissions import filing_of
from submissions.workflow.placing import place
from submissions.workflow.reopening import lock_open_versions
from submissions.workflow.uploads import start_run
from submissions.workflow.voiding import Change, void

_MOVED = gettext_lazy("Your draft has moved here with its narratives, and is calculated again.")
_WITHDRAWN = gettext_lazy("Your draft could not move to another period, and is withdrawn. You can still read it.")


def why_it_stays(period: Period) -> str:
    """Empty for a period that can be removed."""
    if Filing.unscoped.filter(period=period, standing__isnull=False).exists():
        return _("A return has been submitted for this period, so it cannot be removed.")
    if KINDS[period.kind].quarterly and period.end == quarter_just_ended(clock.today()):
        return _("The quarter that has just ended opens by itself, so it cannot be removed.")
    return ""


@transaction.atomic
def remove_period(*, actor: User, period_id: int, reason: str) -> None:
    """Each draft goes where its file would go if it were uploaded now. A quarter's drafts stay in their quarter."""
    period, reason = locked_period(actor, period_id), written(reason)
    drafts = lock_open_versions(Filing.unscoped.filter(period=period))
    if obstacle := why_it_stays(period):
        raise Refused(obstacle)
    supplied = bool(period.inputs or period.wording)
    _unopen(period)
    homes = [(draft, _locked_home(draft)) for draft in drafts]
    for draft, home in homes:
        if home != draft.filing:
            void(draft, actor, Change.PERIOD)
            _move(draft, home, actor)
        elif supplied:
            void(draft, actor, Change.PERIOD)
            start_run(draft)
    if not KINDS[period.kind].quarterly:  # whose opening was announced
        for company in companies_owing(period):
            _tell_removed(Filing(company=company, period=period), reason)
    record_change("removed", actor, period, reason=reason)


def _unopen(period: Period) -> None:
    period.opened, period.inputs, period.wording = False, {}, {}
    period.due = usual_due(period.end, period.kind)
    period.board_due = usual_due(period.due) if KINDS[period.kind].board_acknowledges else None
    period.save()
    Filing.unscoped.filter(period=period).update(extended_due=None, extended_board_due=None)


def _locked_home(draft: Version) -> Filing | None:
    """None where no period takes the file, or the company is at work on another draft there."""
    ret = stored_rows.load(draft, only=())
    try:
        period = KINDS[ret.schema.name].period_of(ret)
    except InvalidReturn:
        return None
    home = Filing.unscoped.select_for_update(no_key=True).get_or_create(company=draft.company, period=period)[0]
    other = home.current
    free = other is None or other == draft or (other.filed and other.uploaded_at < draft.uploaded_at)
    return home if free else None


def _move(draft: Version, home: Filing | None, actor: User) -> None:
    left = filing_of(draft)
    left.current = None
    left.save(update_fields=["current"])
    if home:
        draft.number = None
        place(draft, home)
        start_run(draft)
    else:
        decide(draft, Step.WITHDRAW, actor, to=State.WITHDRAWN)
    announce(draft, READING_ROLES, Change.PERIOD.label, _MOVED if home else _WITHDRAWN)


def _tell_removed(filing: Filing, reason: str) -> None:
    def letter() -> tuple[str, str]:
        news, about = _("Period removed"), describe_filing(filing)
        return f"{news} · {about}", "\n\n".join((about, news, reason))

    tell(holders(filing.company, *READING_ROLES), letter, path="/")
