"""The rulebooks as this installation has them: what was shipped, and every version published since."""

from collections.abc import Sequence
from datetime import date

from django.db import connection
from django.db.models import QuerySet
from django.http import Http404

from calc.kinds import kind_of
from calc.rulebooks.book import Rulebook
from calc.rulebooks.editing import amended
from calc.rulebooks.library import in_force_from, shipped
from calc.tables.data import Return
from submissions.models import Regulator, RulebookVersion

REGULATOR_OF: dict[str, Regulator] = {}
"""By rulebook. It is filled as the kinds of return are registered."""

_main_rulebooks: dict[str, Sequence[str]] = {}
"""By regulator: those of its first kind of return, oldest first."""

_LOCK = 0x72756C65  # any number that nothing else in the database uses


def entrust(rulebooks: Sequence[str], *, to: Regulator) -> None:
    REGULATOR_OF.update(dict.fromkeys(rulebooks, to))
    _main_rulebooks.setdefault(to, rulebooks)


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
    """Which of the regulator's main rulebooks governs a valuation date, if one does yet."""
    newest_first = reversed(_main_rulebooks[regulator])
    return next((name for name in newest_first if in_force_from(shipped(name)) <= day), None)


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
