"""A checked return, prepared once for every charge that reads it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from calc import reserves
from calc.charging.lines import sourced
from calc.charging.reuse import AMOUNTS, Selections, SharedRules, remembered, same_terms, with_amounts, with_columns
from calc.curves import SPOT, Curve, given_curves, reserve_curve
from calc.life.flows import FLOW_TERMS, asset_flows, liability_flows, resized
from calc.life.grades import GRADE_TERMS, SLIP, graded, graded_reinsurers
from calc.life.holdings import BOND, DIRECT, HOLDING_TABLES, ISSUER, all_amounts, all_holdings, family, name_key
from calc.life.legs import leg_flows, legs_of
from calc.life.restatement import restated
from calc.life.schedules import Flows
from calc.progress import Progress, unreported
from calc.rulebooks.additions import return_under
from calc.rulebooks.book import Rulebook, Rules
from calc.tables.data import Return

LONG_TERM = pl.col("class") != "short_term"
_DIRECT_OTHER = DIRECT & ~BOND
_SET_ASIDE = pl.col("set_aside").is_not_null()

RESERVE_BASES = {"reserve_75": "net_75", "reserve_95": "net_95", "best_estimate": "best_estimate"}
"""Each reserve column of `liabilities`, and the column of `liability_cash_flows` that values it."""


@dataclass(frozen=True, eq=False)
class Position:
    """Everything that the charges share. It holds no charge, and no charge changes it.

    - `ret` has cash flows in place of any policies, and `from_policies` says what each such product came to.
    - `holdings`: what bears risk charges, direct and looked through (`all_holdings`), with its grades (`graded`)
      and an `issuer_number` that rows of one issuer share.
    - `set_aside`: the direct holdings that are deducted or unlawful.
    - `products`: `liabilities` with each blank reserve valued. `<reserve>_given` is what the return said, and
      `<reserve>_of_flows` what the product's flows are worth, null if it has none on that basis. `cash_value_given` is
      likewise what the return said, and `from_policies` whether policies valued the product.
    - `asset_flows` belong to `holdings` row for row, and `liability_flows` to the long-term products.
    - `selections` is shared by the positions whose holdings have the same terms.
    - `restatement` is what the retained earnings of `ret` have gained by `restated`, if the return asked for that.
    """

    ret: Return
    rules: Rules
    holdings: pl.DataFrame
    set_aside: pl.DataFrame
    products: pl.DataFrame
    reinsurers: pl.DataFrame
    curves: Mapping[str, Curve]
    asset_flows: Flows
    liability_flows: Flows
    selections: Selections
    from_policies: Mapping[str, "reserves.Valued"]
    restatement: float | None = None

    @property
    def spot(self) -> Curve:
        return self.curves[SPOT]

    @cached_property
    def bonds(self) -> pl.DataFrame:
        """Direct and looked through. They are most of a large return, so they are picked out once."""
        return self.where(BOND)

    @cached_property
    def others(self) -> pl.DataFrame:
        """Every holding that is not a bond."""
        return self.where(~BOND)

    @cached_property
    def legs(self) -> pl.DataFrame:
        """Of the derivatives among `holdings`, as `legs_of` gives them."""
        return legs_of(self.rules, self.ret["legs"], self.direct(family("derivative")))

    @cached_property
    def leg_flows(self) -> Flows:
        """Row for row with `legs`."""
        return leg_flows(self.rules, self.legs, self.ret["asset_cash_flows"])

    def direct(self, *conditions: pl.Expr) -> pl.DataFrame:
        """Direct holdings other than bonds."""
        return self.where(_DIRECT_OTHER, *conditions)

    def where(self, *conditions: pl.Expr) -> pl.DataFrame:
        """The holdings that meet every condition."""
        return self.selections.of(self.holdings, *conditions)


def prepare(ret: Return, rulebook: Rulebook, like: Position | None = None, progress: Progress = unreported) -> Position:
    """`ret` must be free of the errors that `check` finds. Whatever it shares with `like` is not worked out again."""
    like = like if like and like.rules.book is rulebook and like.rules.day == ret.valuation_date else None
    rules = like.rules if like else SharedRules(rulebook, ret.valuation_date)
    ret = return_under(ret, rulebook)
    from_policies = reserves.value_policies(ret, rules, progress)
    origins = _origins(ret, from_policies)
    ret = reserves.with_valued(ret, from_policies)
    curves = given_curves(ret)
    holdings, set_aside, selections = (like and _repriced(ret, like)) or _held(ret, rules, like)
    products = _valued_products(ret, rules, reserve_curve(curves, rules["reserve_curve_weights"].value))
    ret, restatement = restated(ret, float(products["reserve_75"].sum()))
    basis = rules["interest_liability_flows"].value
    return Position(
        ret=ret,
        rules=rules,
        holdings=holdings,
        set_aside=set_aside,
        products=with_columns(products, *origins),
        reinsurers=_reinsurers(rules, ret["reinsurance"]),
        curves=curves,
        asset_flows=_asset_flows(holdings, selections, ret, rules, curves[SPOT], like),
        liability_flows=liability_flows(rules, products.filter(LONG_TERM), ret["liability_cash_flows"], basis),
        selections=selections,
        from_policies=from_policies,
        restatement=restatement,
    )


def _origins(ret: Return, from_policies: Collection[str]) -> tuple[pl.Series, pl.Series]:
    products = ret["liabilities"]
    valued = pl.Series("from_policies", [product in from_policies for product in products["id"]], pl.Boolean)
    return valued, products["cash_value"].alias("cash_value_given")


def _held(ret: Return, rules: Rules, like: Position | None) -> tuple[pl.DataFrame, pl.DataFrame, Selections]:
    everything = all_holdings(ret, rules)
    charged = _described(everything.filter(~_SET_ASIDE), ret, rules, like)
    return charged, everything.filter(DIRECT, _SET_ASIDE), Selections()


def _repriced(ret: Return, like: Position) -> tuple[pl.DataFrame, pl.DataFrame, Selections] | None:
    """The holdings of `like` at the amounts of `ret`, if nothing else about them differs."""
    if _slip(ret) != _slip(like.ret) or not all(same_terms(ret[name], like.ret[name]) for name in HOLDING_TABLES):
        return None
    amounts = all_amounts(ret, like.rules)
    charged = amounts["charged"]
    direct = amounts.head(ret["assets"].height)
    # New weights can give a fund a part that is not broken down, and a new value can set a derivative aside.
    same_rows = amounts["table", "row"].filter(charged).equals(like.holdings["table", "row"])
    if not (same_rows and direct["set_aside"].drop_nulls().equals(like.set_aside["set_aside"])):
        return None
    set_aside = with_amounts(like.set_aside, direct, ~direct["charged"])
    return with_amounts(like.holdings, amounts, charged), set_aside, like.selections


def _slip(ret: Return) -> float:
    return float(ret.settings.get(SLIP, 0.0))


def _described(held: pl.DataFrame, ret: Return, rules: Rules, like: Position | None) -> pl.DataFrame:
    slip = _slip(ret)
    if like and slip == _slip(like.ret) and _agree(held, like, GRADE_TERMS):
        return held.hstack(like.holdings.drop(held.columns))
    issuers = held.select(_issuer_key(held, rules)).to_series()
    numbers = issuers.cast(pl.Enum(issuers.drop_nulls().unique(maintain_order=True))).to_physical()
    return graded(held, rules, slip).with_columns(issuer_number=numbers)


def _issuer_key(held: pl.DataFrame, rules: Rules) -> pl.Expr:
    """Table 4.1 limits each fund, not each manager, so a fund goes by its security where it has one (reading L31)."""
    by_security = family("fund") & pl.col("security").is_not_null()
    if not (held["security"].count() and held.select(by_security.any()).item() and rules.rely_on("holding_codes")):
        return name_key(ISSUER)
    return pl.when(by_security).then("\n" + name_key(pl.col("security"))).otherwise(name_key(ISSUER))


def _asset_flows(
    holdings: pl.DataFrame, selections: Selections, ret: Return, rules: Rules, spot: Curve, like: Position | None
) -> Flows:
    given = ret["asset_cash_flows"]
    only_amounts_moved = like and selections is like.selections
    in_doubt = [name for name in FLOW_TERMS if name in AMOUNTS or not only_amounts_moved]
    if like and given.equals(like.ret["asset_cash_flows"]) and _agree(holdings, like, in_doubt):
        return resized(like.asset_flows, holdings, spot)
    return asset_flows(holdings, given, ret.valuation_date, spot, rules)


@remembered
def _reinsurers(rules: Rules, reinsurance: pl.DataFrame) -> pl.DataFrame:
    reinsurers = sourced(reinsurance, "reinsurance", name="reinsurer")
    return graded_reinsurers(reinsurers, rules["reinsurer_grades"].value)


def _agree(held: pl.DataFrame, like: Position, columns: Sequence[str]) -> bool:
    return all(held[name].equals(like.holdings[name]) for name in columns)


def _valued_products(ret: Return, rules: Rules, curve: Curve) -> pl.DataFrame:
    products = sourced(ret["liabilities"], "liabilities")
    products = with_columns(products, products["cash_value"].fill_null(0.0))
    for reserve, basis in RESERVE_BASES.items():
        flows = liability_flows(rules, products, ret["liability_cash_flows"], basis)
        worth = pl.Series(flows.values(curve)).scatter(np.flatnonzero(~flows.paying), None)
        given = products[reserve]
        valued = given.fill_null(worth) if given.has_nulls() else given
        products = with_columns(products, given.alias(f"{reserve}_given"), worth.alias(f"{reserve}_of_flows"), valued)
    return products
