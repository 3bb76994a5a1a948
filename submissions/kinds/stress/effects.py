"""Part 7 of the manual's report: each scenario's waterfall, and stress to failure."""

from itertools import pairwise

from django.utils.translation import gettext as _

from calc.stress.scenarios import STEPS
from calc.tables.schema import Column, Type
from calc.tables.stress import SCENARIOS
from submissions.kinds.stress.cases import Case, car, failure, scenarios, value
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Block, Chart, Grid, Row, Value
from submissions.support.reports.charts import Mark, Step, waterfall
from submissions.support.reports.curves import ratio_by_shift
from submissions.support.reports.words import format_factor, say


def effects(result: StoredResult) -> tuple[Block, ...]:
    per_scenario = (block for case in scenarios(result) for block in (_waterfall(result, case), _steps(result, case)))
    return (*per_scenario, _assumptions(result), failure_chart(result), _failure_figures(result))


def _assumptions(result: StoredResult) -> Grid:
    def row(shock: Column) -> Row:
        given = (each[shock.name] for each in result.calculation.details["scenarios"])
        places = 0 if shock.type is Type.INTEGER else None
        return Row((say(shock.label), *(None if size is None else Value(size, places=places) for size in given)))

    rows = tuple(row(shock) for shock in SCENARIOS.columns if shock.name != "id")
    return Grid(say(SCENARIOS.label), (_("Item"), *(case.title for case in scenarios(result))), rows)


def level(result: StoredResult) -> Mark:
    return _("Supervisory level"), result.figures["supervisory_level_pct"]


def _positions(result: StoredResult, case: Case) -> list[tuple[str, str]]:
    """The name and prefix of the base case, and of the position after each shock."""
    (steps,) = (each["steps"] for each in result.calculation.details["scenarios"] if each["id"] == case.id)
    return [(_("Base case"), "base."), *((say(STEPS[step]), f"{case.id}.{step}.") for step in steps)]


def _changes(result: StoredResult, case: Case) -> list[tuple[str, str, Value]]:
    """Each shock's name, its prefix, and what it does to CAR in percentage points."""
    return [
        (name, after, Value(car(result, after).number - car(result, before).number, key=f"{after}car_pct"))
        for (_name, before), (name, after) in pairwise(_positions(result, case))
    ]


def _waterfall(result: StoredResult, case: Case) -> Chart:
    steps = [
        Step(_("Base case"), car(result, "base."), total=True),
        *(Step(name, change) for name, _prefix, change in _changes(result, case)),
        Step(_("At the year's end"), car(result, case.end), total=True),
    ]
    title = case.heading(_("CAR, shock by shock"))
    note = _("Each shock is added to those above it. Changes are in percentage points.")
    return waterfall(title, steps, note, level(result))


def _steps(result: StoredResult, case: Case) -> Grid:
    rows = [
        Row((name, car(result, prefix), change, value(result, f"{prefix}tca"), value(result, f"{prefix}tcr")))
        for name, prefix, change in [(_("Base case"), "base.", None), *_changes(result, case)]
    ]
    headings = ("", "CAR", _("Change (points)"), f"TCA ({result.unit})", f"TCR ({result.unit})")
    return Grid(case.heading(_("Capital after each shock")), headings, tuple(rows))


def failure_chart(result: StoredResult) -> Chart:
    shift, ratio = value(result, "failure.shift_bps"), car(result, failure(result).end)
    facts = {"shift": shift.shown, "car": ratio.shown, "level": format_factor(level(result)[1])}
    if not result.figures["failure.reached"]:
        note = _(
            "CAR stays above %(level)s. It is %(car)s after a fall of %(shift)s, where the one-month yield is zero."
        )
    elif shift.number:
        note = _("CAR reaches %(level)s when yields fall by %(shift)s.")
    else:
        note = _("CAR is %(car)s before any fall in yields, which is already at or below %(level)s.")
    points = result.calculation.details["failure"]["points"]
    title = _("Stress to failure: CAR as yields fall")
    return ratio_by_shift(title, points, (shift, ratio), note % facts, level(result))


def _failure_figures(result: StoredResult) -> Grid:
    shown = [
        value(result, "failure.shift_bps"),
        car(result, failure(result).end),
        value(result, "failure.reached"),
        value(result, "failure.action_required"),
    ]
    rows = tuple(Row((result.node(each.key).label, each)) for each in shown)
    return Grid(failure(result).title, (_("Figure"), _("Value")), rows)
