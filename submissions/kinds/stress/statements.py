"""Parts 4 to 6 of the manual's report: each position's capital, balance sheet, and profit and loss."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from calc.tables.stress import PLAN
from submissions.kinds.stress.cases import ShownPosition, car, held_car, positions
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Grid, Row, Value
from submissions.support.reports.words import say


def capital(result: StoredResult) -> Grid:
    shown = positions(result)

    def across(name: str, sign: int = 1) -> list[Value | None]:
        keys = (each.prefix + name for each in shown)
        return [Value(sign * result.figures[key], key=key) if key in result.figures else None for key in keys]

    rows = []
    for name in ("tca", "tcr"):
        total = result.node(f"opening.{name}")
        parts = (part for part in total.parts if part.sign)
        rows += [Row((part.label, *across(part.key.removeprefix("opening."), part.sign)), depth=1) for part in parts]
        rows.append(Row((total.label, *across(name)), total=True))
    rows.append(Row((result.node("opening.car_pct").label, *(car(result, each.prefix) for each in shown)), total=True))
    if any(held := [held_car(result, each.prefix) for each in shown]):
        rows.append(Row((result.node("opening.balance.car_pct").label, *held), total=True))
    return _grid(result, _("TCA, TCR and CAR"), shown, rows)


def balance_sheet(result: StoredResult) -> Grid:
    """Total assets, and the holdings that a shock reprices, are figures too."""

    def cell(line: Mapping[str, Any], position: ShownPosition) -> Value:
        total = result.node(f"{position.prefix}total_assets")
        key = next((node.key for node in (total, *total.parts) if node.label == say(line["label"])), "")
        return Value(line["values"][position.id], key=key)

    shown = positions(result)
    lines = result.calculation.details["balance_sheet"]
    return _grid(
        result, _("Balance sheet"), shown, [_row(line, [cell(line, each) for each in shown]) for line in lines]
    )


def profit_and_loss(result: StoredResult) -> Grid:
    def cell(line: Mapping[str, Any], position: ShownPosition) -> Value:
        return Value(line["values"][position.id], source=(PLAN.name, line["row"]) if line["row"] else None)

    _opening, *shown = positions(result)
    rows = [_row(line, [cell(line, each) for each in shown]) for line in result.calculation.details["profit_and_loss"]]
    note = _(
        "Income, outgo and dividends come from the plan's rows. Where the plan gives a scenario no amount of its own, "
        "new premium follows its sales growth, commission and reserves follow the premium, and expenses follow its "
        "inflation. Gains and revaluations come from the trades and the shocks, which Effects traces one by one."
    )
    return _grid(result, _("Profit and loss"), shown, rows, note)


def _row(line: Mapping[str, Any], cells: Sequence[Value]) -> Row:
    return Row((say(line["label"]), *cells), total=line["total"])


def _grid(
    result: StoredResult, title: str, shown: Sequence[ShownPosition], rows: Sequence[Row], note: str = ""
) -> Grid:
    return Grid(title, (result.unit, *(each.title for each in shown)), tuple(rows), note)
