"""What the worker can be asked. Each task takes an id and is harmless when run twice."""

from uuid import UUID

from celery import shared_task

from submissions.installation import require_own_mode
from submissions.runs.worker import RUNS


@shared_task
def run(job_id: str) -> None:
    require_own_mode()
    RUNS.attempt(UUID(job_id))


@shared_task
def sweep_jobs() -> None:
    RUNS.sweep()
