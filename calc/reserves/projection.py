"""The yearly projection of one product on one basis (readings V1 and V3)."""

from dataclasses import dataclass, field

import numpy as np

from calc.curves import Floats
from calc.reserves.assumptions import Assumptions, Margins
from calc.reserves.exposure import Exposure


@dataclass(frozen=True, eq=False)
class Projection:
    """Totals at each time 0, 1, ... to the longest term, all positive. `death_claims` are before reinsurance."""

    in_force: Floats
    premium: Floats
    commission: Floats
    expenses: Floats
    reinsurance_premium: Floats
    death_claims: Floats
    recoveries: Floats
    survival_benefits: Floats
    surrenders: Floats
    maturities: Floats
    cash_back: Floats = field(default_factory=lambda: np.zeros(1))

    @property
    def gross(self) -> Floats:
        """Outgo less income, before reinsurance."""
        benefits = self.death_claims + self.survival_benefits + self.surrenders + self.maturities + self.cash_back
        return benefits + self.commission + self.expenses - self.premium

    @property
    def net(self) -> Floats:
        return self.gross + self.reinsurance_premium - self.recoveries


def project(held: Exposure, assumed: Assumptions, margins: Margins) -> Projection:
    """The share in force is the chance of being alive, by life, times that of not having lapsed, by policy year."""
    year = np.arange(held.years)
    life, policy_year = (held.female, held.age + year[:, None]), held.policy_year + year[:, None]
    q, w = assumed.mortality_with(margins)[life], assumed.lapse_with(margins)[policy_year]
    alive, staying = _remaining(q), _remaining(w)
    surviving = alive * (1 - q)
    of_annuity_age = held.age + year[:, None] + 1 >= assumed.annuity_age

    in_force = _total(held.policies, alive, staying)
    expense = assumed.expense * (1 + margins.expense_pct / 100) * (1 + assumed.inflation) ** year
    insured = staying * assumed.death_benefit[policy_year]
    ceded = _total(held.cover, alive * assumed.mortality[life], insured) * assumed.reinsured
    claims = _total(held.cover, alive * q, insured)
    return Projection(
        in_force=_at_start(in_force),
        premium=_at_start(_total(held.premium, alive, staying)),
        commission=_at_start(_total(held.premium, alive, staying * assumed.commission[policy_year])),
        expenses=_at_start(in_force * expense),
        reinsurance_premium=_at_start(ceded * assumed.reinsurance_cost),
        death_claims=_at_end(claims),
        recoveries=_at_end(claims * assumed.reinsured),
        survival_benefits=_at_end(_total(held.survival_benefit, surviving * of_annuity_age, staying)),
        surrenders=_at_end(_total(held.surrenderable, surviving, staying * w * assumed.surrender[policy_year])),
        maturities=_at_end(_total(held.maturity_benefit, surviving, staying)),
        cash_back=_at_end(_total(held.assured, surviving, staying * assumed.cash_back[policy_year])),
    )


def _remaining(leaving: Floats) -> Floats:
    """The share left at the start of each year, given the share that leaves in each."""
    return np.concatenate([np.ones_like(leaving[:1]), np.cumprod(1 - leaving[:-1], axis=0)])


def _total(amounts: Floats, by_life: Floats, by_policy_year: Floats) -> Floats:
    """Each year's amounts, weighted by life and by policy year."""
    total: Floats = (np.einsum("jlp,jp->jl", amounts, by_policy_year) * by_life).sum(axis=1)
    return total


def _at_start(by_year: Floats) -> Floats:
    return np.concatenate([by_year, [0.0]])


def _at_end(by_year: Floats) -> Floats:
    return np.concatenate([[0.0], by_year])
