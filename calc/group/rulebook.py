"""The rulebook that governs a group's return."""

from dataclasses import replace

from calc.findings import Finding, refuse_errors
from calc.rulebooks.book import Rulebook, RulebookError, Rules
from calc.rulebooks.library import BANK_GROUP, dated_before, shipped
from calc.tables.data import Return

RULEBOOK = BANK_GROUP


def group_rulebook(ret: Return, name: str | None = None) -> Rulebook:
    """There is only one, so `name` can do no more than confirm it."""
    refuse_errors(too_early(ret))
    if name and name != RULEBOOK:
        raise RulebookError(f"There is no bank group rulebook called {name!r}")
    return shipped(RULEBOOK)


def rules_for(ret: Return, rulebook: Rulebook) -> Rules:
    """The rules on the valuation date. A credit foncier group shares the banks' values, but has its own clauses."""
    rules = rulebook.on(ret.valuation_date)
    if ret.settings["group_type"] != "credit_foncier":
        return rules
    recited = {
        name: tuple(replace(value, clause=clause) for value in rulebook.history[name])
        for name, clause in rules["credit_foncier_clauses"].value.items()
    }
    return replace(rulebook, history={**rulebook.history, **recited}).on(ret.valuation_date)


def too_early(ret: Return) -> list[Finding]:
    return dated_before(ret, shipped(RULEBOOK))
