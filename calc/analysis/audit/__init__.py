"""A life return's calculation as a workbook of live formulas, from each holding's value up to the ratio."""

from typing import IO

from calc import life
from calc.analysis.audit import charges, flows, limits, netting, products, reinsurers, totals
from calc.analysis.audit.holdings import list_holdings
from calc.analysis.audit.model import Model
from calc.analysis.audit.writer import write
from calc.progress import Progress, unreported
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return


def write_audit(
    target: IO[bytes], ret: Return, rulebook: Rulebook, language: str, mark: str = "", progress: Progress = unreported
) -> None:
    """`ret` must be a life return that has a result. Every sheet opens with `mark`, if there is one."""
    position = life.prepare(ret, rulebook)
    model = Model(position, life.assess(position), language)
    holdings = list_holdings(model)
    totals.count_capital(model, holdings)
    factors = charges.Factors(model)
    on_shares = charges.charge_holdings(model, holdings, factors)
    charges.charge_mortgages(model, holdings)
    netting.hedge_shares(model, holdings, factors)
    netting.net_commodities(model, holdings)
    limits.apply_limits(model, holdings, on_shares, netting.net_currencies(model, holdings))
    reinsurers.charge_reinsurers(model, factors)
    totals.diversify(model)
    products.charge_products(model, holdings, flows.discount_flows(model, holdings))
    totals.list_figures(model)
    write(target, model, mark, progress)
