"""A stamp names all that an export shows. While it is unchanged, the same file serves again."""

from django.db.models import F, QuerySet
from django.utils.translation import gettext as _

from calc import ENGINE_VERSION
from calc.canonical import fingerprint
from submissions.contract import KINDS
from submissions.exports.derived import DERIVED, derived_stamp
from submissions.exports.keys import current_key
from submissions.models import Export, Period, Version
from submissions.support.refusal import Refused
from submissions.workflow.content import content_hash
from submissions.workflow.decisions import decisions_seen_by
from submissions.workflow.permissions import filing_of


def version_stamp(version: Version) -> str:
    """Raises Refused for a version that has no result."""
    filing = filing_of(version)
    return fingerprint(
        [
            content_hash(version),
            str(version.run_id),
            version.state,
            [version.certification_id, version.acknowledgement_id],
            str(filing.board_due),
            list(decisions_seen_by(None, version).values_list("pk", flat=True)),
            current_key().pk,
            ENGINE_VERSION,
        ]
    )


def findings_stamp(version: Version) -> str:
    """A run's findings never change. Raises Refused for a version that has none."""
    if not (version.run and version.run.findings):
        raise Refused(_("This version has no errors or warnings to mark."))
    return fingerprint([Export.What.MARKED.value, str(version.run_id), ENGINE_VERSION])


def standing_versions(period: Period) -> QuerySet[Version]:
    """Each company's last submitted version."""
    standing = Version.unscoped.filter(
        filing__period=period, filing__standing=F("pk"), company__regulator=KINDS[period.kind].regulator
    )
    return standing.select_related("company", "filing__period", "run", "certification").order_by("company__code")


def period_stamp(period: Period) -> str:
    stamps = [version_stamp(version) for version in standing_versions(period)]
    if not stamps:
        raise Refused(_("No return has been submitted for this period."))
    return fingerprint(stamps)


def is_current(export: Export) -> bool:
    """Reads the database afresh."""
    try:
        if export.version_id and export.what in DERIVED:
            return export.stamp == derived_stamp(Version.unscoped.get(pk=export.version_id), export.what, export.asked)
        if export.version_id:
            stamp_of = findings_stamp if export.what == Export.What.MARKED else version_stamp
            return export.stamp == stamp_of(Version.unscoped.get(pk=export.version_id))
        return export.period is not None and export.stamp == period_stamp(export.period)
    except Refused:
        return False
