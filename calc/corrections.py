"""What today's release makes of a return whose rulebook predates it, and which corrections make the difference."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache
from typing import Any, Self

from calc.figures import Result, Status, Unit
from calc.findings import Finding, InvalidReturn
from calc.kinds import calculate_filed, kind_of
from calc.progress import unreported
from calc.rulebooks.additions import lacking, needed_by, with_additions
from calc.rulebooks.book import Parameter, Rulebook
from calc.tables.data import Return
from calc.tables.parsing import exported, faults
from calc.tables.reader import PartlyRead
from calc.text import Text

RELATIVE, ABSOLUTE = 1e-9, 1e-6
"""Room for sums taken in another order on another machine, and no more. ABSOLUTE is in the figure's own unit."""

_HELD = {"balance.car_pct": "car_pct", "balance.worst_car_pct": "worst_car_pct"}
"""Each ratio on the capital that the balance sheet holds, on which the status may rest, and the ratio beside it."""

_PASSED_OVER = {
    each.code for each in (faults.UNKNOWN_TABLE, faults.UNKNOWN_COLUMN, faults.UNHEADED_COLUMN, faults.UNKNOWN_KEY)
}
_NOW_READ = Text(
    "This was passed over when it was filed, and is read today.", "รายการนี้ไม่ได้อ่านเมื่อครั้งนำส่ง แต่ปัจจุบันระบบอ่านได้"
)

_Outcome = Result | InvalidReturn


@dataclass(frozen=True)
class Move:
    """One figure, then and now. None stands for a figure that one side lacks."""

    key: str
    label: Text
    unit: Unit
    filed: float | None
    today: float | None

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls(**{**data, "label": Text.from_data(data["label"])})

    def to_data(self) -> dict[str, Any]:
        return {**vars(self), "label": self.label.to_data()}


@dataclass(frozen=True)
class Today:
    """`moves` begin with the main ratio, moved or not, and the other ratios. A refused file has only `errors`.

    `causes` are the places in the file that were read otherwise when it was filed.
    """

    corrections: tuple[Parameter, ...]
    filed_status: Status
    status: Status | None = None
    moves: tuple[Move, ...] = ()
    figures: Mapping[str, float] = field(default_factory=dict)
    errors: tuple[Finding, ...] = ()
    causes: tuple[Finding, ...] = ()

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls(
            tuple(map(Parameter.from_data, data["corrections"])),
            data["filed_status"],
            data["status"],
            tuple(map(Move.from_data, data["moves"])),
            data["figures"],
            tuple(map(Finding.from_data, data["errors"])),
            tuple(map(Finding.from_data, data.get("causes", ()))),
        )

    def to_data(self) -> dict[str, Any]:
        return {
            "corrections": [each.to_data() for each in self.corrections],
            "filed_status": self.filed_status,
            "status": self.status,
            "moves": [each.to_data() for each in self.moves],
            "figures": dict(self.figures),
            "errors": [each.to_data() for each in self.errors],
            "causes": [each.to_data() for each in self.causes],
        }


def predated(book: Rulebook, day: date) -> list[Parameter]:
    """The corrections that could bear on a return of `day`."""
    return [each for each in lacking(book) if each.holds_on(day)]


def today_of(
    ret: Return,
    inputs: Mapping[str, Any] | None,
    book: Rulebook,
    *,
    filed: Result | None = None,
    keys: Collection[str] = (),
    reread: Callable[[], Return] | None = None,
) -> Today | None:
    """None unless a correction that `book` lacks moves a figure or the status, or would refuse the file.

    `inputs` are what its filing added to the file, and None for a file that stands alone.
    `filed` is the result under `book`, if the caller has it. `keys` name the figures that were filed, if that was
    by a release that gave fewer. Where `ret` was read as `book` knew the workbook, `reread` reads its file as today's
    release does: a sheet or column that was passed over then may count now, and a cell that was stored as it was misread
    is now read as it is meant.
    """
    if not (lacks := predated(book, ret.valuation_date)):
        return None
    before = filed or _calculated(ret, inputs, book)
    reader, then = _of_reader(lacks), ret.warnings
    try:
        ret = reread() if reread and (reader or ret.warnings or ret.unread) else ret
    except InvalidReturn as refusal:
        needed = {needed_by(each, ret.schema) for each in refusal.errors}
        needed |= {exported.PARAMETER} if None in needed and misreadings(then, refusal) else set()
        return Today(tuple(each for each in lacks if each.name in needed), before.status, errors=refusal.errors)
    causes = misreadings(then, ret) if reader and reread else ()

    @cache
    def with_first(count: int) -> _Outcome:
        return _outcome(ret, inputs, with_additions(book, lacks[:count])) if count or causes else before

    keys = keys or before.figures.keys()
    steps = _steps_that_differ(lambda one, other: _alike(with_first(one), with_first(other), keys), 0, len(lacks))
    corrections = tuple(lacks[step] for step in steps)
    if _alike(before, with_first(0), keys):
        causes = ()
    else:
        corrections = (*reader, *(each for each in corrections if each not in reader))
    if not corrections:
        return None
    filed_figures = {key: value for key, value in before.figures.items() if key in keys}
    return _compared(Today(corrections, before.status, causes=causes), filed_figures, with_first(len(lacks)), before)


def misreadings(then: Iterable[Finding], now: Return | InvalidReturn) -> tuple[Finding, ...]:
    """Where release 1.0.0, whose warnings were `then`, read a file otherwise than it is read `now`."""
    ret = now if isinstance(now, Return) else now.ret if isinstance(now, PartlyRead) else None
    found = (*(now.warnings if isinstance(now, Return) else now.findings), *(ret.asides if ret else ()))
    still = {(each.code, each.sheet, each.cell) for each in found}
    read = (each for each in then if each.code in _PASSED_OVER and (each.code, each.sheet, each.cell) not in still)
    return (
        *(each for each in found if each.needs == exported.PARAMETER and each.code not in exported.DOUBTS),
        *(replace(each, code="file.now_read", message=_NOW_READ, mend=Text.same("")) for each in read),
    )


def misread_today(
    filed: Mapping[str, Any],
    causes: tuple[Finding, ...],
    reread: Callable[[], Return],
    inputs: Mapping[str, Any],
    book: Rulebook,
) -> Today:
    """As `today_of`, where the rows that were filed are not at hand. `filed` is the summary of their result."""
    lacks = predated(book, date.fromisoformat(filed["valuation_date"]))
    today = Today(_of_reader(lacks), filed["status"], causes=tuple(each for each in causes if each.severity != "error"))
    try:
        ret = reread()
    except InvalidReturn as refusal:
        return replace(today, errors=refusal.errors)
    under_own = _outcome(ret, inputs, book)
    if isinstance(under_own, Result) and (later := today_of(ret, inputs, book, filed=under_own, keys=filed["figures"])):
        others = (each for each in later.corrections if each not in today.corrections)
        today = replace(today, corrections=(*today.corrections, *others))
    return _compared(today, filed["figures"], _outcome(ret, inputs, with_additions(book, lacks)))


def _of_reader(lacks: Iterable[Parameter]) -> tuple[Parameter, ...]:
    return tuple(each for each in lacks if each.name == exported.PARAMETER)


def _compared(today: Today, filed: Mapping[str, float], after: _Outcome, before: Result | None = None) -> Today:
    if isinstance(after, InvalidReturn):
        return replace(today, errors=after.errors)
    return replace(today, status=after.status, moves=_moves(filed, before or after, after), figures=after.figures)


def _outcome(ret: Return, inputs: Mapping[str, Any] | None, book: Rulebook) -> _Outcome:
    try:
        return _calculated(ret, inputs, book)
    except InvalidReturn as refusal:
        return refusal


def _calculated(ret: Return, inputs: Mapping[str, Any] | None, book: Rulebook) -> Result:
    return kind_of(ret).calculate(ret, book, unreported) if inputs is None else calculate_filed(ret, inputs, book)


def close(one: float | None, other: float | None) -> bool:
    """None stands for a figure that is not there."""
    if one is None or other is None:
        return one is other
    return math.isclose(one, other, rel_tol=RELATIVE, abs_tol=ABSOLUTE)


def _steps_that_differ(alike: Callable[[int, int], bool], first: int, last: int) -> Iterator[int]:
    """Each n from `first` that differs from n + 1. Halving finds them in a few calculations, as most change nothing."""
    if alike(first, last):
        return
    if last == first + 1:
        yield first
        return
    middle = (first + last) // 2
    yield from _steps_that_differ(alike, first, middle)
    yield from _steps_that_differ(alike, middle, last)


def _alike(one: _Outcome, other: _Outcome, keys: Collection[str]) -> bool:
    if isinstance(one, Result) and isinstance(other, Result):
        ours, theirs = one.figures, other.figures
        return one.status == other.status and all(close(ours.get(key), theirs.get(key)) for key in keys)
    return isinstance(one, InvalidReturn) and isinstance(other, InvalidReturn) and one.errors == other.errors


def _moves(filed: Mapping[str, float], before: Result, after: Result) -> tuple[Move, ...]:
    """`before` gives the order and the labels of the `filed` figures."""
    today = after.figures
    held = [each for each in after.walk() if each.key in _HELD and not close(each.value, today[_HELD[each.key]])]
    moved = [each for each in before.walk() if each.key in filed and not close(filed[each.key], today.get(each.key))]
    ratios_first = sorted([*held, *moved], key=lambda figure: figure.unit != "percent")
    shown = {figure.key: figure for figure in (before.tree[0], *ratios_first)}
    return tuple(Move(key, each.label, each.unit, filed.get(key), today.get(key)) for key, each in shown.items())
