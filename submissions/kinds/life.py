"""The life insurer's quarterly return, and its report."""

from collections.abc import Callable, Mapping
from functools import partial

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calc.figures import Result, Status, settled
from calc.life.balance import falls_short
from calc.life.tiers import FLOORS
from calc.samples.life import sample_life
from calc.samples.policies import EXAMPLE_POINTS
from calc.tables.common import BAHT_IN
from calc.tables.life import LIFE
from submissions.analysis.movement import against_last_quarter
from submissions.filings.periods import quarter_of
from submissions.kinds.base import FIGURES, ReturnKind, Sequel, Tab
from submissions.models import Regulator
from submissions.reports.balance import reconciliation, shortfall
from submissions.reports.blocks import Block, Chart, Grid, Headline, Ratio, Row, Section, Value
from submissions.reports.charts import Step, gauge, waterfall
from submissions.reserves.bases import has_policies
from submissions.reserves.report import reserves_sections
from submissions.runs.results import Node, StoredResult

POLICIES_TAB = Tab(gettext_lazy("Policies"), "policies", internal=False, offered=has_policies, group=FIGURES)

_analysis = partial(Tab, internal=False, group=gettext_lazy("Analysis"))
ANALYSES = (
    _analysis(gettext_lazy("Why it moved"), "movement"),
    _analysis(gettext_lazy("Where the capital goes"), "allocation"),
    _analysis(gettext_lazy("Headroom"), "headroom"),
    _analysis(gettext_lazy("What if"), "whatif", internal=True),
    _analysis(gettext_lazy("Check it in Excel"), "audit_workbook"),
)


def headline(result: Result) -> Headline:
    figures, baht = result.figures, BAHT_IN[result.unit]
    short = falls_short(figures)
    return Headline(
        figures["car_pct"],
        figures["minimum_pct"],
        figures["supervisory_level_pct"],
        result.status,
        figures["tca"] * baht,
        figures["tcr"] * baht,
        held_pct=figures["balance.car_pct"] if short else None,
        held=figures["balance.tca"] * baht if short else None,
    )


def report(result: StoredResult) -> list[Section]:
    first, reconciled = ratio(result), reconciliation(result)
    rest = (requirement_waterfall(result), parts(result, "tcr"), parts(result, "tca"), *tiers(result))
    overview: tuple[Block, ...] = (first, *reconciled, *rest) if first.shortfall else (first, *rest, *reconciled)
    return [Section("overview", _("Overview"), overview), *reserves_sections(result)]


def ratio(result: StoredResult, top: float | None = None) -> Ratio:
    return ratio_of(result.node, result.calculation.summary["status"], result.unit, top, result.figures)


def ratio_of(
    node: Callable[[str], Node],
    status: Status,
    unit: str,
    top: float | None = None,
    figures: Mapping[str, float] | None = None,
) -> Ratio:
    short = shortfall(figures or {}, unit)
    minimum, level = node("minimum_pct").value, node("supervisory_level_pct").value
    car = Value(node("car_pct").value, "percent", "car_pct", (minimum, level))
    verdicts = {
        "adequate": _("Capital meets the legal minimum and the supervisory level."),
        "watch": _("Capital meets the legal minimum, but is below the supervisory level."),
        "breach": _("Capital is below the legal minimum."),
    }
    if short and short.held:
        verdicts = {
            "adequate": _("Even so, capital meets the legal minimum and the supervisory level."),
            "watch": _("That capital meets the legal minimum, but is below the supervisory level."),
            "breach": _("That capital is below the legal minimum."),
        }
    amounts = ("tca", "balance.tca", "tcr") if short else ("tca", "tcr")
    return Ratio(
        node("car_pct").label,
        car,
        status,
        verdicts[status],
        gauge(car, status, (_("Minimum"), minimum), (_("Supervisory level"), level), top, short),
        tuple((f"{node(key).label} ({unit})", _signed(node(key))) for key in amounts),
        short,
    )


def requirement_waterfall(result: StoredResult) -> Chart:
    total, title = result.node("tcr"), _("From the risks to the requirement")
    steps = [Step(part.label, _signed(part)) for part in total.parts if part.sign and part.value]
    return waterfall(title, [*steps, Step(total.label, _signed(total), total=True)], result.unit)


def parts(result: StoredResult, key: str) -> Grid:
    total = result.node(key)
    rows = [Row((part.label, part.clause, _signed(part))) for part in total.parts if part.sign]
    last = Row((total.label, total.clause, _signed(total)), total=True)
    return Grid(total.label, (_("Figure"), _("Clause"), result.unit), (*rows, last))


def tiers(result: StoredResult) -> tuple[Grid, ...]:
    """Only under rules that set floors on them."""

    def row(node: Node, floor: float) -> Row:
        verdict = _("Below the floor") if settled(node.value) < floor else met
        return Row((node.label, Value(node.value, "percent", node.key, (floor,)), Value(floor, "percent"), verdict))

    figures = result.figures
    met = _("Counts capital that the balance sheet does not hold") if falls_short(figures) else _("Meets the floor")
    rows = tuple(row(result.node(key), figures[floor]) for key, floor in FLOORS.items() if floor in figures)
    note = _("On the capital as reported. The floors do not change the status.")
    headings = (_("Figure"), _("Ratio"), _("Floor"), _("Against the floor"))
    return (Grid(_("Tier ratios"), headings, rows, note, stacks=True),) if rows else ()


def _signed(node: Node) -> Value:
    return Value(node.value * (node.sign or 1), node.unit, node.key)


LIFE_RETURN = ReturnKind(
    schema=LIFE,
    title=gettext_lazy("Life capital return"),
    regulator=Regulator.OIC,
    period_of=quarter_of,
    quarterly=True,
    sequel=Sequel(gettext_lazy("Start a stress test from this return"), "stress_start"),
    tabs=(POLICIES_TAB, *ANALYSES),
    example=partial(sample_life, model_points=EXAMPLE_POINTS),
    briefings=against_last_quarter,
    headline=headline,
    report=report,
)
