"""How a figure follows from other figures, the rulebook and the return's rows.

A figure takes its value from its operation. The allocation differentiates that same operation, and the audit workbook
prints it, so neither restates a rule. Every operation has a `value`; those that are not leaves have `operands`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import sqrt
from typing import Self

from calc.rulebooks.book import Parameter


@dataclass(frozen=True, slots=True)
class Ref:
    """Another figure of the same result."""

    key: str
    value: float


@dataclass(frozen=True, slots=True)
class Rows:
    """A total over rows of the return that is no figure. With no `name`, it is the sum of the figure's own lines."""

    value: float
    name: str = ""


@dataclass(frozen=True, slots=True)
class Factor:
    """The number at `path` inside the parameter `name`."""

    name: str
    path: tuple[str | int, ...]
    value: float

    @classmethod
    def of(cls, parameter: Parameter, *path: str | int) -> Self:
        value = parameter.value
        for step in path:
            value = value[step]
        return cls(parameter.name, path, float(value))


@dataclass(frozen=True, slots=True)
class Number:
    """A constant of the formula itself, such as the 0 of a floor."""

    value: float


ZERO = Number(0.0)


@dataclass(frozen=True, slots=True)
class Sum:
    """Each operand times its sign, 1 or -1."""

    operands: tuple[Operation, ...]
    signs: tuple[int, ...]

    @property
    def value(self) -> float:
        return sum((sign * each.value for sign, each in zip(self.signs, self.operands, strict=True)), 0.0)

    def slopes(self) -> Sequence[float]:
        return self.signs


@dataclass(frozen=True, slots=True)
class Scaled:
    """An amount times a factor in percent."""

    operands: tuple[Operation, Operation]

    @property
    def value(self) -> float:
        amount, factor_pct = self.operands
        return amount.value * factor_pct.value / 100

    def slopes(self) -> Sequence[float]:
        amount, factor_pct = self.operands
        return factor_pct.value / 100, amount.value / 100


@dataclass(frozen=True, slots=True)
class Ratio:
    """The first operand as a percentage of the second."""

    operands: tuple[Operation, Operation]

    @property
    def value(self) -> float:
        part, whole = self.operands
        return 100 * part.value / whole.value

    def slopes(self) -> Sequence[float]:
        whole = self.operands[1].value
        return 100 / whole, -self.value / whole


@dataclass(frozen=True, slots=True)
class Greatest:
    """Of operands that tie, the first is the one that binds."""

    operands: tuple[Operation, ...]

    @property
    def value(self) -> float:
        return max(each.value for each in self.operands)

    def slopes(self) -> Sequence[float]:
        return _binding(self)


@dataclass(frozen=True, slots=True)
class Least:
    """Of operands that tie, the first is the one that binds."""

    operands: tuple[Operation, ...]

    @property
    def value(self) -> float:
        return min(each.value for each in self.operands)

    def slopes(self) -> Sequence[float]:
        return _binding(self)


@dataclass(frozen=True, slots=True)
class Root:
    """sqrt(Σ ρ_ij x_i x_j), with the operands in the order of the `risks` and `matrix` of `correlations`."""

    operands: tuple[Operation, ...]
    correlations: Parameter

    @property
    def value(self) -> float:
        return sqrt(_dot([each.value for each in self.operands], self._correlated()))

    def slopes(self) -> Sequence[float]:
        """A root of 0 has none, and its operands count in full."""
        root = self.value
        return [each / root if root else 1.0 for each in self._correlated()]

    def _correlated(self) -> list[float]:
        amounts = [each.value for each in self.operands]
        return [_dot(row, amounts) for row in self.correlations.value["matrix"]]


Leaf = Ref | Rows | Factor | Number
Operation = Leaf | Sum | Scaled | Ratio | Greatest | Least | Root


def total(*terms: Operation) -> Operation:
    return terms[0] if len(terms) == 1 else Sum(terms, (1,) * len(terms))


def less(amount: Operation, *deductions: Operation) -> Sum:
    return Sum((amount, *deductions), (1, *(-1 for _ in deductions)))


def scaled(amount: Operation, factor_pct: Operation) -> Scaled:
    return Scaled((amount, factor_pct))


def ratio(part: Operation, whole: Operation) -> Ratio:
    return Ratio((part, whole))


def greatest(*operands: Operation) -> Greatest:
    return Greatest(operands)


def least(*operands: Operation) -> Least:
    return Least(operands)


def leaves(operation: Operation, slope: float = 1.0) -> Iterator[tuple[Leaf, float]]:
    """Each leaf as often as it occurs, with what one more unit of it there adds to the operation (the chain rule)."""
    if isinstance(operation, Leaf):
        yield operation, slope
        return
    for operand, own in zip(operation.operands, operation.slopes(), strict=True):
        yield from leaves(operand, slope * own)


def prefixed(operation: Operation, prefix: str) -> Operation:
    """With `prefix` before the key of every figure that it refers to."""
    if isinstance(operation, Ref):
        return Ref(prefix + operation.key, operation.value)
    if isinstance(operation, Rows | Factor | Number):
        return operation
    return replace(operation, operands=tuple(prefixed(each, prefix) for each in operation.operands))  # type: ignore[arg-type]


def _binding(choice: Greatest | Least) -> list[float]:
    values = [each.value for each in choice.operands]
    chosen = values.index(choice.value)
    return [float(place == chosen) for place in range(len(values))]


def _dot(left: Sequence[float], right: Sequence[float]) -> float:
    return sum(a * b for a, b in zip(left, right, strict=True))
