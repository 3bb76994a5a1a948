"""A run from start to end: read, check, store, calculate, keep."""

from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any, Self

from django.db import transaction

import calc
from calc.figures import Result
from calc.findings import InvalidReturn
from calc.kinds import calculate_filed
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return
from submissions.contract import KINDS
from submissions.models import Calculation, Filing, Period, Run, Stage, State, Version
from submissions.storage import layouts, lines, stored_rows
from submissions.storage.in_force import hold_rulebooks, rulebook_of
from submissions.storage.weight import weigh
from submissions.support.audit.chain import record
from submissions.support.jobs.attempts import Attempt
from submissions.support.jobs.queue import Work
from submissions.workflow.admission import admit
from submissions.workflow.placing import place
from submissions.workflow.unmoved import unmoved
from submissions.workflow.uploads import start_run


@dataclass(frozen=True)
class Basis:
    """All that a calculation takes beside the file."""

    rulebook: Rulebook
    inputs: dict[str, Any]

    @classmethod
    def now(cls, version: Version, ret: Return, period: Period) -> Self:
        return cls(rulebook_of(ret), KINDS[ret.schema.name].inputs(version, period))


def perform(attempt: Attempt) -> None:
    version = Run.unscoped.get(pk=attempt.job_id).version
    try:
        _calculate(attempt, version)
    except InvalidReturn as invalid:
        with transaction.atomic():
            attempt.finish(findings=[finding.to_data() for finding in invalid.findings])
            _end_without_result(Run.unscoped.get(pk=attempt.job_id), State.INVALID)


def _calculate(attempt: Attempt, version: Version) -> None:
    ret, company, period = admit(version)
    kind = KINDS[ret.schema.name]
    if not version.layout:
        ret = replace(ret, warnings=(*ret.warnings, *unmoved(ret, company, period)))
        stored_rows.store(version, ret, attempt.enter(Stage.STORING, 40, 60), layouts.those_of(ret, company))
    if weigh(version, ret, kind.passes):
        attempt.keep_to_lane()
    basis = Basis.now(version, ret, period)
    result = calculate_filed(ret, basis.inputs, basis.rulebook, attempt.enter(Stage.CALCULATING, 60, 85))
    lines.save(attempt.job_id, result.walk(), attempt.enter(Stage.WRITING, 85, 100))
    with transaction.atomic():
        attempt.finish(findings=[each.to_data() for each in result.warnings], headline=asdict(kind.headline(result)))
        _keep(attempt, result, basis)
        hold_rulebooks()
        period = Period.objects.select_for_update(no_key=True).get(pk=period.pk)
        filing, _ = Filing.unscoped.select_for_update(no_key=True).get_or_create(company=company, period=period)
        version.refresh_from_db()
        if version.run_id != attempt.job_id or version.state != State.CALCULATING:
            return  # a later run, or a later version, has taken over
        if Basis.now(version, ret, period) != basis:
            start_run(version)  # the curves or the rules changed while this ran
            return
        place(version, filing)
        record("version.calculated", version=version, run=str(attempt.job_id))


def _keep(attempt: Attempt, result: Result, basis: Basis) -> None:
    Calculation.unscoped.create(
        run_id=attempt.job_id,
        engine_version=calc.ENGINE_VERSION,
        summary=result.summary(),
        tree=[root.to_data() for root in result.tree],
        details=dict(result.details),
        parameters=[parameter.to_data() for parameter in result.parameters],
        rulebook=basis.rulebook.to_data(),
        inputs=basis.inputs,
    )


def _end_without_result(run: Run, state: State = State.FAILED) -> None:
    transaction.on_commit(partial(lines.discard, run.pk))
    if Version.unscoped.filter(run=run, state=State.CALCULATING).update(state=state):
        record(f"version.{state}", version=run.version, run=str(run.pk))


RUNS = Work(Run, Stage.READING, perform, on_failure=_end_without_result)
