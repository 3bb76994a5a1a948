"""Step 2: the yield curve moves, and bonds and derivatives are repriced (reading S3)."""

import numpy as np
import polars as pl

from calc.charging.lines import VALUE
from calc.curves import SPOT, Curve, Floats, given_curves
from calc.life.dates import DAYS_A_YEAR
from calc.life.flows import asset_flows
from calc.life.holdings import BOND, DIRECT, HOLDING_TABLES, IN_BAHT, all_holdings, family
from calc.life.legs import leg_flows, legs_of
from calc.life.position import Position
from calc.stress.curves import CURVES, shifted
from calc.stress.prices import reprice
from calc.stress.reserves import Reserves
from calc.tables.data import Return


class Sensitivity:
    """What a position holds and owes that depends on the curve, projected once for any number of curves."""

    def __init__(self, opening: Position) -> None:
        self.opening, self.reserves = opening, Reserves(opening)
        ret = opening.ret
        numbered = ret.with_rows(**{name: ret[name].with_row_index("place") for name in HOLDING_TABLES})
        # Holdings that are set aside bear no charge, but their prices still move.
        held = all_holdings(numbered, opening.rules).filter(BOND | (DIRECT & family("derivative")))
        self._flows = asset_flows(held, ret["asset_cash_flows"], ret.valuation_date, opening.spot, opening.rules)
        self._worth = self._flows.values(opening.spot)
        self._place = held["place"].to_numpy()
        self._bond, self._direct = (held.select(each).to_series().to_numpy() for each in (BOND, DIRECT))
        self._by_duration = _by_duration(held, ret)
        self._legs = _Legs(opening, held.filter(~BOND))

    def shift_curve(self, rise_bps: float) -> Return:
        """The position just after spot and the reserve curve both rise in parallel. A fall is negative."""
        return self.reserves.revalued(self.reprice_assets(shifted(self.opening.ret[CURVES], rise_bps)))

    def reprice_assets(self, curves: pl.DataFrame) -> Return:
        """The position with `curves` for its own, and its assets priced on their spot. Its reserves have yet to move."""
        ret = self.opening.ret.with_rows(yield_curves=curves)
        curve = given_curves(ret)[SPOT]
        worth = self._flows.values(curve)
        factors = self._bond_factors(worth, curve)
        own = self._spread(factors, self._bond & self._direct, ret["assets"], 1.0)
        derivatives = self._spread(worth - self._worth, ~self._bond, ret["assets"], 0.0)
        in_funds = self._spread(factors, self._bond & ~self._direct, ret["fund_holdings"], 1.0)
        legs, gains = self._legs.repriced(curve)
        return reprice(ret.with_rows(legs=legs), VALUE * own + derivatives + gains, in_funds)

    def _bond_factors(self, worth: Floats, curve: Curve) -> Floats:
        factors: Floats = np.divide(worth, self._worth, out=np.ones_like(worth), where=self._worth != 0)
        bond, years, duration, convexity = (column.to_numpy() for column in self._by_duration)
        rise = curve.rate(years) - self.opening.spot.rate(years)
        factors[bond] = np.maximum(1 - duration * rise + convexity * rise**2 / 2, 0)
        return factors

    def _spread(self, numbers: Floats, chosen: np.ndarray, table: pl.DataFrame, otherwise: float) -> pl.Expr:
        """The `chosen` holdings' numbers, as a column of the table that they came from."""
        column = np.full(table.height, otherwise)
        column[self._place[chosen]] = numbers[chosen]
        return pl.lit(pl.Series(column))


class _Legs:
    """Reading L28: a baht leg gains what its flows gain. A foreign leg moves in proportion, as the bond that it hedges does."""

    def __init__(self, opening: Position, derivatives: pl.DataFrame) -> None:
        self._table, self._assets = opening.ret["legs"], opening.ret["assets"].height
        legs = legs_of(opening.rules, self._table, derivatives)
        self._flows = leg_flows(opening.rules, legs, opening.ret["asset_cash_flows"])
        self._worth = self._flows.values(opening.spot)
        self._sign, self._value = legs["sign"].to_numpy(), legs["signed_value"].to_numpy()
        self._in_baht = legs.select(IN_BAHT).to_series().to_numpy()
        self._place = legs.join(derivatives["id", "place"], on="id", maintain_order="left")["place"].to_numpy()

    def repriced(self, curve: Curve) -> tuple[pl.DataFrame, pl.Expr]:
        """The table of legs at their values on `curve`, and what each row of `assets` gains by them."""
        if self._table.is_empty():
            return self._table, pl.lit(0.0)
        change = self._flows.values(curve) - self._worth
        share = np.divide(change, self._worth, out=np.zeros_like(change), where=self._worth != 0)
        gains = np.where(self._in_baht, change, self._value * share)
        # Only a foreign leg's value is read, and a baht leg's could be taken below 0.
        values = pl.when(IN_BAHT).then(VALUE).otherwise(pl.Series(self._sign * (self._value + gains)))
        by_asset = np.bincount(self._place, gains, self._assets)
        return self._table.with_columns(value=values), pl.lit(pl.Series(by_asset))


def _by_duration(held: pl.DataFrame, ret: Return) -> pl.DataFrame:
    """The bonds whose price follows their duration, each with the term at which the change of yield is read."""
    end = pl.coalesce("maturity_date", "reset_date")
    chosen = pl.lit(ret.settings.get("bond_revaluation") == "duration")
    matured = (pl.col("maturity_date") <= ret.valuation_date).fill_null(False)  # any duration that it has is stale
    return (
        held.with_row_index("bond")
        .filter(chosen, BOND, pl.col("modified_duration").is_not_null(), end.is_not_null(), ~matured)
        .select(
            "bond",
            years=(end - ret.valuation_date).dt.total_days() / DAYS_A_YEAR,
            duration="modified_duration",
            convexity=pl.col("convexity").fill_null(0),
        )
    )
