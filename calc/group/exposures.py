"""Attachments 2 and 3: the risk-weighted amount of each exposure."""

from dataclasses import dataclass
from typing import Self

import polars as pl

from calc.charging.lines import Lines, Rate, charge, counted, factors_of
from calc.charging.words import Words, decimal, labelled, say
from calc.group.scope import AMOUNT, Scope
from calc.rulebooks.book import Rules
from calc.tables.group_codes import CLASSES

OFF_BALANCE = pl.col("off_balance")
NET_AMOUNT = AMOUNT - pl.col("specific_provision")
IS_IRB = pl.col("irb_rwa").is_not_null()
NOT_EQUITY = pl.col("class") != "equity"

_CONVERTED = pl.when(OFF_BALANCE).then(NET_AMOUNT * pl.col("ccf_pct") / 100).otherwise(NET_AMOUNT)
_COMPANY = pl.col("company")


@dataclass(frozen=True, eq=False)
class Exposures:
    """The consolidated companies' rows, each with its `rwa`, and whether it is `eliminated`."""

    rules: Rules
    rows: pl.DataFrame

    @classmethod
    def of(cls, scope: Scope) -> Self:
        """The regulator's examples keep a commitment to a consolidated company, so only on-balance rows go."""
        standardised = _CONVERTED * factors_of(_weights(scope.rules)) / 100
        rows = scope.rows("exposures").with_columns(
            rwa=pl.coalesce("irb_rwa", standardised), eliminated=scope.consolidates("counterparty") & ~OFF_BALANCE
        )
        return cls(scope.rules, rows)

    def kept(self, which: pl.Expr) -> pl.DataFrame:
        return self.rows.filter(which & ~pl.col("eliminated"))

    def total_rwa(self, which: pl.Expr) -> float:
        return float(self.rows.select(pl.col("rwa").filter(which & ~pl.col("eliminated")).sum()).item())

    def standardised(self, which: pl.Expr) -> Lines:
        return charge(self.kept(which & ~IS_IRB), *_weights(self.rules), amount=_CONVERTED)

    def internal_ratings(self) -> Lines:
        reason = say("{company}: IRB amount as given", "{company}: สินทรัพย์เสี่ยงตามวิธี IRB ที่รายงาน", company=_COMPANY)
        return counted(self.kept(IS_IRB), pl.col("irb_rwa"), self.rules["irb_credit"], reason)

    def stand_alone(self) -> dict[str, float]:
        """Each company's on-balance risk-weighted assets, before any elimination."""
        on_balance = self.rows.select("entity", "rwa", OFF_BALANCE).filter(~OFF_BALANCE)
        return {entity: float(rows["rwa"].sum()) for (entity,), rows in on_balance.group_by("entity")}


def _weights(rules: Rules) -> list[Rate]:
    fixed, reason = rules["class_weights"], _reason()
    by_class = (Rate(weight, fixed, reason, pl.col("class") == name) for name, weight in fixed.value.items())
    return [*by_class, Rate(pl.col("risk_weight_pct"), rules["standardised_credit"], reason)]


def _reason() -> Words:
    net = say(
        "{company}: {kind}, net of a provision of {provision}",
        "{company}: {kind} สุทธิจากเงินสำรอง {provision}",
        company=_COMPANY,
        kind=say("exposure", "ฐานะความเสี่ยง").where(pl.col("class") == "other", labelled(pl.col("class"), CLASSES)),
        provision=decimal(pl.col("specific_provision")),
    )
    factor = decimal(pl.col("ccf_pct"))
    return say("{net}, converted at {ccf}%", "{net} คูณค่าแปลงสภาพร้อยละ {ccf}", net=net, ccf=factor).where(
        OFF_BALANCE, net
    )
