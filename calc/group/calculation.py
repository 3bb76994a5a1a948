"""A group's result: both levels from one return."""

from collections.abc import Sequence
from math import isfinite

from calc.figures import NOT_FINITE, Figure, Result, Status
from calc.findings import InvalidReturn, refuse_errors
from calc.group.checks import check, check_against
from calc.group.checks.amounts import check_buffer
from calc.group.details import details
from calc.group.doubts import doubts
from calc.group.level import Level
from calc.group.rulebook import rules_for, too_early
from calc.group.scope import both_levels
from calc.progress import Progress, unreported
from calc.rulebooks.additions import return_under
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return
from calc.tables.group_codes import LEVELS
from calc.text import Text


def calculate(ret: Return, rulebook: Rulebook, progress: Progress = unreported) -> Result:
    """The explained result of a group's return. Raises InvalidReturn with every finding."""
    progress(0.0, Text("Checking the group's ownership", "กำลังตรวจสอบโครงสร้างการถือหุ้นของกลุ่ม"))
    ret = return_under(ret, rulebook)
    # The reader may have run the same checks, and a warning is to be answered once.
    found = [*ret.warnings, *check(ret)]
    if not too_early(ret):
        found += check_buffer(ret, rulebook.on(ret.valuation_date))
    warnings = refuse_errors(dict.fromkeys(found))
    rules, levels = rules_for(ret, rulebook), []
    try:
        refuse_errors(check_against(ret, rules))
        for done, scope in enumerate(both_levels(ret, rules), start=1):
            progress(done / (len(LEVELS) + 1), LEVELS[scope.level])
            levels.append(Level.of(scope))
        tree = _finite([root for level in levels for root in level.tree])
    except InvalidReturn as refusal:
        raise InvalidReturn([*refusal.findings, *warnings]) from None
    warnings += tuple(doubts(*levels))
    shown, unit = details(*levels), ret.settings["unit"]
    progress(1.0, None)
    return Result(
        ret.company, ret.valuation_date, unit, rulebook.name, _status(tree), tree, warnings, rules.used, shown
    )


def _finite(tree: Sequence[Figure]) -> tuple[Figure, ...]:
    if broken := [figure for root in tree for figure in root.walk() if not isfinite(figure.value)]:
        raise InvalidReturn([NOT_FINITE.saying(figure=broken[-1].label).at()])
    return tuple(tree)


def _status(tree: Sequence[Figure]) -> Status:
    """The worse of the two levels."""
    roots = {root.key: root.value for root in tree}
    if not all(roots[f"{level}.meets_minimum"] for level in LEVELS):
        return "breach"
    return "adequate" if all(roots[f"{level}.meets_buffer"] for level in LEVELS) else "watch"
