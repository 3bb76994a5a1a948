"""Large jobs take turns in a lane of their own, so that they never occupy every worker process.

The lane is kept in the database, and so holds for any worker on any broker. A large job that finds it full gives its
process back at once, and is sent again when its turn comes.
"""

from uuid import UUID

from django.conf import settings
from django.db.models import Q, QuerySet

from submissions.models import Export, Installation, Job, Run, Trial
from submissions.models.runs import ENDED, UNSTARTED

_MODELS: tuple[type[Job], ...] = (Run, Trial, Export)


def _large(model: type[Job]) -> QuerySet[Job]:
    """A job with no version is on a whole period, and a trial is on every submitted return."""
    if model is Trial:
        return model._default_manager.all()
    return model._default_manager.filter(Q(version__file_size__gte=settings.JOB_LARGE_MB * 2**20) | Q(version=None))


def is_large(model: type[Job], job_id: UUID) -> bool:
    return _large(model).filter(pk=job_id).exists()


def has_room() -> bool:
    """Ask in the transaction that claims the job: the lock keeps two claims from both taking the last place."""
    Installation.objects.select_for_update().first()
    running = sum(_large(model).exclude(stage__in=(*UNSTARTED, *ENDED)).count() for model in _MODELS)
    return bool(running < settings.JOB_LARGE_AT_ONCE)


def next_in_line() -> Job | None:
    firsts = (_large(model).filter(stage__in=UNSTARTED).order_by("created_at").first() for model in _MODELS)
    return min(filter(None, firsts), key=lambda job: job.created_at, default=None)
