"""An invented Thai life insurer, in million baht. Its issuers, products and curves are all made up."""

from dataclasses import dataclass
from datetime import date
from math import ceil
from typing import Any

import numpy as np
import polars as pl

from calc import life
from calc.figures import Result
from calc.rulebooks.library import life_rulebook
from calc.samples import hedges, markets, portfolio
from calc.samples.build import build_return, build_table
from calc.samples.policies import with_policies
from calc.tables.data import Return
from calc.tables.life import LIFE

_OTHER_LIABILITIES = 0.04  # of total assets, give or take _SLACK
_SLACK = 0.01
_ATTEMPTS = 12
_SHORT_TERM_RESERVE = 900.0


@dataclass(frozen=True)
class _Product:
    """`share` of the long-term reserves, with outgo that peaks after `peak` years.

    `margin` is how far each step, from best estimate to 75th to 95th percentile, raises the outgo.
    """

    name: str
    kind: str
    share: float
    peak: float
    margin: float
    surrenders: bool = True


_PRODUCTS = (
    _Product("Whole life 90/20", "individual", 0.36, 11, 0.022),
    _Product("Endowment 20/10", "individual", 0.33, 6, 0.012),
    _Product("Savings 10/5", "individual", 0.17, 2.5, 0.008),
    _Product("Annuity 60", "individual", 0.11, 12, 0.03),
    _Product("Group credit life", "group_life", 0.02, 2, 0.08, surrenders=False),
    _Product("Personal accident", "accident_health", 0.01, 1.5, 0.1, surrenders=False),
)

_REINSURANCE: tuple[dict[str, Any], ...] = (
    {"id": "RE-1", "reinsurer": "Phayom Life Re PCL", "domestic": True, "car_pct": 320, "recoverables": 240, "due_from": 45, "due_to": 30},
    {"id": "RE-2", "reinsurer": "Alderwick Re", "ratings": "SP:AA-", "recoverables": 130, "due_from": 25, "withheld": 20},
    {"id": "RE-3", "reinsurer": "Corvane Re", "ratings": "AMBEST:A", "recoverables": 60, "due_from": 10},
)  # fmt: skip
_RECOVERABLES: float = sum(row["recoverables"] for row in _REINSURANCE)


def sample_life(
    company: str,
    valuation_date: date,
    *,
    holdings: int = 120,
    seed: int = 0,
    car_pct: float = 280,
    model_points: int = 0,
) -> Return:
    """A complete return with `holdings` assets, a balance sheet that balances, and a CAR of `car_pct`.

    With `model_points`, three small products more are valued from that many rows of policies.
    The same arguments give the same return, and the same seed at another date gives the same company then.
    Raises ValueError for a ratio that these assets cannot support.
    """
    if holdings < 1:
        raise ValueError("A sample needs at least one holding")
    invested = _investments(company, valuation_date, holdings, markets.Dice(seed))
    total = invested.settings["total_assets"]
    reserves, cash_values = 0.8 * total, 0.75 * total
    # More capital leaves less room for reserves, which in turn moves the capital required.
    for attempt in range(_ATTEMPTS):
        ret = _with_business(invested, reserves, cash_values)
        ret = with_policies(ret, model_points=model_points, seed=seed) if model_points else ret
        result = life.assess(life.prepare(ret, life_rulebook(ret)))
        equity = car_pct / 100 * result["tcr"] + result["tca.deductions"]
        gross_reserves = result["insurance.reserve_75"] + _SHORT_TERM_RESERVE + _RECOVERABLES
        other_liabilities = total - equity - gross_reserves
        excess = other_liabilities - _OTHER_LIABILITIES * total
        if attempt and abs(excess) < _SLACK * total:
            return _with_equity(ret, equity).with_settings(other_liabilities=round(other_liabilities, 2))
        step = 0.8 * excess
        reserves += step
        cash_values = _cash_values(ret, result) + step
        if reserves <= 0:
            break
    raise ValueError(f"No balance sheet with these assets has a CAR of {car_pct}%")


def _investments(company: str, day: date, holdings: int, dice: markets.Dice) -> Return:
    assets = portfolio.assets(day, holdings, dice)
    with_reinsurers = _RECOVERABLES + sum(row["due_from"] for row in _REINSURANCE)
    # A swap that is worth less than nothing is among the other liabilities.
    total = _value(assets, pl.col("value") > 0) + with_reinsurers
    settings = {
        "company": company,
        "valuation_date": day,
        "unit": "million",
        "total_assets": ceil(total * 100) / 100,
        "operational_risk": round(0.003 * total, 2),
        "hedge_value": round(0.1 * _value(assets, pl.col("category") == "equity.set")),
        "hedge_approved": True,
    }
    return build_return(
        LIFE,
        settings,
        capital=[{"item": "intangibles", "amount": 85}, {"item": "deferred_tax", "amount": 140}],
        assets=assets,
        fund_holdings=portfolio.fund_holdings(assets, day),
        legs=hedges.legs(assets),
        reinsurance=_REINSURANCE,
        yield_curves=markets.yield_curves(day),
        hedge_returns=markets.hedge_returns(day, dice),
    )


def _with_business(ret: Return, reserves: float, cash_values: float) -> Return:
    """Long-term reserves are left blank, to be valued from cash flows that are worth about `reserves`."""
    surrendering = sum(product.share for product in _PRODUCTS if product.surrenders)
    products: list[dict[str, Any]] = [
        {"id": p.name, "class": p.kind, "cash_value": round(cash_values * p.surrenders * p.share / surrendering, 2)}
        for p in _PRODUCTS
    ]
    riders = {"reserve_75": _SHORT_TERM_RESERVE, "reserve_95": _SHORT_TERM_RESERVE + 160}
    products.append({"id": "Yearly health riders", "class": "short_term", **riders})
    flows = pl.concat(_flows(product, reserves, ret.valuation_date) for product in _PRODUCTS)
    return _with_tables(ret, liabilities=products, liability_cash_flows=flows)


def _flows(product: _Product, reserves: float, day: date) -> pl.DataFrame:
    years = np.arange(0.5, min(6 * product.peak, 60), dtype=np.float64)
    shape = years * np.exp(-years / product.peak)
    discount = (1 + markets.rate_pct(markets.quarter_of(day), years) / 100) ** -years
    net = shape * reserves * product.share / (shape @ discount)
    multiples = {
        "net_75": 1,
        "gross_75": 1.005,
        "net_95": 1 + product.margin,
        "best_estimate": 1 - product.margin,
        "expenses": 0.04,
    }
    bases = {basis: (net * multiple).round(2) for basis, multiple in multiples.items()}
    return pl.DataFrame({"product": product.name, "year": years, **bases})


def _cash_values(ret: Return, result: Result) -> float:
    """Under RBC 2, just high enough to draw a surrender charge. RBC 1 has none, and charges any excess in full."""
    reserves = result["insurance.reserve_75"] + _SHORT_TERM_RESERVE
    if result.rules == "rbc1":
        return 0.95 * reserves
    policy_loans = _value(ret["assets"], pl.col("category") == "loan.policy")
    return 1.008 * reserves + policy_loans + result["tcr"] - result["tcr.surrender"]


def _with_equity(ret: Return, equity: float) -> Return:
    """Tier 1 and Tier 2 items that add up to `equity`, beside the deductions already there."""
    items = {"ordinary_shares": 3000, "share_premium": 1200, "other_reserves": 300, "property_revaluation": 250}
    items_with_earnings = items | {"retained_earnings": round(equity - sum(items.values()), 2)}
    rows = [{"item": item, "amount": amount} for item, amount in items_with_earnings.items()]
    return _with_tables(ret, capital=[*rows, *ret["capital"].to_dicts()])


def _with_tables(ret: Return, **tables: Any) -> Return:
    return ret.with_rows(**{name: build_table(ret.tables[name].spec, rows).rows for name, rows in tables.items()})


def _value(assets: pl.DataFrame, condition: pl.Expr) -> float:
    return float(assets.filter(condition)["value"].sum())
