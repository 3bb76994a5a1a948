"""Hundreds of tests begin by filing the same few returns. The engine is pure, so it works each of them out once."""

from dataclasses import replace

from calc.charging.reuse import Memo
from calc.kinds import calculate_filed

_EARLIER = Memo(kept=40)


class SharedResults:
    """One test's way to the results of the tests before it.

    What one test asks for twice is calculated afresh the second time, so that comparing the two proves something.
    A test that alters the engine itself must put the real `calculate_filed` back.
    """

    def __init__(self):
        self._given = []

    def calculate_filed(self, ret, inputs, rulebook, progress):
        reports = []

        def noted(*report):
            reports.append(report)
            progress(*report)

        def work():
            result = calculate_filed(ret, inputs, rulebook, noted)
            return replace(result, tree=tuple(map(_worded, result.tree))), reports

        result, its_reports = _EARLIER.answer([*_parts(ret), inputs, rulebook], work)
        if any(result is each for each in self._given):
            return calculate_filed(ret, inputs, rulebook, progress)
        if its_reports is not reports:
            for report in its_reports:
                progress(*report)
        self._given.append(result)
        return result


def _parts(ret):
    """All of a return, in pieces that can be compared."""
    yield replace(ret, tables={})
    for table in ret.tables.values():
        yield from (table.sheet, table.letters, table.rows)


def _worded(figure):
    lines = None if figure.lines is None else figure.lines.collect(engine="in-memory").lazy()
    return replace(figure, lines=lines, parts=tuple(map(_worded, figure.parts)))
