"""Files made for download, and the keys that sign packages."""

from typing import ClassVar

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from submissions.models.fields import JsonText
from submissions.models.filings import Period, Version
from submissions.models.runs import Job


class Export(Job):
    """One file, of a version or of a whole period. `stamp` names all that it shows, and it is served only while that holds."""

    class What(models.TextChoices):
        REPORT = "report", _("PDF report")
        WORKBOOK = "workbook", _("Results workbook")
        AUDIT = "audit", _("Audit workbook")
        PACKAGE = "package", _("Signed package")
        MARKED = "marked", _("Marked workbook")
        PERIOD = "period", _("All packages of the period")
        WHAT_IF = "what_if", _("What-if workbook")
        ROLLED = "rolled", _("Workbook rolled to the year's end")

    what = models.CharField(max_length=10, choices=What)
    language = models.CharField(max_length=2)
    version = models.ForeignKey(Version, models.CASCADE, null=True, related_name="exports")
    period = models.ForeignKey(Period, models.CASCADE, null=True, related_name="+")
    stamp = models.CharField(max_length=64)
    asked = JsonText(null=True)
    """What a person chose for it, if it is one of `exports.derived`."""
    errors = JsonText(null=True)
    """The findings for which that was refused."""
    file = models.FileField(max_length=200, blank=True)
    file_name = models.TextField(blank=True)
    file_size = models.BigIntegerField(null=True)
    file_sha256 = models.CharField(max_length=64, blank=True)

    unscoped: ClassVar[models.Manager["Export"]] = models.Manager()

    def __str__(self) -> str:
        return f"{self.what} {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("export", args=[self.pk])


class SigningKey(models.Model):
    """`sealed` is the private key, encrypted with the secret key. A retired key keeps only its public half."""

    id = models.CharField(primary_key=True, max_length=64)
    public_pem = models.TextField()
    sealed = models.TextField(blank=True)
    current = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-created_at"]
        constraints = [
            models.UniqueConstraint(fields=["current"], condition=models.Q(current=True), name="one_current_key")
        ]

    def __str__(self) -> str:
        return self.id
