"""A movement as report blocks."""

from django.utils.translation import gettext as _

from calc.analysis.allocation.headroom import LIMITS
from calc.analysis.movement import CAUSES, Movement, Mover, Step, Switch
from calc.analysis.movement.movers import NAMED
from calc.analysis.movement.steps import REVALUED
from calc.analysis.movement.switches import SURRENDER, TIER2_LIMIT
from submissions.models import Version
from submissions.support.reports import charts
from submissions.support.reports.blocks import Chart, Grid, Prose, Row, Value
from submissions.support.reports.words import format_quarter, say, unit_name
from submissions.workflow.permissions import filing_of

PLACES = 2
_NAMES_LISTED = 5
_LABELS = {cause.key: cause.label for cause in CAUSES}


def step_name(key: str) -> str:
    return say(_LABELS[key])


def switch_text(switch: Switch) -> str:
    if switch.key == SURRENDER:
        return _("The surrender charge switches on.") if switch.on else _("The surrender charge switches off.")
    if switch.key == TIER2_LIMIT:
        return _("The limit on Tier 2 switches on.") if switch.on else _("The limit on Tier 2 switches off.")
    facts = {"limit": _limit_name(switch)}
    if switch.on:
        return _("A concentration limit switches on: %(limit)s.") % facts
    return _("A concentration limit switches off: %(limit)s.") % facts


def _limit_name(switch: Switch) -> str:
    names = ", ".join(switch.names[:_NAMES_LISTED])
    if (more := len(switch.names) - _NAMES_LISTED) > 0:
        names = _("%(names)s and %(count)d more") % {"names": names, "count": more}
    limit = say(LIMITS[switch.key])
    if "{grade}" in limit:
        return limit.format(grade=names)
    return f"{limit} ({names})" if names else limit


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


def switch_list(movement: Movement) -> Prose:
    said = [switch_text(switch) for switch in movement.switches]
    if any(switch.key == SURRENDER for switch in movement.switches):
        said.append(
            _("While the surrender charge is on, it moves against the other charges and hides part of their change.")
        )
    return Prose(_("What switched on or off"), "\n\n".join(said))


def step_table(movement: Movement, before: Version, after: Version) -> Grid:
    def end(version: Version, ratio: Value, tca: float, tcr: float) -> Row:
        return Row((version_name(version), None, ratio, Value(tca), Value(tcr)), total=True)

    def between(step: Step, points: float) -> list[Row]:
        return [_step_row(step, points, (*opening.thresholds, *closing.thresholds)), *_switch_rows(step)]

    opening, closing = _ends(movement, before, after)
    rows = (
        end(before, opening, movement.opening.tca, movement.opening.tcr),
        *(row for step, points in shown_points(movement) for row in between(step, points)),
        end(after, closing, movement.closing.tca, movement.closing.tcr),
    )
    note = _(
        "Amounts are in %(unit)s, after each step. Gains and losses reach capital available through the capital"
        " table, so they show under Capital; the other steps show what is required and deducted."
    ) % {"unit": _unit(after)}
    headings = (_("Step"), _("Points"), _("Ratio"), _("Capital available"), _("Capital required"))
    return Grid(_("Every step, in order"), headings, rows, note, stacks=True)


def _step_row(step: Step, points: float, thresholds: tuple[float, ...]) -> Row:
    if step.level is None:
        name = _("%(step)s (no ratio here: counted in the next step that has one)") % {"step": step_name(step.key)}
        return Row((name, None, None, None, None))
    ratio = Value(step.level.car_pct, "percent", thresholds=thresholds)
    return Row((step_name(step.key), Value(points), ratio, Value(step.level.tca), Value(step.level.tcr)))


def _switch_rows(step: Step) -> list[Row]:
    return [Row((switch_text(switch), None, None, None, None), depth=1) for switch in step.switches]


def _what_changed(mover: Mover) -> str:
    revalued = _("Traded or revalued: the return does not say which") if mover.may_be_traded else _("Revalued")
    value = _("Balance changed") if mover.is_balance else revalued
    return "; ".join(value if key == REVALUED.key else step_name(key) for key in mover.causes)


def mover_table(movement: Movement, after: Version) -> Grid:
    rows = (
        Row(
            (
                " · ".join(filter(None, (mover.id, mover.name))),
                _what_changed(mover),
                *(None if amount is None else Value(amount) for amount in (mover.value_before, mover.value_after)),
                Value(mover.charge_change),
                Value(mover.deducted_change),
            )
        )
        for mover in movement.movers
    )
    note = _(
        "Up to %(most)d of the holdings that changed, by what that did to their own charges, before diversification,"
        " and to what is deducted for them. All else is as in this return. Amounts are in %(unit)s."
    ) % {"most": NAMED, "unit": _unit(after)}
    headings = (_("Holding"), _("What changed"), _("Value before"), _("Value after"))
    changes = (_("Change in its charges"), _("Change in deductions"))
    return Grid(_("Largest movers among holdings"), (*headings, *changes), tuple(rows), note, stacks=True)


def _ends(movement: Movement, before: Version, after: Version) -> tuple[Value, Value]:
    """Each ratio as its own return shows it, which is never on a threshold that it misses."""

    def ratio(car_pct: float, version: Version) -> Value:
        headline = version.run.headline if version.run else {}
        return Value(car_pct, "percent", thresholds=(headline["minimum_pct"], headline["level_pct"]))

    return ratio(movement.opening.car_pct, before), ratio(movement.closing.car_pct, after)


def _unit(version: Version) -> str:
    return unit_name(version.layout["settings"]["unit"])
