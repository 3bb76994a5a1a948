"""Each holding with its treatment: how much of it is deducted, and what the rest weighs."""

from dataclasses import dataclass, replace
from typing import Self

import polars as pl

from calc.charging.lines import Lines, Rate, charge, look_up
from calc.charging.words import decimal, say
from calc.figures import Figure
from calc.group.scope import AMOUNT, Scope, one_of
from calc.group.treatments import DOUBLE_GEARING, Effect, Treatment, treatments
from calc.tables.group_codes import TIERS
from calc.text import Text

DEDUCTED_PCT, WEIGHT_PCT, EXEMPT_PCT = pl.col("deducted_pct"), pl.col("weight_pct"), pl.col("exempt_pct")
DEDUCTED = AMOUNT * DEDUCTED_PCT / 100
REMAINDER = AMOUNT * (100 - DEDUCTED_PCT) / 100

_OUTRIGHT = Text(
    "Derivatives on capital, double gearing and the other holdings that are deducted without a threshold.",
    "อนุพันธ์ที่อ้างอิงตราสารเงินกองทุน การนับเงินกองทุนซ้ำซ้อน และเงินลงทุนอื่นที่หักโดยไม่เทียบกับเกณฑ์",
)


def has(*effects: Effect) -> pl.Expr:
    return one_of("effect", (effect.value for effect in effects))


@dataclass(frozen=True, eq=False)
class Holdings:
    """`rows` is the holdings table with these further columns.

    `treatment` is a place in `table`, and `line` and `effect` are that treatment's. `stake_pct` is what counted
    holders hold in the issuer. `deducted_pct` is 0 for a pooled row until its threshold is known. `weight_pct`
    applies to what is not deducted, and is null where the row carries no risk-weighted assets.
    """

    scope: Scope
    table: tuple[Treatment, ...]
    rows: pl.DataFrame

    @classmethod
    def of(cls, scope: Scope) -> Self:
        table = treatments(scope)
        stakes = {issuer: scope.structure.stake(issuer, scope.perimeter.counted) for issuer in scope.structure.entities}
        place = pl.col("treatment")
        rows = (
            scope.ret["holdings"]
            .with_columns(
                table=pl.lit("holdings"),
                name=scope.name_of("issuer"),
                company=scope.name_of("holder"),
                stake_pct=look_up(pl.col("issuer"), stakes),
            )
            .with_columns(treatment=pl.coalesce(pl.when(each.when).then(n) for n, each in enumerate(table)))
            .with_columns(
                line=pl.lit(pl.Series([each.line for each in table])).gather(place),
                effect=pl.lit(pl.Series([each.effect.value for each in table])).gather(place),
            )
            .with_columns(exempt_pct=_exempt_pct(scope))
            .with_columns(deducted_pct=pl.when(has(Effect.DEDUCTED)).then(100 - EXEMPT_PCT).otherwise(0.0))
            .with_columns(weight_pct=_weight_pct(scope))
        )
        return cls(scope, table, rows)

    def total(self, which: pl.Expr, amount: pl.Expr = AMOUNT) -> float:
        return float(self.rows.filter(which).select(amount.sum()).item())

    def above(self, pool: Effect, threshold: float) -> Self:
        """The same, with the pool's excess over `threshold` spread over its rows by amount."""
        pooled = self.total(has(pool))
        excess_pct = 100 * ((pooled - threshold) / pooled) if pooled > threshold else 0.0
        spread = pl.when(has(pool)).then(excess_pct).otherwise(DEDUCTED_PCT)
        return replace(self, rows=self.rows.with_columns(deducted_pct=spread))

    def lines(self, which: pl.Expr, factor_pct: pl.Expr | float = 100, amount: pl.Expr = AMOUNT) -> Lines:
        """A line for each of these rows, giving its treatment as the reason."""
        rows = self.rows.filter(which)
        return charge(rows, *(self._rate(n, factor_pct) for n in rows["treatment"].unique().sort()), amount=amount)

    def deductions(self, which: pl.Expr) -> Lines:
        return self.lines(which & DEDUCTED_PCT.gt(0), DEDUCTED_PCT)

    def weighted(self, which: pl.Expr) -> Lines:
        return self.lines(which & WEIGHT_PCT.is_not_null() & DEDUCTED_PCT.lt(100), WEIGHT_PCT, REMAINDER)

    def _rate(self, place: int, factor_pct: pl.Expr | float) -> Rate:
        treatment = self.table[place]
        reason = say(
            "{treatment}. Held by {holder}; counted stake {stake}%",
            "{treatment} ถือโดย {holder} สัดส่วนการถือหุ้นที่นับรวมร้อยละ {stake}",
            treatment=treatment.words,
            holder=pl.col("company"),
            stake=decimal(pl.col("stake_pct")),
        )
        return Rate(factor_pct, self.scope.rules[treatment.parameter], reason, pl.col("treatment") == place)


def deducted_from(holdings: Holdings, tier: str) -> Figure:
    """What is deducted from one tier without a threshold, as a positive amount."""
    label = Text("Holdings deducted from {tier}", "เงินลงทุนที่หักจาก{tier}").format(tier=TIERS[tier])
    lines = holdings.deductions(has(Effect.DEDUCTED) & pl.col("tier").eq(tier))
    return lines.figure(f"deduction.holdings.{tier}", label, _OUTRIGHT, holdings.scope.rules["double_gearing"])


def deducted_in_all(holdings: Holdings) -> Figure:
    scope, label = holdings.scope, Text("Holdings deducted in full", "เงินลงทุนที่หักจากเงินกองทุนทั้งจำนวน")
    source = scope.rules["credit_foncier_deduction" if scope.is_credit_foncier else "double_gearing"]
    return holdings.deductions(has(Effect.DEDUCTED)).figure("deduction.holdings.total", label, _OUTRIGHT, source)


def _exempt_pct(scope: Scope) -> pl.Expr:
    """Attachment 1, clause 1.1.1 (2.1.1) and (2.1.2): a dealer's trading book, and policyholders' share."""
    structure = scope.structure
    policyholders = {key: structure.entities[key].policyholder_pct for key in structure.in_business("life_insurance")}
    dealing = one_of("holder", structure.in_business("securities")) & pl.col("purpose").eq("trading")
    insuring = one_of("holder", policyholders) & one_of("issuer", structure.with_role("outside"))
    exempt = pl.when(dealing).then(100.0).when(insuring).then(look_up(pl.col("holder"), policyholders))
    return pl.when(has(Effect.DEDUCTED) & pl.col("line").eq(DOUBLE_GEARING)).then(exempt).fill_null(0.0)


def _weight_pct(scope: Scope) -> pl.Expr:
    """An indirect holding is no asset of the consolidated companies, so it has no weight."""
    weights = [pl.when(has(Effect.ORDINARY, Effect.SMALL, Effect.DEDUCTED)).then("risk_weight_pct")]
    if not scope.is_credit_foncier:
        weights.append(pl.when(has(Effect.COMMERCIAL)).then(scope.rules["commercial_weight"].value))
        weights.append(pl.when(has(Effect.SIGNIFICANT)).then(scope.rules["significant_weight"].value))
    return pl.when(scope.consolidates("holder")).then(pl.coalesce(weights))
