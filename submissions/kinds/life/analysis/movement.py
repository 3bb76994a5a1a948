"""Which returns a life return may be compared with, and the movement between two of them."""

from datetime import timedelta

from django.db.models import F, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from calc.analysis.movement import Movement, compare
from calc.progress import Progress, between
from submissions.contract import Briefing
from submissions.kinds.life.analysis.basis import basis_of
from submissions.models import User, Version
from submissions.storage.lines import NotReproduced
from submissions.storage.results import StoredResult
from submissions.support.jobs.computations import Computable, Question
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
    return movement_question(before, after).answer()


def movement_question(before: Version, after: Version) -> Question[Movement]:
    """Both must have a ratio. A run never changes, so each pair is worked out once."""
    return _COMPARED.of(after, before=str(before.run_id), after=str(after.run_id))


def _compared(progress: Progress, before: str, after: str) -> Movement:
    first, second = (basis_of(StoredResult.of_run(run)) for run in (before, after))
    return compare(first, second, between(progress, 0.3, 1))


_COMPARED = Computable(_compared, refuses=NotReproduced, kept_for=lambda moved: timedelta(seconds=CACHED_SECONDS))


def page_url(before: Version, after: Version) -> str:
    return reverse("movement", args=[after.pk], query={"against": str(before.pk)})


def against_last_quarter(user: User, result: StoredResult) -> list[Briefing]:
    version, before = result.version, last_quarter(user, result.version)
    if before is None:
        return []
    title = _("Why the ratio moved since %(quarter)s") % {"quarter": format_quarter(filing_of(before).period.end)}
    return [Briefing(title, page_url(before, version), reverse("movement_summary", args=[version.pk, before.pk]))]
