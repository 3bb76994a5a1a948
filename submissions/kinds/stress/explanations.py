"""Part 8 of the manual's report: the company's explanation of each result, and what management will do."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from calc.figures import Status
from calc.life.ratio import status_of
from submissions.kinds.stress.actions import outstanding, written
from submissions.kinds.stress.cases import Case, car, cases, held_car, value
from submissions.kinds.stress.narratives import explanation
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Block, Grid, Prose, Row, Value
from submissions.support.reports.words import status_name


class Verdict(NamedTuple):
    """A position's ratio, and its status. That rests on `held`, where the balance sheet does not hold the capital."""

    title: str
    ratio: Value
    held: Value | None
    status: Status


def explanations(result: StoredResult) -> tuple[Block, ...]:
    return tuple(
        block for case in cases(result) for block in (*explanation(case).prose(result), *_action(result, case))
    )


def car_after(result: StoredResult, case: Case) -> Value | None:
    return car(result, case.after_action) if f"{case.after_action}car_pct" in result.figures else None


def verdicts(result: StoredResult, case: Case) -> list[Verdict]:
    """Before the case's action and, if it has amounts, after it."""

    def verdict(title: str, prefix: str) -> Verdict:
        ratio, held = car(result, prefix), held_car(result, prefix)
        return Verdict(title, ratio, held, status_of((held or ratio).number, *ratio.thresholds))

    after = [verdict(_("CAR after the action"), case.after_action)] if car_after(result, case) else []
    return [verdict(_("CAR before the action"), case.end), *after]


def _action(result: StoredResult, case: Case) -> list[Block]:
    title, action = case.heading(_("Management action")), written(result.entries).get(case.id)
    if action is None:
        return [Prose(title, outstanding(result, case) or _("None is required, and the company sets none."))]
    blocks: list[Block] = [
        Prose(title, action.text or _("Not written yet.")),
        Prose(case.heading(_("Timing of the action")), action.timing or _("Not written yet.")),
    ]
    if action.has_effect:
        rows = tuple(Row((name, Value(amount))) for name, amount in action.amounts)
        title = case.heading(_("Amounts of the action"))
        blocks.append(Grid(title, (_("Item"), result.unit), rows, outstanding(result, case)))
    if car_after(result, case):
        blocks.append(_before_and_after(result, case))
    return blocks


def _before_and_after(result: StoredResult, case: Case) -> Grid:
    prefixes = (case.end, case.after_action)
    rows = [
        Row((result.node(f"opening.{key}").label, *(value(result, prefix + key) for prefix in prefixes)))
        for key in ("tca", "tcr")
        if all(prefix + key in result.figures for prefix in prefixes)
    ]
    before, after = verdicts(result, case)
    rows.append(Row(("CAR", before.ratio, after.ratio), total=True))
    if after.held:
        rows.append(Row((_("On the capital that the balance sheet holds"), before.held, after.held)))
    rows.append(Row((_("Capital position"), status_name(before.status), status_name(after.status))))
    title = case.heading(_("CAR after the action"))
    return Grid(title, (result.unit, _("Before the action"), _("After the action")), tuple(rows))
