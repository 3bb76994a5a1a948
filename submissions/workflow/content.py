"""Exactly what an approval or a signature covers."""

from typing import Any

from django.utils.translation import gettext as _

from calc.canonical import fingerprint
from submissions.models import Appendix, Version
from submissions.storage.layouts import used_by
from submissions.storage.results import StoredResult
from submissions.support.refusal import Refused
from submissions.workflow.permissions import filing_of
from submissions.workflow.wording import template


class Stale(Refused):
    """The page that the person acted on no longer shows the return as it is."""


def result_of(version: Version) -> StoredResult:
    result = StoredResult.of(version)
    if result is None:
        raise Refused(_("This upload has not been calculated."))
    return result


def results_data(result: StoredResult) -> dict[str, Any]:
    """A package's results.json."""
    kept = result.calculation
    return {**kept.summary, "engine_version": kept.engine_version, "tree": kept.tree, "details": kept.details}


def content(version: Version) -> dict[str, Any]:
    """Once a version is submitted this is what was signed, whatever is renamed or reworded later."""
    if version.filed and version.certification:
        return dict(version.certification.content)
    filing, result = filing_of(version), result_of(version)
    return {
        "company": {"code": filing.company.code, "en": filing.company.name_en, "th": filing.company.name_th},
        "kind": filing.period.kind,
        "period_end": filing.period.end.isoformat(),
        "version": version.number,
        "file": {"name": version.file_name, "sha256": version.file_sha256},
        **_layouts(version),
        "inputs_sha256": fingerprint(result.calculation.inputs),
        "rulebook_sha256": fingerprint(result.calculation.rulebook),
        "results_sha256": fingerprint(results_data(result)),
        "entries": result.entries,
        "wording": template(filing.period, Appendix.CERTIFICATION).to_data(),
    }


def _layouts(version: Version) -> dict[str, Any]:
    """No key where none was used, so that what was signed before there were layouts keeps its hash."""
    used = sorted(used_by(version), key=lambda each: each.name)  # databases differ in how they order names
    named = [{"name": each.name, "number": each.number, "sha256": each.sha256} for each in used]
    return {"layouts": named} if named else {}


def content_hash(version: Version) -> str:
    return fingerprint(content(version))


def board_content(version: Version) -> dict[str, Any]:
    """What the signer of appendix ข sees before filling in the meeting, with the signed one that this would correct."""
    wording = template(filing_of(version).period, Appendix.ACKNOWLEDGEMENT)
    earlier = {"supersedes": version.acknowledgement.content_sha256} if version.acknowledgement else {}
    return {"return_sha256": content_hash(version), "wording": wording.to_data(), **earlier}


def require_seen(seen: str, actual: dict[str, Any]) -> None:
    if seen != fingerprint(actual):
        raise Stale(_("The return has changed since you opened this page. Look at it again."))
