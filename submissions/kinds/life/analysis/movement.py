"""Which returns a life return may be compared with, and the movement between two of them."""

from django.db.models import F, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from calc.analysis.movement import Movement, compare
from submissions.contract import Briefing
from submissions.kinds.life.analysis.basis import basis_of
from submissions.models import User, Version
from submissions.storage.results import StoredResult
from submissions.support.caching import remembered
from submissions.support.reports.words import format_quarter
from submissions.workflow.permissions import filing_of

CACHED_SECONDS = 30 * 24 * 3600


def comparable(user: User, version: Version) -> QuerySet[Version]:
    """The company's returns of this kind that have a ratio and that `user` may see, latest first."""
    filing = filing_of(version)
    same = Version.visible_to(user).filter(filing__company=filing.company_id, filing__period__kind=filing.period.kind)
    return same.filter(run__headline__isnull=False).order_by("-filing__period__end", "-number")


def last_quarter(user: User, version: Version) -> Version | None:
    """Of the latest earlier quarter that has one: the version that stands submitted, or else the current one."""
    earlier = comparable(user, version).filter(filing__period__end__lt=filing_of(version).period.end)
    return earlier.filter(Q(pk=F("filing__standing")) | Q(pk=F("filing__current"), filing__standing=None)).first()


def movement_between(before: Version, after: Version) -> Movement:
    """Both must have a ratio. A run never changes, so each pair is worked out once."""

    def compared() -> Movement:
        first, second = (basis_of(result) for result in map(StoredResult.of, (before, after)) if result)
        return compare(first, second)

    return remembered(f"movement:{before.run_id}:{after.run_id}", compared, CACHED_SECONDS)


def page_url(before: Version, after: Version) -> str:
    return reverse("movement", args=[after.pk], query={"against": str(before.pk)})


def against_last_quarter(user: User, result: StoredResult) -> list[Briefing]:
    version, before = result.version, last_quarter(user, result.version)
    if before is None:
        return []
    title = _("Why the ratio moved since %(quarter)s") % {"quarter": format_quarter(filing_of(before).period.end)}
    return [Briefing(title, page_url(before, version), reverse("movement_summary", args=[version.pk, before.pk]))]
