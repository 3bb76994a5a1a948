"""Work that one position leaves for the next, so that a shock costs only what it moves.

Nothing here is told what has changed. An answer is reused only after its inputs are seen to be the same.
"""

from collections import defaultdict, deque
from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

import polars as pl

from calc.rulebooks.book import Rules
from calc.tables.life_holdings import holding_columns
from calc.tables.schema import Role

_Inputs = ParamSpec("_Inputs")
_Answer = TypeVar("_Answer")
_KEPT = 3

AMOUNTS = holding_columns(Role.SIZE | Role.VALUATION)
"""The columns of a holding that a change of price or a trade moves. The others are its terms."""


class SharedRules(Rules):
    """The rules of positions that follow from one another, with the latest answers worked out under them."""

    @cached_property
    def answers(self) -> defaultdict[object, deque[tuple[tuple[object, ...], Any]]]:
        return defaultdict(lambda: deque(maxlen=_KEPT))


def remembered(
    work: Callable[Concatenate[Rules, _Inputs], _Answer],
) -> Callable[Concatenate[Rules, _Inputs], _Answer]:
    """For a function of the rules and its other arguments alone: the same inputs get the answer they had before."""

    @wraps(work)
    def recall(rules: Rules, /, *inputs: _Inputs.args, **named: _Inputs.kwargs) -> _Answer:
        if named or not isinstance(rules, SharedRules):
            return work(rules, *inputs, **named)
        kept = rules.answers[work, len(inputs), *(each for each in inputs if isinstance(each, str))]
        answer: _Answer
        for earlier, answer in tuple(kept):
            if all(map(_same, earlier, inputs)):
                return answer
        answer = work(rules, *inputs, **named)
        kept.appendleft((inputs, answer))
        return answer

    return recall


class Derived:
    """Columns that follow from a table's, worked out again only when one that they read has changed."""

    def __init__(self, **columns: pl.Expr) -> None:
        self._columns = columns
        self._reads = sorted({name for column in columns.values() for name in column.meta.root_names()})
        self._last: tuple[list[pl.Series], list[pl.Series]] | None = None

    def of(self, rows: pl.DataFrame) -> list[pl.Series]:
        read = [rows[name] for name in self._reads or rows.columns[:1]]
        last = self._last
        if last is None or not all(map(pl.Series.equals, read, last[0])):
            derived = pl.DataFrame(read).with_columns(**self._columns)
            last = self._last = read, [derived[name] for name in self._columns]
        return last[1]


class Selections:
    """Rows picked by their terms, for tables of holdings that differ only in AMOUNTS."""

    def __init__(self) -> None:
        self._picked: dict[tuple[bytes, ...], tuple[pl.Series, pl.DataFrame, pl.DataFrame]] = {}

    def of(self, holdings: pl.DataFrame, *conditions: pl.Expr) -> pl.DataFrame:
        """The rows that meet `conditions`: the very same table as last time, if none of its amounts has moved."""
        key = tuple(condition.meta.serialize() for condition in conditions)
        if key in self._picked:
            chosen, source, rows = self._picked[key]
            if source is not holdings:
                rows = with_amounts(rows, holdings, chosen)
        else:
            condition = pl.all_horizontal(conditions)
            if set(condition.meta.root_names()) & set(AMOUNTS):
                return holdings.filter(condition)
            chosen = holdings.select(condition).to_series()
            rows = holdings.filter(chosen)
        self._picked[key] = chosen, holdings, rows
        return rows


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


def _same(one: object, other: object) -> bool:
    if one is other:
        return True
    if isinstance(one, pl.DataFrame):
        return isinstance(other, pl.DataFrame) and one.equals(other)
    return not isinstance(one, pl.Expr) and one == other
