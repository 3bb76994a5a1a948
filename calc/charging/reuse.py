"""Work that one position leaves for the next, so that a shock costs only what it moves.

`Memo` is the one cache: it gives an earlier answer only after its inputs are seen to be the same. The rest say what
the inputs are: a function's arguments (`remembered`), some columns (`Derived`), or a table of holdings (`Selections`).
"""

from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from functools import cached_property, wraps
from operator import is_
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

import polars as pl

from calc.rulebooks.book import Rules
from calc.tables.life_holdings import holding_columns
from calc.tables.schema import Role

_Inputs = ParamSpec("_Inputs")
_Answer = TypeVar("_Answer")

AMOUNTS = holding_columns(Role.SIZE | Role.VALUATION)
"""The columns of a holding that a change of price or a trade moves. The others are its terms."""


def _equal(one: object, other: object) -> bool:
    if one is other:
        return True
    if isinstance(one, pl.DataFrame):
        return isinstance(other, pl.DataFrame) and one.equals(other)
    if isinstance(one, pl.Series):
        return isinstance(other, pl.Series) and one.equals(other)
    return not isinstance(one, pl.Expr) and not isinstance(other, pl.Expr) and one == other


class Memo(Generic[_Answer]):
    """The latest answers to one question, `kept` at most, each with the inputs that it was worked out from."""

    def __init__(self, kept: int = 3, same: Callable[[Any, Any], bool] = _equal) -> None:
        self._answers: deque[tuple[Sequence[object], _Answer]] = deque(maxlen=kept)
        self._same = same

    @property
    def latest(self) -> _Answer | None:
        return next((answer for _inputs, answer in tuple(self._answers)), None)

    def answer(self, inputs: Sequence[object], work: Callable[[], _Answer]) -> _Answer:
        """What the same `inputs` gave before, or else what `work` gives now."""
        for earlier, answer in tuple(self._answers):
            if len(earlier) == len(inputs) and all(map(self._same, earlier, inputs)):
                return answer
        answer = work()
        self._answers.appendleft((inputs, answer))
        return answer


class SharedRules(Rules):
    """The rules of positions that follow from one another, with the latest answers worked out under them."""

    @cached_property
    def answers(self) -> defaultdict[object, Memo[Any]]:
        return defaultdict(Memo)


def remembered(
    work: Callable[Concatenate[Rules, _Inputs], _Answer],
) -> Callable[Concatenate[Rules, _Inputs], _Answer]:
    """For a function of the rules and its other arguments alone: the same inputs get the answer they had before."""

    @wraps(work)
    def recall(rules: Rules, /, *inputs: _Inputs.args, **named: _Inputs.kwargs) -> _Answer:
        if named or not isinstance(rules, SharedRules):
            return work(rules, *inputs, **named)
        memo: Memo[_Answer] = rules.answers[work, *(each for each in inputs if isinstance(each, str))]
        return memo.answer(inputs, lambda: work(rules, *inputs, **named))

    return recall


class Derived:
    """Columns that follow from a table's, worked out again only when one that they read has changed."""

    def __init__(self, **columns: pl.Expr) -> None:
        self._columns = columns
        self._reads = sorted({name for column in columns.values() for name in column.meta.root_names()})
        self._memo: Memo[list[pl.Series]] = Memo(kept=1)

    def of(self, rows: pl.DataFrame) -> list[pl.Series]:
        read = [rows[name] for name in self._reads or rows.columns[:1]]
        return self._memo.answer(read, lambda: self._derive(read))

    def _derive(self, read: list[pl.Series]) -> list[pl.Series]:
        derived = pl.DataFrame(read).with_columns(**self._columns)
        return [derived[name] for name in self._columns]


_Selection = tuple[pl.Series, pl.DataFrame]
"""Whether each holding is picked, and those that are."""


class Selections:
    """Rows picked by their terms. It is only for tables of holdings that differ in nothing but AMOUNTS."""

    def __init__(self) -> None:
        self._memos: defaultdict[object, Memo[_Selection]] = defaultdict(lambda: Memo(kept=1, same=is_))

    def of(self, holdings: pl.DataFrame, *conditions: pl.Expr) -> pl.DataFrame:
        """The rows that meet `conditions`: the very same table as last time, if none of its amounts has moved."""
        memo = self._memos[tuple(condition.meta.serialize() for condition in conditions)]
        if not (last := memo.latest) and any(map(_reads_amounts, conditions)):
            return holdings.filter(*conditions)
        _chosen, rows = memo.answer((holdings,), lambda: _selection(holdings, conditions, last))
        return rows


def _reads_amounts(condition: pl.Expr) -> bool:
    return any(name in AMOUNTS for name in condition.meta.root_names())


def _selection(holdings: pl.DataFrame, conditions: Sequence[pl.Expr], last: _Selection | None) -> _Selection:
    if last:
        chosen, rows = last
        return chosen, with_amounts(rows, holdings, chosen)
    chosen = holdings.select(pl.all_horizontal(conditions)).to_series()
    return chosen, holdings.filter(chosen)


def with_amounts(rows: pl.DataFrame, source: pl.DataFrame, chosen: pl.Series) -> pl.DataFrame:
    """`rows` with the AMOUNTS of the `chosen` rows of `source`, row for row."""
    amounts = (source[name].filter(chosen) for name in AMOUNTS)
    moved = [column for column in amounts if not column.equals(rows[column.name])]
    return with_columns(rows, *moved) if moved else rows


def with_columns(rows: pl.DataFrame, *columns: pl.Series) -> pl.DataFrame:
    """As the table's own method, without the cost of planning a query over every column."""
    rows, names = rows.clone(), rows.columns
    for column in columns:
        if column.name in names:
            rows.replace_column(names.index(column.name), column)
        else:
            rows.hstack([column], in_place=True)
    return rows


def same_terms(one: pl.DataFrame, other: pl.DataFrame) -> bool:
    terms = [name for name in one.columns if name not in AMOUNTS]
    return one is other or (one.columns == other.columns and one[terms].equals(other[terms]))
