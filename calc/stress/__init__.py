"""The life stress test: a return projected a year ahead under each scenario, and stressed to failure.

Every position is another life return, which the ordinary calculation assesses. The shocks that make one are small
functions that keep the balance sheet in balance, and can be combined freely.
"""

from calc.stress.books import inject_capital, pay_dividend
from calc.stress.calculation import calculate, explain
from calc.stress.checks import check
from calc.stress.downgrade import downgrade
from calc.stress.prices import move_equities, move_property
from calc.stress.roll import as_life, roll_to_year_end
from calc.stress.supplied import complete
from calc.stress.trades import trade
from calc.stress.yields import Sensitivity

__all__ = [
    "Sensitivity",
    "as_life",
    "calculate",
    "check",
    "complete",
    "downgrade",
    "explain",
    "inject_capital",
    "move_equities",
    "move_property",
    "pay_dividend",
    "roll_to_year_end",
    "trade",
]
