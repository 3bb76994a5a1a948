"""What the worker can be asked. Each task takes an id and is harmless when run twice."""

from uuid import UUID

from celery import shared_task

from submissions.exports.worker import EXPORTS
from submissions.installation import require_own_mode
from submissions.notices import reminders, sending
from submissions.runs.worker import RUNS


@shared_task
def run(job_id: str) -> None:
    require_own_mode()
    RUNS.attempt(UUID(job_id))


@shared_task
def export(job_id: str) -> None:
    require_own_mode()
    EXPORTS.attempt(UUID(job_id))


@shared_task
def sweep_jobs() -> None:
    RUNS.sweep()
    EXPORTS.sweep()


@shared_task
def send_notices() -> None:
    require_own_mode()
    sending.send_due()


@shared_task
def remind() -> None:
    require_own_mode()
    reminders.remind()
    sending.erase_abandoned()
