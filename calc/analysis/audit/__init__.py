"""A life return's calculation as a workbook of live formulas, from each holding's value up to the ratio.

Each figure's formula is its operation, and its lines are listed as they stand. A sheet of its own is only for what
lines cannot say: a factor that follows the amounts, as under a limit or a net position, and the discounting of flows.
"""

from typing import IO

from calc import life
from calc.analysis.audit import flows, limits, netting, products, reinsurers
from calc.analysis.audit.capital import count_capital
from calc.analysis.audit.charges import Factors, charge_holdings, charge_mortgages
from calc.analysis.audit.holdings import list_holdings
from calc.analysis.audit.model import Model
from calc.analysis.audit.totals import diversify, list_figures
from calc.analysis.audit.writer import write
from calc.progress import Progress, unreported
from calc.rulebooks.additions import return_under
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return


def write_audit(
    target: IO[bytes], ret: Return, rulebook: Rulebook, language: str, mark: str = "", progress: Progress = unreported
) -> None:
    """`ret` must be a life return that has a result. Every sheet opens with `mark`, if there is one."""
    position = life.prepare(ret, rulebook)
    model = Model(position, life.assess(position), language, return_under(ret, rulebook))
    holdings = list_holdings(model)
    count_capital(model, holdings)
    factors = Factors(model)
    on_shares = charge_holdings(model, holdings, factors)
    netting.hedge_shares(model, holdings, factors)
    charge_mortgages(model, holdings)
    netting.net_commodities(model, holdings)
    limits.apply_limits(model, holdings, on_shares, netting.net_currencies(model, holdings))
    reinsurers.charge_reinsurers(model, factors)
    products.charge_products(model, holdings, flows.discount_flows(model, holdings))
    diversify(model)
    list_figures(model)
    write(target, model, mark, progress)
