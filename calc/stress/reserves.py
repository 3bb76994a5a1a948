"""Long-term reserves as the business grows, expenses inflate and the reserve curve moves (reading S9)."""

import polars as pl

from calc.charging.reuse import remembered
from calc.curves import Floats, given_curves, reserve_curve
from calc.life.flows import liability_flows
from calc.life.position import LONG_TERM, RESERVE_BASES, Position
from calc.rulebooks.book import Rules
from calc.stress.books import RETAINED, post
from calc.tables.data import Return

_FLOWS = "liability_cash_flows"
_BASES = ("net_75", "gross_75", "net_95", "best_estimate")


class Reserves:
    """The reserves of an opening position, ready to be revalued many times. `total` is the long-term ΣV75."""

    def __init__(self, opening: Position) -> None:
        self._opening = opening
        self._products = opening.products
        self._long_term = self._products.select(LONG_TERM).to_series()
        self.total = float(self._products["reserve_75"].filter(self._long_term).sum())
        self._worth = self._worth_of_flows(opening.ret)

    def growth(self, increase: float) -> float:
        """k, by which a planned increase scales the long-term business."""
        return 1 + increase / self.total if increase else 1.0

    def revalued(self, ret: Return, *, inflation: float = 1.0, growth: float = 1.0) -> Return:
        """`ret`, whose liabilities are still the opening ones, with reserves on its own curves.

        Expenses are multiplied by `inflation` and the long-term business by `growth`. Retained earnings bear the
        revaluation; the growth is the caller's to pay for.
        """
        opening = self._opening
        flows = _projected(opening.rules, opening.ret[_FLOWS], self._products, inflation, growth)
        ret = ret.with_rows(liability_cash_flows=flows)
        worth = self._worth_of_flows(ret)
        moves = {name: (worth[name] - growth * self._worth[name]) * self._long_term.to_numpy() for name in worth}
        scale = pl.when(LONG_TERM).then(growth).otherwise(1.0)
        products = self._products.with_columns(
            *(pl.col(name) * scale + pl.Series(move) for name, move in moves.items()), pl.col("cash_value") * scale
        )
        revalued = ret.with_rows(liabilities=products[ret["liabilities"].columns])
        return post(revalued, RETAINED, -float(moves["reserve_75"].sum()))

    def _worth_of_flows(self, ret: Return) -> dict[str, Floats]:
        """Each product's flows on the reserve curve, for each reserve. A basis with no flows takes `net_75`."""
        rules = self._opening.rules
        curve = reserve_curve(given_curves(ret), rules["reserve_curve_weights"].value)
        flows = _on_every_basis(rules, ret[_FLOWS])
        return {
            name: liability_flows(rules, self._products, flows, basis).values(curve)
            for name, basis in RESERVE_BASES.items()
        }


@remembered
def _projected(
    rules: Rules, flows: pl.DataFrame, products: pl.DataFrame, inflation: float, growth: float
) -> pl.DataFrame:
    long_term = pl.col("product").is_in(products.filter(LONG_TERM)["id"].implode())
    scale = pl.when(long_term).then(growth).otherwise(1.0)
    return flows.with_columns((pl.col(*_BASES, "expenses") + (inflation - 1) * pl.col("expenses")) * scale)


@remembered
def _on_every_basis(rules: Rules, flows: pl.DataFrame) -> pl.DataFrame:
    return flows.with_columns(pl.col(_BASES).fill_null(pl.col("net_75")))
