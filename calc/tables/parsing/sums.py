"""Subtotals that nothing marks but their amount: complete rows, with an ID of their own and no word like Total.

An amount can equal a sum by chance, and round or equal amounts often do. So a row is doubted only where a table like
its own would seldom show such a match, and it is still read.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from math import floor, log10

import numpy as np
from numpy.typing import NDArray

from calc.findings import EXAMPLES, Finding
from calc.tables.data import Table, counted
from calc.tables.parsing import faults
from calc.tables.schema import ROW

Integers = NDArray[np.int64]

_SELDOM = 0.005  # for each direction, so about one table in a hundred at worst
_DIGITS = 15  # what a float holds exactly
_ROUNDING = 0.01  # an export may round a sum and its parts to two places


@dataclass(frozen=True)
class _Runs:
    """For each row `at`, the `count` rows from `first` to `last` whose sum is nearest to it, and by what it misses."""

    at: Integers
    first: Integers
    last: Integers
    count: Integers
    miss: Integers


def unlabelled_totals(table: Table, doubted: Collection[int]) -> list[Finding]:
    """A warning at each row that adds up its neighbours or all the rest. The rows in `doubted` already have one."""
    found: dict[int, tuple[str, float, int, int]] = {}
    for column in table.spec.additive:
        values = table.rows[column].to_numpy()
        filled = np.flatnonzero(np.nan_to_num(values))
        rows, amounts = table.rows[ROW].to_numpy()[filled], values[filled]
        for at, first, last in _sums(amounts):
            if rows[at] not in doubted:
                found.setdefault(int(rows[at]), (column, float(amounts[at]), rows[first], rows[last]))
    examples = [
        table.at(row, column, faults.SUM_OF_ROWS.saying(first=table.row_name(first), last=table.row_name(last)), amount)
        for row, (column, amount, first, last) in sorted(found.items())[:EXAMPLES]
    ]
    return counted(examples, len(found))


def _sums(amounts: NDArray[np.float64]) -> Iterator[tuple[int, int, int]]:
    """The position of each amount that is a sum, and of the first and last that it adds. No amount is 0."""
    if len(amounts) <= 2:
        return
    # As whole numbers, so that running sums gather no error.
    scale = 10.0 ** min(floor(_DIGITS - log10(np.abs(amounts).sum())), _DIGITS)
    units = np.rint(amounts * scale).astype(np.int64)
    for runs in _nearest_runs(units):
        chosen = _beyond_chance(units, runs, max(_ROUNDING * scale, 1))
        yield from zip(runs.at[chosen], runs.first[chosen], runs.last[chosen], strict=True)


def _nearest_runs(units: Integers) -> Iterator[_Runs]:
    """The runs right above each row, those right below it, and all the other rows."""
    at, size = np.arange(len(units)), len(units)
    running = np.concatenate(([0], units.cumsum()))
    start, miss = _nearest(running, running[:-1] - units)
    yield _Runs(at, start, at - 1, at - start, miss)
    end, miss = _nearest(running, running[1:] + units)
    yield _Runs(at, at + 1, end - 1, end - at - 1, miss)
    inner = at[1:-1]
    first, last, count = (np.full_like(inner, each) for each in (0, size - 1, size - 1))
    yield _Runs(inner, first, last, count, np.abs(running[-1] - 2 * units[inner]))


def _nearest(values: Integers, targets: Integers) -> tuple[Integers, Integers]:
    """The position of the value nearest to each target, and how far off it is."""
    order = values.argsort(kind="stable")
    ordered = values[order]
    nearest = order[np.searchsorted(ordered[:-1] + ordered[1:], 2 * targets)]  # among the midpoints, doubled
    return nearest, np.abs(values[nearest] - targets)


def _beyond_chance(units: Integers, runs: _Runs, rounding: float) -> Integers:
    """Which of `runs` match, and would seldom do so by chance.

    Sums of neighbouring rows lie one average row apart, and amounts come in steps: 0.01, or 50 for 100 and 250. An
    amount therefore hits a sum by chance once in (average row / step) tries. Every row as large has had a try.
    """
    close = np.flatnonzero((runs.count > 1) & (runs.miss <= rounding * np.sqrt(np.abs(runs.count))))
    if not close.size:
        return close
    count, miss = runs.count[close], runs.miss[close]
    amount, first, last = (np.abs(units[each[close]]) for each in (runs.at, runs.first, runs.last))
    step = np.maximum(np.gcd(amount, np.gcd(first, last)), _last_place(amount))
    tries = len(units) - np.searchsorted(np.sort(np.abs(units)), amount)
    seldom = (step + 2.0 * miss) * count * tries < _SELDOM * amount
    only_rounded = miss <= step * np.sqrt(count)
    # Two equal rows with a hedge between or beside them, as in 7, 5, -5, 7, are no sum.
    chosen: Integers = close[seldom & only_rounded & (amount != first) & (amount != last)]
    return chosen


def _last_place(amounts: Integers) -> Integers:
    """100 for 4,500."""
    place = np.ones_like(amounts)
    for power in 10 ** np.arange(1, _DIGITS + 1):
        place[amounts % power == 0] = power
    return place
