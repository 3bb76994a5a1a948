"""What a scenario changes. Amounts are in the return's unit, and never negative."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from datetime import date
from typing import Any, Literal, Self

from calc.life.holdings import BAHT

Side = Literal["buy", "sell", "sell_all"]

BUYABLE = ("bond", "equity.set", "equity.mai", "equity.foreign", "equity.thai_reit", "equity.other")
"""The categories that a new holding can have."""


@dataclass(frozen=True)
class Trade:
    """More or less of the row of `assets` whose id is `asset`, or else of the only one with that name."""

    asset: str
    side: Side
    amount: float | None = None


@dataclass(frozen=True)
class Purchase:
    """A new holding. A bond is issued on the valuation date, at par if it has a coupon and else at a discount."""

    issuer: str
    category: str
    amount: float
    currency: str = BAHT
    country: str = "TH"
    index: str = ""
    issuer_type: str = ""
    ratings: str = ""
    maturity_date: date | None = None
    coupon_pct: float = 0.0
    listed: bool = False


@dataclass(frozen=True)
class Downgrade:
    issuer: str
    notches: int


@dataclass(frozen=True)
class Scenario:
    """The changes are made in the order of these fields. `rules` names another rulebook, or is blank."""

    rules: str = ""
    curve_bps: float = 0.0
    equity_pct: float = 0.0
    property_pct: float = 0.0
    trades: tuple[Trade, ...] = ()
    purchases: tuple[Purchase, ...] = ()
    downgrades: tuple[Downgrade, ...] = ()
    dividend: float = 0.0
    new_capital: float = 0.0

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """What is blank or left out takes its default."""
        rows: dict[str, Any] = {
            name: tuple(kind(**_given(row)) for row in data.get(name, ()))
            for name, kind in (("trades", Trade), ("purchases", Purchase), ("downgrades", Downgrade))
        }
        return cls(**_given(data) | rows)

    def to_data(self) -> dict[str, Any]:
        return asdict(self, dict_factory=lambda fields: {name: _plain(value) for name, value in fields})

    def scaled(self, factor: float) -> Self:
        """The same scenario for a return in another unit."""
        return replace(
            self,
            trades=tuple(replace(each, amount=each.amount and each.amount * factor) for each in self.trades),
            purchases=tuple(replace(each, amount=each.amount * factor) for each in self.purchases),
            dividend=self.dividend * factor,
            new_capital=self.new_capital * factor,
        )


def _given(data: Mapping[str, Any]) -> dict[str, Any]:
    given = {name: value for name, value in data.items() if value not in (None, "")}
    if isinstance(day := given.get("maturity_date"), str):
        given["maturity_date"] = date.fromisoformat(day)
    return given


def _plain(value: Any) -> Any:
    if isinstance(value, date):
        return value.isoformat()
    return list(value) if isinstance(value, tuple) else value
