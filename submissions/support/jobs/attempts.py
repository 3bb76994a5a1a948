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
from submissions.models.runs import ENDED, UNSTARTED
from submissions.support.jobs import lane

log = logging.getLogger(__name__)


class Overtaken(Exception):
    """This attempt was given up for dead, and the job has moved on without it."""


@dataclass(frozen=True)
class Attempt:
    model: type[Job]
    job_id: UUID
    number: int

    @classmethod
    @transaction.atomic
    def claim(cls, model: type[Job], job_id: UUID, first: Stage) -> Self | None:
        job = model._default_manager.select_for_update().filter(pk=job_id, stage__in=UNSTARTED).first()
        if job is None or (lane.is_large(model, job_id) and not lane.has_room()):
            return None
        job.stage, job.percent, job.attempts, job.heartbeat = first, 0, job.attempts + 1, timezone.now()
        job.save(update_fields=["stage", "percent", "attempts", "heartbeat"])
        return cls(model, job_id, job.attempts)

    def _while_ours(self) -> models.QuerySet[Job]:
        ours = self.model._default_manager.filter(pk=self.job_id, attempts=self.number)
        return ours.exclude(stage__in=(*UNSTARTED, *ENDED))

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
