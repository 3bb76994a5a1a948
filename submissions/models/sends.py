"""The forms and API requests that were sent lately, so that none acts twice."""

from django.db import models
from django.utils import timezone


class Send(models.Model):
    """One form with one content, each known only by a keyed hash. `outcome` is sealed, and null while it runs."""

    form = models.CharField(max_length=64)
    content = models.CharField(max_length=64)
    began_at = models.DateTimeField(default=timezone.now, db_index=True)
    outcome = models.BinaryField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["form", "content"], name="one_send_of_a_form")]

    def __str__(self) -> str:
        return f"send {self.pk}"
