"""Checks across the rows and tables of a group's return. The reader has already checked each cell by itself.

Any value may be null here, where the reader could not read it, and no check reports a fault that follows only from
such a null, except that an unreadable `irb_rwa` looks blank and so leaves its row without a weight.
Warnings that depend on the calculation are in `calc.group.doubts`.
"""

from collections.abc import Iterator

from calc.findings import Finding
from calc.group.checks import amounts, ownership, plausibility
from calc.group.rulebook import too_early
from calc.rulebooks.book import Rules
from calc.tables.data import Return


def check(ret: Return) -> Iterator[Finding]:
    yield from too_early(ret)
    yield from ownership.check(ret)
    yield from amounts.check(ret)
    yield from plausibility.check(ret)


def check_against(ret: Return, rules: Rules) -> Iterator[Finding]:
    """What depends on numbers that a version of the rulebook may change. `ret` must be free of `check`'s errors."""
    yield from ownership.check_perimeter(ret, rules)
    yield from amounts.check_buffer(ret, rules)
