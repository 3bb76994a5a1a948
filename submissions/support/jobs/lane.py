"""Large jobs take turns in a lane of their own, so that they never occupy every worker process.

The lane is kept in the database, and so holds for any worker on any broker. A large job waits for it without a process.
"""

from uuid import UUID

from django.conf import settings
from django.db.models import QuerySet

from submissions.models import Installation, Job
from submissions.models.runs import RUNNING, UNSTARTED, job_models


def _large(model: type[Job]) -> QuerySet[Job]:
    return model._default_manager.filter(model.large())


def is_large(model: type[Job], job_id: UUID) -> bool:
    return _large(model).filter(pk=job_id).exists()


def lock() -> None:
    """Until the transaction ends, no other can start a job. Take it before the lock on any job."""
    Installation.objects.select_for_update().first()


def free_places() -> int:
    """Negative when a job has proved large while the lane was full."""
    running = sum(_large(model).filter(stage__in=RUNNING).count() for model in job_models())
    return int(settings.JOB_LARGE_AT_ONCE - running)


def has_room() -> bool:
    """Ask in the transaction that claims the job: the lock keeps two claims from both taking the last place."""
    lock()
    return free_places() > 0


def next_in_line() -> Job | None:
    firsts = (_large(model).filter(stage__in=UNSTARTED).order_by("created_at").first() for model in job_models())
    return min(filter(None, firsts), key=lambda job: job.created_at, default=None)
