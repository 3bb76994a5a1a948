"""Removing uploads that never joined a filing. The audit log names things by value, so it keeps all that it said of them."""

from datetime import timedelta
from uuid import UUID

from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import QuerySet

from submissions import clock
from submissions.models import Company, Decision, Export, State, Version
from submissions.storage import lines
from submissions.support import files
from submissions.support.audit.chain import record


def purgeable(age: timedelta = timedelta(), company: Company | None = None) -> QuerySet[Version]:
    ended = Version.unscoped.filter(filing=None, state__in=(State.INVALID, State.FAILED, State.WITHDRAWN))
    old = ended.filter(uploaded_at__lte=clock.now() - age).order_by("uploaded_at")
    return old.filter(company=company) if company else old


def purge(version_id: UUID) -> list[str] | None:
    """Returns the files that storage would not remove, or None if the upload is gone or is being tried again.

    The rows go first, so that none is ever left naming a missing file.
    """
    with transaction.atomic():
        version = purgeable().select_for_update().filter(pk=version_id).first()
        if version is None:
            return None
        exported = Export.unscoped.filter(version=version).exclude(file="").values_list("file", flat=True)
        paths, runs = [str(version.file), *exported], list(version.runs.values_list("pk", flat=True))
        Decision.objects.filter(version=version).delete()
        Version.unscoped.filter(pk=version_id).update(run=None)
        Version.unscoped.filter(pk=version_id).delete()
        record("version.purged", version=version, state=version.state, file_sha256=version.file_sha256)
    for run_id in runs:
        lines.discard(run_id)
    for path in paths:
        files.discard(path)
    return [path for path in paths if default_storage.exists(path)]
