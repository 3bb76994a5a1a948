"""The scenarios that a regulator sets for a period, where its kind of return has any."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from calc import kinds
from calc.findings import Finding
from calc.life.supplied import COMPOUNDING, CURVES
from calc.rulebooks.library import LIFE_RULEBOOKS, in_force_from, in_force_on, shipped
from calc.samples.build import build_table
from calc.stress import supplied_shocks
from calc.stress.checks import check_scenario_ids
from calc.stress.scenarios import label_of
from calc.tables.schema import ROW
from calc.tables.stress import SCENARIOS
from submissions.models import Filing, Period, User
from submissions.regulator.schedule import announce, locked_period, record_change
from submissions.storage.in_force import rulebook_named
from submissions.support.refusal import Refused
from submissions.support.reports.words import say
from submissions.workflow.reopening import reopen
from submissions.workflow.voiding import Change

Rows = Sequence[Mapping[str, Any]]


@dataclass(frozen=True)
class Scenario:
    """`shocks` are by the columns of the scenarios table. `has_curve` is whether the period supplies its curve."""

    name: str
    title: str
    shocks: Mapping[str, float | None]
    has_curve: bool


def takes_scenarios(period: Period) -> bool:
    return SCENARIOS in kinds.KINDS[period.kind].schema.tables


def scenario_rows(period: Period) -> list[dict[str, Any]]:
    return _complete(period.inputs.get(SCENARIOS.name) or _published(period))


def scenarios_of(period: Period) -> list[Scenario]:
    supplied = {row["curve"] for row in period.inputs.get(CURVES, ())}
    return [Scenario(row["id"], say(label_of(row["id"])), row, row["id"] in supplied) for row in scenario_rows(period)]


def name_errors(*names: str) -> list[Finding]:
    return list(check_scenario_ids(build_table(SCENARIOS, [{"id": name} for name in names])))


def shock_errors(*rows: Mapping[str, Any]) -> list[Finding]:
    return list(supplied_shocks.check(build_table(SCENARIOS, rows)))


def _published(period: Period) -> Rows:
    day = max(period.end, in_force_from(shipped(LIFE_RULEBOOKS[0])))
    rows: Rows = rulebook_named(in_force_on(day)).on(day)["stress_scenarios"].value
    return rows


def _complete(rows: Rows) -> list[dict[str, Any]]:
    """With every column in its order, and defaults for blanks, so that equal scenarios compare equal."""
    return build_table(SCENARIOS, rows).rows.drop(ROW).to_dicts()


@transaction.atomic
def set_scenarios(*, actor: User, period_id: int, rows: Rows | None) -> Period:
    """None restores the published ones. A scenario that goes takes its curve with it."""
    period = locked_period(actor, period_id)
    if not takes_scenarios(period):
        raise Refused(_("This kind of return has no scenarios."))
    published, before = _complete(_published(period)), scenario_rows(period)
    wanted = published if rows is None else _complete(rows)
    if rows is not None:
        _require_sound(wanted)
    if wanted == before:
        return period
    gone = {row["id"] for row in before} - {row["id"] for row in wanted}
    curves = [row for row in period.inputs.get(CURVES, ()) if row["curve"] not in gone]
    changed = {SCENARIOS.name: wanted if wanted != published else None, CURVES: curves}
    inputs = period.inputs | changed | ({} if curves else {COMPOUNDING: None})
    period.inputs = {name: value for name, value in inputs.items() if value}
    period.save(update_fields=["inputs"])
    reopen(Filing.unscoped.filter(period=period), actor, Change.INPUTS)
    announce(period, lambda: _("The regulator has changed the scenarios"))
    record_change("scenarios_changed", actor, period, scenarios=wanted)
    return period


def _require_sound(rows: Rows) -> None:
    if not rows:
        raise Refused(_("An exercise needs at least one scenario."))
    refuse_first([*name_errors(*(row["id"] for row in rows)), *shock_errors(*rows)])


def refuse_first(errors: Iterable[Finding]) -> None:
    for error in errors:
        raise Refused(f"{error.value}: {say(error.message)} {say(error.mend)}")
