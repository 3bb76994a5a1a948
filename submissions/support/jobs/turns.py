"""Which job is next. Companies stand in one line, and go to its back whenever a job of theirs starts or ends."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from django.conf import settings
from django.db.models import Q
from django.utils import timezone

from submissions.models import Job
from submissions.models.runs import RUNNING, UNSTARTED, job_models
from submissions.support.jobs import lane


@dataclass(frozen=True)
class Waiting:
    model: type[Job]
    job_id: UUID
    party: str
    since: datetime


def next_job(announced: UUID) -> Waiting | None:
    """A job of the company whose turn it is: the one that was `announced` if that is theirs, or else their oldest."""
    waiting = _free_to_start()
    if not waiting:
        return None
    party = _first_in_line(waiting)
    theirs = [job for job in waiting if job.party == party]
    return next((job for job in theirs if job.job_id == announced), theirs[0])


def is_moving() -> bool:
    """False when a job could have started long ago, and the workers have had nothing in hand since."""
    now, stale = timezone.now(), timedelta(seconds=settings.JOB_STALE_SECONDS)
    long_ago = now - 2 * stale  # by then the sweep has sent a lost message again
    overdue = Q(stage__in=UNSTARTED, created_at__lt=long_ago)
    in_hand = Q(stage__in=RUNNING, heartbeat__gte=long_ago) | _served_since(long_ago)
    return not _any_job(overdue) or _any_job(in_hand)


def _any_job(wanted: Q) -> bool:
    return any(model._default_manager.filter(wanted).exists() for model in job_models())


def _free_to_start() -> list[Waiting]:
    """Oldest first."""
    has_room, waiting = lane.free_places() > 0, []
    for model in job_models():
        jobs = model._default_manager.filter(stage__in=UNSTARTED)
        jobs = jobs if has_room else jobs.exclude(model.large())
        waiting += [Waiting(model, *row) for row in jobs.values_list("pk", model.party(), "created_at")]
    return sorted(waiting, key=lambda job: job.since)


def _first_in_line(waiting: list[Waiting]) -> str:
    joined = {job.party: job.since for job in reversed(waiting)}
    if len(joined) > 1:
        for party, served in _turns_since(waiting[0].since):
            if party in joined:
                joined[party] = max(joined[party], served)
    return min(joined, key=lambda party: joined[party])


def _turns_since(moment: datetime) -> Iterator[tuple[str, datetime]]:
    for model in job_models():
        served = model._default_manager.filter(_served_since(moment))
        for party, started, ended in served.values_list(model.party(), "started_at", "ended_at"):
            yield party, ended or started


def _served_since(moment: datetime) -> Q:
    return Q(started_at__gte=moment) | Q(started_at__isnull=False, ended_at__gte=moment)
