"""What the worker can be asked. A job's task takes its id, does whichever job is next, and is harmless when run twice."""

from typing import Any
from uuid import UUID

from celery import shared_task
from celery.signals import task_postrun, worker_process_init

from submissions.exports import derived
from submissions.exports.worker import EXPORTS
from submissions.regulator import reminders
from submissions.rulebooks.trials import TRIALS
from submissions.storage.opening.capped import warm_child
from submissions.support import scratch
from submissions.support.installation import require_own_mode
from submissions.support.jobs import alarm, computations
from submissions.support.jobs.queue import take_turn
from submissions.support.notices import sending
from submissions.workflow.calculating import RUNS

WORKS = (RUNS, EXPORTS, TRIALS, computations.COMPUTATIONS)


@worker_process_init.connect
def use_own_scratch(**_: Any) -> None:
    """Before the reader starts, so that it uses the folder too."""
    scratch.move_in()


@task_postrun.connect
def clear_scratch(**_: Any) -> None:
    scratch.clear()


@worker_process_init.connect
def warm_up(**_: Any) -> None:
    """So that not even the first upload waits for its reader to start."""
    warm_child()


@worker_process_init.connect
def enforce_time_limits(**_: Any) -> None:
    alarm.allow()


def _take_turn(job_id: str) -> None:
    require_own_mode()
    take_turn(WORKS, UUID(job_id))


@shared_task
def run(job_id: str) -> None:
    _take_turn(job_id)


@shared_task
def export(job_id: str) -> None:
    _take_turn(job_id)


@shared_task
def trial(job_id: str) -> None:
    _take_turn(job_id)


@shared_task
def computation(job_id: str) -> None:
    _take_turn(job_id)


@shared_task
def prune() -> None:
    computations.prune()
    derived.prune()


@shared_task
def sweep_jobs() -> None:
    for work in WORKS:
        work.sweep()


@shared_task
def send_notices() -> None:
    require_own_mode()
    sending.send_due()


@shared_task
def remind() -> None:
    require_own_mode()
    reminders.remind()
    sending.erase_abandoned()
