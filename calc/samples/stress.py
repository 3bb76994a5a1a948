"""The invented insurer's stress test. Its plan is made up, and so are its scenario curves: none is official."""

from datetime import date
from typing import Any

import polars as pl

from calc.curves import SPOT
from calc.life import assess, prepare
from calc.rulebooks.library import life_rulebook
from calc.samples.build import build_return
from calc.samples.life import sample_life
from calc.tables.data import Return
from calc.tables.schema import ROW
from calc.tables.stress import STRESS

_PLAN = {
    "new_premium": 0.032,
    "renewal_premium": 0.118,
    "investment_income": 0.033,
    "benefits": 0.101,
    "reserve_increase": 0.042,
    "commission": 0.019,
    "expenses": 0.011,
    "dividends": 0.003,
}
"""A year's business, as shares of total assets."""

_GROWTH_PCT = 6.0
_LAPSES = {"moderate": 0.99, "severe": 0.96}
"""What is left of the planned renewals."""

_LIKELY_RISE_PCT = 0.15
_ADVERSE_PCT = {"moderate": 0.2, "severe": 0.5}
"""How far each scenario's curve is from spot, in percentage points."""


def sample_stress(
    company: str, valuation_date: date, *, holdings: int = 120, seed: int = 0, car_pct: float = 280
) -> Return:
    """`sample_life` with a year's plan, its trades, and a curve for each published scenario. `car_pct` is the opening."""
    life = sample_life(company, valuation_date, holdings=holdings, seed=seed, car_pct=car_pct)
    plan = {line: round(share * life.settings["total_assets"]) for line, share in _PLAN.items()}
    keys = {
        "new_premium_last_year": round(plan["new_premium"] / (1 + _GROWTH_PCT / 100)),
        "sales_growth_last_year_pct": _GROWTH_PCT,
        "plan_inflation_pct": 1.5,
    }
    tables: dict[str, Any] = {name: table.rows.drop(ROW) for name, table in life.tables.items()}
    tables |= {
        "yield_curves": _with_scenario_curves(tables["yield_curves"], _adverse_sign(life)),
        "plan": [{"line": line, "base": amount, **_views(line, amount)} for line, amount in plan.items()],
        "trades": _trades(life["assets"], plan["reserve_increase"]),
    }
    return build_return(STRESS, {**life.settings, **keys}, **tables)


def _views(line: str, amount: float) -> dict[str, float]:
    return {name: round(amount * left) for name, left in _LAPSES.items()} if line == "renewal_premium" else {}


def _adverse_sign(ret: Return) -> int:
    """Yields fall, unless this company's assets are so long that it would gain by that."""
    result = assess(prepare(ret, life_rulebook(ret)))
    return 1 if result["market.surplus_down"] > result["market.surplus_base"] else -1


def _with_scenario_curves(curves: pl.DataFrame, adverse: int) -> pl.DataFrame:
    shifts = {"most_likely": _LIKELY_RISE_PCT, **{name: adverse * size for name, size in _ADVERSE_PCT.items()}}
    spot = curves.filter(curve=SPOT)
    shifted = (
        spot.with_columns(curve=pl.lit(name), rate_pct=(pl.col("rate_pct") + shift).round(2))
        for name, shift in shifts.items()
    )
    return pl.concat([curves, *shifted])


def _trades(assets: pl.DataFrame, new_money: float) -> list[dict[str, Any]]:
    """The new reserves go into the three largest bonds, and a fifth of the largest listed share is sold."""
    largest = assets.filter(pl.col("value") > 0).sort("value", "id", descending=True)
    bonds, shares = largest.filter(category="bond").head(3), largest.filter(category="equity.set").head(1)
    return [
        *({"asset": bond, "amount": round(new_money / bonds.height)} for bond in bonds["id"]),
        *({"asset": share, "amount": -round(value / 5, 2)} for share, value in shares.select("id", "value").rows()),
    ]
