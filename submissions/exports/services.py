"""Asking for an export, and downloading it."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Q
from django.http import FileResponse
from django.utils.translation import gettext as _

from calc.analysis.whatif import Scenario
from calc.tables.life import LIFE
from calc.text import LANGUAGES
from submissions.contract import KINDS
from submissions.exports.derived import DERIVED, derived_for, derived_stamp
from submissions.exports.keys import private_key
from submissions.exports.pdf import receipt_pdf
from submissions.exports.stamps import findings_stamp, is_current, period_stamp, standing_versions, version_stamp
from submissions.exports.worker import package_of
from submissions.kinds.life.analysis.whatif.running import for_the_company, run
from submissions.models import Export, Filing, Period, Receipt, Stage, User, Version
from submissions.storage.results import StoredResult
from submissions.support.audit.chain import record
from submissions.support.files import Lost, for_download
from submissions.support.jobs.queue import send
from submissions.support.jobs.waiting import in_request, wait_for
from submissions.support.refusal import NotPermitted, Refused
from submissions.support.reports import words
from submissions.workflow.permissions import filing_of

OF_A_VERSION = (Export.What.REPORT, Export.What.WORKBOOK, Export.What.AUDIT, Export.What.PACKAGE, Export.What.MARKED)


@transaction.atomic
def request_export(*, actor: User, version_id: UUID, what: str, language: str) -> Export:
    """The export that is ready or under way for the version as it stands, else a new one for the worker."""
    version = Version.visible_to(actor).get(pk=version_id)
    if what not in OF_A_VERSION or language not in LANGUAGES:
        raise Refused(_("Choose the report, the workbook or the package, in Thai or English."))
    if what == Export.What.MARKED:
        # An invalid version has no filing to lock.
        version = Version.unscoped.select_for_update(no_key=True).get(pk=version_id)
        wanted = Export(what=what, language=language, version=version, stamp=findings_stamp(version))
        return _reused_or_sent(actor, wanted)
    Filing.unscoped.select_for_update(no_key=True).get(pk=filing_of(version).pk)
    version = Version.visible_to(actor).get(pk=version_id)
    if what == Export.What.PACKAGE:
        _require_signable(version)
    if what == Export.What.AUDIT and not has_audit_workbook(version):
        raise Refused(_("Only a life return has an audit workbook."))
    return _reused_or_sent(actor, Export(what=what, language=language, version=version, stamp=version_stamp(version)))


@transaction.atomic
def request_period_export(*, actor: User, period: Period) -> Export:
    """One zip of the packages of all the period's standing versions."""
    if KINDS[period.kind].regulator not in actor.regulators():
        raise NotPermitted(_("Only the regulator can download all the returns of a period."))
    Period.objects.select_for_update(no_key=True).get(pk=period.pk)
    private_key()
    wanted = Export(what=Export.What.PERIOD, language=words.language(), period=period, stamp=period_stamp(period))
    return _reused_or_sent(actor, wanted)


@transaction.atomic
def request_derived(*, actor: User, version_id: UUID, what: str, asked: Mapping[str, Any]) -> Export:
    """One of DERIVED. Colleagues who choose the same share one file, whose headings are in both languages."""
    version = Version.visible_to(actor).get(pk=version_id)
    if not actor.companies(*DERIVED[what].roles).filter(pk=version.company_id or 0).exists():
        raise Version.DoesNotExist
    version = Version.unscoped.select_for_update(no_key=True).get(pk=version_id)
    stamp = derived_stamp(version, what, asked)
    return _reused_or_sent(actor, Export(what=what, language="en", version=version, stamp=stamp, asked=asked))


def request_what_if(*, actor: User, result: StoredResult, scenario: Scenario) -> Export:
    """Raises BadScenario now, and not as a failed job."""
    run(for_the_company(actor, result), scenario)
    return request_derived(
        actor=actor, version_id=result.version.pk, what=Export.What.WHAT_IF, asked=scenario.to_data()
    )


def has_audit_workbook(version: Version) -> bool:
    return bool(version.layout["kind"] == LIFE.name)


def visible_export(actor: User, export_id: UUID) -> Export:
    """Raises Export.DoesNotExist for one that `actor` may not see now."""
    regulators = actor.regulators()
    supervised = [name for name, kind in KINDS.items() if kind.regulator in regulators]
    visible = Q(version__in=Version.visible_to(actor)) | Q(period__kind__in=supervised)
    visible &= ~Q(what__in=DERIVED) | derived_for(actor)
    return Export.unscoped.filter(visible).select_related("version", "period").get(pk=export_id)


def open_export(*, actor: User, export_id: UUID) -> FileResponse:
    """An outdated file is never served: it could be a draft, or carry a signature that was recalled."""
    export = visible_export(actor, export_id)
    if not is_current(export):
        raise Refused(_("The return has changed since this file was asked for. Prepare it again."))
    if export.stage == Stage.FAILED:
        raise Refused(_("The file could not be prepared. Please try again."))
    if export.stage != Stage.DONE:
        raise Refused(_("The file is not ready yet."))
    versions = list(standing_versions(export.period)) if export.period else [export.version]
    try:
        file = for_download(str(export.file))
    except Lost:
        Export.unscoped.filter(pk=export.pk).update(stage=Stage.FAILED, file="")  # so that it can be made again
        raise Refused(_("This file is missing from storage. Prepare it again.")) from None
    with transaction.atomic():
        for version in versions:
            record(f"download.{export.what}", actor=actor, version=version, sha256=export.file_sha256)
    return FileResponse(file, as_attachment=True, filename=export.file_name)


def open_when_ready(*, actor: User, export: Export) -> FileResponse:
    """Raises StillRunning if the worker takes too long."""
    wait_for(export)
    return open_export(actor=actor, export_id=export.pk)


def package_now(*, actor: User, version_id: UUID) -> FileResponse:
    """The package in either language. A request waits for the worker to make it, and a script makes it itself."""
    version, language = Version.visible_to(actor).get(pk=version_id), words.language()
    _require_signable(version)
    if not in_request():
        return open_export(actor=actor, export_id=package_of(version, language).pk)
    packages = version.exports.filter(what=Export.What.PACKAGE, stamp=version_stamp(version))
    export = packages.exclude(stage=Stage.FAILED).order_by("created_at").first()
    export = export or request_export(actor=actor, version_id=version_id, what=Export.What.PACKAGE, language=language)
    return open_when_ready(actor=actor, export=export)


def receipt_file(*, actor: User, version_id: UUID) -> tuple[bytes, str]:
    """The receipt as a PDF in the reader's language, and a name for it."""
    version = Version.visible_to(actor).get(pk=version_id)
    receipt = Receipt.objects.filter(version=version).first()
    if receipt is None:
        raise Refused(_("There is a receipt once the return has been submitted."))
    made = receipt_pdf(receipt)
    record("download.receipt", actor=actor, version=version)
    return made


def _require_signable(version: Version) -> None:
    if version.certification_id is None:
        raise Refused(_("There is a package once the return is signed."))
    private_key()  # so that a lost secret key is explained now, and not as a failed job


def _reused_or_sent(actor: User, wanted: Export) -> Export:
    same = Export.unscoped.filter(
        what=wanted.what, language=wanted.language, version=wanted.version, period=wanted.period, stamp=wanted.stamp
    )
    if found := same.exclude(stage=Stage.FAILED).order_by("created_at").first():
        return found
    wanted.save()
    send(wanted)
    record("export.requested", actor=actor, version=wanted.version, what=wanted.what, export=str(wanted.pk))
    return wanted
