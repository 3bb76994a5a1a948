"""Every change to an application. Each leaves an audit event, and tells whoever is next."""

from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from datetime import date, timedelta
from typing import Any
from uuid import UUID

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from calc.rulebooks.library import BANK_GROUP
from submissions import clock
from submissions.applications.content import Content
from submissions.applications.fields import PartForm
from submissions.applications.permissions import groups_of, locked_for, require, signer_appointment
from submissions.models import Application, AuditEvent, Company, Role, User
from submissions.models import ApplicationState as State
from submissions.models.people import READING_ROLES, REGULATOR_ROLES
from submissions.storage.in_force import rulebook_named
from submissions.support.audit.chain import record
from submissions.support.files import plain_name, stored
from submissions.support.notices.outbox import holders, tell
from submissions.support.proof import Proof, require_proof
from submissions.support.refusal import NotPermitted, Refused
from submissions.support.reports.words import format_day
from submissions.workflow.attachments import media_type_of
from submissions.workflow.decisions import written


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
    _record("start", actor, application)
    return application


@transaction.atomic
def answer(
    *, actor: User, application_id: UUID, slug: str, typed: Mapping[str, Any], seen: str | None = None
) -> Application:
    """Replace the answers to one part, which need not be complete. `seen` is the hash of those that were shown."""
    application = locked_for("edit", actor, application_id)
    before = Content(application)
    part = before.part(slug)
    if part is None:
        raise Refused(_("The chosen methods do not call for this."))
    if seen not in (None, before.sha256_of(part)):
        raise Refused(_("This part was changed after you opened it. Save again to replace those answers with yours."))
    form = PartForm(part, before.answers, typed)
    if not form.is_valid():
        raise Refused(" ".join(f"{field.label}: {error}" for field in form for error in field.errors))
    answers = {name: value for name, value in application.answers.items() if name not in form.fields} | form.given
    if answers != application.answers:
        application.answers = answers
        _changed("answer", actor, application, part=slug)
    return application


def attach(*, actor: User, application_id: UUID, files: Mapping[str, "File[Any]"]) -> Application:
    """`files` are by slot. Either all are kept, or none."""
    with ExitStack() as keeping, transaction.atomic():
        application = locked_for("edit", actor, application_id)
        if not files:
            raise Refused(_("Choose a file first."))
        if not files.keys() <= {slot.name for slot in Content(application).slots}:
            raise Refused(_("The chosen methods do not call for this."))
        for slot, file in files.items():
            media_type = media_type_of(file)
            kept = keeping.enter_context(stored("attachments", file))
            application.files.create(
                by=actor,
                slot=slot,
                file=kept.path,
                name=plain_name(file.name),
                media_type=media_type,
                sha256=kept.sha256,
            )
        _changed("attach", actor, application, slots=", ".join(files))
    return application


@transaction.atomic
def send(*, actor: User, application_id: UUID) -> Application:
    application = locked_for("send", actor, application_id)
    if not Content(application).complete:
        raise Refused(_("Finish every part and attach every document first."))
    application.writers.add(actor)
    application.returned_for = ""
    _move("send", actor, application, State.READY)
    _announce(application, [Role.CEO], State.READY.label)
    return application


@transaction.atomic
def send_back(*, actor: User, application_id: UUID, reasons: str) -> Application:
    application = locked_for("return", actor, application_id)
    application.returned_for, application.signature = written(reasons), None
    _move("return", actor, application, State.DRAFT)
    _announce(application, [Role.PREPARER], gettext_lazy("Returned"), application.returned_for)
    return application


def sign(*, actor: User, application_id: UUID, seen: str, proof: Proof) -> Application:
    """`seen` is the content hash of the page that the signer read."""
    require("sign", actor, Application.visible_to(actor).get(pk=application_id))
    require_proof(actor, proof)
    with transaction.atomic():
        application = locked_for("sign", actor, application_id)
        content, signer = Content(application), signer_appointment(actor, application)
        _require_unchanged(content, seen)
        application.signature = {
            "name": str(actor),
            "email": actor.email,
            "position": signer.position or "CEO",
            "authority": signer.authority,
            "at": clock.now().isoformat(),
            "content": content.to_data(),
            "content_sha256": seen,
        }
        _move("sign", actor, application, State.SIGNED)
    return application


@transaction.atomic
def submit(*, actor: User, application_id: UUID) -> Application:
    application = locked_for("submit", actor, application_id)
    _require_unchanged(Content(application), application.signature["content_sha256"])
    application.submitted_by, application.submitted_at = actor, clock.now()
    application.decision_due = decision_due(clock.today())
    application.audit_sha256 = _move("submit", actor, application, State.SUBMITTED).sha256
    application.save(update_fields=["audit_sha256"])
    _announce(application, (*READING_ROLES, *REGULATOR_ROLES), State.SUBMITTED.label)
    return application


@transaction.atomic
def decide(*, actor: User, application_id: UUID, granted: bool, reasons: str) -> Application:
    application, outcome = locked_for("decide", actor, application_id), State.GRANTED if granted else State.DECLINED
    application.decision, application.decided_by, application.decided_at = written(reasons), actor, clock.now()
    _move("decide", actor, application, outcome)
    _announce(application, READING_ROLES, outcome.label, application.decision)
    return application


def decision_due(received: date) -> date:
    """Cl. 5.5: calendar days from the day that a complete application is received."""
    days = rulebook_named(BANK_GROUP).on(received)["decision_days"].value["rwa_methods"]
    return received + timedelta(days=days)


def _require_unchanged(content: Content, sha256: str) -> None:
    if content.sha256 != sha256:
        raise Refused(_("The application has changed since you opened this page. Look at it again."))


def _changed(action: str, actor: User, application: Application, **data: str) -> None:
    was_sent, signature = application.state != State.DRAFT, application.signature
    application.writers.add(actor)
    application.signature = None
    _move(action, actor, application, State.DRAFT, **data)
    if signature:
        _record("void", actor, application, content_sha256=signature["content_sha256"])
    if was_sent:
        _announce(application, [Role.CEO], gettext_lazy("Changed, so it must be sent and signed again"))


def _move(action: str, actor: User, application: Application, to: State, **data: str) -> AuditEvent:
    application.state = to
    application.save()
    return _record(action, actor, application, state=to.value, content_sha256=Content(application).sha256, **data)


def _record(action: str, actor: User, application: Application, **data: Any) -> AuditEvent:
    return record(
        f"application.{action}", actor=actor, company=application.company, application=application.reference, **data
    )


def _announce(application: Application, roles: Iterable[Role], news: StrOrPromise, words: str = "") -> None:
    def letter() -> tuple[str, str]:
        about = f"{application.company} · {_('Application for permission')} {application.reference}"
        due = application.decision_due if application.state == State.SUBMITTED else None
        more = f"{_('Decision due')}: {format_day(due)}" if due else words
        return f"{news} · {about}", "\n\n".join(filter(None, (about, str(news), more)))

    tell(holders(application.company, *roles), letter, path=application.get_absolute_url())
