"""One level of consolidation, from its rows to its ratios."""

from dataclasses import dataclass, replace
from typing import Self

from calc.charging.lines import Rate, entry
from calc.charging.words import say
from calc.figures import Figure
from calc.findings import InvalidReturn, error
from calc.group.capital import Capital
from calc.group.credit import Weighted, credit_rwa, irb_coverage
from calc.group.exposures import Exposures
from calc.group.holdings import Holdings, deducted_in_all
from calc.group.market import market_rwa
from calc.group.minorities import Minorities
from calc.group.operational import operational_rwa
from calc.group.provisions import general_provision, irb_surplus, tfrs9_addback
from calc.group.ratios import ratios
from calc.group.scope import Scope
from calc.group.statement import consolidated_assets
from calc.group.thresholds import apply_thresholds
from calc.tables.group_codes import LEVELS
from calc.text import Text

NO_RWA = error(
    "no_rwa",
    (
        "Risk-weighted assets are 0 for {level}, so there is no ratio.",
        "สินทรัพย์เสี่ยงของ{level} เท่ากับ 0 จึงคำนวณอัตราส่วนไม่ได้",
    ),
    ("Check that the exposures and their weights are complete.", "โปรดตรวจสอบว่ากรอกสินทรัพย์และน้ำหนักความเสี่ยงครบถ้วน"),
)

_RWA = Text("Risk-weighted assets", "สินทรัพย์เสี่ยงทั้งสิ้น")
_AGAIN = Text(
    "Everything worked again without the TFRS 9 add-back, thresholds and caps included.",
    "คำนวณใหม่ทั้งหมดโดยไม่บวกกลับผลกระทบจาก TFRS 9 รวมถึงเกณฑ์และเพดานต่าง ๆ",
)


@dataclass(frozen=True)
class _Outcome:
    """What depends on the TFRS 9 add-back."""

    holdings: Holdings
    capital: Figure
    rwa: Figure


@dataclass(frozen=True)
class Level:
    """`tree` and `capital` carry the level's name before each key."""

    scope: Scope
    holdings: Holdings
    minorities: Minorities
    capital: Figure
    tree: tuple[Figure, ...]

    @classmethod
    def of(cls, scope: Scope) -> Self:
        """Raises InvalidReturn if the level has no risk-weighted assets."""
        exposures, holdings = Exposures.of(scope), Holdings.of(scope)
        minorities, addback = Minorities.of(scope, exposures), tfrs9_addback(scope)
        capital = Capital(scope, holdings, minorities, addback)
        risks = Weighted.of(exposures), market_rwa(scope), operational_rwa(scope)
        phased = _outcome(capital, *risks)
        loaded = (
            _outcome(replace(capital, addback=replace(addback, value=0.0, operation=None)), *risks)
            if addback.value
            else phased
        )
        tree = (
            *ratios(scope, phased.capital, phased.rwa),
            *irb_coverage(exposures),
            _fully_loaded(scope, phased, loaded),
            *(() if scope.is_credit_foncier else (minorities.in_all(), deducted_in_all(holdings))),
            consolidated_assets(scope, exposures, holdings),
        )
        prefix = f"{scope.level}."
        named = tuple(root.prefixed(prefix) for root in tree)
        return cls(scope, phased.holdings, minorities, phased.capital.prefixed(prefix), named)


def _outcome(capital: Capital, weighted: Weighted, *other_risks: Figure) -> _Outcome:
    """Net CET1 sets the thresholds, which set credit risk, which caps the provisions in Tier 2."""
    scope = capital.scope
    if scope.is_credit_foncier:
        holdings, credit = capital.holdings, credit_rwa(weighted, capital.holdings)
        total = capital.untiered(*_provisions(scope, credit, weighted))
    else:
        net_cet1 = capital.net_cet1()
        pools = apply_thresholds(capital.holdings, net_cet1.value)
        holdings, credit = pools.holdings, credit_rwa(weighted, pools.holdings)
        total = capital.tiered(net_cet1, pools, *_provisions(scope, credit, weighted))
    return _Outcome(holdings, total, _rwa(scope, credit, *other_risks))


def _provisions(scope: Scope, credit: Figure, weighted: Weighted) -> tuple[Figure, Figure]:
    return general_provision(scope, credit.value - weighted.irb.total), irb_surplus(scope, weighted.irb.total)


def _rwa(scope: Scope, *risks: Figure) -> Figure:
    method = Text("Credit, market and operational risk together.", "ผลรวมของความเสี่ยงด้านเครดิต ด้านตลาด และด้านปฏิบัติการ")
    rwa = Figure.from_parts("rwa", _RWA, *risks, clause=scope.rules["risk_weighted_assets"].clause, method=method)
    if rwa.value <= 0:
        raise InvalidReturn([scope.ret.tables["exposures"].at(None, None, NO_RWA.saying(level=LEVELS[scope.level]))])
    return rwa


def _fully_loaded(scope: Scope, phased: _Outcome, loaded: _Outcome) -> Figure:
    source, label = scope.rules["fully_loaded"], Text("{name}, fully loaded", "{name} เมื่อรับรู้ผลกระทบจาก TFRS 9 ทั้งจำนวน")
    reported = Rate(100, source, say("As reported", "ตามที่รายงาน"))
    change = Rate(100, source, say("Effect of removing the add-back", "ผลของการไม่บวกกลับ"))

    def restated(before: Figure, after: Figure) -> Figure:
        lines = entry(before.value, reported) + entry(after.value - before.value, change)
        return lines.figure(f"fully_loaded.{after.key}", label.format(name=after.label), _AGAIN, source).as_working()

    return Figure(
        "fully_loaded.total_ratio_pct",
        label.format(name=Text("Total capital ratio", "อัตราส่วนเงินกองทุนทั้งสิ้น")),
        100 * loaded.capital.value / loaded.rwa.value,
        source.clause,
        _AGAIN,
        "percent",
        parts=(restated(phased.capital, loaded.capital), restated(phased.rwa, loaded.rwa)),
    )
