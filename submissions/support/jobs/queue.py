"""Sending jobs to the worker, running them there, and picking up those that were dropped."""

import logging
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import Error, transaction
from django.utils import timezone

from submissions.models import Job, Stage
from submissions.models.runs import ENDED, RUNNING, UNSTARTED
from submissions.support.jobs import alarm, broker, lane, turns
from submissions.support.jobs.attempts import Attempt, Overtaken, StoodAside

log = logging.getLogger(__name__)


def send(job: Job) -> None:
    """Tell the worker once the transaction commits. Its task is named after the job's model."""
    transaction.on_commit(partial(_publish, type(job), job.pk))


def _publish(model: type[Job], job_id: UUID) -> None:
    taken = broker.offer(f"submissions.tasks.{model._meta.model_name}", str(job_id))
    stage = Stage.QUEUED if taken else Stage.WAITING
    with suppress(Error):  # the job is committed, so its request has succeeded, and the sweep will find it
        model._default_manager.filter(pk=job_id, stage__in=UNSTARTED).update(stage=stage, heartbeat=timezone.now())


@dataclass(frozen=True)
class Work:
    """One sort of job. `perform` ends by finishing its attempt; `on_failure` runs when no attempt is left."""

    model: type[Job]
    first_stage: Stage
    perform: Callable[[Attempt], None]
    on_failure: Callable[[Any], None] | None = None

    def attempt(self, job_id: UUID) -> None:
        """Do this job here and now, whoever's turn it is."""
        if attempt := Attempt.claim(self.model, job_id, self.first_stage):
            self.carry_out(attempt)

    def carry_out(self, attempt: Attempt) -> None:
        job_id = attempt.job_id
        try:
            limit = self.model._default_manager.get(pk=job_id).time_limit.total_seconds()
            # The process outlives the limit by a few heartbeats, from which the sweep can tell why it ended.
            with alarm.set_for(limit + settings.JOB_STALE_SECONDS / 2), attempt.beating():
                self.perform(attempt)
        except StoodAside:
            log.info("Job %s proved large, and waits for the lane", job_id)
        except Overtaken:
            log.warning("Attempt %s at job %s was overtaken", attempt.number, job_id)
        except Exception:
            log.exception("Attempt %s at job %s crashed", attempt.number, job_id)
            self._try_again(job_id, attempts=attempt.number)
        if (following := lane.next_in_line()) and lane.free_places() > 0:
            send(following)  # its own message may have come while the lane was full

    def sweep(self) -> None:
        """Send again what the broker refused or lost, and what a dead worker left half done. Fail what overran."""
        for job in self.model._default_manager.filter(stage__in=RUNNING):
            if job.overran:
                log.error("Job %s passed its time limit", job.pk)
                self._try_again(job.pk, attempts=job.attempts)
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
        if job.attempts < settings.JOB_ATTEMPTS and not job.overran:
            job.stage, job.heartbeat = Stage.QUEUED, timezone.now()
            send(job)
        else:
            job.stage, job.ended_at = Stage.FAILED, timezone.now()
            if self.on_failure:
                self.on_failure(job)
        job.save(update_fields=["stage", "heartbeat", "ended_at"])


def take_turn(works: Iterable[Work], announced: UUID) -> None:
    """Answer a message by doing the job whose turn it is. If that is another, its own message will do for this one."""
    with transaction.atomic():
        lane.lock()
        job = turns.next_job(announced)
        if job is None:
            return
        work = next(work for work in works if work.model is job.model)
        attempt = Attempt.claim(job.model, job.job_id, work.first_stage)
    if attempt:
        work.carry_out(attempt)
