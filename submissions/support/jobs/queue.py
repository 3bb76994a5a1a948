"""Sending jobs to the worker, running them there, and picking up those that were dropped."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from submissions.models import Job, Stage
from submissions.models.runs import ENDED, UNSTARTED
from submissions.support.jobs import broker, lane
from submissions.support.jobs.attempts import Attempt, Overtaken

log = logging.getLogger(__name__)


def send(job: Job) -> None:
    """Tell the worker once the transaction commits. Its task is named after the job's model."""
    transaction.on_commit(partial(_publish, type(job), job.pk))


def _publish(model: type[Job], job_id: UUID) -> None:
    taken = broker.offer(f"submissions.tasks.{model._meta.model_name}", str(job_id))
    stage = Stage.QUEUED if taken else Stage.WAITING
    model._default_manager.filter(pk=job_id, stage__in=UNSTARTED).update(stage=stage, heartbeat=timezone.now())


@dataclass(frozen=True)
class Work:
    """One sort of job. `perform` ends by finishing its attempt; `on_failure` runs when no attempt is left."""

    model: type[Job]
    first_stage: Stage
    perform: Callable[[Attempt], None]
    on_failure: Callable[[Any], None] | None = None

    def attempt(self, job_id: UUID) -> None:
        attempt = Attempt.claim(self.model, job_id, self.first_stage)
        if attempt is None:
            return
        try:
            with attempt.beating():
                self.perform(attempt)
        except Overtaken:
            log.warning("Attempt %s at job %s was overtaken", attempt.number, job_id)
        except Exception:
            log.exception("Attempt %s at job %s crashed", attempt.number, job_id)
            self._try_again(job_id, attempts=attempt.number)
        if lane.is_large(self.model, job_id) and (following := lane.next_in_line()):
            send(following)

    def sweep(self) -> None:
        """Send again what the broker refused or lost, and what a dead worker left half done."""
        jobs = self.model._default_manager.exclude(stage__in=ENDED)
        stale = timezone.now() - timedelta(seconds=settings.JOB_STALE_SECONDS)
        if broker.has_backlog():  # a queued job is then waiting its turn, however long, and is not lost
            jobs = jobs.exclude(stage=Stage.QUEUED)
        for job_id in jobs.filter(stage=Stage.WAITING).values_list("pk", flat=True):
            _publish(self.model, job_id)
        for job_id in jobs.filter(heartbeat__lt=stale).values_list("pk", flat=True):
            self._try_again(job_id, heartbeat__lt=stale)

    @transaction.atomic
    def _try_again(self, job_id: UUID, **still: Any) -> None:
        unended = self.model._default_manager.select_for_update().exclude(stage__in=ENDED)
        job = unended.filter(pk=job_id, **still).first()
        if job is None:
            return
        if job.attempts < settings.JOB_ATTEMPTS:
            job.stage, job.heartbeat = Stage.QUEUED, timezone.now()
            send(job)
        else:
            job.stage, job.ended_at = Stage.FAILED, timezone.now()
            if self.on_failure:
                self.on_failure(job)
        job.save(update_fields=["stage", "heartbeat", "ended_at"])
