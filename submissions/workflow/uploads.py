"""Taking in a file. The worker finds out what it holds."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.core.files import File
from django.db import transaction
from django.http import FileResponse
from django.utils.translation import gettext as _

from submissions.models import Company, Role, Run, State, User, Version
from submissions.storage import quota, sizes
from submissions.storage.bundles import bundled
from submissions.storage.weight import guessed_work
from submissions.support.audit.chain import record
from submissions.support.files import for_download, plain_name, stored
from submissions.support.jobs.queue import send
from submissions.support.refusal import NotPermitted
from submissions.workflow.permissions import locked_for


def upload(*, actor: User, file: "File[Any]", company: Company | None = None, may_void: bool = True) -> Version:
    """Keep `file` as a new version and queue its run. With no `company`, the file chooses among the actor's.

    Only the worker learns what the file replaces, so one that may not void a review is held, and not refused.
    """
    companies = list(actor.companies(Role.PREPARER))
    if not companies or (company and company not in companies):
        raise NotPermitted(_("Only a company's preparer can upload its return."))
    sizes.RETURN.require(file)
    company = company or (companies[0] if len(companies) == 1 else None)
    quota.require_room(file.size, actor, company)
    work = guessed_work(file)
    with stored("uploads", file) as kept, transaction.atomic():
        version = Version.unscoped.create(
            company=company,
            file=kept.path,
            file_name=plain_name(file.name),
            file_size=kept.size,
            file_sha256=kept.sha256,
            work=work,
            uploaded_by=actor,
            may_void=may_void,
        )
        start_run(version)
        record("version.uploaded", actor=actor, version=version, file_sha256=kept.sha256)
    return version


def upload_files(
    *, actor: User, files: Sequence["File[Any]"], company: Company | None = None, may_void: bool = True
) -> Version:
    """As `upload`, for a return that may be several files."""
    with bundled(files) as file:
        return upload(actor=actor, file=file, company=company, may_void=may_void)


@transaction.atomic
def retry(*, actor: User, version_id: UUID) -> Version:
    """Run a version again after the worker gave up on it."""
    version = locked_for("retry", actor, version_id)
    start_run(version)
    record("version.retried", actor=actor, version=version)
    return version


def open_upload(*, actor: User, version_id: UUID) -> FileResponse:
    version = Version.visible_to(actor).get(pk=version_id)
    file = for_download(str(version.file))
    record("download.file", actor=actor, version=version)
    return FileResponse(file, as_attachment=True, filename=version.file_name, content_type="application/octet-stream")


def start_run(version: Version) -> None:
    version.run = Run.unscoped.create(version=version)
    version.state = State.CALCULATING
    version.save(update_fields=["run", "state"])
    send(version.run)
