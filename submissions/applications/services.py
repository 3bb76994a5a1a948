"""Every change to an application. Each leaves an audit event, and tells whoever is next."""

from collections.abc import Collection, Mapping
from contextlib import ExitStack
from datetime import date, timedelta
from typing import Any
from uuid import UUID

from django.core.files import File
from django.db import transaction
from django.utils.functional import lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calc.rulebooks.library import BANK_GROUP
from submissions import clock
from submissions.applications.content import Content
from submissions.applications.fields import PartForm
from submissions.applications.form import DECLARATION
from submissions.applications.permissions import APPLICATIONS, groups_of, locked_for
from submissions.models import Application, Company, Role, Step, User
from submissions.models import ApplicationState as State
from submissions.models.people import READING_ROLES, REGULATOR_ROLES
from submissions.models.workflow import CLOSED
from submissions.storage.in_force import rulebook_named
from submissions.support.audit.chain import head
from submissions.support.installation import regulator_is_here
from submissions.support.proof import Proof
from submissions.support.refusal import NotPermitted, Refused
from submissions.support.reports.words import format_day
from submissions.workflow import decisions, deliveries
from submissions.workflow.attachments import received
from submissions.workflow.bases import Bases, require_bases
from submissions.workflow.decisions import announce, record_on, written
from submissions.workflow.receipts import NOTHING_SENT
from submissions.workflow.signatures import signature, signer_fields
from submissions.workflow.voiding import Change, MayVoid, require_consent


@transaction.atomic
def start(*, actor: User, company: Company) -> Application:
    """A group writes one at a time, so this gives back any that it has not yet submitted."""
    if not groups_of(actor, Role.PREPARER).contains(company):
        raise NotPermitted(_("Only a financial group's preparer can start an application."))
    Company.objects.select_for_update(no_key=True).get(pk=company.pk)
    earlier = Application.objects.filter(company=company)
    if unfinished := earlier.filter(submitted_at=None).first():
        return unfinished
    application = Application.objects.create(company=company, number=earlier.count() + 1)
    application.writers.add(actor)
    record_on(application, "start", actor)
    return application


@transaction.atomic
def answer(
    *,
    actor: User,
    application_id: UUID,
    slug: str,
    typed: Mapping[str, Any],
    seen: str | None = None,
    may_void: MayVoid = True,
) -> Application:
    """Replace the answers to one part, which need not be complete. `seen` is the base of those that were shown."""
    application = locked_for("edit", actor, application_id)
    before = Content(application)
    part = before.part(slug)
    if part is None:
        raise Refused(_("The chosen methods do not call for this."))
    form = PartForm(part, before.answers, typed)
    if not form.is_valid():
        raise Refused(" ".join(f"{field.label}: {error}" for field in form for error in field.errors))
    answers = {name: value for name, value in application.answers.items() if name not in form.fields} | form.given
    if answers != application.answers:
        require_bases(None if seen is None else {slug: seen}, {slug: before.answers_to(part)}, [slug])
        require_consent(application, may_void)
        application.answers = answers
        application.save(update_fields=["answers"])
        _changed("answer", actor, application, Change.ENTRIES, part=slug)
    return application


def attach(
    *,
    actor: User,
    application_id: UUID,
    files: Mapping[str, "File[Any]"],
    bases: Bases | None = None,
    may_void: MayVoid = True,
) -> Application:
    """`files` and `bases` are by slot. Either all are kept, or none."""
    application = Application.visible_to(actor).get(pk=application_id)
    APPLICATIONS.require("edit", actor, application)
    _require_slots(Content(application), files)
    with ExitStack() as keeping:
        kept = {slot: keeping.enter_context(received(file)) for slot, file in files.items()}
        with transaction.atomic():
            application = locked_for("edit", actor, application_id)
            before = Content(application)
            _require_slots(before, files)
            require_bases(bases, before.file_data, files)
            require_consent(application, may_void)
            for slot, file in kept.items():
                file.attach(application, actor, slot)
            _changed("attach", actor, application, Change.FILE, slots=", ".join(files))
    return application


def _require_slots(content: Content, slots: Collection[str]) -> None:
    if not slots:
        raise Refused(_("Choose a file first."))
    if not set(slots) <= {slot.name for slot in content.slots}:
        raise Refused(_("The chosen methods do not call for this."))


@transaction.atomic
def send(*, actor: User, application_id: UUID) -> Application:
    application = locked_for("send", actor, application_id)
    if not Content(application).complete:
        raise Refused(_("Finish every part and attach every document first."))
    application.writers.add(actor)
    _move(application, Step.SEND, actor, State.READY)
    announce(application, [Role.CEO], State.READY.label)
    return application


@transaction.atomic
def send_back(*, actor: User, application_id: UUID, reasons: str) -> Application:
    application, reasons = locked_for("return", actor, application_id), written(reasons)
    application.certification = None
    _move(application, Step.RETURN, actor, State.DRAFT, reasons)
    announce(application, [Role.PREPARER], Step.RETURN.label, reasons)
    return application


def sign(*, actor: User, application_id: UUID, seen: str, proof: Proof) -> Application:
    """`seen` is the content hash of the page that the signer read."""
    APPLICATIONS.prove("sign", actor, application_id, proof)
    with transaction.atomic():
        application = locked_for("sign", actor, application_id)
        content, fields = Content(application), signer_fields(actor, application)
        _require_unchanged(content, seen)
        application.certification = signature(application, actor, content.to_data(), fields, DECLARATION)
        _move(application, Step.SIGN, actor, State.SIGNED)
    return application


@transaction.atomic
def recall(*, actor: User, application_id: UUID) -> Application:
    """Take the signature back, so that it can be signed again as it is."""
    application = locked_for("recall", actor, application_id)
    application.certification = None
    _move(application, Step.RECALL, actor, State.READY)
    return application


@transaction.atomic
def submit(*, actor: User, application_id: UUID) -> Application:
    """Where the Bank is not on this installation, this only closes the application, for the group to `deliver`."""
    application = locked_for("submit", actor, application_id)
    signed = application.certification
    _require_unchanged(Content(application), signed.content_sha256 if signed else "")
    application.submitted_by, application.submitted_at = actor, clock.now()
    application.company_delivers = not regulator_is_here(application.company)
    application.decision_due = due = None if application.company_delivers else decision_due(clock.today())
    _move(application, Step.SUBMIT, actor, State.SUBMITTED)
    application.audit_sha256 = head()
    application.save(update_fields=["audit_sha256"])
    if due:
        announce(application, (*READING_ROLES, *REGULATOR_ROLES), State.SUBMITTED.label, lazy(_due_text, str)(due))
    else:
        to_do = gettext_lazy("Deliver its PDF and its attachments to the Bank of Thailand, then record when and how.")
        announce(application, READING_ROLES, CLOSED, NOTHING_SENT, to_do)
    return application


@transaction.atomic
def deliver(*, actor: User, application_id: UUID, day: date, how: str, replaces: int | None = None) -> Application:
    """Record when and how the group delivered it. The Bank's time to decide runs from that day."""
    application = locked_for("deliver", actor, application_id)
    deliveries.record(application, deliveries.signature_to_deliver(application), actor, day, how, replaces)
    application.decision_due = decision_due(day)
    application.save(update_fields=["decision_due"])
    return application


@transaction.atomic
def retract(*, actor: User, application_id: UUID, replaces: int | None) -> Application:
    application = locked_for("retract", actor, application_id)
    deliveries.retract(application, deliveries.signature_to_deliver(application), actor, replaces)
    application.decision_due = None
    application.save(update_fields=["decision_due"])
    return application


@transaction.atomic
def decide(*, actor: User, application_id: UUID, granted: bool, reasons: str) -> Application:
    application, outcome = locked_for("decide", actor, application_id), State.GRANTED if granted else State.DECLINED
    application.decision, application.decided_by, application.decided_at = written(reasons), actor, clock.now()
    deliveries.note_arrival(application, actor)
    _move(application, Step.DECIDE, actor, outcome, application.decision)
    announce(application, READING_ROLES, outcome.label, application.decision)
    return application


def decision_due(received: date) -> date:
    """Cl. 5.5: calendar days from the day that a complete application is received."""
    days = rulebook_named(BANK_GROUP).on(received)["decision_days"].value["rwa_methods"]
    return received + timedelta(days=days)


def _require_unchanged(content: Content, sha256: str) -> None:
    if content.sha256 != sha256:
        raise Refused(_("The application has changed since you opened this page. Look at it again."))


def _due_text(due: date) -> str:
    return f"{_('Decision due')}: {format_day(due)}"


def _changed(action: str, actor: User, application: Application, change: Change, **data: str) -> None:
    application.writers.add(actor)
    record_on(application, action, actor, content_sha256=Content(application).sha256, **data)
    if application.state != State.DRAFT:
        voided, application.certification = application.certification, None
        application.save(update_fields=["certification"])
        sha256 = voided.content_sha256 if voided else ""
        decisions.decide(application, Step.VOID, actor, to=State.DRAFT, text=change, sha256=sha256)
        announce(application, [Role.CEO], gettext_lazy("Changed, so it must be sent and signed again"))


def _move(application: Application, step: Step, actor: User, to: State, text: str = "") -> None:
    application.save()
    decisions.decide(application, step, actor, to=to, text=text, sha256=Content(application).sha256)
