"""One policy's projection, laid out for a reader to follow."""

from collections.abc import Mapping
from typing import Any

import polars as pl

from calc.reserves.assumptions import Assumptions, Margins
from calc.reserves.exposure import Exposure
from calc.reserves.projection import project
from calc.reserves.valuation import reserve_discount
from calc.rulebooks.additions import return_under
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return
from calc.tables.policies import POLICIES


def project_policy(
    ret: Return, policy: Mapping[str, Any], margins: Mapping[str, float] | None = None, *, rulebook: Rulebook
) -> pl.DataFrame:
    """One row for each time `t` from 0 to the term, for all `count` policies of one row of `policies`.

    `margins` are signed, as a result reports them; without any, this is the best estimate. `in_force`, `q`, `lapse`
    and `death_benefit` (of one policy) belong to the year that starts at `t`, so the last row has none. Each
    flow is positive, `death_claims` are net of reinsurance, and `net_flow` is outgo less income.
    """
    ret = return_under(ret, rulebook)
    assumed, basis = Assumptions.of(ret, policy["product"]), Margins(**(margins or {}))
    row = pl.DataFrame([dict(policy)], schema=POLICIES.dtypes)
    flows = project(Exposure.of(row, assumed.loan_rate), assumed, basis)
    cover = Exposure.of(row.with_columns(count=1.0), assumed.loan_rate).cover.ravel()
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
            "cash_back": flows.cash_back,
            "death_benefit": [*(cover * assumed.death_benefit[first_year : first_year + term]).tolist(), None],
        }
    )
