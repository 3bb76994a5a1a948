"""The table that decides what becomes of a holding. The first line that matches applies."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

import polars as pl

from calc.group.scope import Scope, one_of
from calc.group.structure import IS_DERIVATIVE
from calc.text import Text

_STAKE = pl.col("stake_pct")
_ANY = pl.lit(True)


class Effect(StrEnum):
    NONE = "none"
    DROPPED = "dropped"  # as NONE, but by a reading that favours the filer
    ELIMINATED = "eliminated"
    DEDUCTED = "deducted"
    ORDINARY = "ordinary"
    COMMERCIAL = "commercial"
    SIGNIFICANT = "significant"
    SMALL = "small"


@dataclass(frozen=True, eq=False)
class Treatment:
    """`line` is its number in the manual's table, and `parameter` names the rule that it cites."""

    line: int | None
    when: pl.Expr
    effect: Effect
    parameter: str
    words: Text


DERIVATIVE, WAIVED, DOUBLE_GEARING = 1, 3, 4

_NOT_COUNTED = Text("Its holder does not count at this level", "ไม่นับเงินลงทุนของผู้ถือรายนี้ในระดับนี้")
_DERIVATIVE = Text("Derivative on capital: notional deducted", "อนุพันธ์ที่อ้างอิงตราสารเงินกองทุน หักตามจำนวนเงินตามสัญญา")
_ELIMINATED = Text("Eliminated on consolidation", "ตัดรายการระหว่างกันในงบการเงินรวม")
_WAIVED = Text("Deduction waived: an ordinary asset", "ได้รับผ่อนผันการหัก นับเป็นสินทรัพย์เสี่ยงตามปกติ")
_GEARED = Text("Double gearing: deducted unless exempt", "การนับเงินกองทุนซ้ำซ้อน หักจากเงินกองทุนเว้นแต่ส่วนที่ได้รับยกเว้น")
_RELATED = Text("Held by a related person: not deducted", "ผู้ที่เกี่ยวข้องเป็นผู้ถือ ไม่หักจากเงินกองทุน")
_SPARED = Text("Not deducted again: the holding in its holder is deducted", "ไม่หักซ้ำ เนื่องจากหักเงินลงทุนในบริษัทผู้ถือแล้ว")
_INDIRECT = Text(
    "An unconsolidated holder's stake in a group company: ignored",
    "เงินลงทุนในบริษัทในกลุ่มของผู้ถือที่อยู่นอกงบการเงินรวม ไม่นำมาคำนวณ",
)
_IN_FULL = Text("Inside Full Consolidation: an ordinary asset", "บริษัทในกลุ่ม Full Consolidation นับเป็นสินทรัพย์เสี่ยงตามปกติ")
_FONCIER = Text("Group company or significant stake: deducted", "บริษัทในกลุ่มหรือเงินลงทุนที่มีนัยสำคัญ หักจากเงินกองทุน")
_MINOR = Text("Small stake: an ordinary asset", "เงินลงทุนที่ไม่มีนัยสำคัญ นับเป็นสินทรัพย์เสี่ยงตามปกติ")
_COMMERCIAL = Text("Significant stake in a non-financial business", "เงินลงทุนที่มีนัยสำคัญในธุรกิจที่มิใช่ธุรกิจทางการเงิน")
_SIGNIFICANT = Text(
    "Significant financial stake: deducted above the threshold",
    "เงินลงทุนที่มีนัยสำคัญในธุรกิจทางการเงินหรือธุรกิจสนับสนุน หักส่วนที่เกินเกณฑ์",
)
_SIGNIFICANT_DEBT = Text(
    "Capital instrument of a significant financial stake: deducted",
    "ตราสารเงินกองทุนของบริษัทที่ถือหุ้นอย่างมีนัยสำคัญ หักจากเงินกองทุน",
)
_SMALL = Text(
    "Small financial stake: deducted above the threshold",
    "เงินลงทุนที่ไม่มีนัยสำคัญในธุรกิจทางการเงินหรือธุรกิจสนับสนุน หักส่วนที่เกินเกณฑ์",
)


def treatments(scope: Scope) -> tuple[Treatment, ...]:
    """Attachment 1, clauses 1.1.1 (2), 1.1.2 (2), 1.2.3 and 2.1. Conditions read a holding's row and its stake."""
    last = _credit_foncier_lines(scope) if scope.is_credit_foncier else _threshold_lines(scope)
    return (*_first_lines(scope), *last)


def _first_lines(scope: Scope) -> Iterator[Treatment]:
    structure, perimeter = scope.structure, scope.perimeter
    holder_inside, issuer_inside = scope.consolidates("holder"), scope.consolidates("issuer")
    institutions = structure.in_business(*scope.rules["double_gearing"].value) - perimeter.consolidated
    geared = one_of("issuer", {perimeter.head, *institutions})
    indirect = ~holder_inside & one_of("issuer", structure.companies)

    yield Treatment(None, ~one_of("holder", perimeter.counted), Effect.NONE, "indirect_holdings", _NOT_COUNTED)
    yield from _unless_related(scope, DERIVATIVE, IS_DERIVATIVE, "derivative_deduction", _DERIVATIVE)
    yield Treatment(2, holder_inside & issuer_inside, Effect.ELIMINATED, "consolidation", _ELIMINATED)
    yield Treatment(WAIVED, pl.col("purpose") == "waived", Effect.ORDINARY, "double_gearing", _WAIVED)
    yield from _unless_related(scope, DOUBLE_GEARING, geared, "double_gearing", _GEARED)
    yield Treatment(5, indirect, Effect.NONE, "indirect_holdings", _INDIRECT)
    yield Treatment(6, one_of("issuer", scope.full.consolidated), Effect.ORDINARY, "solo_perimeter", _IN_FULL)


def _credit_foncier_lines(scope: Scope) -> Iterator[Treatment]:
    rule = "credit_foncier_deduction"
    deducted = one_of("issuer", scope.structure.companies) | _STAKE.gt(scope.rules[rule].value)
    yield from _deducted(scope, 7, deducted, rule, _FONCIER)
    yield Treatment(7, _ANY, Effect.ORDINARY, rule, _MINOR)


def _threshold_lines(scope: Scope) -> Iterator[Treatment]:
    significant = _STAKE.gt(scope.rules["significant_stake"].value)
    commercial = one_of("issuer", scope.structure.in_business("non_financial"))
    shares = pl.col("tier") == "cet1"

    yield Treatment(8, commercial & significant, Effect.COMMERCIAL, "commercial_weight", _COMMERCIAL)
    yield Treatment(8, commercial, Effect.ORDINARY, "significant_stake", _MINOR)
    yield Treatment(9, significant & shares, Effect.SIGNIFICANT, "significant_threshold", _SIGNIFICANT)
    yield Treatment(9, significant, Effect.DEDUCTED, "corresponding_deduction", _SIGNIFICANT_DEBT)
    yield Treatment(10, _ANY, Effect.SMALL, "small_threshold", _SMALL)


def _unless_related(scope: Scope, line: int, when: pl.Expr, parameter: str, words: Text) -> Iterator[Treatment]:
    """These deductions bind group companies only."""
    yield Treatment(line, when & one_of("holder", scope.structure.related), Effect.DROPPED, parameter, _RELATED)
    yield from _deducted(scope, line, when, parameter, words)


def _deducted(scope: Scope, line: int, when: pl.Expr, parameter: str, words: Text) -> Iterator[Treatment]:
    """Clause 2.1, last paragraph: a credit foncier group does not deduct what a deducted company holds in turn."""
    if scope.is_credit_foncier:
        deducted_holder = one_of("holder", scope.structure.companies - scope.full.consolidated)
        yield Treatment(line, when & deducted_holder, Effect.NONE, "credit_foncier_deduction", _SPARED)
    yield Treatment(line, when, Effect.DEDUCTED, parameter, words)
