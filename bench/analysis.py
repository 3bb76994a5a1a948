"""Work on a return that is already in memory: valuing its bonds, and what-ifs."""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial
from pathlib import Path

import numpy as np
import polars as pl

from bench import inputs, peers
from bench.commands import rbcweb
from bench.costs import Cost, apart, best, duration, timed
from bench.results import Line, at_most, require
from calc import kinds, life
from calc.analysis.whatif import Downgrade, Model, Purchase, Scenario, Trade
from calc.curves import Floats
from calc.life.dates import DAYS_A_YEAR
from calc.life.flows import LAST_PAYMENT, asset_flows
from calc.life.market.interest import shocked_curves
from calc.rulebooks.library import life_rulebook
from calc.tables.data import Return

TIMES_QUANTLIB = 20
AGREEMENT = 1e-9


def bonds(holdings: int) -> Iterator[Line]:
    ours, values, terms, curves = apart(_valued, inputs.life(holdings))
    theirs, their_values = apart(peers.quantlib_values, terms, inputs.DAY, curves)
    gap = np.abs(values / np.array(their_values) - 1).max()
    require(gap < AGREEMENT, f"A bond's value differs from QuantLib's by {gap:.1e} of itself")
    ratio = theirs.seconds / ours.seconds
    yield Line(
        f"the {len(terms):,} bonds of {holdings:,} holdings, on three curves",
        ours,
        f"QuantLib: {theirs}",
        f"{ratio:.0f} × faster ({theirs.cpu_seconds / ours.cpu_seconds:.0f} × by CPU); values agree to {gap:.0e}",
        f"at least {TIMES_QUANTLIB} ×",
        ratio >= TIMES_QUANTLIB,
    )


def _valued(file: Path) -> tuple[Cost, Floats, list[peers.Bond], list[dict[date, float]]]:
    """The cost and each bond's three values, then the same bonds and curves for QuantLib."""
    ret = kinds.read(file)
    position = life.prepare(ret, life_rulebook(ret))
    held = position.bonds.filter(pl.col("face_value") > 0, ret.valuation_date < LAST_PAYMENT)
    curves = shocked_curves(position).values()

    def value() -> Floats:
        flows = asset_flows(held, ret["asset_cash_flows"], ret.valuation_date, position.spot)
        return np.column_stack([flows.values(curve) for curve in curves])

    cost, values = best(lambda: timed(value))
    rows = held.select("face_value", pl.col("coupon_pct").fill_null(0), "coupon_frequency", LAST_PAYMENT).rows()
    terms = [peers.Bond(*row) for row in rows]
    days = range((max(bond.end for bond in terms) - ret.valuation_date).days + 1)
    dates, years = [ret.valuation_date + timedelta(days=n) for n in days], np.array(days) / DAYS_A_YEAR
    return cost, values, terms, [dict(zip(dates, curve.discount(years).tolist(), strict=True)) for curve in curves]


def whatif(holdings: int) -> Iterator[Line]:
    file = inputs.life(holdings)
    preparing, costs = apart(_scenarios_run, file)
    once, _ = rbcweb("calc", file)
    slowest = max(costs.values())
    yield at_most(0.25, f"the slowest of {len(costs)} what-ifs, {holdings:,} holdings", slowest, "`rbcweb calc`", once)
    each = ", ".join(f"{name} {duration(cost.seconds)}" for name, cost in costs.items())
    yield Line(f"preparing for what-ifs, once, {holdings:,} holdings", preparing, found=each)


def _scenarios_run(file: Path) -> tuple[Cost, dict[str, Cost]]:
    """Each is run only once, because a model remembers its answers."""
    ret = kinds.read(file)
    preparing, model = timed(lambda: Model(ret, life_rulebook(ret)))
    opening, costs = model.run(Scenario()).result["car_pct"], {}
    for name, scenario in _scenarios(ret).items():
        costs[name], outcome = timed(partial(model.run, scenario))
        require(outcome.result["car_pct"] != opening, f"The what-if '{name}' changed nothing")
    return preparing, costs


def _scenarios(ret: Return) -> dict[str, Scenario]:
    largest = ret["assets"].sort("value", "id", descending=True)
    share = largest.filter(category="equity.set")["id"][0]
    issuer = largest.filter(pl.col("issuer_ratings").is_not_null(), category="bond")["issuer"][0]
    return {
        "curve": Scenario(curve_bps=-50),
        "prices": Scenario(equity_pct=-20, property_pct=-10),
        "sale": Scenario(trades=(Trade(share, "sell_all"),)),
        "purchase": Scenario(purchases=(Purchase("New Issuer", "equity.set", 100),)),
        "downgrade": Scenario(downgrades=(Downgrade(issuer, 3),)),
        "dividend": Scenario(dividend=100),
    }
