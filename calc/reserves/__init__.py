"""Reserves from policy data: the gross premium valuation of RBC 1, Attachment 1, clause 3.4.

It turns each product's policies into that product's `liability_cash_flows` and cash value. `calc.life` prepares every
return through it and lends it the curves, so `calc.life` imports this package whole, never a name from it.
"""

from calc.reserves.checks import check
from calc.reserves.policy import project_policy
from calc.reserves.valuation import Valued, cash_values, value_policies, with_projected_flows, with_valued

__all__ = ["Valued", "cash_values", "check", "project_policy", "value_policies", "with_projected_flows", "with_valued"]
