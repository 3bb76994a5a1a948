"""One policy's projection, laid out for a reader to follow."""

from collections.abc import Mapping
from typing import Any

import polars as pl

from calc.reserves.assumptions import Assumptions, Margins
from calc.reserves.exposure import Exposure
from calc.reserves.projection import project
from calc.reserves.valuation import reserve_discount
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return
from calc.tables.policies import POLICIES


def project_policy(
    ret: Return, policy: Mapping[str, Any], margins: Mapping[str, float] | None = None, *, rulebook: Rulebook
) -> pl.DataFrame:
    """One row for each time `t` from 0 to the term, for all `count` policies of one row of `policies`.

    `margins` are signed, as a result reports them; without any, this is the best estimate. `in_force`, `q` and `lapse`
    belong to the year that starts at `t`, so the last row has no rates. Each flow is positive, `death_claims` are net
    of reinsurance, and `net_flow` is outgo less income.
    """
    assumed, basis = Assumptions.of(ret, policy["product"]), Margins(**(margins or {}))
    flows = project(Exposure.of(pl.DataFrame([dict(policy)], schema=POLICIES.dtypes)), assumed, basis)
    age, term, first_year = policy["age"], policy["term_years"], policy["policy_year"]
    discount = reserve_discount(ret, rulebook.on(ret.valuation_date))[: term + 1]
    return pl.DataFrame(
        {
            "t": range(term + 1),
            "in_force": flows.in_force,
            "age": range(age, age + term + 1),
            "q": [*assumed.mortality_with(basis)[int(policy["sex"] == "F"), age : age + term].tolist(), None],
            "lapse": [*assumed.lapse_with(basis)[first_year : first_year + term - 1].tolist(), 0.0, None],
            "premium": flows.premium,
            "commission": flows.commission,
            "expenses": flows.expenses,
            "reinsurance_premium": flows.reinsurance_premium,
            "death_claims": flows.death_claims - flows.recoveries,
            "survival_benefits": flows.survival_benefits,
            "surrenders": flows.surrenders,
            "maturities": flows.maturities,
            "net_flow": flows.net,
            "discount": discount,
            "present_value": flows.net * discount,
        }
    )
