"""The stress test's report: an overview, then parts 2 to 8 of the manual's section 4 and its notes, in its order.

Part 1 is appendix ก, which the exports put first. Reserves valued from policies are no part of the manual's, and come last.
"""

from dataclasses import replace

from django.utils.translation import gettext as _

from submissions.kinds.life.balance import reconciliation, shortfall
from submissions.kinds.life.reserves.report import reserves_sections
from submissions.kinds.stress.cases import car, cases, held_car, positions, scenarios, value
from submissions.kinds.stress.effects import effects, failure_chart, level
from submissions.kinds.stress.explanations import car_after, explanations
from submissions.kinds.stress.narratives import base_case, business_review, notes
from submissions.kinds.stress.statements import balance_sheet, capital, profit_and_loss
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Block, Chart, Grid, Ratio, Row, Section, Value
from submissions.support.reports.charts import gauge
from submissions.support.reports.curves import side_by_side


def report(result: StoredResult) -> list[Section]:
    first, reconciled = _worst(result), reconciliation(result, "opening.")
    rest = (_side_by_side(result), _outcomes(result), _failure(result))
    overview: tuple[Block, ...] = (first, *reconciled, *rest) if first.shortfall else (first, *rest)
    return [
        Section("overview", _("Overview"), overview),
        Section("business-review", business_review().title, business_review().prose(result)),
        Section("base-case", base_case().title, base_case().prose(result)),
        Section("capital", _("Capital"), (capital(result),)),
        Section("balance-sheet", _("Balance sheet"), (balance_sheet(result), *reconciled)),
        Section("profit-and-loss", _("Profit and loss"), (profit_and_loss(result),)),
        Section("effects", _("Effects"), effects(result)),
        Section("explanations", _("Explanations and actions"), explanations(result)),
        Section("notes", notes().title, notes().prose(result)),
        *reserves_sections(result),
    ]


def _worst(result: StoredResult) -> Ratio:
    worst, status = result.calculation.details["worst"], result.calculation.summary["status"]
    (title,) = (case.title for case in scenarios(result) if case.end == worst)
    verdicts = {
        "adequate": _("Every scenario ends at or above the supervisory level."),
        "watch": _("This scenario ends below the supervisory level, so it needs a management action."),
        "breach": _("This scenario ends below the legal minimum, so it needs a management action."),
    }
    short = shortfall(result.figures, result.unit, "balance.worst_car_pct", "opening.")
    if short and short.held:
        verdicts = {
            "adequate": _("Even without the opening excess, every scenario ends at or above the supervisory level."),
            "watch": _("Without the opening excess, a scenario ends below the supervisory level."),
            "breach": _("Without the opening excess, a scenario ends below the legal minimum."),
        }
    unshocked = {_("Opening position"): "opening.", _("Base case"): "base."}
    return Ratio(
        _("Lowest CAR before management actions: %(scenario)s") % {"scenario": title},
        car(result, worst),
        status,
        verdicts[status],
        gauge(car(result, worst), status, (_("Minimum"), result.figures["minimum_pct"]), level(result), None, short),
        tuple((name, held_car(result, prefix) or car(result, prefix)) for name, prefix in unshocked.items()),
        short,
    )


def _side_by_side(result: StoredResult) -> Chart:
    ratios = [(each.title, held_car(result, each.prefix) or car(result, each.prefix)) for each in positions(result)]
    note = _("CAR before management actions.")
    if held_car(result, "opening."):
        note = _("CAR before management actions, on the capital that the balance sheet holds.")
    return side_by_side(_("The scenarios side by side"), ratios, note, level(result))


def _failure(result: StoredResult) -> Chart:
    chart, caveat = failure_chart(result), _("Counts capital that the balance sheet does not hold")
    return replace(chart, title=f"{chart.title} · {caveat}") if held_car(result, "opening.") else chart


def _outcomes(result: StoredResult) -> Grid:
    """A column is left out while it is empty, as the last is until some action has amounts."""
    shown = cases(result)
    columns: dict[str, list[str | Value | None]] = {
        _("Scenario"): [case.title for case in shown],
        _("CAR before the action"): [car(result, case.end) for case in shown],
        _("On the capital that the balance sheet holds"): [held_car(result, case.end) for case in shown],
        _("Action required"): [value(result, f"{case.id}.action_required") for case in shown],
        _("CAR after the action"): [car_after(result, case) for case in shown],
    }
    filled = {heading: cells for heading, cells in columns.items() if any(cells)}
    note = _("Whether an action is required follows the ratio as reported.") if held_car(result, "opening.") else ""
    return Grid(_("Management actions"), tuple(filled), tuple(map(Row, zip(*filled.values(), strict=True))), note)
