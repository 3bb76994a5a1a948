"""A product's best-estimate assumptions, and the margins on them."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np
import polars as pl

from calc.curves import Floats
from calc.tables.data import Return
from calc.tables.policies import MAX_YEARS, PRODUCT_RATES

AGES = 2 * MAX_YEARS + 1
"""How many ages, or policy years, a projection can reach: the highest at the start, plus the longest term."""


@dataclass(frozen=True)
class Margins:
    """Signed changes to the best estimate, in percent of it."""

    mortality_pct: float = 0.0
    lapse_pct: float = 0.0
    expense_pct: float = 0.0

    def directions(self) -> list["Margins"]:
        """Mortality and lapses each up and down, with up first. Expenses only rise."""
        return [
            Margins(mortality, lapse, self.expense_pct)
            for mortality in dict.fromkeys((self.mortality_pct, -self.mortality_pct))
            for lapse in dict.fromkeys((self.lapse_pct, -self.lapse_pct))
        ]


@dataclass(frozen=True, eq=False)
class Assumptions:
    """Rates are fractions. `mortality` is indexed by [is female, age], and the other arrays by policy year.

    `loan_rate` is None for a level cover.
    """

    mortality: Floats
    last_age: int
    lapse: Floats
    commission: Floats
    surrender: Floats
    expense: float
    inflation: float
    reinsured: float
    reinsurance_cost: float
    margins_75: Margins
    death_benefit: Floats = field(default_factory=lambda: np.ones(AGES))
    cash_back: Floats = field(default_factory=lambda: np.zeros(AGES))
    loan_rate: float | None = None
    annuity_age: int = 0

    @classmethod
    def of(cls, ret: Return, product: str) -> Self:
        terms = ret["products"].row(by_predicate=pl.col("id") == product, named=True)
        table = ret["mortality"].filter(table=terms["mortality_table"]).sort("age")
        rates = ret["product_rates"].filter(product=product).sort("policy_year")
        return cls(
            mortality=_death_rates(table, terms["mortality_pct"] / 100),
            last_age=table["age"][-1],
            lapse=_by_policy_year(rates, "lapse_pct"),
            commission=_by_policy_year(rates, "commission_pct"),
            surrender=_by_policy_year(rates, "surrender_pct"),
            expense=terms["expense"],
            inflation=terms["expense_inflation_pct"] / 100,
            reinsured=terms["reinsured_pct"] / 100,
            reinsurance_cost=terms["reinsurance_cost_pct"] / 100,
            margins_75=Margins(terms["pad75_mortality_pct"], terms["pad75_lapse_pct"], terms["pad75_expense_pct"]),
            death_benefit=_by_policy_year(rates, "death_benefit_pct"),
            cash_back=_by_policy_year(rates, "cash_back_pct"),
            loan_rate=terms["loan_rate_pct"] / 100 if terms["cover"] == "decreasing" else None,
            annuity_age=terms["annuity_age"] or 0,
        )

    def mortality_with(self, margins: Margins) -> Floats:
        """No margin lets anyone outlive the table."""
        rates = np.minimum(self.mortality * (1 + margins.mortality_pct / 100), 1)
        rates[:, self.last_age + 1 :] = 1
        return rates

    def lapse_with(self, margins: Margins) -> Floats:
        return np.minimum(self.lapse * (1 + margins.lapse_pct / 100), 1)


def _death_rates(table: pl.DataFrame, scale: float) -> Floats:
    """An age that the table lacks gets 1. The checks see to it that no policy reaches one before the table's end."""
    rates = np.ones((2, AGES))
    rates[:, table["age"].to_numpy()] = np.minimum(table.select("male", "female").to_numpy().T * scale, 1)
    return rates


def _by_policy_year(rates: pl.DataFrame, column: str) -> Floats:
    """A row holds until the next one, and before the first the rate is the column's default."""
    rows_begun = np.searchsorted(rates["policy_year"].to_numpy(), np.arange(AGES), side="right")
    by_row: Floats = np.concatenate([[PRODUCT_RATES.column(column).default], rates[column].to_numpy()]) / 100
    return by_row[rows_begun]
