"""Step 1: the business plan, and what growth and inflation do to it (readings S2 and S6)."""

from dataclasses import dataclass, replace

from calc.rulebooks.book import Rules
from calc.stress.scenarios import BASE, Scenario
from calc.tables.data import Return


@dataclass(frozen=True)
class Plan:
    """A year's business. Outgo is positive, and `inflation` is the factor on expenses over what the plan allows."""

    tax_pct: float
    inflation: float = 1.0
    new_premium: float = 0.0
    renewal_premium: float = 0.0
    investment_income: float = 0.0
    benefits: float = 0.0
    reserve_increase: float = 0.0
    commission: float = 0.0
    expenses: float = 0.0
    dividends: float = 0.0

    @property
    def premium(self) -> float:
        return self.new_premium + self.renewal_premium

    @property
    def profit(self) -> float:
        """Before tax, and before any gain or loss from a change of prices."""
        outgo = self.benefits + self.reserve_increase + self.commission + self.expenses
        return self.premium + self.investment_income - outgo

    @property
    def tax(self) -> float:
        return max(self.profit, 0) * self.tax_pct / 100

    @property
    def retained(self) -> float:
        return self.profit - self.tax - self.dividends


def base_plan(ret: Return) -> Plan:
    return Plan(ret.settings["tax_pct"], **_filled(ret, BASE))


def scenario_plan(ret: Return, scenario: Scenario, rules: Rules | None = None) -> Plan:
    """The company's own figures for the scenario where it gives any, and otherwise the base plan as it would move."""
    base, own = base_plan(ret), _filled(ret, scenario.id)
    sold = replace(base, **{"new_premium": _new_premium(ret, scenario, base, rules), **own})
    volume = sold.premium / base.premium if base.premium else 1.0
    inflation = _inflation(ret, scenario)
    moved = {
        "commission": base.commission * volume,
        "reserve_increase": base.reserve_increase * volume,
        "expenses": base.expenses * inflation,
    }
    return replace(sold, inflation=inflation, **(moved | own))


def _filled(ret: Return, column: str) -> dict[str, float]:
    plan = ret["plan"]
    return dict(plan.select("line", column).drop_nulls().iter_rows()) if column in plan.columns else {}


def _new_premium(ret: Return, scenario: Scenario, base: Plan, rules: Rules | None) -> float:
    if scenario.sales_growth_share is None:
        return base.new_premium
    share, last_year_pct = scenario.sales_growth_share, ret.settings["sales_growth_last_year_pct"]
    if last_year_pct < 0 and share < 1 and (rules is None or rules.rely_on("stress_falling_sales")):
        share = 1  # reading S11
    growth = share * last_year_pct / 100
    return float(ret.settings["new_premium_last_year"] * max(1 + growth, 0))


def _inflation(ret: Return, scenario: Scenario) -> float:
    if scenario.inflation_pct is None:
        return 1.0
    return float((100 + scenario.inflation_pct) / (100 + ret.settings["plan_inflation_pct"]))
