"""Each product's flows on the best estimate and at the 75th and 95th percentiles."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import polars as pl

from calc.curves import Floats, given_curves, reserve_curve
from calc.progress import Progress, unreported
from calc.reserves.assumptions import Assumptions, Margins
from calc.reserves.exposure import Exposure
from calc.reserves.projection import Projection, project
from calc.rulebooks.additions import return_under
from calc.rulebooks.book import Rulebook, Rules
from calc.tables.data import Return
from calc.tables.policies import MAX_YEARS, PRODUCT_RATES, PRODUCT_TERMS, PRODUCTS
from calc.tables.schema import ROW
from calc.text import Text

_VALUING = Text("Valuing the policies of {product}", "กำลังประเมินสำรองจากกรมธรรม์ของแบบประกัน {product}")


@dataclass(frozen=True, eq=False)
class Valued:
    """One product, valued from its policies. `flows` has the columns of `liability_cash_flows`; outgo is positive."""

    model_points: int
    policies: float
    margins_75: Margins
    margins_95: Margins
    flows: pl.DataFrame

    def to_data(self) -> dict[str, Any]:
        return {
            "model_points": self.model_points,
            "policies": self.policies,
            "margins": {"75": asdict(self.margins_75), "95": asdict(self.margins_95)},
            "flows": self.flows.to_dict(as_series=False),
        }


def with_projected_flows(ret: Return, rulebook: Rulebook, progress: Progress = unreported) -> Return:
    """A checked return, with cash flows and cash values in place of its policies."""
    return with_valued(ret, value_policies(ret, rulebook.on(ret.valuation_date), progress))


def value_policies(ret: Return, rules: Rules, progress: Progress = unreported) -> dict[str, Valued]:
    """Each product that has policies, in the order of `products`. `ret` must be free of the errors that `check` finds."""
    if ret["policies"].is_empty():
        return {}
    ret = return_under(ret, rules.book)
    if _has_product_terms(ret):
        rules.note([rules[PRODUCT_TERMS]])
    pad = rules["assumption_margins_95"].value
    margins_95 = Margins(float(pad["mortality"]), float(pad["lapse"]), float(pad["expense"]))
    discount = reserve_discount(ret, rules)
    valued, done = {}, 0
    for product, policies in _by_product(ret):
        progress(done / ret["policies"].height, _VALUING.format(product=product))
        valued[product] = _value(policies, Assumptions.of(ret, product), margins_95, discount)
        done += policies.height
    return valued


def with_valued(ret: Return, valued: Mapping[str, Valued]) -> Return:
    """`ret` without its policies, and with what they came to. A cash value that it gives is kept."""
    if not valued:
        return ret
    given = ret["liability_cash_flows"]
    projected = pl.concat(each.flows.with_columns(product=pl.lit(product)) for product, each in valued.items())
    rows = pl.int_range(1, pl.len() + 1) + (given[ROW].max() or 1)
    return ret.with_rows(
        liability_cash_flows=pl.concat([given, projected.with_columns(rows.alias(ROW)).select(given.columns)]),
        liabilities=ret["liabilities"].with_columns(cash_values(ret)),
        policies=ret["policies"].clear(),
    )


def cash_values(ret: Return) -> pl.Series:
    """For each row of `liabilities`: as given, else what its policies would get at the end of the year just past."""
    if ret["policies"].is_empty():
        return ret["liabilities"]["cash_value"]
    rates = ret["product_rates"].select("product", "surrender_pct", ended="policy_year").drop_nulls().sort("ended")
    assured = (
        ret["policies"]
        .select("product", ended=pl.col("policy_year") - 1, assured=pl.col("count") * pl.col("sum_assured"))
        .drop_nulls()
        .group_by("ended", "product")
        # Polars may add up a group in any order, which would move the last digit from run to run.
        .agg(pl.col("assured").cum_sum().last())
        .sort("ended", "product")
        .join_asof(rates, on="ended", by="product", check_sortedness=False)
    )
    worth = (pl.col("assured") * pl.col("surrender_pct").fill_null(0) / 100).cum_sum().last()
    totals = assured.group_by(id="product").agg(worth=worth)
    products = ret["liabilities"].join(totals, on="id", how="left", maintain_order="left")
    return products["cash_value"].fill_null(products["worth"])


def reserve_discount(ret: Return, rules: Rules) -> Floats:
    """The reserve curve's discount factor at each whole year that a projection can reach."""
    curve = reserve_curve(given_curves(ret), rules["reserve_curve_weights"].value)
    return curve.discount(np.arange(MAX_YEARS + 1, dtype=np.float64))


def _has_product_terms(ret: Return) -> bool:
    return any(
        ret[spec.name][column.name].ne_missing(column.default).any()
        for spec in (PRODUCTS, PRODUCT_RATES)
        for column in spec.columns
        if column.needs == PRODUCT_TERMS
    )


def _by_product(ret: Return) -> Iterator[tuple[str, pl.DataFrame]]:
    """One product's policies are copied at a time."""
    places = ret["policies"].select("product").with_row_index().group_by("product").agg("index")
    own = dict(zip(places["product"], places["index"], strict=True))
    terms = ret["policies"].drop(ROW, "id", "product")
    return ((product, terms[own[product]]) for product in ret["products"]["id"] if product in own)


def _value(policies: pl.DataFrame, assumed: Assumptions, margins_95: Margins, discount: Floats) -> Valued:
    held = Exposure.of(policies, assumed.loan_rate)
    best = project(held, assumed, Margins())
    bit_75, at_75 = _most_adverse(held, assumed, assumed.margins_75, discount)
    bit_95, at_95 = _most_adverse(held, assumed, margins_95, discount)
    flows = {
        "year": np.arange(held.years + 1, dtype=np.float64),
        "best_estimate": best.net,
        "net_75": at_75.net,
        "gross_75": at_75.gross,
        "net_95": at_95.net,
        "expenses": at_75.expenses,
    }
    return Valued(policies.height, float(best.in_force[0]), bit_75, bit_95, pl.DataFrame(flows))


def _most_adverse(held: Exposure, assumed: Assumptions, sizes: Margins, discount: Floats) -> tuple[Margins, Projection]:
    """The directions that give the product its highest net reserve (reading V2). In a tie, up wins."""
    tried = ((margins, project(held, assumed, margins)) for margins in sizes.directions())
    return max(tried, key=lambda each: (each[1].net * discount[: held.years + 1]).sum())
