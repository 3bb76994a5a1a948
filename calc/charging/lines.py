"""How a charge is written: rows, an amount, and the rates that may apply. The total and its lines come together."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any

import polars as pl

from calc.charging.reuse import Derived
from calc.charging.words import Words, decimal, say
from calc.figures import LINE_COLUMNS, Figure
from calc.operations import ZERO, Operation, Rows
from calc.rulebooks.book import Parameter, RulebookError
from calc.text import Text

SOURCE = ("table", "row", "id", "name")
"""The columns that say where a line comes from."""

VALUE = pl.col("value")

_CHARGED = pl.col("amount") * pl.col("factor_pct") / 100
_ALWAYS = pl.lit(True)
_SCHEMA = pl.Schema(LINE_COLUMNS)


@dataclass(frozen=True, eq=False)
class Lines:
    """A total, and the functions that write the lines behind it, as LINE_COLUMNS. None runs until they are read."""

    total: float = 0.0
    writers: tuple[Callable[[], pl.DataFrame], ...] = ()

    def __add__(self, other: "Lines") -> "Lines":
        return Lines(self.total + other.total, self.writers + other.writers)

    def figure(
        self,
        key: str,
        label: Text,
        method: Text,
        source: Parameter,
        *workings: Figure,
        operation: Operation | None = None,
    ) -> Figure:
        """The sum of these lines, or else the value of `operation`, which they then share out."""
        parts = tuple(working.as_working() for working in workings)
        lines = pl.defer(self._written, schema=_SCHEMA)
        return Figure.from_operation(
            key, label, operation or Rows(self.total), clause=source.clause, method=method, parts=parts, lines=lines
        )

    def _written(self) -> pl.DataFrame:
        return pl.concat([_SCHEMA.to_frame(), *(write() for write in self.writers)])


@dataclass(frozen=True, eq=False)
class Rate:
    """A factor in percent, the parameter that sets it, the reason for it, and the rows to which it applies."""

    factor_pct: pl.Expr | float
    source: Parameter
    reason: Words
    when: pl.Expr = field(default_factory=lambda: _ALWAYS)


class Tariff:
    """Rates in order of precedence. One that is kept looks its factors up again only when the rows' terms change."""

    def __init__(self, *rates: Rate) -> None:
        self._rates, self._factors = rates, Derived(factor_pct=factors_of(rates))

    def charge(self, rows: pl.DataFrame, amount: pl.Expr = VALUE) -> Lines:
        """Each row's `amount` times the first rate that applies to it. A row with no factor is never free."""
        if rows.is_empty():
            return Lines()
        rates, factors = self._rates, self._factors.of(rows)[0]
        if factors.has_nulls():
            unrated = rows["id"].filter(factors.is_null())[0]
            raise RulebookError(f"{', '.join(rate.source.name for rate in rates)} has no factor for {unrated!r}")
        return _charged(rows, amount, factors, rates)


def charge(rows: pl.DataFrame, *rates: Rate, amount: pl.Expr = VALUE) -> Lines:
    """`rows` under a tariff that is used once."""
    if rows.is_empty():
        return Lines()
    first = rates[0]
    if first.when is _ALWAYS and not isinstance(first.factor_pct, pl.Expr):
        return _charged(rows, amount, float(first.factor_pct), rates)
    return Tariff(*rates).charge(rows, amount)


def factors_of(rates: Sequence[Rate]) -> pl.Expr:
    """Each row's factor in percent: that of the first rate that applies to it."""
    factors = [rate.factor_pct if isinstance(rate.factor_pct, pl.Expr) else pl.lit(rate.factor_pct) for rate in rates]
    return _first(rates, [factor.cast(pl.Float64) for factor in factors])


def counted(rows: pl.DataFrame, amount: pl.Expr, source: Parameter, reason: Words) -> Lines:
    """Each row's `amount` in full."""
    return charge(rows, Rate(100, source, reason), amount=amount)


def entry(amount: float, rate: Rate, setting: str | None = None) -> Lines:
    """One line that no row gives, or that the `setting` key of the return table gives."""
    place = {"table": ["return" if setting else None], "row": [None], "id": [setting], "name": [None]}

    def charged() -> Lines:
        return charge(pl.DataFrame({**place, "value": [float(amount)]}), rate)

    if isinstance(rate.factor_pct, pl.Expr):
        return charged()
    # A stress test makes hundreds of these, so the table waits until the line is read.
    return Lines(float(amount) * rate.factor_pct / 100, (lambda: charged().writers[0](),))


def worded(rows: pl.DataFrame, reason: Words, **columns: pl.Expr) -> pl.DataFrame:
    """`rows` as LINE_COLUMNS, with `columns` in place of their own."""
    given = {**columns, "reason_en": reason.in_language("en"), "reason_th": reason.in_language("th")}
    return rows.select(given.get(name, pl.col(name)).cast(dtype).alias(name) for name, dtype in LINE_COLUMNS.items())


def sourced(rows: pl.DataFrame, table: str, name: str = "id") -> pl.DataFrame:
    """A table's rows with the SOURCE columns."""
    return rows.with_columns(table=pl.lit(table), name=pl.col(name))


def look_up(key: pl.Expr, table: Mapping[Any, float]) -> pl.Expr:
    """The table's number for each key, or null."""
    return key.replace_strict({k: float(v) for k, v in table.items()}, default=None, return_dtype=pl.Float64)


def summed(key: str, label: Text, method: Text, parts: Sequence[Figure]) -> Figure:
    """The sum of `parts`, citing the attachment that holds them all, or else each of their clauses."""
    clauses = list(dict.fromkeys(part.clause for part in parts))
    steps = zip(*(clause.split(", ") for clause in clauses), strict=False)
    shared = [step[0] for step in takewhile(lambda step: len(set(step)) == 1, steps)]
    clause = ", ".join(shared) if len(shared) > 1 else "; ".join(clauses)
    return Figure.from_parts(key, label, *parts, clause=clause, method=method)


def not_in_rules(key: str, label: Text, source: Parameter) -> Figure:
    """The zero that keeps a key present under a rulebook that has no such item."""
    method = Text("These rules have no such item.", "หลักเกณฑ์นี้ไม่มีรายการดังกล่าว")
    return Lines().figure(key, label, method, source, operation=ZERO)


def _charged(rows: pl.DataFrame, amount: pl.Expr, factors: pl.Series | float, rates: Sequence[Rate]) -> Lines:
    amounts = rows[amount.meta.output_name()] if amount.meta.is_column() else rows.select(amount).to_series()

    def write() -> pl.DataFrame:
        return _explained(rows.with_columns(amount=amounts, factor_pct=factors), rates)

    return Lines(float((amounts * factors / 100).sum()), (write,))


def _explained(rated: pl.DataFrame, rates: Sequence[Rate]) -> pl.DataFrame:
    rates = _in_use(rated, rates)
    reason = Words(lambda language: _first(rates, [rate.reason.in_language(language) for rate in rates]))
    return worded(
        rated,
        _with_fund(reason) if "fund" in rated.columns and rated["fund"].count() else reason,
        value=_CHARGED,
        name=pl.coalesce("name", "issuer") if "issuer" in rated.columns else pl.col("name"),
        clause=_first(rates, [pl.lit(rate.source.clause) for rate in rates]),
        standing=_first(rates, [pl.lit(rate.source.standing) for rate in rates]),
    )


def _in_use(rated: pl.DataFrame, rates: Sequence[Rate]) -> Sequence[Rate]:
    """Every reason is worded for every row before one is chosen, so a rate that no row takes is left out."""
    if len(rates) == 1:
        return rates
    taken = rated.select(_first(rates, [pl.lit(number) for number in range(len(rates))]).unique().sort())
    return [rates[number] for number in taken.to_series()]


def _first(rates: Sequence[Rate], outcomes: Sequence[pl.Expr]) -> pl.Expr:
    chosen = pl.lit(None)
    for rate, outcome in reversed(list(zip(rates, outcomes, strict=True))):
        chosen = outcome if rate.when is _ALWAYS else pl.when(rate.when).then(outcome).otherwise(chosen)
    return chosen


def _with_fund(reason: Words) -> Words:
    return say(
        "{reason} ({weight}% of fund {fund})",
        "{reason} (ร้อยละ {weight} ของกองทุน {fund})",
        reason=reason,
        weight=decimal(pl.col("weight_pct")),
        fund=pl.col("fund"),
    ).where(pl.col("fund").is_not_null(), reason)
