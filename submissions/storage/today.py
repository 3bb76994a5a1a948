"""What today's corrections make of a stored run. The run itself never changes."""

from datetime import timedelta
from functools import partial

from calc.corrections import Today, today_of
from calc.findings import InvalidReturn
from calc.progress import Progress
from calc.rulebooks.book import Rulebook
from submissions.storage import stored_rows
from submissions.storage.opening.uploaded import read_upload
from submissions.storage.results import StoredResult
from submissions.support.jobs.computations import KEPT_FOR, Computable, Question


def today_for(result: StoredResult, seconds: float | None = None) -> Today | None:
    """None if no correction moves it. `seconds` is the longest wait for the worker."""
    return today_question(result).answer(seconds) if result.predates_corrections else None


def today_question(result: StoredResult) -> Question[Today | None]:
    return _TODAY.of(result.version, run=str(result.run.pk))


def _worked_out(progress: Progress, run: str) -> Today | None:
    result = StoredResult.of_run(run)
    version, kept = result.version, result.calculation
    book, reread = Rulebook.from_data(kept.rulebook), partial(read_upload, version)
    try:
        return today_of(stored_rows.load(version), kept.inputs, book, keys=result.figures, reread=reread)
    except InvalidReturn as refusal:
        return Today((), kept.summary["status"], errors=refusal.errors)


def _kept_for(today: Today | None) -> timedelta:
    """A refusal that no correction explains, such as a reading that ran out of time, may not recur."""
    return KEPT_FOR if today is None or today.corrections else timedelta(minutes=1)


_TODAY = Computable(_worked_out, kept_for=_kept_for)
