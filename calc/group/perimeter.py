"""Clause 5.3: which companies are consolidated at each level, and why."""

from collections.abc import Mapping
from dataclasses import dataclass

from calc.group.structure import GROUP_ROLES, Entity, Structure
from calc.rulebooks.book import Parameter, Rules
from calc.text import Text

_HEAD = Text("It heads this level.", "เป็นบริษัทหลักของกลุ่มในระดับนี้")
_OUTSIDE = Text("It is not a group company.", "ไม่ใช่บริษัทในกลุ่มธุรกิจทางการเงิน")
_ABOVE = Text("It is the institution's parent.", "เป็นบริษัทแม่ของสถาบันการเงิน")
_NO_LENDER = Text("Its business is not lending or similar.", "ไม่ได้ประกอบธุรกิจให้สินเชื่อหรือธุรกิจที่มีลักษณะคล้ายการให้สินเชื่อ")
_INSURER = Text("Insurers are never consolidated.", "บริษัทประกันภัยไม่นำมาจัดทำงบการเงินรวม")
_HELD_DIRECTLY = Text(
    "The institution holds {held:.12g}% directly; consolidation needs at least {needed:g}%.",
    "สถาบันการเงินถือหุ้นโดยตรงร้อยละ {held:.12g} เกณฑ์การรวมคือตั้งแต่ร้อยละ {needed:g} ขึ้นไป",
)
_HELD_TOGETHER = Text(
    "Consolidated companies and related persons hold {held:.12g}%; consolidation needs at least {needed:g}%.",
    "บริษัทที่นำมาจัดทำงบการเงินรวมและผู้ที่เกี่ยวข้องถือหุ้นรวมกันร้อยละ {held:.12g} เกณฑ์การรวมคือตั้งแต่ร้อยละ {needed:g} ขึ้นไป",
)


@dataclass(frozen=True)
class Perimeter:
    """One level. `counted` are the holders whose holdings count there, and `reasons` covers every entity."""

    head: str
    consolidated: frozenset[str]
    counted: frozenset[str]
    reasons: Mapping[str, Text]
    source: Parameter


def solo_perimeter(structure: Structure, rules: Rules) -> Perimeter:
    """Clause 5.3.1: the institution, and the lenders that it holds directly."""
    rule, head, members = rules["solo_perimeter"], structure.institution, structure.with_role("member")
    needed, lenders = rule.value["share_pct"], members & structure.in_business(*rule.value["businesses"])

    def reason(entity: Entity) -> Text:
        if entity.id in lenders:
            return _HELD_DIRECTLY.format(held=structure.stake(entity.id, {head}), needed=needed)
        return _HEAD if entity.id == head else {"parent": _ABOVE, "member": _NO_LENDER}.get(entity.role, _OUTSIDE)

    consolidated = frozenset({head, *(each for each in lenders if structure.stake(each, {head}) >= needed)})
    counted = structure.reach(head, members, lambda stake: stake > 0) | structure.related
    return Perimeter(head, consolidated, counted, {key: reason(each) for key, each in structure.entities.items()}, rule)


def full_perimeter(structure: Structure, rules: Rules) -> Perimeter:
    """Clause 5.3.2 and Q&A 1: the parent, and what consolidated companies and related persons hold, bar insurers."""
    rule, head = rules["full_perimeter"], structure.parent
    needed, insurers = rule.value["share_pct"], structure.in_business(*rule.value["except_businesses"])
    consolidated = structure.reach(head, structure.companies - insurers, lambda pct: pct >= needed, structure.related)
    holders = consolidated | structure.related

    def reason(entity: Entity) -> Text:
        if entity.id == head:
            return _HEAD
        if entity.role not in GROUP_ROLES:
            return _OUTSIDE
        if entity.id in insurers:
            return _INSURER
        return _HELD_TOGETHER.format(held=structure.stake(entity.id, holders), needed=needed)

    counted = structure.companies | structure.related
    return Perimeter(head, consolidated, counted, {key: reason(each) for key, each in structure.entities.items()}, rule)
