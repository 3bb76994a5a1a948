"""What-if scenarios that a company has saved."""

import uuid
from typing import ClassVar

from django.db import models
from django.utils import timezone

from submissions.models.people import Company, User


class WhatIf(models.Model):
    """It belongs to no return. `changes` is a Scenario's data, with amounts in `unit`."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    company = models.ForeignKey(Company, models.PROTECT, related_name="+")
    name = models.CharField(max_length=100)
    changes = models.JSONField()
    unit = models.CharField(max_length=20)
    saved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    saved_at = models.DateTimeField(default=timezone.now)

    unscoped: ClassVar[models.Manager["WhatIf"]] = models.Manager()

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["company", "name"], name="one_what_if_of_a_name")]

    def __str__(self) -> str:
        return self.name
