"""An application's PDF, its receipt and its attachments. Each download is audited."""

import io
from typing import Any
from uuid import UUID

from django.http import FileResponse, Http404
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from submissions.applications.content import Content
from submissions.applications.form import DECLARATION
from submissions.applications.report import attachments_section, decision_facts, decision_sections, facts, sections
from submissions.exports.document import marked_name, marks
from submissions.exports.pdf import facts_pdf, form_pdf
from submissions.models import Application, User
from submissions.support.audit.chain import record
from submissions.support.files import for_download
from submissions.support.reports.words import language, say
from submissions.workflow.receipts import RECORD_OF_DELIVERY, disclaimer


def application_pdf(*, actor: User, application_id: UUID) -> FileResponse:
    application = Application.visible_to(actor).get(pk=application_id)
    content = Content(application)
    declared = [(_("Declaration"), say(DECLARATION))] if application.signature else []
    pdf = form_pdf(
        _frame(application),
        [*decision_facts(application), *facts(application), *declared],
        [*decision_sections(application), *sections(content), attachments_section(content)],
    )
    name = marked_name(f"{application.reference}-{language()}.pdf", draft=not application.signature)
    return _served("application", actor, application, io.BytesIO(pdf), name, content.sha256)


def receipt_pdf(*, actor: User, application_id: UUID) -> FileResponse:
    application = Application.visible_to(actor).get(pk=application_id, submitted_at__isnull=False)
    pdf = facts_pdf(
        _frame(application),
        str(RECORD_OF_DELIVERY) if application.company_delivers else pgettext("application", "Receipt"),
        [*facts(application), (_("SHA-256 of the audit log"), application.audit_sha256), *disclaimer(application)],
    )
    name = marked_name(f"{application.reference}-{'delivery' if application.company_delivers else 'receipt'}.pdf")
    return _served("application_receipt", actor, application, io.BytesIO(pdf), name, Content(application).sha256)


def attachment(*, actor: User, application_id: UUID, slot: str) -> FileResponse:
    """Only a file that is part of the application now: none that was replaced, or is no longer called for."""
    application = Application.visible_to(actor).get(pk=application_id)
    kept = Content(application).files.get(slot)
    if kept is None:
        raise Http404
    file = for_download(str(kept.file))
    return _served("application_file", actor, application, file, kept.name, kept.sha256, kept.media_type)


def _served(
    what: str,
    actor: User,
    application: Application,
    file: Any,
    name: str,
    sha256: str,
    media_type: str = "application/pdf",
) -> FileResponse:
    record(
        f"download.{what}", actor=actor, company=application.company, application=application.reference, sha256=sha256
    )
    return FileResponse(file, as_attachment=True, filename=name, content_type=media_type)


def _frame(application: Application) -> dict[str, str]:
    return {
        "language": language(),
        "company": str(application.company),
        "title": _("Application for permission: group capital"),
        "reference": application.reference,
        "mark": " · ".join(marks(draft=not application.signature)),
    }
