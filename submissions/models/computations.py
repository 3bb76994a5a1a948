"""Data that the worker works out for a page, and keeps for a while."""

from typing import ClassVar

from django.db import models

from submissions.models.fields import JsonText
from submissions.models.filings import Period, Version
from submissions.models.runs import Job, Stage


class Computation(Job):
    """One call of a registered function, about a version or a whole period. `key` names the call and the release.

    One that is done has the function's `outcome`, or its `refusal` in both languages.
    """

    key = models.CharField(max_length=64)
    function = models.TextField()
    arguments = JsonText()
    version = models.ForeignKey(Version, models.CASCADE, null=True, related_name="+")
    period = models.ForeignKey(Period, models.CASCADE, null=True, related_name="+")
    outcome = models.BinaryField(null=True)
    refusal = JsonText(null=True)
    expires_at = models.DateTimeField(null=True)

    unscoped: ClassVar[models.Manager["Computation"]] = models.Manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["key"], condition=~models.Q(stage=Stage.FAILED), name="computed_once")
        ]

    def __str__(self) -> str:
        return f"{self.function} {self.pk}"

    @property
    def poll_ms(self) -> int:
        """A page that still asks about one that has ended has failed to fetch its outcome."""
        return 3000 if self.ended else super().poll_ms
