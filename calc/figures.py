"""A result is its own explanation: a tree of figures, with the lines that add up to them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, Literal, Self

import polars as pl

from calc.findings import Finding, error
from calc.operations import Operation, Ref, Rows, Sum, prefixed
from calc.rulebooks.book import Parameter
from calc.text import Text

Unit = Literal["amount", "percent", "flag", "bps"]
Status = Literal["adequate", "watch", "breach"]

NOT_FINITE = error(
    "not_calculable",
    ("This figure has no finite value: {figure}.", "คำนวณรายการนี้เป็นตัวเลขไม่ได้: {figure}"),
    ("Look for an extreme rate, term or amount.", "โปรดตรวจสอบอัตรา ระยะเวลา หรือจำนวนเงินที่สูงหรือต่ำผิดปกติ"),
)

SETTLED_PLACES = 10

LINE_COLUMNS: Mapping[str, pl.DataType] = {
    "table": pl.String(),  # the source table's clean name
    "row": pl.Int64(),  # its ROW, which `Table.place` locates; null for a line that no single row gives
    "id": pl.String(),
    "name": pl.String(),
    "amount": pl.Float64(),  # what the factor applies to
    "factor_pct": pl.Float64(),  # null where the line is not amount x factor
    "value": pl.Float64(),  # the line's part of its figure
    "reason_en": pl.String(),
    "reason_th": pl.String(),
    "clause": pl.String(),  # as the rulebook cites it
    "standing": pl.String(),
}


@dataclass(frozen=True)
class Figure:
    """One number of a result, in the return's unit unless `unit` says otherwise, and never rounded.

    `method` says in words how it follows from its `parts` or `lines`. `sign` is how it enters its parent:
    1 added, -1 subtracted, 0 a working figure that is not summed. `lines` has LINE_COLUMNS and sums to
    `value`; it is lazy, so a caller that wants only totals never pays for the wording of the reasons.
    `lines_on_demand` marks a figure whose lines were let go, and which its kind's `explain` gives again.
    `operation` is the formula that gave `value`. It is not stored: calculating the return again gives it back.
    """

    key: str
    label: Text
    value: float
    clause: str = ""
    method: Text | None = None
    unit: Unit = "amount"
    sign: int = 1
    parts: tuple["Figure", ...] = ()
    lines: pl.LazyFrame | None = field(default=None, compare=False, repr=False)
    lines_on_demand: bool = False
    operation: Operation | None = field(default=None, compare=False, repr=False)

    @classmethod
    def from_operation(cls, key: str, label: Text, operation: Operation, **about: Any) -> Self:
        return cls(key, label, operation.value, operation=operation, **about)

    @classmethod
    def from_lines(cls, key: str, label: Text, lines: pl.LazyFrame, **about: Any) -> Self:
        lines = lines.select(pl.col(name).cast(dtype) for name, dtype in LINE_COLUMNS.items())
        return cls.from_operation(
            key, label, Rows(lines.select(pl.col("value").sum()).collect().item()), lines=lines, **about
        )

    @classmethod
    def from_parts(cls, key: str, label: Text, *parts: "Figure", **about: Any) -> Self:
        return cls.from_operation(key, label, signed_sum(*parts), parts=parts, **about)

    @property
    def ref(self) -> Ref:
        """This figure, as an operand of another's operation."""
        return Ref(self.key, self.value)

    def subtracted(self) -> Self:
        return replace(self, sign=-1)

    def as_working(self) -> Self:
        return replace(self, sign=0)

    def prefixed(self, prefix: str) -> Self:
        """The same tree with `prefix` before every key."""
        parts = tuple(part.prefixed(prefix) for part in self.parts)
        operation = self.operation and prefixed(self.operation, prefix)
        return replace(self, key=prefix + self.key, parts=parts, operation=operation)

    def without_lines(self) -> Self:
        """The same tree, no longer holding on to the tables behind its lines."""
        parts = tuple(part.without_lines() for part in self.parts)
        return replace(self, parts=parts, lines=None, lines_on_demand=self.has_lines)

    @property
    def has_lines(self) -> bool:
        return self.lines is not None or self.lines_on_demand

    def walk(self) -> Iterator["Figure"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def to_data(self) -> dict[str, Any]:
        """The tree without its lines."""
        return {
            "key": self.key,
            "label": self.label.to_data(),
            "value": self.value,
            "clause": self.clause,
            "method": self.method.to_data() if self.method else None,
            "unit": self.unit,
            "sign": self.sign,
            "has_lines": self.has_lines,
            "parts": [part.to_data() for part in self.parts],
        }


@dataclass(frozen=True)
class Result:
    """What a calculation returns. `details` is plain JSON data that only its own kind's report reads."""

    company: str
    valuation_date: date
    unit: str
    rules: str
    status: Status
    tree: tuple[Figure, ...]
    warnings: tuple[Finding, ...]
    parameters: tuple[Parameter, ...]
    details: Mapping[str, Any] = field(default_factory=dict)

    def walk(self) -> Iterator[Figure]:
        for root in self.tree:
            yield from root.walk()

    @property
    def figures(self) -> dict[str, float]:
        return {figure.key: figure.value for figure in self.walk()}

    def figure(self, key: str) -> Figure:
        return {figure.key: figure for figure in self.walk()}[key]

    def __getitem__(self, key: str) -> float:
        return self.figure(key).value

    def summary(self) -> dict[str, Any]:
        """What `rbcweb calc --json` prints."""
        return {
            "company": self.company,
            "valuation_date": self.valuation_date.isoformat(),
            "unit": self.unit,
            "rules": self.rules,
            "status": self.status,
            "figures": self.figures,
            "warnings": [finding.to_data() for finding in self.warnings],
            "unpublished_parameters": [p.to_data() for p in self.parameters if p.standing != "published"],
        }


def signed_sum(*figures: Figure) -> Sum:
    """The figures, each by its own `sign`."""
    summed = [figure for figure in figures if figure.sign]
    return Sum(tuple(figure.ref for figure in summed), tuple(figure.sign for figure in summed))


def settled(ratio: float) -> float:
    """A ratio as it is compared with a threshold, so that floating-point noise never decides."""
    return round(ratio, SETTLED_PLACES)
