"""A plan entered on a page waits for the worker, which writes its workbook and uploads that for the preparer."""

import hashlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any
from uuid import UUID

from django.core.files.base import ContentFile
from django.db.models import Max, QuerySet
from django.utils import translation
from django.utils.translation import gettext as _

from calc.findings import Finding, InvalidReturn
from calc.progress import Progress
from calc.tables.stress import STRESS
from submissions.kinds.stress.starting import Planned, Source, planned_file
from submissions.models import Computation, User, Version
from submissions.support.jobs.computations import Computable
from submissions.support.refusal import NotPermitted, Refused
from submissions.support.reports import words
from submissions.workflow.uploads import upload


@dataclass(frozen=True)
class Started:
    """The new version, or else the errors that kept it from being made."""

    version_id: UUID | None = None
    errors: tuple[Finding, ...] = ()


def send(*, actor: User, source: Source, planned: Planned, typed: Mapping[str, str]) -> Computation:
    """`typed` is kept with the job, so that a form that it refuses comes back as it was sent."""
    latest = _uploads_beside(source.version).aggregate(at=Max("uploaded_at"))["at"]
    question = _STARTED.of(
        source.version,
        source=str(source.version.pk),
        actor=actor.pk,
        planned=asdict(planned),
        after=latest.isoformat(),
        language=words.language(),
        typed=typed,
    )
    question.forget()  # whatever refused it before may have been put right
    return question.ask()


def sent_by(actor: User, version: Version, job_id: UUID) -> Computation | None:
    job = Computation.unscoped.filter(pk=job_id, function=_STARTED.name, version=version).first()
    return job if job and job.arguments["actor"] == actor.pk else None


def outcome_of(ended: Computation) -> Started:
    """Raises Refused."""
    return _STARTED.outcome_of(ended)


def _uploads_beside(version: Version) -> QuerySet[Version]:
    return Version.unscoped.filter(company=version.company_id)


def _started(
    progress: Progress, source: str, actor: int, planned: Mapping[str, Any], after: str, language: str, typed: object
) -> Started:
    with translation.override(language):
        preparer = User.objects.get(pk=actor)
        try:
            origin = Source.for_preparer(preparer, UUID(source))
            progress(0.2, None)
            content, name = planned_file(origin, Planned(**planned))
        except Version.DoesNotExist:
            raise NotPermitted(_("Only a company's preparer can start its stress test.")) from None
        except InvalidReturn as invalid:
            return Started(errors=invalid.errors)
        progress(0.9, None)  # an attempt that has been overtaken stops here
        return Started(_uploaded_once(preparer, origin.version, content, name, after).pk)


def _uploaded_once(actor: User, source: Version, content: bytes, name: str, after: str) -> Version:
    """An earlier attempt may have got this far. And a plan that has waited must not replace a test that came later."""
    since = _uploads_beside(source).filter(uploaded_at__gt=after)
    if ours := since.filter(uploaded_by=actor, file_sha256=hashlib.sha256(content).hexdigest()).first():
        return ours
    if any(layout and layout["kind"] == STRESS.name for layout in since.values_list("layout", flat=True)):
        raise Refused(_("Another stress test was uploaded while this plan waited. To replace it, send the plan again."))
    return upload(actor=actor, file=ContentFile(content, name), company=source.company, may_void=False)


_STARTED = Computable(_started)
