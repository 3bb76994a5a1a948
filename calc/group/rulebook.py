"""The rulebook that governs a group's return."""

from calc.findings import Finding, refuse_errors
from calc.rulebooks.book import Rulebook, RulebookError
from calc.rulebooks.library import TOO_EARLY, in_force_from, shipped
from calc.tables.data import Return

RULEBOOK = "bank_group"


def group_rulebook(ret: Return, name: str | None = None) -> Rulebook:
    """There is only one, so `name` can do no more than confirm it."""
    refuse_errors(too_early(ret))
    if name and name != RULEBOOK:
        raise RulebookError(f"There is no bank group rulebook called {name!r}")
    return shipped(RULEBOOK)


def too_early(ret: Return) -> list[Finding]:
    start, day = in_force_from(shipped(RULEBOOK)), ret.settings["valuation_date"]
    return [ret.at_setting("valuation_date", TOO_EARLY.saying(start=start))] if day and day < start else []
