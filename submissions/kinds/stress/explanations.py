"""Part 8 of the manual's report: the company's explanation of each result, and what management will do."""

from django.utils.translation import gettext as _

from submissions.kinds.stress.actions import outstanding, written
from submissions.kinds.stress.cases import Case, car, cases, value
from submissions.kinds.stress.narratives import explanation
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Block, Grid, Prose, Row, Value


def explanations(result: StoredResult) -> tuple[Block, ...]:
    return tuple(
        block for case in cases(result) for block in (*explanation(case).prose(result), *_action(result, case))
    )


def car_after(result: StoredResult, case: Case) -> Value | None:
    return car(result, case.after_action) if f"{case.after_action}car_pct" in result.figures else None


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
    ratios = Row(("CAR", *(car(result, prefix) for prefix in prefixes)), total=True)
    title = case.heading(_("CAR after the action"))
    return Grid(title, (result.unit, _("Before the action"), _("After the action")), (*rows, ratios))
