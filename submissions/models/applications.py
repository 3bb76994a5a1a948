"""A financial group's application for permission to use its methods."""

import uuid
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from submissions import clock
from submissions.models.fields import JsonText
from submissions.models.people import READING_ROLES, Company, Regulator, User
from submissions.models.submittable import Submittable


class ApplicationState(models.TextChoices):
    DRAFT = "draft", _("Draft")
    READY = "ready", _("Waiting for signature")
    SIGNED = "signed", _("Signed")
    SUBMITTED = "submitted", _("Submitted")
    GRANTED = "granted", _("Permission granted")
    DECLINED = "declined", _("Permission refused")


class Application(Submittable):
    """`answers` keeps those to questions that no longer apply, in case they apply again. They are never shown."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    company = models.ForeignKey(Company, models.PROTECT, related_name="applications")
    number = models.PositiveIntegerField()
    state = models.CharField(max_length=20, choices=ApplicationState, default=ApplicationState.DRAFT)
    started_at = models.DateTimeField(default=clock.now)
    answers = JsonText(default=dict)
    writers = models.ManyToManyField(User, related_name="+")
    submitted_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    submitted_at = models.DateTimeField(null=True)
    audit_sha256 = models.CharField(max_length=64, blank=True)
    decision_due = models.DateField(null=True)
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    decided_at = models.DateTimeField(null=True)
    decision = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "number"], name="one_application_number")]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("application", args=[self.pk])

    def get_state_display(self) -> str:  # type: ignore[no-redef]
        return self._state_in_words(ApplicationState(self.state))

    @property
    def reference(self) -> str:
        return f"{self.company.code}-APPLICATION-{self.number}".upper()

    @property
    def returned_for(self) -> str:
        """The signer's reasons for returning it, until it is sent again."""
        last = self.decisions.filter(step__in=["return", "send"]).last()
        return last.text if last else ""

    @property
    def signature(self) -> dict[str, Any] | None:
        """The signer's particulars, and exactly what they signed."""
        if (signed := self.certification) is None:
            return None
        return {
            **{name: signed.fields[name] for name in ("name", "position", "authority")},
            "email": signed.by.email,
            "at": signed.at.isoformat(),
            "content": signed.content,
            "content_sha256": signed.content_sha256,
        }

    @classmethod
    def visible_to(cls, user: User) -> "models.QuerySet[Application]":
        """A group reads its own, and the Bank of Thailand those submitted. The decision due soonest comes first."""
        own = models.Q(company__in=user.companies(*READING_ROLES))
        supervised = models.Q(company__regulator__in=user.regulators(), submitted_at__isnull=False)
        return (
            cls.objects.filter(own | supervised, company__regulator=Regulator.BOT)
            .select_related("company", "submitted_by", "decided_by")
            .order_by(
                models.F("decided_at").desc(nulls_first=True),
                models.F("decision_due").asc(nulls_first=True),
                "started_at",
            )
        )
