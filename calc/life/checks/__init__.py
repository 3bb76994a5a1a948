"""Checks across the rows and tables of a life return. The reader has already checked each cell by itself.

Any value may be null here, where the reader could not read it, and no check reports a fault that follows only from
such a null in a required column. Warnings that depend on the rulebook are in `position`.
"""

from calc import reserves
from calc.findings import Finding
from calc.life.checks import assets, balances, capital, funds, horizon, legs, liabilities, names, plausibility
from calc.rulebooks.library import too_early
from calc.tables.data import Return


def check(ret: Return) -> list[Finding]:
    """Every error and warning that holds under either rulebook."""
    return [
        *too_early(ret),
        *(
            found
            for tables in (horizon, assets, funds, legs, liabilities, balances, capital, plausibility, names, reserves)
            for found in tables.check(ret)
        ),
    ]
