"""Writing a rulebook's next version. Only its regulator's admins see a draft."""

from datetime import date
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from calc.rulebooks.book import Rulebook
from calc.rulebooks.editing import Amendment, amended, value_on
from calc.rulebooks.library import shipped
from calc.rulebooks.validation import Flaw, flaws_of
from submissions.models import Role, RulebookVersion, User
from submissions.storage.in_force import REGULATOR_OF, hold_rulebooks, rulebook_named
from submissions.support.audit.chain import record
from submissions.support.refusal import NotPermitted, Refused
from submissions.support.reports.words import format_day, say
from submissions.workflow.decisions import written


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
    first = shipped(name).history["in_force_from"][0].start
    if start < first:
        raise Refused(_("This rulebook has no values before %(day)s.") % {"day": format_day(first)})
    draft = draft_of(name) or RulebookVersion(name=name, number=rulebook_named(name).version + 1)
    draft.start, draft.reason = start, written(reason)
    draft.save()
    record_step("drafted", actor, draft, start=str(start))
    return draft


@transaction.atomic
def amend(*, actor: User, name: str, parameter: str, amendment: Amendment | None) -> RulebookVersion:
    """None, or what is in force on the draft's date anyway, takes the parameter out of the draft."""
    draft, book = locked_draft(actor, name), rulebook_named(name)
    if parameter not in book.history:
        raise Refused(_("The rulebook has no such parameter."))
    now = value_on(book, parameter, draft.start)
    if amendment is None or (now and amendment == Amendment.of(now)):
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
