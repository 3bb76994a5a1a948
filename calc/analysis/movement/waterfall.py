"""From one life return's ratio to another's, by recalculating after each sort of change."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from math import isfinite

from calc import life
from calc.analysis.movement.holdings import told_apart
from calc.analysis.movement.movers import Mover, largest_movers
from calc.analysis.movement.steps import CAUSES, RULES, UNIT, Cause
from calc.analysis.movement.switches import Biting, Switch, biting, switched
from calc.life.capital import capital_available
from calc.life.requirement import capital_required
from calc.life.restatement import RESERVES_IN_CAPITAL
from calc.progress import Progress, unreported
from calc.reserves import with_projected_flows
from calc.rulebooks.book import Rulebook, RulebookError
from calc.tables.data import Return
from calc.tables.schema import ROW

Basis = tuple[Return, Rulebook]
"""A return that has a ratio, and the rulebook that gives it."""


@dataclass(frozen=True)
class Level:
    """Capital available and required, in the unit of the return that is being explained."""

    tca: float
    tcr: float

    @property
    def car_pct(self) -> float:
        return 100 * self.tca / self.tcr


@dataclass(frozen=True)
class Step:
    """`points` is the change in the ratio, in percentage points, and `level` what the step leaves.

    A step that leaves a return with no ratio has no `level` and no points: the next one that has takes in its effect.
    """

    key: str
    points: float
    level: Level | None
    switches: tuple[Switch, ...] = ()


@dataclass(frozen=True)
class Movement:
    """`steps` has one for each of CAUSES, and their points add up to the change from `opening` to `closing`.

    `switches` are between those two. A step's own may be undone by a later step.
    """

    opening: Level
    closing: Level
    steps: tuple[Step, ...]
    movers: tuple[Mover, ...]
    switches: tuple[Switch, ...] = ()


@dataclass(frozen=True)
class _Reached:
    level: Level
    biting: Biting

    def step_to(self, later: "_Reached | None", key: str) -> Step:
        if later is None:
            return Step(key, 0.0, None)
        return Step(key, later.level.car_pct - self.level.car_pct, later.level, switched(self.biting, later.biting))


def compare(before: Basis, after: Basis, progress: Progress = unreported) -> Movement:
    """Why the ratio of `after` differs from that of `before`, which may be of any date, unit and rulebook."""
    start, goal = _comparable(*before), _comparable(*after)
    path = list(intermediates(start, goal))
    first, last = life.prepare(path[0][1], before[1]), life.prepare(goal, after[1])
    opening, closing = _reached(first), _reached(last)
    if opening is None or closing is None:
        raise ValueError("Both returns must have a ratio")
    reached, steps = opening, []
    for cause, later in _along(first, path[1:], _as_on(after[1], goal.valuation_date)):
        steps.append(reached.step_to(later, cause.key))
        reached = later or reached
        progress(len(steps) / len(path), cause.label)
    unit = Step(UNIT.key, 0.0, opening.level)  # a ratio has no unit, and the opening amounts are already restated
    movers, switches = largest_movers(first, last, path), switched(opening.biting, closing.biting)
    return Movement(opening.level, closing.level, (unit, *steps), movers, switches)


def _comparable(ret: Return, rulebook: Rulebook) -> Return:
    """With cash flows in place of policies, and capital already restated, so that no later step restates it again."""
    ret = with_projected_flows(ret, rulebook)
    return told_apart(ret if ret.settings[RESERVES_IN_CAPITAL] is None else life.prepare(ret, rulebook).ret)


def _along(
    position: life.Position, path: Iterable[tuple[Cause, Return]], rulebook: Rulebook
) -> Iterator[tuple[Cause, _Reached | None]]:
    """A step that changes nothing is not calculated again."""
    reached = None
    for cause, ret in path:
        if cause is RULES or not _same(ret, position.ret):
            position = life.prepare(ret, rulebook, like=position)
            reached = _reached(position)
        yield cause, reached


def intermediates(start: Return, goal: Return) -> Iterator[tuple[Cause, Return]]:
    """The return that each step leaves. The last is the goal in all that is calculated."""
    for cause in CAUSES:
        start = cause.change(start, goal)
        yield cause, start


def _as_on(book: Rulebook, day: date) -> Rulebook:
    """The rules of `day`, for use on any date, so that an amendment is a change of rules and not of time."""
    rules = book.on(day)
    history = {name: (replace(rules[name], start=date.min, until=None),) for name in book.history if name in rules}
    return replace(book, history=history)


def _reached(position: life.Position) -> _Reached | None:
    """None where nothing is required, a figure is not finite, or the rules have no factor for a holding."""
    try:
        tca, tcr = capital_available(position), capital_required(position)
    except RulebookError:
        return None
    has_ratio = isfinite(tca.value) and isfinite(tcr.value) and tcr.value > 0
    return _Reached(Level(tca.value, tcr.value), biting(position, tca, tcr)) if has_ratio else None


def _same(one: Return, other: Return) -> bool:
    tables = (name for name in one.tables if one[name] is not other[name])
    return one.settings == other.settings and all(one[name].drop(ROW).equals(other[name].drop(ROW)) for name in tables)
