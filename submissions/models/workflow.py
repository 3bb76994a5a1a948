"""What people wrote, decided and signed. None of these rows is ever edited: a later row replaces an earlier."""

import uuid
from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _

from submissions import clock
from submissions.models.applications import Application
from submissions.models.fields import JsonText
from submissions.models.filings import Version
from submissions.models.people import User

Submission = Version | Application
"""What goes to a regulator: a return's version, or an application. Each is decided on, signed and given files."""

LONGEST_TEXT = 20_000

CONFIRMATION = "confirmation."
"""Like an answer, a confirmation is given about one file, and a new file needs it again."""


class Act(models.Model):
    """Something that one person did to one submission. Reach these through a submission that the user may see."""

    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=clock.now)

    class Meta:
        abstract = True
        ordering = ["pk"]


def _of_one_submission(table: str) -> models.CheckConstraint:
    either = models.Q(version__isnull=True) ^ models.Q(application__isnull=True)
    return models.CheckConstraint(condition=either, name=f"{table}_of_one_submission")


class Entry(Act):
    """Something written on a page: an answer, a confirmation, a narrative. The last row for a key stands."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="entries")
    key = models.CharField(max_length=200)
    value = JsonText(null=True)

    def __str__(self) -> str:
        return self.key


class Comment(Act):
    """A remark on a figure, which stays inside the company."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="comments")
    figure = models.TextField()
    text = models.TextField()

    def __str__(self) -> str:
        return self.figure


class Step(models.TextChoices):
    SEND = "send", _("Sent for review")
    RETURN = "return", _("Returned")
    APPROVE = "approve", _("Approved")
    SIGN = "sign", _("Certification signed")
    ACKNOWLEDGE = "acknowledge", _("Appendix ข signed")
    RECALL = "recall", _("Signature recalled")
    VOID = "void", _("Changed, so review starts again")
    VOID_BOARD = "void_board", _("Appendix ข was reworded, so it must be signed again")
    WITHDRAW = "withdraw", _("Withdrawn")
    MAKE_CURRENT = "make_current", _("Made the current version")
    SUBMIT = "submit", _("Submitted")
    DELIVER = "deliver", _("Delivery recorded")
    DELIVER_BOARD = "deliver_board", _("Delivery of appendix ข recorded")
    RETRACT = "retract", _("Record of delivery retracted")
    ACCEPT = "accept", _("Accepted")
    REQUEST_RESUBMISSION = "request_resubmission", _("Resubmission requested")
    DECIDE = "decide", _("Application decided")
    ASK = "ask", _("Question from the regulator")
    REPLY = "reply", _("Reply to the regulator")


CLOSED = _("Closed for delivery")
"""What submitting is called where it sends nothing."""

INTERNAL_STEPS = (Step.RETURN, Step.RECALL, Step.VOID, Step.VOID_BOARD, Step.WITHDRAW, Step.MAKE_CURRENT)
"""Their words are the company's own business."""


class Decision(Act):
    """`content_sha256` names what the person saw, where the step depends on that. A delivery has its `day`."""

    version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="decisions")
    application = models.ForeignKey(Application, models.PROTECT, null=True, related_name="decisions")
    step = models.CharField(max_length=30, choices=Step)
    text = models.TextField(blank=True)
    content_sha256 = models.CharField(max_length=64, blank=True)
    day = models.DateField(null=True)

    class Meta(Act.Meta):
        constraints = [_of_one_submission("decision")]

    def __str__(self) -> str:
        return self.step

    @property
    def action(self) -> str:
        """Its name in the audit log."""
        submission = self.step == Step.SUBMIT and (self.version or self.application)
        return "close" if submission and submission.company_delivers else str(self.step)

    def get_step_display(self) -> str:  # type: ignore[no-redef]
        return str(CLOSED if self.action == "close" else Step(self.step).label)


class Attachment(Act):
    """An application asks for its files by `slot`, and the last row for a slot stands."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="attachments")
    application = models.ForeignKey(Application, models.PROTECT, null=True, related_name="files")
    slot = models.CharField(max_length=40, blank=True)
    file = models.FileField(max_length=200)
    name = models.TextField()
    media_type = models.CharField(max_length=30)
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["at"]
        constraints = [_of_one_submission("attachment")]

    def __str__(self) -> str:
        return self.name

    def to_data(self) -> dict[str, str]:
        return {"id": str(self.pk), "name": self.name, "media_type": self.media_type, "sha256": self.sha256}


class Appendix(models.TextChoices):
    CERTIFICATION = "a", _("Appendix ก: company certification")
    ACKNOWLEDGEMENT = "b", _("Appendix ข: board acknowledgement")


class Signature(Act):
    """`content` is exactly what was signed, `fields` the form's, and `wording` the statement with them filled in."""

    version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="signatures")
    application = models.ForeignKey(Application, models.PROTECT, null=True, related_name="signatures")
    appendix = models.CharField(max_length=1, choices=Appendix)
    content = JsonText()
    content_sha256 = models.CharField(max_length=64)
    fields = JsonText()
    wording = JsonText()

    class Meta(Act.Meta):
        constraints = [_of_one_submission("signature")]

    def __str__(self) -> str:
        return f"{self.appendix} {self.content_sha256}"

    @property
    def superseded(self) -> list["Signature"]:
        """The mistaken ones that this corrects, oldest first. Each names the one before it in its content."""
        if "supersedes" not in self.content:
            return []
        earlier = Signature.objects.get(version=self.version_id, content_sha256=self.content["supersedes"])
        return [*earlier.superseded, earlier]

    @cached_property
    def delivery(self) -> Decision | None:
        """The record that stands of the company's having delivered this itself."""
        own = Decision.objects.filter(
            version=self.version_id, application=self.application_id, content_sha256=self.content_sha256
        )
        last = own.filter(step__in=[Step.DELIVER, Step.DELIVER_BOARD, Step.RETRACT]).select_related("by").last()
        return last if last and last.step != Step.RETRACT else None


class Receipt(Act):
    """`audit_sha256` is the log's last link at the time: a log that was cut short no longer holds it.

    `late` goes by the filing's first arrival, as the register counts it, and is None while this version awaits delivery.
    It alone is ever rewritten: `workflow.deliveries.restate_lateness` keeps it in step with the records of delivery.
    """

    version = models.OneToOneField(Version, models.PROTECT, related_name="receipt")
    reference = models.CharField(max_length=80, unique=True)
    content_sha256 = models.CharField(max_length=64)
    audit_sha256 = models.CharField(max_length=64)
    due = models.DateField()
    late = models.BooleanField(null=True)

    def __str__(self) -> str:
        return self.reference


def belonging_to(submission: Submission) -> dict[str, Submission]:
    """The field by which a decision, a signature or an attachment names `submission`."""
    return {"version" if isinstance(submission, Version) else "application": submission}
