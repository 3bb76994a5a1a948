"""What if: a life return after a scenario's changes, made with the stress test's shocks and assessed like any other."""

from calc.analysis.whatif.choices import holdings_like, issuers_like
from calc.analysis.whatif.model import Model, Outcome, fresh_warnings
from calc.analysis.whatif.scenario import Downgrade, Purchase, Scenario, Trade

__all__ = [
    "Downgrade",
    "Model",
    "Outcome",
    "Purchase",
    "Scenario",
    "Trade",
    "fresh_warnings",
    "holdings_like",
    "issuers_like",
]
