"""The stress test's report: an overview, then parts 2 to 8 of the manual's section 4 and its notes, in its order.

Part 1 is appendix ก, which the exports put first. Reserves valued from policies are no part of the manual's, and come last.
"""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from submissions.reports.blocks import Chart, Grid, Ratio, Row, Section, Value
from submissions.reports.charts import gauge
from submissions.reports.curves import side_by_side
from submissions.reports.words import say
from submissions.reserves.report import reserves_sections
from submissions.runs.results import StoredResult
from submissions.stress.cases import car, cases, scenarios, value
from submissions.stress.effects import effects, failure_chart, level
from submissions.stress.explanations import car_after, explanations
from submissions.stress.narratives import base_case, business_review, notes


def report(result: StoredResult) -> list[Section]:
    overview = (_worst(result), _side_by_side(result), _outcomes(result), failure_chart(result))
    return [
        Section("overview", _("Overview"), overview),
        Section("business-review", business_review().title, business_review().prose(result)),
        Section("base-case", base_case().title, base_case().prose(result)),
        Section("capital", _("Capital"), (_capital(result),)),
        Section("balance-sheet", _("Balance sheet"), (_statement(result, "balance_sheet", _("Balance sheet")),)),
        Section(
            "profit-and-loss", _("Profit and loss"), (_statement(result, "profit_and_loss", _("Profit and loss")),)
        ),
        Section("effects", _("Effects"), effects(result)),
        Section("explanations", _("Explanations and actions"), explanations(result)),
        Section("notes", notes().title, notes().prose(result)),
        *reserves_sections(result),
    ]


def _columns(result: StoredResult) -> list[tuple[str, str, str]]:
    """The id, title and prefix of each position that the manual asks for."""
    return [
        ("opening", _("Opening position"), "opening."),
        ("base", _("Base case"), "base."),
        *((case.id, case.title, case.end) for case in scenarios(result)),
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
    title = _("The scenarios side by side")
    ratios = [(name, car(result, prefix)) for _id, name, prefix in _columns(result)]
    return Chart(title, side_by_side(title, ratios, level(result)), _("CAR before management actions."))


def _outcomes(result: StoredResult) -> Grid:
    rows = tuple(
        Row((case.title, car(result, case.end), value(result, f"{case.id}.action_required"), car_after(result, case)))
        for case in cases(result)
    )
    headings = (_("Scenario"), _("CAR before the action"), _("Action required"), _("CAR after the action"))
    return Grid(_("Management actions"), headings, rows)


def _capital(result: StoredResult) -> Grid:
    _ids, titles, prefixes = zip(*_columns(result), strict=True)

    def across(key: str, sign: int = 1) -> list[Value | None]:
        found = [(prefix + key, result.figures.get(prefix + key)) for prefix in prefixes]
        return [None if number is None else Value(sign * number, key=key) for key, number in found]

    rows = []
    for name in ("tca", "tcr"):
        total = result.node(f"opening.{name}")
        parts = (part for part in total.parts if part.sign)
        rows += [Row((part.label, *across(part.key.removeprefix("opening."), part.sign)), depth=1) for part in parts]
        rows.append(Row((total.label, *across(name)), total=True))
    rows.append(Row((result.node("opening.car_pct").label, *(car(result, prefix) for prefix in prefixes)), total=True))
    return Grid(_("TCA, TCR and CAR"), (result.unit, *titles), tuple(rows))


def _statement(result: StoredResult, name: str, title: str) -> Grid:
    columns = _columns(result)

    def cell(line: Mapping[str, Any], column: str, prefix: str) -> Value | None:
        """A line that is also one of its position's figures links to it."""
        number, label = line["values"].get(column), say(line["label"])
        same = (key for key, each in result.figures.items() if each == number and key.startswith(prefix))
        key = next((key for key in same if result.node(key).label == label), "")
        return None if number is None else Value(number, key=key)

    rows = tuple(
        Row(
            (say(line["label"]), *(cell(line, column, prefix) for column, _title, prefix in columns)),
            total=line["total"],
        )
        for line in result.calculation.details[name]
    )
    return Grid(title, (result.unit, *(heading for _id, heading, _prefix in columns)), rows)
