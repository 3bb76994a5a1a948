"""What the worker can be asked. Each task takes an id and is harmless when run twice."""

from typing import Any
from uuid import UUID

from celery import shared_task
from celery.signals import worker_process_init

from submissions.exports.worker import EXPORTS
from submissions.regulator import reminders
from submissions.rulebooks.trials import TRIALS
from submissions.storage.opening.capped import warm_child
from submissions.support.installation import require_own_mode
from submissions.support.notices import sending
from submissions.workflow.calculating import RUNS


@worker_process_init.connect
def warm_up(**_: Any) -> None:
    """So that not even the first upload waits for its reader to start."""
    warm_child()


@shared_task
def run(job_id: str) -> None:
    require_own_mode()
    RUNS.attempt(UUID(job_id))


@shared_task
def export(job_id: str) -> None:
    require_own_mode()
    EXPORTS.attempt(UUID(job_id))


@shared_task
def trial(job_id: str) -> None:
    require_own_mode()
    TRIALS.attempt(UUID(job_id))


@shared_task
def sweep_jobs() -> None:
    RUNS.sweep()
    EXPORTS.sweep()
    TRIALS.sweep()


@shared_task
def send_notices() -> None:
    require_own_mode()
    sending.send_due()


@shared_task
def remind() -> None:
    require_own_mode()
    reminders.remind()
    sending.erase_abandoned()
