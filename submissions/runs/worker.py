"""A run from start to end: read, check, store, calculate, keep."""

from dataclasses import asdict

from django.db import transaction

import calc
from calc.figures import Result
from calc.findings import InvalidReturn
from calc.kinds import kind_of, read
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return
from submissions.files import local_copy
from submissions.filings.placing import company_of, place
from submissions.jobs.attempts import Attempt
from submissions.jobs.queue import Work
from submissions.kinds import KINDS
from submissions.models import Calculation, Run, Stage, State, Version
from submissions.runs import lines, positions


def perform(attempt: Attempt) -> None:
    version = Run.unscoped.get(pk=attempt.job_id).version
    try:
        _calculate(attempt, version)
    except InvalidReturn as invalid:
        with transaction.atomic():
            attempt.finish(findings=[finding.to_data() for finding in invalid.findings])
            _end_without_result(Run.unscoped.get(pk=attempt.job_id), State.INVALID)


def _calculate(attempt: Attempt, version: Version) -> None:
    ret = positions.load(version) if version.layout else _read(version)
    kind = KINDS[ret.schema.name]
    company, period = company_of(version, ret), kind.period_of(ret)
    if not version.layout:
        positions.store(version, ret, attempt.enter(Stage.STORING, 40, 60))
    ret = ret.with_settings(rules=None) if "rules" in ret.settings else ret  # a filing uses the rulebook in force
    rulebook = kind_of(ret).rulebook(ret, None)
    result = kind_of(ret).calculate(ret, rulebook, attempt.enter(Stage.CALCULATING, 60, 85))
    attempt.enter(Stage.WRITING, 85, 100)
    lines.save(attempt.job_id, result.walk())
    with transaction.atomic():
        attempt.finish(findings=[each.to_data() for each in result.warnings], headline=asdict(kind.headline(result)))
        _keep(attempt, result, rulebook)
        place(version, company, period)


def _read(version: Version) -> Return:
    with local_copy(str(version.file), version.file_name) as path:
        return read(path, name=version.file_name)


def _keep(attempt: Attempt, result: Result, rulebook: Rulebook) -> None:
    Calculation.unscoped.create(
        run_id=attempt.job_id,
        engine_version=calc.ENGINE_VERSION,
        summary=result.summary(),
        tree=[root.to_data() for root in result.tree],
        details=dict(result.details),
        parameters=[parameter.to_data() for parameter in result.parameters],
        rulebook=rulebook.to_data(),
    )


def _end_without_result(run: Run, state: State = State.FAILED) -> None:
    Version.unscoped.filter(run=run, state=State.CALCULATING).update(state=state)


RUNS = Work(Run, Stage.READING, perform, on_failure=_end_without_result)
