"""What each reviewer has looked at, so that they can be shown what changed."""

from django.db import models

from submissions.models.runs import Run
from submissions.models.workflow import Act


class Visit(Act):
    """One person saw this run, with its version's entries up to the one whose key is `last_entry`."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="+")
    last_entry = models.BigIntegerField()

    def __str__(self) -> str:
        return f"visit {self.pk}"
