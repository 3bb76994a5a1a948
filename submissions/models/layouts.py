"""How a company's own files become rows of our tables."""

from typing import ClassVar

from django.db import models

from submissions import clock
from submissions.models.fields import JsonText
from submissions.models.people import Company, User


class CompanyLayout(models.Model):
    """One version of a layout. It is never edited: saving or retiring one adds the next `number` of its name."""

    company = models.ForeignKey(Company, models.PROTECT, related_name="+")
    name = models.TextField()
    number = models.PositiveIntegerField()
    data = JsonText()
    sha256 = models.CharField(max_length=64)
    retired = models.BooleanField(default=False)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=clock.now)

    unscoped: ClassVar[models.Manager["CompanyLayout"]] = models.Manager()

    class Meta:
        ordering = ["name", "number"]
        constraints = [models.UniqueConstraint(fields=["company", "name", "number"], name="one_layout_number")]

    def __str__(self) -> str:
        return f"{self.name} {self.number}"
