"""The stress test's report: an overview, then parts 2 to 8 of the manual's section 4 and its notes, in its order.

Part 1 is appendix ก, which the exports put first. Reserves valued from policies are no part of the manual's, and come last.
"""

from django.utils.translation import gettext as _

from submissions.reports.blocks import Chart, Grid, Ratio, Row, Section
from submissions.reports.charts import gauge
from submissions.reports.curves import side_by_side
from submissions.reserves.report import reserves_sections
from submissions.runs.results import StoredResult
from submissions.stress.cases import car, cases, positions, scenarios, value
from submissions.stress.effects import effects, failure_chart, level
from submissions.stress.explanations import car_after, explanations
from submissions.stress.narratives import base_case, business_review, notes
from submissions.stress.statements import balance_sheet, capital, profit_and_loss


def report(result: StoredResult) -> list[Section]:
    overview = (_worst(result), _side_by_side(result), _outcomes(result), failure_chart(result))
    return [
        Section("overview", _("Overview"), overview),
        Section("business-review", business_review().title, business_review().prose(result)),
        Section("base-case", base_case().title, base_case().prose(result)),
        Section("capital", _("Capital"), (capital(result),)),
        Section("balance-sheet", _("Balance sheet"), (balance_sheet(result),)),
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
    return Ratio(
        _("Lowest CAR before management actions: %(scenario)s") % {"scenario": title},
        car(result, worst),
        status,
        verdicts[status],
        gauge(car(result, worst), status, (_("Minimum"), result.figures["minimum_pct"]), level(result)),
        ((_("Opening position"), car(result, "opening.")), (_("Base case"), car(result, "base."))),
    )


def _side_by_side(result: StoredResult) -> Chart:
    ratios = [(each.title, car(result, each.prefix)) for each in positions(result)]
    return side_by_side(_("The scenarios side by side"), ratios, _("CAR before management actions."), level(result))


def _outcomes(result: StoredResult) -> Grid:
    """The last column is left out until some action has amounts."""
    headings = (_("Scenario"), _("CAR before the action"), _("Action required"), _("CAR after the action"))
    rows = [
        (case.title, car(result, case.end), value(result, f"{case.id}.action_required"), car_after(result, case))
        for case in cases(result)
    ]
    width = len(headings) if any(row[-1] for row in rows) else -1
    return Grid(_("Management actions"), headings[:width], tuple(Row(row[:width]) for row in rows))
