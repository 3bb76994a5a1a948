"""Making an export's file, and keeping it."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from tempfile import TemporaryFile
from typing import IO, Any

from django.core.files import File
from django.db import transaction
from django.db.models import Q
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from calc.analysis.audit import write_audit
from calc.findings import InvalidReturn
from calc.package.layout import safe_name
from calc.package.writer import Member
from calc.progress import Progress, unreported
from calc.text import Text
from submissions.exports.derived import DERIVED
from submissions.exports.document import Document, marked_name
from submissions.exports.package import write_period, write_return
from submissions.exports.pdf import report_pdf
from submissions.exports.stamps import is_current, period_stamp, standing_versions, version_stamp
from submissions.exports.workbook import write_workbook
from submissions.kinds.life.analysis.basis import basis_of
from submissions.models import Export, Period, Stage, Version
from submissions.storage.lines import NotReproduced
from submissions.storage.opening.uploaded import write_marked_upload
from submissions.support.files import discard, stored
from submissions.support.jobs.attempts import Attempt
from submissions.support.jobs.queue import Work
from submissions.support.refusal import Refused
from submissions.workflow.content import result_of

_FOLDER = "exports"


class Outdated(Refused):
    """The return changed while its file was waiting or being made."""


def perform(attempt: Attempt) -> None:
    export = Export.unscoped.get(pk=attempt.job_id)
    _discard_attempts(export, range(1, attempt.number))
    try:
        _make(attempt, export)
    except (Outdated, NotReproduced):  # another attempt would end the same way
        attempt.record(stage=Stage.FAILED, ended_at=timezone.now())
    except InvalidReturn as invalid:
        attempt.record(stage=Stage.FAILED, ended_at=timezone.now(), errors=[each.to_data() for each in invalid.errors])
    else:
        _discard_outdated(export)


def _make(attempt: Attempt, export: Export) -> None:
    """A period's zip starts again when one of its returns moves on, as by being accepted. It reuses the others' packages."""
    while True:
        try:
            with _made(export, attempt.enter(Stage.WRITING, 5, 95), _name(export, attempt.number)) as file_fields:
                attempt.finish(**file_fields)
            return
        except Outdated:
            if export.period is None or (stamp := period_stamp(export.period)) == export.stamp:
                raise
            export.stamp = stamp
            attempt.record(stamp=stamp)


def _name(export: Export, attempt: int) -> str:
    """Of an attempt's file in storage, so that half of one can be found after its process was killed."""
    return f"{export.pk.hex}-{attempt}"


def _discard_attempts(export: Export, numbers: range) -> None:
    for number in numbers:
        discard(f"{_FOLDER}/{_name(export, number)}")


def _give_up(export: Export) -> None:
    transaction.on_commit(partial(_discard_attempts, export, range(1, export.attempts + 1)))


def package_of(version: Version, language: str) -> Export:
    """The finished package of the version as it stands, made here and now if there is none in either language."""
    wanted = {"what": Export.What.PACKAGE, "version": version, "stamp": version_stamp(version), "stage": Stage.DONE}
    if ready := Export.unscoped.filter(**wanted).order_by("created_at").first():
        return ready
    export = Export(**wanted, language=language, percent=100)
    with _made(export, unreported) as file_fields:
        export = Export.unscoped.create(
            **wanted, **file_fields, language=language, percent=100, ended_at=timezone.now()
        )
    _discard_outdated(export)
    return export


@contextmanager
def _made(export: Export, progress: Progress, stored_as: str | None = None) -> Iterator[dict[str, Any]]:
    """The fields that describe the stored file, which is removed again if the block fails."""
    _require_current(export)
    with TemporaryFile() as target, translation.override(export.language):
        name = _write(export, target, progress)
        _require_current(export)
        with stored(_FOLDER, File(target, name), stored_as) as kept:
            yield {"file": kept.path, "file_name": name, "file_size": kept.size, "file_sha256": kept.sha256}


def _require_current(export: Export) -> None:
    if not is_current(export):
        raise Outdated(_("The return has changed since this file was asked for. Prepare it again."))


def _write(export: Export, target: IO[bytes], progress: Progress) -> str:
    """Returns the name to download it by."""
    if export.version is None:
        assert export.period is not None
        write_period(target, export.period, _packages(export.period, export.language, progress))
        return marked_name(f"{export.period.kind}-{export.period.end:%Y%m%d}-packages.zip")
    if export.what == Export.What.MARKED:
        return write_marked_upload(target, export.version, export.language)
    if export.what in DERIVED:
        content, name = DERIVED[export.what].make(export.version, export.asked)
        target.write(content)
        return name
    document = Document(result_of(export.version))
    match export.what:
        case Export.What.REPORT:
            target.write(report_pdf(document))
            return document.file_name(f"report-{export.language}.pdf")
        case Export.What.WORKBOOK:
            write_workbook(target, document, progress)
            return document.file_name(f"results-{export.language}.xlsx")
        case Export.What.AUDIT:
            write_audit(target, *basis_of(document.result), export.language, document.mark, progress)
            return document.file_name(f"audit-{export.language}.xlsx")
        case _:
            write_return(target, document, progress)
            return document.file_name("package.zip")


def _packages(period: Period, language: str, progress: Progress) -> Iterator[Member]:
    versions = list(standing_versions(period))
    for done, version in enumerate(versions):
        company = version.company
        progress(done / len(versions), Text(company.name_en, company.name_th) if company else None)
        package = package_of(version, language)
        # Two companies' codes can differ only in letters that a file name cannot hold.
        yield safe_name(f"{done + 1:02d}-{package.file_name}"), package.file.open()


def _discard_outdated(fresh: Export) -> None:
    """They would never be served again. The audit log keeps the hash of each one that was downloaded."""
    if fresh.what in DERIVED:  # many stand side by side, and they are pruned by age
        return
    earlier = Export.unscoped.filter(version=fresh.version, period=fresh.period, created_at__lt=fresh.created_at)
    marked = Q(what=Export.What.MARKED)  # these have stamps of their own
    alike = earlier.filter(marked if fresh.what == Export.What.MARKED else ~marked & ~Q(what__in=DERIVED))
    for export in alike.filter(stage=Stage.DONE).exclude(stamp=fresh.stamp):
        export.delete()
        discard(str(export.file))


EXPORTS = Work(Export, Stage.WRITING, perform, on_failure=_give_up)
