"""A regulator's own versions of the rulebooks that ship with the product."""

from typing import ClassVar

from django.db import models

from calc.canonical import fingerprint
from calc.rulebooks.editing import Amendment
from submissions.models.fields import JsonText
from submissions.models.people import User
from submissions.models.runs import Job


class RulebookVersion(models.Model):
    """What version `number` changes from the one before. The shipped rulebook is version 1, and has no row.

    It is a draft until `published_at` is set, and is never edited after. A rulebook has one draft at a time.
    """

    name = models.CharField(max_length=20)
    number = models.PositiveIntegerField()
    start = models.DateField()
    reason = models.TextField()
    changes = JsonText(default=dict)
    published_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    published_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["name", "number"]
        constraints = [
            models.UniqueConstraint(fields=["name", "number"], name="one_rulebook_version"),
            models.UniqueConstraint(fields=["name"], condition=models.Q(published_at=None), name="one_rulebook_draft"),
        ]

    def __str__(self) -> str:
        return f"{self.name} version {self.number}"

    @property
    def amendments(self) -> dict[str, Amendment]:
        return {name: Amendment.from_data(change) for name, change in self.changes.items()}

    @property
    def sha256(self) -> str:
        """Of all that publishing would put in force."""
        return fingerprint([self.name, self.number, self.start.isoformat(), self.reason, self.changes])


class Trial(Job):
    """A draft's `start` and `changes`, as they then stood, tried on every submitted return. `effects` has a row for each."""

    version_path = None

    draft = models.ForeignKey(RulebookVersion, models.CASCADE, related_name="trials")
    start = models.DateField(null=True)
    changes = JsonText()
    effects = JsonText(default=list)

    unscoped: ClassVar[models.Manager["Trial"]] = models.Manager()

    def __str__(self) -> str:
        return f"trial {self.pk}"
