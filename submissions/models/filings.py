"""A filing is what one company owes for one period. Each upload towards it is a version."""

import uuid
from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import ClassVar

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from submissions import clock
from submissions.models.fields import JsonText
from submissions.models.layouts import CompanyLayout
from submissions.models.people import READING_ROLES, Company, User
from submissions.models.submittable import Submittable


class State(models.TextChoices):
    CALCULATING = "calculating", _("Calculating")
    INVALID = "invalid", _("Needs mending")
    FAILED = "failed", _("Failed")
    HELD = "held", _("Waiting for confirmation")
    CALCULATED = "calculated", _("Calculated")
    RETURNED = "returned", _("Returned")
    IN_REVIEW = "in_review", _("In review")
    APPROVED = "approved", _("Approved")
    SIGNED = "signed", _("Signed")
    SUBMITTED = "submitted", _("Submitted")
    ACCEPTED = "accepted", _("Accepted")
    RESUBMISSION_REQUESTED = "resubmission_requested", _("Resubmission requested")
    SUPERSEDED = "superseded", _("Replaced")
    WITHDRAWN = "withdrawn", _("Withdrawn")


WITH_PREPARER = (State.CALCULATED, State.RETURNED)
UNDER_REVIEW = (State.IN_REVIEW, State.APPROVED, State.SIGNED)
FILED = (State.SUBMITTED, State.ACCEPTED, State.RESUBMISSION_REQUESTED)


class Period(models.Model):
    """`inputs` is what the regulator supplies to every calculation, and `wording` its text for either appendix.

    With a `board_due` date, the period asks for appendix ข. One that only an upload has needed is not `opened`.
    """

    kind = models.CharField(max_length=20)
    end = models.DateField()
    due = models.DateField()
    board_due = models.DateField(null=True, blank=True)
    opened = models.BooleanField(default=True)
    inputs = JsonText(default=dict)
    wording = JsonText(default=dict)

    class Meta:
        ordering = ["-end", "kind"]
        constraints = [models.UniqueConstraint(fields=["kind", "end"], name="one_period")]

    def __str__(self) -> str:
        return f"{self.kind} {self.end}"


class Filing(models.Model):
    """`current` is the version being worked on, and `standing` the last one submitted.

    Every change to any of its versions first locks this row. The extended dates are this company's alone.
    """

    company = models.ForeignKey(Company, models.PROTECT, related_name="filings")
    period = models.ForeignKey(Period, models.PROTECT, related_name="filings")
    current = models.OneToOneField("Version", models.PROTECT, null=True, related_name="+")
    standing = models.OneToOneField("Version", models.PROTECT, null=True, related_name="+")
    extended_due = models.DateField(null=True)
    extended_board_due = models.DateField(null=True)

    unscoped: ClassVar[models.Manager["Filing"]] = models.Manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "period"], name="one_filing")]

    def __str__(self) -> str:
        return f"{self.company} {self.period}"

    @property
    def due(self) -> date:
        return max(self.period.due, self.extended_due or self.period.due)

    @property
    def board_due(self) -> date | None:
        return self.period.board_due and max(self.period.board_due, self.extended_board_due or self.period.board_due)

    @cached_property
    def met_on(self) -> date | None:
        return first_arrival(self.versions.filter(state__in=FILED).select_related("receipt"))


class Version(Submittable):
    """One uploaded file and what became of it.

    The file says which company and period it is for, so `filing` and `number` are empty until it has been
    calculated, and stay empty if it is refused: a bad upload never disturbs an earlier version.

    There is no `objects`. A request goes through `visible_to`; only the worker and services use `unscoped`.
    """

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    company = models.ForeignKey(Company, models.PROTECT, null=True, related_name="+")
    filing = models.ForeignKey(Filing, models.PROTECT, null=True, related_name="versions")
    number = models.PositiveIntegerField(null=True)
    state = models.CharField(max_length=30, choices=State, default=State.CALCULATING)
    run = models.OneToOneField("Run", models.PROTECT, null=True, related_name="+")

    # What stands now. Voiding clears these, and leaves the rows that they pointed at.
    approval = models.OneToOneField("Decision", models.PROTECT, null=True, related_name="+")
    acknowledgement = models.OneToOneField("Signature", models.PROTECT, null=True, related_name="+")

    file = models.FileField(max_length=200)
    file_name = models.TextField()
    file_size = models.BigIntegerField()
    file_sha256 = models.CharField(max_length=64)
    uploaded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=clock.now)

    may_void = models.BooleanField(default=True)
    """If not, and it would void the current version's review, it is HELD until a preparer makes it current."""
    voided_earlier = models.BooleanField(null=True)
    """Whether it voided a review when it became current. Null until then, and for those of release 1.0.0."""

    row_count = models.PositiveIntegerField(default=0)
    work = models.PositiveIntegerField(default=0)
    """In rows of a quarterly return: guessed on upload, and raised once the file is read. Its jobs are judged by it."""

    layout = JsonText(null=True)
    """All of the return but its rows: its kind, settings, and where each table and column was in the file."""
    layouts = models.ManyToManyField(CompanyLayout, related_name="+")
    """The company's layouts that read its files, as they were then."""

    unscoped: ClassVar[models.Manager["Version"]] = models.Manager()

    class Meta:
        ordering = ["-uploaded_at"]
        constraints = [models.UniqueConstraint(fields=["filing", "number"], name="one_version_number")]

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("filing", args=[self.pk])

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Version"]:
        own = models.Q(company__in=user.companies(*READING_ROLES)) | models.Q(company=None, uploaded_by=user)
        supervised = models.Q(state__in=FILED, company__regulator__in=user.regulators())
        return cls.unscoped.filter(own | supervised).select_related("company", "filing__period", "run", "uploaded_by")

    @property
    def filed(self) -> bool:
        return self.state in FILED

    @property
    def arrived_on(self) -> date | None:
        """The day in Bangkok on which the regulator got this version."""
        if not self.company_delivers:
            return timezone.localdate(self.receipt.at) if self.filed else None
        delivery = self.certification.delivery if self.certification else None
        return delivery.day if delivery else None

    def get_state_display(self) -> str:  # type: ignore[no-redef]
        return self._state_in_words(State(self.state))


def first_arrival(versions: Iterable[Version]) -> date | None:
    """The first version to arrive meets the deadline, so a resubmission never makes a company late."""
    return min(filter(None, (each.arrived_on for each in versions)), default=None)


class StoredRow(models.Model):
    """One row of one table of a version, typed and cleaned, as a JSON object."""

    version = models.ForeignKey(Version, models.CASCADE, related_name="positions", db_index=False)
    table_name = models.CharField(max_length=40)
    row_number = models.PositiveIntegerField()
    data = models.TextField()

    unscoped: ClassVar[models.Manager["StoredRow"]] = models.Manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["version", "table_name", "row_number"], name="one_position")]

    def __str__(self) -> str:
        return f"{self.table_name} {self.row_number}"
