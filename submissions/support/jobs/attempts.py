"""One attempt at a job. A second delivery finds the job taken, and an overtaken attempt can write nothing."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Self
from uuid import UUID

from django.conf import settings
from django.db import DatabaseError, connection, models, transaction
from django.utils import timezone

from calc.progress import Progress
from calc.text import Text
from submissions.models import Job, Stage
from submissions.models.runs import RUNNING, UNSTARTED
from submissions.support.jobs import lane

log = logging.getLogger(__name__)


class Overtaken(Exception):
    """This attempt was given up for dead, and the job has moved on without it."""


class StoodAside(Exception):
    """The job proved large, and waits for the lane."""


@dataclass(frozen=True)
class Attempt:
    model: type[Job]
    job_id: UUID
    number: int

    @classmethod
    @transaction.atomic
    def claim(cls, model: type[Job], job_id: UUID, first: Stage) -> Self | None:
        lane.lock()
        job = model._default_manager.select_for_update().filter(pk=job_id, stage__in=UNSTARTED).first()
        if job is None or (lane.is_large(model, job_id) and not lane.has_room()):
            return None
        job.stage, job.percent, job.attempts = first, 0, job.attempts + 1
        job.started_at = job.heartbeat = timezone.now()
        job.save(update_fields=["stage", "percent", "attempts", "started_at", "heartbeat"])
        return cls(model, job_id, job.attempts)

    def _while_ours(self) -> models.QuerySet[Job]:
        return self.model._default_manager.filter(pk=self.job_id, attempts=self.number, stage__in=RUNNING)

    def record(self, **fields: Any) -> None:
        """Inside a transaction this also locks the job, so the rest of that transaction is this attempt's alone."""
        if not self._while_ours().update(heartbeat=timezone.now(), **fields):
            raise Overtaken

    def enter(self, stage: Stage, start: int, end: int) -> Progress:
        """Begin a stage that takes the job from `start` to `end` percent."""
        self.record(stage=stage, percent=start, subject=None)

        def report(share: float, subject: Text | None) -> None:
            self.record(percent=round(start + share * (end - start)), subject=subject.to_data() if subject else None)

        return report

    def keep_to_lane(self) -> None:
        """For a job that has proved more work than it looked. Raises StoodAside, and the attempt is then not counted."""
        with transaction.atomic():
            lane.lock()
            if not lane.is_large(self.model, self.job_id) or lane.free_places() >= 0:
                return
            self.record(stage=Stage.QUEUED, percent=0, subject=None, attempts=self.number - 1)
        raise StoodAside

    def finish(self, **fields: Any) -> None:
        self.record(stage=Stage.DONE, percent=100, subject=None, ended_at=timezone.now(), **fields)

    @contextmanager
    def beating(self) -> Iterator[None]:
        """Keep the heartbeat fresh through steps that are too long to report from."""
        stop = threading.Event()
        threading.Thread(target=self._beat, args=[stop], daemon=True).start()
        try:
            yield
        finally:
            stop.set()

    def _beat(self, stop: threading.Event) -> None:
        while not stop.wait(settings.JOB_STALE_SECONDS / 6):
            try:
                self._while_ours().update(heartbeat=timezone.now())
            except DatabaseError:
                log.warning("Job %s missed a heartbeat", self.job_id)
            finally:
                connection.close()
