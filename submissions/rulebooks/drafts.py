"""Writing a rulebook's next version. Only its regulator's admins see a draft."""

from datetime import date, timedelta
from itertools import pairwise
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from calc.canonical import fingerprint
from calc.rulebooks.book import Rulebook
from calc.rulebooks.editing import Amendment, amended, value_on, value_to_amend
from calc.rulebooks.library import in_force_from, shipped
from calc.rulebooks.validation import Flaw, flaws_of
from submissions import clock
from submissions.contract import KINDS
from submissions.models import Role, RulebookVersion, User
from submissions.storage.in_force import REGULATOR_OF, hold_rulebooks, rulebook_named
from submissions.support.audit.chain import record
from submissions.support.refusal import NotPermitted, Refused
from submissions.support.reports.words import format_day, say
from submissions.workflow.decisions import written

MOST_YEARS_AHEAD = 10
"""Room for a long phase-in. A later date is a mistyped year."""


class FlawedValue(Refused):
    def __init__(self, flaws: list[Flaw]) -> None:
        super().__init__(" ".join(say(flaw.message) for flaw in flaws))
        self.flaws = flaws


def may_amend(user: User, name: str) -> bool:
    return REGULATOR_OF.get(name) in user.regulators(Role.REGULATOR_ADMIN)


def draft_of(name: str) -> RulebookVersion | None:
    return RulebookVersion.objects.filter(name=name, published_at=None).first()


def as_published(draft: RulebookVersion) -> Rulebook:
    """The rulebook that publishing the draft would give."""
    return amended(rulebook_named(draft.name, draft.number - 1), draft.start, draft.amendments)


def shown_sha256(draft: RulebookVersion, parameter: str) -> str:
    """Of the value that the parameter's page starts from."""
    return fingerprint(Amendment.of(value_to_amend(as_published(draft), parameter, draft.start)).to_data())


def require_governed(name: str, start: date) -> None:
    """A version starts on a valuation date that its rulebook governs."""
    if start < (first := in_force_from(shipped(name))):
        raise Refused(_("This rulebook governs no valuation date before %(day)s.") % {"day": format_day(first)})
    successors = (new for kind in KINDS.values() for old, new in pairwise(kind.rulebooks) if old == name)
    for book in map(shipped, successors):
        if start >= in_force_from(book):
            reason = _("This rulebook governs no valuation date after %(day)s. Amend the one that follows: %(title)s.")
            raise Refused(
                reason % {"day": format_day(in_force_from(book) - timedelta(days=1)), "title": say(book.title)}
            )
    if start.year > clock.today().year + MOST_YEARS_AHEAD:
        raise Refused(_("This is more than %(years)d years ahead. Check the year.") % {"years": MOST_YEARS_AHEAD})


def _lock(actor: User, name: str) -> None:
    if not may_amend(actor, name):
        raise NotPermitted(_("Only an admin of the regulator that makes these rules can change them."))
    hold_rulebooks(to_change=True)


def locked_draft(actor: User, name: str) -> RulebookVersion:
    _lock(actor, name)
    if draft := draft_of(name):
        return draft
    raise Refused(_("There is no draft. It may have been published or discarded since you opened this page."))


def record_step(action: str, actor: User, draft: RulebookVersion, **data: Any) -> None:
    record(f"rulebook.{action}", actor=actor, rulebook=draft.name, number=draft.number, **data)


@transaction.atomic
def save_draft(*, actor: User, name: str, start: date, reason: str) -> RulebookVersion:
    """Begin the draft, or change its date and reason. `start` is the first valuation date that it governs."""
    _lock(actor, name)
    require_governed(name, start)
    book = rulebook_named(name)
    draft = draft_of(name) or RulebookVersion(name=name, number=book.version + 1)
    draft.changes = _changes_from(start, draft, book)
    draft.start, draft.reason = start, written(reason)
    draft.save()
    record_step("drafted", actor, draft, start=str(start))
    return draft


def _changes_from(start: date, draft: RulebookVersion, book: Rulebook) -> dict[str, Any]:
    """A change holds a whole value. On another date it keeps what was typed, and takes the rest from that date."""
    changes = {}
    for name, amendment in draft.amendments.items():
        old, new = (value_to_amend(book, name, day) for day in (draft.start, start))
        if (moved := amendment.moved(made_to=old, onto=new)) is None:
            reason = _("“%(label)s” has other rows on that date. Undo its change, then move the date.")
            raise Refused(reason % {"label": say(new.label)})
        if not _holds_anyway(moved, book, name, start):
            changes[name] = moved.to_data()
    return changes


def _holds_anyway(amendment: Amendment, book: Rulebook, parameter: str, day: date) -> bool:
    now = value_on(book, parameter, day)
    return now is not None and amendment == Amendment.of(now)


@transaction.atomic
def amend(
    *, actor: User, name: str, parameter: str, amendment: Amendment | None, seen: str | None = None
) -> RulebookVersion:
    """None, or what is in force on the draft's date anyway, takes the parameter out of the draft.

    `seen` is the `shown_sha256` that the actor started from. An old tab would bring back numbers that nobody typed.
    """
    draft, book = locked_draft(actor, name), rulebook_named(name)
    if parameter not in book.history:
        raise Refused(_("The rulebook has no such parameter."))
    if seen and seen != shown_sha256(draft, parameter) and amendment != draft.amendments.get(parameter):
        raise Refused(_("This parameter has changed since you opened this page. Open it again from the draft."))
    if amendment is None or _holds_anyway(amendment, book, parameter, draft.start):
        draft.changes.pop(parameter, None)
    elif flaws := flaws_of(name, amendment.dated(book.history[parameter][0], draft.start)):
        raise FlawedValue(flaws)
    else:
        draft.changes[parameter] = amendment.to_data()
    draft.save(update_fields=["changes"])
    record_step("amended", actor, draft, parameter=parameter, to=draft.changes.get(parameter))
    return draft


@transaction.atomic
def discard(*, actor: User, name: str) -> None:
    draft = locked_draft(actor, name)
    draft.delete()
    record_step("discarded", actor, draft)
