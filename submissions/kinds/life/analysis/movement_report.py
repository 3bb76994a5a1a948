"""A movement as report blocks."""

from django.utils.translation import gettext as _

from calc.analysis.movement import CAUSES, Movement, Step
from submissions.models import Version
from submissions.support.reports import charts
from submissions.support.reports.blocks import Chart, Grid, Row, Value
from submissions.support.reports.words import format_quarter, say, unit_name
from submissions.workflow.permissions import filing_of

PLACES = 2
_LABELS = {cause.key: cause.label for cause in CAUSES}


def step_name(key: str) -> str:
    return say(_LABELS[key])


def version_name(version: Version) -> str:
    quarter = format_quarter(filing_of(version).period.end)
    return _("%(quarter)s, version %(number)d") % {"quarter": quarter, "number": version.number}


def shown_points(movement: Movement) -> list[tuple[Step, float]]:
    """Each step's points as the difference of the rounded ratios, so that the printed column adds up too."""
    reached, shown = round(movement.opening.car_pct, PLACES), []
    for step in movement.steps:
        ratio = round(step.level.car_pct, PLACES) if step.level else reached
        shown.append((step, round(ratio - reached, PLACES)))
        reached = ratio
    return shown


def ratio_waterfall(movement: Movement, before: Version, after: Version) -> Chart:
    """Steps that move nothing are left out."""
    opening, closing = _ends(movement, before, after)
    moves = [charts.Step(step_name(step.key), Value(points)) for step, points in shown_points(movement) if points]
    bars = [charts.Step(version_name(before), opening, True), *moves, charts.Step(version_name(after), closing, True)]
    note = _(
        "In percentage points. Each step recalculates the return with one more sort of change, so the steps add up"
        " exactly. The order matters: another order would share the same total differently."
    )
    title = _("From %(opening)s to %(closing)s") % {"opening": opening.shown, "closing": closing.shown}
    return charts.waterfall(title, bars, note)


def step_table(movement: Movement, before: Version, after: Version) -> Grid:
    def end(version: Version, ratio: Value, tca: float, tcr: float) -> Row:
        return Row((version_name(version), None, ratio, Value(tca), Value(tcr)), total=True)

    opening, closing = _ends(movement, before, after)
    rows = (
        end(before, opening, movement.opening.tca, movement.opening.tcr),
        *(_step_row(step, points) for step, points in shown_points(movement)),
        end(after, closing, movement.closing.tca, movement.closing.tcr),
    )
    note = _(
        "Amounts are in %(unit)s, after each step. Gains and losses reach capital available through the capital"
        " table, so they show under Capital; the other steps show what is required and deducted."
    ) % {"unit": _unit(after)}
    headings = (_("Step"), _("Points"), _("Ratio"), _("Capital available"), _("Capital required"))
    return Grid(_("Every step, in order"), headings, rows, note, stacks=True)


def _step_row(step: Step, points: float) -> Row:
    if step.level is None:
        name = _("%(step)s (no ratio here: counted in the next step that has one)") % {"step": step_name(step.key)}
        return Row((name, None, None, None, None))
    ratio = Value(step.level.car_pct, "percent")
    return Row((step_name(step.key), Value(points), ratio, Value(step.level.tca), Value(step.level.tcr)))


def mover_table(movement: Movement, after: Version) -> Grid:
    rows = (
        Row(
            (
                " · ".join(filter(None, (mover.id, mover.name))),
                "; ".join(map(step_name, mover.causes)) or _("No change of its own"),
                *(None if amount is None else Value(amount) for amount in (mover.value_before, mover.value_after)),
                Value(mover.required_change),
                Value(mover.deducted_change),
            )
        )
        for mover in movement.movers
    )
    note = _(
        "The holdings that weigh most in the move, by the change in their share of the capital required, after"
        " diversification, and in what is deducted for them. Amounts are in %(unit)s."
    ) % {"unit": _unit(after)}
    headings = (_("Holding"), _("What changed"), _("Value before"), _("Value after"))
    changes = (_("Change in capital required"), _("Change in deductions"))
    return Grid(_("Largest movers among holdings"), (*headings, *changes), tuple(rows), note, stacks=True)


def _ends(movement: Movement, before: Version, after: Version) -> tuple[Value, Value]:
    """Each ratio as its own return shows it, which is never on a threshold that it misses."""

    def ratio(car_pct: float, version: Version) -> Value:
        headline = version.run.headline if version.run else {}
        return Value(car_pct, "percent", thresholds=(headline["minimum_pct"], headline["level_pct"]))

    return ratio(movement.opening.car_pct, before), ratio(movement.closing.car_pct, after)


def _unit(version: Version) -> str:
    return unit_name(version.layout["settings"]["unit"])
