"""Attachment 1, clauses 1.1.1 (1), 1.1.2 (1), 1.2.1 and 2.2: how much of outsiders' capital in subsidiaries counts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Self

import polars as pl

from calc.charging.lines import VALUE, Lines, Rate, charge
from calc.charging.words import Words
from calc.figures import Figure
from calc.group.exposures import Exposures
from calc.group.scope import AMOUNT, Scope
from calc.group.structure import IS_DERIVATIVE, Entity
from calc.group.sums import net
from calc.rulebooks.book import Parameter
from calc.tables.group_codes import MEASURES, TIERS
from calc.text import Text

_TIERS_OF = {"cet1": ("cet1",), "tier1": ("cet1", "at1"), "total": ("cet1", "at1", "t2")}
_MEASURES_OF = {"cet1": ("cet1", None), "at1": ("tier1", "cet1"), "t2": ("total", "tier1")}
"""A tier takes what its measure counts, less what the measure before it has counted."""

_NAME = Text("Non-controlling interests", "ส่วนได้เสียที่ไม่มีอำนาจควบคุม")
_LESS_SURPLUS = Text(
    "Third parties' capital in each subsidiary, less their share of what it holds above its requirement.",
    "เงินกองทุนของบุคคลภายนอกในบริษัทลูกแต่ละแห่ง หักส่วนของบุคคลภายนอกในเงินกองทุนที่เกินกว่าที่บริษัทลูกต้องมี",
)
_IN_FULL = Text(
    "Third parties' equity in each subsidiary, if positive.", "ส่วนของผู้ถือหุ้นภายนอกในบริษัทลูกแต่ละแห่ง เฉพาะที่เป็นบวก"
)
_BY_TIER = Text(
    "What counts up to this tier, less what the tiers above have counted. Only a bank's minority enters CET1.",
    "จำนวนที่นับได้จนถึงชั้นนี้ หักจำนวนที่นับในชั้นที่สูงกว่าแล้ว โดยนับเป็น CET1 ได้เฉพาะบริษัทลูกที่เป็นธนาคารพาณิชย์",
)
_BOOK = Text(
    "Each subsidiary's equity times the share that third parties hold.", "ส่วนของผู้ถือหุ้นของบริษัทลูกคูณสัดส่วนที่บุคคลภายนอกถือ"
)
_REQUIRED = Text(
    "The rate times the risk-weighted assets of each subsidiary that has third-party capital.",
    "อัตราที่กำหนดคูณสินทรัพย์เสี่ยงของบริษัทลูกแต่ละแห่งที่มีเงินกองทุนของบุคคลภายนอก",
)
_SURPLUS = Text(
    "Third parties' share of the capital above the requirement. None where joint control is approved.",
    "ส่วนของบุคคลภายนอกในเงินกองทุนที่เกินกว่าที่ต้องมี ไม่คำนวณหากได้รับอนุญาตกรณีควบคุมร่วมกัน",
)
_WORKING = Text(
    "{measure}: issued {m.issued:,.2f}, third parties {m.third_party:,.2f}, required {m.required:,.2f}, "
    "surplus {m.surplus:,.2f}, counted {m.counted:,.2f}",
    "{measure}: ทั้งหมด {m.issued:,.2f} ของบุคคลภายนอก {m.third_party:,.2f} ที่ต้องมี {m.required:,.2f} "
    "ส่วนเกิน {m.surplus:,.2f} นับได้ {m.counted:,.2f}",
)


@dataclass(frozen=True)
class Measure:
    """One of CET1, Tier 1 and total capital, in one subsidiary."""

    measure: str
    issued: float
    third_party: float
    rate_pct: float = 0.0
    required: float = 0.0
    surplus: float = 0.0
    counted: float = 0.0


@dataclass(frozen=True)
class Subsidiary:
    """`measures` holds those that apply to it."""

    entity: Entity
    rwa: float
    equity: float
    outside_pct: float
    measures: Mapping[str, Measure]

    def counted(self, measure: str | None) -> float:
        return self.measures[measure].counted if measure and measure in self.measures else 0.0


@dataclass(frozen=True)
class Minorities:
    """Every consolidated company but the head."""

    scope: Scope
    subsidiaries: tuple[Subsidiary, ...]

    @classmethod
    def of(cls, scope: Scope, exposures: Exposures) -> Self:
        held = scope.ret["holdings"].filter(~IS_DERIVATIVE)
        books = _Books(
            scope,
            issued=_totals(scope.items(*TIERS), AMOUNT, "entity", "item"),
            held=_totals(held, AMOUNT, "issuer", "tier"),
            holdings_rwa=_totals(held, AMOUNT * pl.col("risk_weight_pct") / 100, "holder"),
            exposures_rwa=exposures.stand_alone(),
        )
        inside = scope.perimeter.consolidated - {scope.perimeter.head}
        return cls(
            scope, tuple(books.subsidiary(each) for key, each in scope.structure.entities.items() if key in inside)
        )

    def in_tier(self, tier: str) -> Figure:
        """It can be negative, where a wider measure counts less than a narrower."""
        measure, before = _MEASURES_OF[tier]
        source = self.scope.rules[f"nci_rate_{measure}"]
        lines = self._measured(measure, source, lambda each: each.counted(measure) - each.counted(before))
        label = Text("{name} in {tier}", "{name}ที่นับเป็น{tier}").format(name=_NAME, tier=TIERS[tier])
        return lines.figure(f"nci.{tier}", label, _BY_TIER, source)

    def in_all(self) -> Figure:
        rules, foncier = self.scope.rules, self.scope.is_credit_foncier
        source = rules["credit_foncier_nci" if foncier else "nci_rate_total"]
        lines = self._measured("total", source, lambda each: each.counted("total"))
        workings = () if foncier else (*map(self._required, MEASURES), *map(self._surplus, MEASURES))
        method = _IN_FULL if foncier else _LESS_SURPLUS
        return lines.figure("nci.total", _NAME, method, source, self._book(), *workings)

    def _book(self) -> Figure:
        source, reason = self.scope.rules["consolidation"], Text("Share held by third parties", "สัดส่วนที่บุคคลภายนอกถือ")
        lines = _lines([(each, each.equity, each.outside_pct, reason) for each in self.subsidiaries], source)
        label = Text("{name} at book value", "{name}ตามบัญชี").format(name=_NAME)
        return lines.figure("nci.book", label, _BOOK, source)

    def _required(self, measure: str) -> Figure:
        rate, reason = self.scope.rules[f"nci_rate_{measure}"], Text("Its risk-weighted assets", "สินทรัพย์เสี่ยงของบริษัทลูก")
        tested = (each for each in self._with(measure) if each.measures[measure].required)
        lines = _lines([(each, each.rwa, rate.value, reason) for each in tested], rate)
        return lines.figure(f"nci.required.{measure}", rate.label, _REQUIRED, rate)

    def _surplus(self, measure: str) -> Figure:
        source = self.scope.rules[f"nci_rate_{measure}"]
        lines = self._measured(measure, source, lambda each: each.measures[measure].surplus)
        label = Text("Third parties' surplus: {measure}", "ส่วนเกินของบุคคลภายนอก: {measure}").format(
            measure=MEASURES[measure]
        )
        return lines.figure(f"nci.surplus.{measure}", label, _SURPLUS, source)

    def _with(self, measure: str) -> list[Subsidiary]:
        return [each for each in self.subsidiaries if measure in each.measures]

    def _measured(self, measure: str, source: Parameter, amount: Callable[[Subsidiary], float]) -> Lines:
        def working(each: Subsidiary) -> Text:
            return _WORKING.format(measure=MEASURES[measure], m=each.measures[measure])

        return _lines([(each, amount(each), 100, working(each)) for each in self._with(measure)], source)


@dataclass(frozen=True)
class _Books:
    """Each company's own accounts, before any elimination."""

    scope: Scope
    issued: Mapping[tuple[str, ...], float]
    held: Mapping[tuple[str, ...], float]
    holdings_rwa: Mapping[tuple[str, ...], float]
    exposures_rwa: Mapping[str, float]

    def subsidiary(self, entity: Entity) -> Subsidiary:
        issued = {tier: self.issued.get((entity.id, tier), 0.0) for tier in TIERS}
        outside_pct, rwa = 100 - self.scope.structure.stake(entity.id), self._rwa(entity)
        outside = {tier: max(0.0, net([issued[tier], -self.held.get((entity.id, tier), 0.0)])) for tier in TIERS}
        outside["cet1"] = issued["cet1"] * outside_pct / 100
        if self.scope.is_credit_foncier:
            measures = [Measure("total", issued["cet1"], outside["cet1"], counted=max(0.0, outside["cet1"]))]
        else:
            names = (name for name in MEASURES if name != "cet1" or entity.business == "bank")
            measures = [self._measure(name, entity, issued, outside, rwa) for name in names]
        return Subsidiary(entity, rwa, issued["cet1"], outside_pct, {each.measure: each for each in measures})

    def _rwa(self, entity: Entity) -> float:
        own = entity.own_rwa
        if own is None:
            own = self.exposures_rwa.get(entity.id, 0.0) + self.holdings_rwa.get((entity.id,), 0.0)
        return own if entity.consolidated_rwa is None else min(own, entity.consolidated_rwa)

    def _measure(
        self, name: str, entity: Entity, issued: Mapping[str, float], outside: Mapping[str, float], rwa: float
    ) -> Measure:
        rules = self.scope.rules
        capital, theirs = (net(amounts[tier] for tier in _TIERS_OF[name]) for amounts in (issued, outside))
        rate_pct = rules[f"nci_rate_{name}"].value
        if capital <= 0 or theirs <= 0:
            return Measure(name, capital, theirs, rate_pct)
        required = rate_pct * rwa / 100
        above = theirs / capital * (capital - required)
        surplus = 0.0 if entity.nci_approved else float(max(rules["nci_surplus_floor"].value, above))
        return Measure(name, capital, theirs, rate_pct, required, surplus, theirs - surplus)


def _totals(rows: pl.DataFrame, amount: pl.Expr, *by: str) -> dict[tuple[str, ...], float]:
    return {tuple(key): net(amounts) for *key, amounts in rows.group_by(by).agg(amount).rows()}


def _lines(entries: list[tuple[Subsidiary, float, float, Text]], source: Parameter) -> Lines:
    """From each subsidiary's amount, factor in percent and reason."""
    rows = [
        ("entities", each.entity.row, each.entity.id, each.entity.name, float(amount), float(pct), why.en, why.th)
        for each, amount, pct, why in entries
    ]
    frame = pl.DataFrame(rows, schema=["table", "row", "id", "name", "value", "pct", "en", "th"], orient="row")
    return charge(frame, Rate(pl.col("pct"), source, Words(pl.col)), amount=VALUE)
