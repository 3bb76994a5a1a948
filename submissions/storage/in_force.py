"""The rulebooks as this installation has them: what was shipped, and every version published since."""

from datetime import date

from django.db import connection
from django.db.models import QuerySet
from django.http import Http404

from calc.kinds import kind_of
from calc.rulebooks.book import Rulebook
from calc.rulebooks.editing import amended
from calc.rulebooks.library import BANK_GROUP, LIFE_RULEBOOKS, in_force_from, in_force_on, shipped
from calc.tables.data import Return
from submissions.models import Regulator, RulebookVersion

REGULATOR_OF = dict.fromkeys(LIFE_RULEBOOKS, Regulator.OIC) | {BANK_GROUP: Regulator.BOT}

_LOCK = 0x72756C65  # any number that nothing else in the database uses


def published(name: str) -> QuerySet[RulebookVersion]:
    return RulebookVersion.objects.filter(name=name).exclude(published_at=None)


def rulebook_named(name: str, version: int | None = None) -> Rulebook:
    """The latest version, or an earlier one. Raises RulebookError if no rulebook has that name."""
    book = shipped(name)
    for each in published(name):
        if version is None or each.number <= version:
            book = amended(book, each.start, each.amendments)
    return book


def rulebook_of(ret: Return) -> Rulebook:
    """A filing uses the rulebook in force, whatever its file asks for."""
    return rulebook_named(kind_of(ret).rulebook(ret.with_settings(rules=None), None).name)


def name_on(regulator: str, day: date) -> str | None:
    """Which of the regulator's rulebooks governs a valuation date, if one does yet."""
    first = next(name for name, owner in REGULATOR_OF.items() if owner == regulator)
    if day < in_force_from(shipped(first)):
        return None
    return in_force_on(day) if first in LIFE_RULEBOOKS else first


def hold_rulebooks(*, to_change: bool = False) -> None:
    """Until the transaction ends, no one else publishes. Take it before any period or filing is locked.

    A run holds it while it puts its result in place. So either the run sees a new version, or the publisher sees
    the run's result. SQLite has only one writer at a time.
    """
    if connection.vendor == "postgresql":
        lock = "pg_advisory_xact_lock" if to_change else "pg_advisory_xact_lock_shared"
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT {lock}(%s)", [_LOCK])


def rulebook_or_404(name: str, number: int) -> Rulebook:
    if name not in REGULATOR_OF or (book := rulebook_named(name, number)).version != number:
        raise Http404
    return book
