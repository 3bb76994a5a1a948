"""Jobs, and what a calculation leaves behind."""

import uuid
from datetime import timedelta
from typing import ClassVar

from django.db import models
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


class Job(models.Model):
    """Work for the worker. `attempts` also fences: only the latest attempt may write."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    stage = models.CharField(max_length=20, choices=Stage, default=Stage.QUEUED, db_index=True)
    percent = models.PositiveSmallIntegerField(default=0)
    subject = JsonText(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)
    heartbeat = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True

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
