"""Invented products that are valued from their policies. The mortality table is illustrative, and is no Thai table."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from calc.samples.build import Rows, build_table
from calc.tables.common import BAHT_IN
from calc.tables.data import Return
from calc.tables.schema import ROW

EXAMPLE_POINTS = 30
"""Enough for an example workbook to show how the tables are filled in."""

_TABLE, _LAST_AGE = "Illustrative", 110
_MAKEHAM = (0.0005, 2.5e-5, 1.1)
"""A, B and c of a man's force of mortality, A + B x c ** age."""
_WOMEN_YOUNGER_BY = 4

_POLICIES = 5_000
"""Fewer model points than this each stand for several policies."""
_EXPENSE_BAHT = 600


@dataclass(frozen=True)
class _Plan:
    """`years` of cover and of premiums from issue. The premium and benefits are shares of the sum assured."""

    name: str
    years: int
    premium_years: int
    premium: float
    survival: float = 0
    maturity: float = 0
    reinsured_pct: float = 0


_PLANS = (
    _Plan("Level term 20", 20, 20, 0.006, reinsured_pct=40),
    _Plan("Endowment 25/15", 25, 15, 0.055, maturity=1),
    _Plan("Cash back 15/8", 15, 8, 0.135, survival=0.02, maturity=1),
)


def with_policies(ret: Return, *, model_points: int = 200, seed: int = 0) -> Return:
    """`ret` with further products and `model_points` rows of their policies. Its balance sheet is left as it was."""
    plans, baht = _PLANS[:model_points], BAHT_IN[ret.settings["unit"]]
    added: dict[str, Rows] = {
        "liabilities": [{"id": plan.name, "class": "individual"} for plan in plans],
        "products": [_assumptions(plan, baht) for plan in plans],
        "product_rates": [rates for plan in plans for rates in _rates(plan)],
        "mortality": _mortality(),
        "policies": _policies(model_points, seed, baht),
    }
    return ret.with_rows(**{name: _appended(ret, name, rows) for name, rows in added.items()})


def _appended(ret: Return, table: str, rows: Rows) -> pl.DataFrame:
    spec = ret.tables[table].spec
    return build_table(spec, pl.concat([ret[table], build_table(spec, rows).rows]).drop(ROW)).rows


def _assumptions(plan: _Plan, baht: float) -> dict[str, Any]:
    return {
        "id": plan.name,
        "mortality_table": _TABLE,
        "mortality_pct": 85,
        "expense": _EXPENSE_BAHT / baht,
        "expense_inflation_pct": 2,
        "reinsured_pct": plan.reinsured_pct,
        "reinsurance_cost_pct": 110,
        "pad75_mortality_pct": 12,
        "pad75_lapse_pct": 17,
        "pad75_expense_pct": 5,
    }


def _rates(plan: _Plan) -> list[dict[str, Any]]:
    """Lapses and commission fall away over the first years, while the surrender value builds up."""
    return [
        {
            "product": plan.name,
            "policy_year": year,
            "lapse_pct": max(12 - 3 * year, 2),
            "commission_pct": max(30 // year**2, 2),
            "surrender_pct": round(90 * plan.maturity * min((year - 1) / plan.premium_years, 1)),
        }
        for year in (1, 2, 3, 5, 8, 11, 15)
    ]


def _mortality() -> pl.DataFrame:
    a, b, c = _MAKEHAM
    ages = np.arange(_LAST_AGE + 1)
    male, female = (
        (1 - np.exp(-a - b * c ** (ages - younger) * (c - 1) / np.log(c))).round(6)
        for younger in (0, _WOMEN_YOUNGER_BY)
    )
    return pl.DataFrame({"table": _TABLE, "age": ages, "male": male, "female": female})


def _policies(model_points: int, seed: int, baht: float) -> pl.DataFrame:
    dice, number = np.random.default_rng(seed), np.arange(model_points)
    plans = pl.DataFrame(_PLANS)[number % len(_PLANS)]
    elapsed = pl.Series(dice.integers(0, plans["years"].to_numpy()))
    assured = pl.Series(dice.integers(2, 21, model_points) * 50_000)
    shares = {"annual_premium": "premium", "survival_benefit": "survival", "maturity_benefit": "maturity"}
    return plans.select(
        id="P" + pl.lit(pl.Series(number + 1)).cast(pl.String).str.zfill(7),
        product="name",
        sex=pl.Series(["M", "F"]).gather(dice.integers(0, 2, model_points)),
        age=elapsed + pl.Series(dice.integers(20, 56, model_points)),
        term_years=pl.col("years") - elapsed,
        premium_years=(pl.col("premium_years") - elapsed).clip(0),
        policy_year=elapsed + 1,
        count=max(_POLICIES // model_points, 1),
        sum_assured=assured / baht,
        **{column: (pl.col(share) * assured).round() / baht for column, share in shares.items()},
    )
