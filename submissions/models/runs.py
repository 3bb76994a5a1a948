"""Jobs, and what a calculation leaves behind."""

import uuid
from datetime import timedelta
from typing import ClassVar

from django.apps import apps
from django.conf import settings
from django.db import models
from django.db.models.functions import Cast, Coalesce
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from submissions.models.fields import JsonText
from submissions.models.filings import Version


class Stage(models.TextChoices):
    WAITING = "waiting", _("Waiting for the queue")
    QUEUED = "queued", _("Queued")
    READING = "reading", _("Reading and checking the file")
    STORING = "storing", _("Storing the rows")
    CALCULATING = "calculating", _("Calculating")
    WRITING = "writing", _("Writing the results")
    DONE = "done", _("Done")
    FAILED = "failed", _("Failed")


UNSTARTED = (Stage.WAITING, Stage.QUEUED)
ENDED = (Stage.DONE, Stage.FAILED)
RUNNING = tuple(stage for stage in Stage if stage not in (*UNSTARTED, *ENDED))

PERIOD_TIMES = 4
"""How many times the usual limit a job may take that is on many returns."""


class Job(models.Model):
    """Work for the worker. `attempts` also fences: only the latest attempt may write.

    The queue knows a job only by `large`, `party` and `time_limit`, which all follow from its `version_path`.
    """

    version_path: ClassVar[str | None] = "version"
    """The lookup from a job to the version that it works on. A job that has none is the regulator's, on many returns."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    stage = models.CharField(max_length=20, choices=Stage, default=Stage.QUEUED, db_index=True)
    percent = models.PositiveSmallIntegerField(default=0)
    subject = JsonText(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True)
    heartbeat = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    @classmethod
    def large(cls) -> models.Q:
        """Which of these jobs belong in the lane for large ones."""
        if not (version := cls.version_path):
            return models.Q(pk__isnull=False)
        signs = {
            f"{version}__isnull": True,
            f"{version}__work__gte": settings.JOB_LARGE_ROWS,
            f"{version}__file_size__gte": settings.JOB_LARGE_MB * 2**20,
        }
        return models.Q(*signs.items(), _connector=models.Q.OR)

    @classmethod
    def party(cls) -> models.Expression:
        """Whose turn a job takes: its company's, or its uploader's until the file has named one of their companies."""
        regulator = models.Value("regulator")
        if not (version := cls.version_path):
            return regulator
        company = Cast(f"{version}__company", models.CharField())
        return Coalesce(company, f"{version}__uploaded_by__email", regulator, output_field=models.CharField())

    @property
    def time_limit(self) -> timedelta:
        """For each attempt."""
        on_one = self.version_path and getattr(self, self.version_path.partition("__")[0] + "_id")
        return timedelta(seconds=settings.JOB_LIMIT_SECONDS * (1 if on_one else PERIOD_TIMES))

    @property
    def overran(self) -> bool:
        """Judged by its last sign of life, so that the time for which a worker was down does not count."""
        if self.stage not in RUNNING or self.started_at is None:
            return False
        return self.heartbeat - self.started_at > self.time_limit

    @property
    def ended(self) -> bool:
        return self.stage in ENDED

    @property
    def poll_ms(self) -> int:
        """How soon its page asks again.

        A usual job ends within seconds, so a new one is watched closely. A long queue's pages ask seldom, or they
        would take the worker's processor.
        """
        is_new = timezone.now() - self.created_at <= timedelta(seconds=3)
        if self.stage in UNSTARTED:
            return 400 if is_new else 3000
        return 100 if is_new else 400


def job_models() -> list[type[Job]]:
    return [model for model in apps.get_models() if issubclass(model, Job)]


class Run(Job):
    """One calculation of a version. `headline` is what a list of returns shows of it."""

    version = models.ForeignKey(Version, models.CASCADE, related_name="runs")
    findings = JsonText(default=list)
    headline = JsonText(null=True)

    unscoped: ClassVar[models.Manager["Run"]] = models.Manager()

    def __str__(self) -> str:
        return f"run {self.pk}"


class Calculation(models.Model):
    """A run's result, with the rulebook and the inputs beside the file that gave it. It is never edited, and kept apart because it is large."""

    run = models.OneToOneField(Run, models.CASCADE, primary_key=True, related_name="calculation")
    engine_version = models.CharField(max_length=20)
    summary = JsonText()
    tree = JsonText()
    details = JsonText()
    parameters = JsonText()
    rulebook = JsonText()
    inputs = JsonText()

    unscoped: ClassVar[models.Manager["Calculation"]] = models.Manager()

    def __str__(self) -> str:
        return f"calculation {self.pk}"
