"""Attachment 1: from the head's own capital to the group's. Deductions are positive amounts, subtracted."""

from dataclasses import dataclass, replace

import polars as pl

from calc.charging.lines import Lines, Rate, counted, entry, look_up, not_in_rules
from calc.charging.words import decimal, say
from calc.figures import Figure
from calc.group.holdings import Holdings, deducted_from, deducted_in_all, has
from calc.group.minorities import Minorities
from calc.group.provisions import irb_shortfall
from calc.group.scope import AMOUNT, Scope, in_full, one_of
from calc.group.sums import net
from calc.group.thresholds import NET_CET1, SIGNIFICANT, Pools
from calc.group.treatments import Effect
from calc.tables.group_codes import ITEMS, MEASURES, TIERS
from calc.text import Text

_DEDUCTED_ITEMS = {"deferred_tax": "deferred_tax", "intangibles": "intangibles", "other": "other_deduction"}

_OWN = Text(
    "The capital of the company that heads this level, less what consolidated companies hold of it.",
    "เงินกองทุนของบริษัทหลักของกลุ่มในระดับนี้ หักส่วนที่บริษัทในงบการเงินรวมถือไว้",
)
_SUMMED = Text("The sum over all consolidated companies.", "ผลรวมของทุกบริษัทในงบการเงินรวม")
_GROSS = (
    Text("CET1 before deductions", "เงินกองทุนชั้นที่ 1 ที่เป็นส่วนของผู้ถือหุ้นก่อนรายการหัก"),
    Text(
        "The head's own equity, with what consolidation adds to it.",
        "ส่วนของผู้ถือหุ้นของบริษัทหลัก รวมรายการที่เพิ่มจากการจัดทำงบการเงินรวม",
    ),
)
_NET = (
    NET_CET1,
    Text("CET1 less every deduction that has no threshold.", "CET1 หักรายการหักทุกรายการที่ไม่ต้องเทียบกับเกณฑ์"),
)
_CET1 = Text(
    "Net CET1, less holdings above the thresholds and what Additional Tier 1 cannot bear. It may be negative.",
    "CET1 สุทธิ หักเงินลงทุนส่วนที่เกินเกณฑ์และรายการหักที่เกินเงินกองทุนชั้นที่ 1 ที่เป็นตราสารทางการเงิน อาจมีค่าติดลบได้",
)
_LOWER_TIER = Text(
    "What counts in this tier, less its deductions. It stops at 0, and the tier above bears the rest.",
    "รายการที่นับได้ในชั้นนี้หักด้วยรายการหัก ต่ำสุดเท่ากับ 0 ส่วนที่เหลือนำไปหักจากชั้นที่สูงกว่า",
)
_SHORTFALL = Text("The amount by which the tier's deductions exceed it.", "จำนวนที่รายการหักเกินกว่าเงินกองทุนในชั้นนั้น")
_TIER1 = Text("Common Equity Tier 1 plus Additional Tier 1.", "เงินกองทุนชั้นที่ 1 ที่เป็นส่วนของผู้ถือหุ้น บวกส่วนที่เป็นตราสารทางการเงิน")
_TOTAL = Text("Tier 1 plus Tier 2.", "เงินกองทุนชั้นที่ 1 บวกเงินกองทุนชั้นที่ 2")
_UNTIERED = Text(
    "Everything that counts as capital, less every deduction.", "ทุกรายการที่นับเป็นเงินกองทุนได้ หักด้วยรายการหักทั้งหมด"
)


@dataclass(frozen=True)
class Capital:
    """One level's capital. `addback` is apart from the rest, because it is all worked again without it."""

    scope: Scope
    holdings: Holdings
    minorities: Minorities
    addback: Figure

    def net_cet1(self) -> Figure:
        added = self._own("own.cet1", TIERS["cet1"], "cet1"), self._difference(), self.minorities.in_tier("cet1")
        gross = self._sum("cet1_gross", *_GROSS, *added, self.addback)
        return self._sum(
            "net_cet1", *_NET, gross, *self._deductions(), deducted_from(self.holdings, "cet1").subtracted()
        )

    def tiered(self, net_cet1: Figure, pools: Pools, *provisions: Figure) -> Figure:
        """Total capital. What a tier cannot bear passes up, and the thresholds are not worked again."""
        t2, from_t2 = self._lower_tier("t2", pools, *provisions)
        at1, from_at1 = self._lower_tier("at1", pools, from_t2)
        above = pools.small["cet1"].subtracted(), pools.significant.subtracted()
        cet1 = self._sum("cet1", TIERS["cet1"], _CET1, net_cet1, *above, from_at1)
        tier1 = self._sum("tier1", MEASURES["tier1"], _TIER1, cet1, at1)
        return self._sum("total_capital", MEASURES["total"], _TOTAL, tier1, t2)

    def untiered(self, *provisions: Figure) -> Figure:
        """Clause 2: a credit foncier group's total capital. It has no thresholds, and tiers make no difference."""
        added = (
            self._own("own.total", Text("Capital", "เงินกองทุน"), *TIERS),
            self._difference(),
            self.minorities.in_all(),
        )
        pooled = not_in_rules("deduction.significant", SIGNIFICANT, self.scope.rules["credit_foncier_deduction"])
        deducted = *self._deductions(), deducted_in_all(self.holdings).subtracted(), pooled.subtracted()
        return self._sum("total_capital", MEASURES["total"], _UNTIERED, *added, self.addback, *provisions, *deducted)

    def _lower_tier(self, tier: str, pools: Pools, *further: Figure) -> tuple[Figure, Figure]:
        """The tier, and its shortfall as the tier above subtracts it."""
        deducted = deducted_from(self.holdings, tier).subtracted(), pools.small[tier].subtracted()
        parts = self._own(f"own.{tier}", TIERS[tier], tier), self.minorities.in_tier(tier), *further, *deducted
        balance, source = net(part.sign * part.value for part in parts), self.scope.rules["tier_shortfall"]
        excess = Rate(100, source, say("Deductions above {tier}", "รายการหักส่วนที่เกิน{tier}", tier=TIERS[tier]))
        lines = entry(-balance, excess) if balance < 0 else Lines()

        def shortfall(key: str, label: Text) -> Figure:
            return lines.figure(f"{key}.{tier}", label.format(tier=TIERS[tier]), _SHORTFALL, source)

        passed = shortfall("passed_up", Text("Passed up from {tier}", "รายการหักที่ยกจาก{tier}ไปชั้นที่สูงกว่า"))
        borne = shortfall("shortfall", Text("Shortfall of {tier}", "ส่วนขาดของ{tier}"))
        figure = self._sum(tier, TIERS[tier], _LOWER_TIER, *parts, passed)
        return replace(figure, value=max(0.0, balance), operation=None), borne.subtracted()

    def _own(self, key: str, named: Text, *tiers: str) -> Figure:
        """Q&A 5: what the head has issued to a consolidated company is no capital of the group."""
        head, source = self.scope.perimeter.head, self.scope.components
        issued = in_full(self.scope.items(*tiers).filter(entity=head), source)
        within = has(Effect.ELIMINATED) & pl.col("issuer").eq(head) & one_of("tier", tiers)
        label = Text("{named} of {head}", "{named} ของ {head}")
        label = label.format(named=named, head=self.scope.structure.entities[head].name)
        return (issued + self.holdings.lines(within, amount=-AMOUNT)).figure(key, label, _OWN, source)

    def _difference(self) -> Figure:
        source = self.scope.rules["consolidation_difference"]
        equity = look_up(pl.col("issuer"), {each.entity.id: each.equity for each in self.minorities.subsidiaries})
        in_subsidiary = pl.col("tier").eq("cet1") & pl.col("issuer").ne(self.scope.perimeter.head)
        rows = self.holdings.rows.filter(has(Effect.ELIMINATED) & in_subsidiary).with_columns(carried=AMOUNT)
        reason = say(
            "{share}% of equity of {equity}, less the carrying value of {carried}",
            "ร้อยละ {share} ของส่วนของผู้ถือหุ้น {equity} หักมูลค่าตามบัญชี {carried}",
            share=decimal(pl.col("share_pct")),
            equity=decimal(equity),
            carried=decimal(pl.col("carried")),
        )
        method = Text(
            "The group's share of each subsidiary's equity, less the value at which the shares are carried.",
            "ส่วนของกลุ่มในส่วนของผู้ถือหุ้นของบริษัทลูกแต่ละแห่ง หักมูลค่าตามบัญชีของเงินลงทุน",
        )
        lines = counted(rows, pl.col("share_pct") * equity / 100 - AMOUNT, source, reason)
        return lines.figure("consolidation_difference", source.label, method, source)

    def _deductions(self) -> list[Figure]:
        scope, source = self.scope, self.scope.components
        items = (
            in_full(scope.items(item), source).figure(f"deduction.{key}", ITEMS[item], _SUMMED, source)
            for key, item in _DEDUCTED_ITEMS.items()
        )
        return [figure.subtracted() for figure in (*items, irb_shortfall(scope))]

    def _sum(self, key: str, label: Text, method: Text, *parts: Figure) -> Figure:
        return Figure.from_parts(key, label, *parts, clause=self.scope.components.clause, method=method)
