"""Inside the company: sending for review, returning, approving and withdrawing."""

from uuid import UUID

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from submissions.contract import KINDS, Task
from submissions.models import Role, State, Step, User, Version
from submissions.storage.findings import grouped
from submissions.storage.results import StoredResult
from submissions.support.refusal import Refused
from submissions.workflow.content import content, content_hash, require_seen, result_of
from submissions.workflow.decisions import announce, decide, written
from submissions.workflow.entries import ANSWER
from submissions.workflow.permissions import filing_of, locked_for
from submissions.workflow.voiding import clear_signatures


def checklist(result: StoredResult) -> list[Task]:
    """What must be done before review: an answer to each kind of warning, and whatever the kind of return asks."""
    tasks = list(KINDS[filing_of(result.version).period.kind].checklist(result))
    if warnings := grouped(result.run, "warning"):
        answered = all(ANSWER + group.code in result.entries for group in warnings)
        tasks.insert(0, Task(gettext("Answer the warnings"), answered, reverse("warnings", args=[result.version.pk])))
    return tasks


@transaction.atomic
def send_for_review(*, actor: User, version_id: UUID) -> Version:
    version = locked_for("send", actor, version_id)
    if left := [task.title for task in checklist(result_of(version)) if not task.done]:
        raise Refused(gettext("Before review, this is still to do: %(tasks)s.") % {"tasks": "; ".join(left)})
    decide(version, Step.SEND, actor, to=State.IN_REVIEW, sha256=content_hash(version))
    announce(version, [Role.COMPLIANCE], gettext_lazy("A return awaits your review"))
    return version


@transaction.atomic
def send_back(*, actor: User, version_id: UUID, reasons: str) -> Version:
    version = locked_for("return", actor, version_id)
    clear_signatures(version, approval_too=True)
    decision = decide(version, Step.RETURN, actor, to=State.RETURNED, text=written(reasons))
    announce(version, [Role.PREPARER], gettext_lazy("A return has come back to you"), decision.text)
    return version


@transaction.atomic
def approve(*, actor: User, version_id: UUID, seen: str) -> Version:
    """`seen` is the content hash of the page that the reviewer read."""
    version = locked_for("approve", actor, version_id)
    require_seen(seen, content(version))
    version.approval = decide(version, Step.APPROVE, actor, to=State.APPROVED, sha256=seen)
    version.save(update_fields=["approval"])
    announce(version, [Role.CEO], gettext_lazy("A return awaits your signature"))
    return version


@transaction.atomic
def withdraw(*, actor: User, version_id: UUID) -> Version:
    """Set a draft aside. It is kept, and the submitted version, if there is one, is current again."""
    version = locked_for("withdraw", actor, version_id)
    if (filing := version.filing) and filing.current_id == version.pk:
        filing.current = filing.standing
        filing.save(update_fields=["current"])
    decide(version, Step.WITHDRAW, actor, to=State.WITHDRAWN)
    return version
