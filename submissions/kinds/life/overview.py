"""A life return's report: its ratio, the waterfall to its requirement, and its parts."""

from collections.abc import Callable, Mapping

from django.utils.translation import gettext as _

from calc.figures import Result, Status, settled
from calc.life.balance import falls_short
from calc.life.tiers import FLOORS
from calc.tables.common import BAHT_IN
from submissions.kinds.life.balance import reconciliation, shortfall
from submissions.kinds.life.reserves.report import reserves_sections
from submissions.storage.results import Node, StoredResult
from submissions.support.reports.blocks import Block, Chart, Grid, Headline, Ratio, Row, Section, Value
from submissions.support.reports.charts import Step, gauge, waterfall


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
    rest: list[Block] = [requirement_waterfall(result), parts(result, "tcr"), parts(result, "tca"), *tiers(result)]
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
