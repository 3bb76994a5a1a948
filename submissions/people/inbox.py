"""What waits for one person at their companies, and by when."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from allauth.mfa.models import Authenticator
from django.conf import settings
from django.db.models import F, OuterRef, Q, QuerySet, Subquery
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from submissions.contract import KINDS
from submissions.models import Company, Decision, Filing, Period, Role, State, Step, User, Version
from submissions.regulator.obligations import is_licensed, listed_periods
from submissions.storage.periods import quarter_just_ended, usual_due
from submissions.workflow.permissions import VERSIONS, awaiting, filing_of
from submissions.workflow.steps import submitting_title

_SIGNERS_STEPS = ("sign", "submit", "acknowledge")
"""Each is the name of an action and of its route."""


@dataclass(frozen=True)
class Waiting:
    """`obstacle` says why it cannot be done yet."""

    title: str
    url: str
    company: Company
    period: Period
    due: date | None
    obstacle: str = ""


def waiting_for(user: User) -> list[Waiting]:
    """The most pressing first. What the regulator has asked for has no date, and leads."""
    items = [*_turns(user), *_held(user), *_board_appendices(user), *_questions(user), *_not_uploaded(user)]
    return sorted(items, key=lambda item: item.due or date.min)


def unfinished_uploads(user: User) -> QuerySet[Version]:
    """The user's files that are still running, and a refused one until they upload another."""
    own = Version.visible_to(user).filter(uploaded_by=user)
    refused = Q(state__in=[State.INVALID, State.FAILED], pk=Subquery(own.values("pk")[:1]))
    return own.filter(Q(state=State.CALCULATING) | refused, filing=None)


def needs_authenticator(user: User) -> bool:
    """Whether `user` is a signer who has nothing to sign with. The demo asks for no code."""
    if settings.DEMO or not user.appointments.filter(role=Role.CEO).exists():
        return False
    return not Authenticator.objects.filter(user=user, type=Authenticator.Type.TOTP).exists()


def _item(title: str, route: str, version: Version, due: date | None) -> Waiting:
    filing = filing_of(version)
    return Waiting(title, reverse(route, args=[version.pk]), version.company or filing.company, filing.period, due)


def _as_signer(user: User, action: str, version: Version, item: Waiting) -> Waiting:
    """A signer who has yet to be confirmed is told so, and is led to the return, which they can read meanwhile."""
    obstacle = VERSIONS.obstacle(action, user, version) if action in _SIGNERS_STEPS else ""
    return replace(item, url=version.get_absolute_url(), obstacle=obstacle) if obstacle else item


def _due(filing: Filing) -> date | None:
    """The first version to arrive met the deadline, so its replacement is never overdue."""
    return None if filing.standing_id and filing.met_on else filing.due


def _turns(user: User) -> Iterator[Waiting]:
    own = Version.visible_to(user).filter(company__in=user.companies(Role.PREPARER))
    to_mend = own.filter(state__in=[State.RETURNED, State.INVALID, State.FAILED])
    turns = (
        (own.filter(state=State.CALCULATED), _("Finish it and send it for review"), "filing"),
        (to_mend, _("Mend it and send it again"), "filing"),
        (own.filter(state=State.RESUBMISSION_REQUESTED), _("Resubmit, as the regulator asks"), "filing"),
        (awaiting("approve", user), _("Review the return"), "review"),
        (awaiting("sign", user), _("Check and sign"), "sign"),
    )
    for versions, title, route in turns:
        for version in versions.filter(filing__current=F("pk")):
            yield _as_signer(user, route, version, _item(title, route, version, _due(filing_of(version))))
    for version in awaiting("submit", user).filter(filing__current=F("pk")):
        filing = filing_of(version)
        yield _as_signer(
            user, "submit", version, _item(submitting_title(filing.company), "submit", version, _due(filing))
        )


def _held(user: User) -> Iterator[Waiting]:
    for version in awaiting("make_current", user).filter(state=State.HELD):
        yield _item(_("Confirm or withdraw the new upload"), "filing", version, _due(filing_of(version)))


def _board_appendices(user: User) -> Iterator[Waiting]:
    unsigned = awaiting("acknowledge", user).filter(
        filing__standing=F("pk"),
        filing__period__board_due__isnull=False,
        company__in=user.appointments.filter(role=Role.CEO, authority="").values("company"),
        acknowledgement=None,
    )
    for version in unsigned:
        item = _item(_("Sign appendix ข"), "acknowledge", version, filing_of(version).board_due)
        yield _as_signer(user, "acknowledge", version, item)


def _questions(user: User) -> Iterator[Waiting]:
    said = Decision.objects.filter(version=OuterRef("pk"), step__in=[Step.ASK, Step.REPLY]).reverse()
    versions = awaiting("reply", user).alias(last_word=Subquery(said.values("step")[:1]))
    for version in versions.filter(filing__standing=F("pk"), last_word=Step.ASK):
        yield _item(_("Reply to the regulator"), "reply", version, None)


def _not_uploaded(user: User) -> Iterator[Waiting]:
    companies = list(user.companies(Role.PREPARER))
    filings = Filing.unscoped.filter(company__in=companies).select_related("period")
    begun = {(each.company_id, each.period.kind, each.period.end): each for each in filings}
    for period in _ended_periods():
        for company in companies:
            filing = begun.get((company.pk, period.kind, period.end))
            if _owes(company, period) and not (filing and filing.current_id):
                yield Waiting(_("Upload a return"), reverse("upload"), company, period, (filing or period).due)


def _ended_periods() -> list[Period]:
    """The last quarter is owed even though the regulator has not opened it."""
    today = timezone.localdate()
    end = quarter_just_ended(today)
    quarterly = (name for name, kind in KINDS.items() if kind.quarterly)
    last = {(kind, end): Period(kind=kind, end=end, due=usual_due(end, kind)) for kind in quarterly}
    stored = {(each.kind, each.end): each for each in listed_periods().filter(end__lt=today)}
    return list((last | stored).values())


def _owes(company: Company, period: Period) -> bool:
    return is_licensed(company, period.end) and KINDS[period.kind].regulator == company.regulator
