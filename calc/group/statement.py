"""Clause 5.3: the consolidated assets, to be checked against the group's accounts."""

import polars as pl

from calc.charging.lines import counted
from calc.charging.words import say
from calc.figures import Figure
from calc.group.exposures import NET_AMOUNT, OFF_BALANCE, Exposures
from calc.group.holdings import Holdings, has
from calc.group.scope import AMOUNT, Scope, in_full
from calc.group.structure import GROUP_ROLES, IS_DERIVATIVE
from calc.group.treatments import Effect
from calc.text import Text


def consolidated_assets(scope: Scope, exposures: Exposures, holdings: Holdings) -> Figure:
    """Its workings say what was eliminated, and whether each group company is consolidated."""
    source = scope.rules["consolidation"]
    reason = say("{company}: net of provisions", "{company}: สุทธิจากเงินสำรอง", company=pl.col("company"))
    lines = (
        counted(exposures.kept(~OFF_BALANCE), NET_AMOUNT, source, reason)
        + holdings.lines(scope.consolidates("holder") & ~IS_DERIVATIVE & ~has(Effect.ELIMINATED))
        + in_full(scope.items("deferred_tax", "intangibles"), source)
    )
    method = Text(
        "The consolidated companies' on-balance exposures, holdings, deferred tax and intangibles, after eliminations.",
        "สินทรัพย์ เงินลงทุน สินทรัพย์ภาษีเงินได้รอการตัดบัญชี และสินทรัพย์ไม่มีตัวตนของบริษัทในงบการเงินรวม หลังตัดรายการระหว่างกัน",
    )
    label = Text("Consolidated assets", "สินทรัพย์ตามงบการเงินรวม")
    return lines.figure("assets", label, method, source, _eliminated(scope, exposures, holdings), *_flags(scope))


def _eliminated(scope: Scope, exposures: Exposures, holdings: Holdings) -> Figure:
    source = scope.rules["consolidation"]
    reason = say(
        "Owed to {company} by {debtor}",
        "สิทธิเรียกร้องของ {company} ต่อ {debtor}",
        company=pl.col("company"),
        debtor=scope.name_of("counterparty"),
    )
    lines = holdings.lines(has(Effect.ELIMINATED)) + counted(
        exposures.rows.filter("eliminated"), AMOUNT, source, reason
    )
    method = Text(
        "Holdings and on-balance exposures between two consolidated companies.",
        "เงินลงทุนและสินทรัพย์ในงบแสดงฐานะการเงินระหว่างบริษัทในงบการเงินรวมด้วยกัน",
    )
    return lines.figure("eliminated", Text("Eliminated", "รายการระหว่างกันที่ตัดออก"), method, source)


def _flags(scope: Scope) -> list[Figure]:
    perimeter, label = scope.perimeter, Text("Consolidated: {name}", "นำมาจัดทำงบการเงินรวม: {name}")
    return [
        Figure(
            f"consolidated.{key}",
            label.format(name=entity.name),
            int(key in perimeter.consolidated),
            perimeter.source.clause,
            perimeter.reasons[key],
            "flag",
        )
        for key, entity in scope.structure.entities.items()
        if entity.role in GROUP_ROLES
    ]
