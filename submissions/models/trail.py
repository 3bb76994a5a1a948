"""The audit log, and the outbox."""

from django.db import models

from submissions import clock
from submissions.models.fields import JsonText


class AuditEvent(models.Model):
    """One link of the chain. It names things by value, so that it reads the same whatever becomes of them."""

    number = models.PositiveBigIntegerField(primary_key=True)
    at = models.DateTimeField()
    actor = models.CharField(max_length=254, blank=True)
    action = models.CharField(max_length=60)
    company_id = models.BigIntegerField(null=True, db_index=True)
    version_id = models.UUIDField(null=True, db_index=True)
    data = JsonText()
    previous_sha256 = models.CharField(max_length=64)
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return f"{self.number} {self.action}"


class EventOwner(models.Model):
    """Whose an event was when it was written. `name` is a company's id, a regulator's code or a person's address."""

    event = models.ForeignKey(AuditEvent, models.DO_NOTHING, db_constraint=False, related_name="owners")
    name = models.CharField(max_length=254, db_index=True)

    def __str__(self) -> str:
        return self.name


class Notice(models.Model):
    """An e-mail, written with the change that it tells of and sent later. One with a `once` key is never repeated.

    `failure` is the `Delivery` that the last try ended in, if it did not go.
    """

    to = models.EmailField()
    subject = models.TextField()
    body = models.TextField()
    once = models.CharField(max_length=200, blank=True)
    created_at = models.DateTimeField(default=clock.now)
    attempts = models.PositiveIntegerField(default=0)
    send_after = models.DateTimeField(default=clock.now)
    failure = models.CharField(max_length=20, blank=True)
    sent_at = models.DateTimeField(null=True, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["to", "once"], condition=~models.Q(once=""), name="told_once")]

    def __str__(self) -> str:
        return self.subject
