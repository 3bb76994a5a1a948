"""What waits for one person at their companies, and by when."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from submissions.filings.periods import quarter_end, quarter_of, usual_due
from submissions.kinds import KINDS
from submissions.models import Company, Decision, Entry, Filing, Period, Role, State, Step, User, Version
from submissions.models.people import READING_ROLES
from submissions.regulator.obligations import is_licensed, listed_periods
from submissions.workflow.permissions import filing_of


@dataclass(frozen=True)
class Waiting:
    title: str
    url: str
    company: Company
    period: Period
    due: date | None


def waiting_for(user: User) -> list[Waiting]:
    """The most pressing first. What the regulator has asked for has no date, and leads."""
    items = [*_turns(user), *_board_appendices(user), *_questions(user), *_not_uploaded(user)]
    return sorted(items, key=lambda item: item.due or date.min)


def unfinished_uploads(user: User) -> QuerySet[Version]:
    """The user's files that are still running, and a refused one until they upload another."""
    own = Version.visible_to(user).filter(uploaded_by=user)
    refused = Q(state__in=[State.INVALID, State.FAILED], pk=Subquery(own.values("pk")[:1]))
    return own.filter(Q(state=State.CALCULATING) | refused, filing=None)


def _held(user: User, pointer: str, *roles: Role) -> QuerySet[Version]:
    """The `current` or `standing` version of each filing of the companies at which `user` has one of `roles`."""
    return Version.visible_to(user).filter(company__in=user.companies(*roles), **{f"filing__{pointer}": F("pk")})


def _independent(user: User, versions: QuerySet[Version], *, to_sign: bool) -> QuerySet[Version]:
    """Leave out those that the rule of three different people keeps from `user`."""
    own = {"version": OuterRef("pk"), "by": user}
    wrote, sent = Entry.objects.filter(**own), Decision.objects.filter(step=Step.SEND, **own)
    versions = versions.exclude(uploaded_by=user).filter(~Exists(wrote), ~Exists(sent))
    return versions.exclude(approval__by=user) if to_sign else versions


def _item(title: str, route: str, version: Version, due: date | None) -> Waiting:
    filing = filing_of(version)
    return Waiting(title, reverse(route, args=[version.pk]), version.company or filing.company, filing.period, due)


def _due(filing: Filing) -> date | None:
    """The first submission met the deadline, so its replacement is never overdue."""
    return None if filing.standing_id else filing.due


def _turns(user: User) -> Iterator[Waiting]:
    to_prepare, to_submit = _held(user, "current", Role.PREPARER), _held(user, "current", Role.CEO)
    to_approve = _independent(user, _held(user, "current", Role.COMPLIANCE), to_sign=False)
    turns = (
        (to_prepare, [State.CALCULATED], _("Finish it and send it for review"), "filing"),
        (to_prepare, [State.RETURNED, State.INVALID, State.FAILED], _("Mend it and send it again"), "filing"),
        (to_prepare, [State.RESUBMISSION_REQUESTED], _("Resubmit, as the regulator asks"), "filing"),
        (to_approve, [State.IN_REVIEW], _("Review the return"), "review"),
        (_independent(user, to_submit, to_sign=True), [State.APPROVED], _("Check and sign"), "sign"),
        (to_submit, [State.SIGNED], _("Submit to the regulator"), "submit"),
    )
    for versions, states, title, route in turns:
        yield from (_item(title, route, each, _due(filing_of(each))) for each in versions.filter(state__in=states))


def _board_appendices(user: User) -> Iterator[Waiting]:
    in_person = user.appointments.filter(role=Role.CEO, authority="").values("company")
    unsigned = _held(user, "standing", Role.CEO).filter(
        company__in=in_person,
        state__in=[State.SUBMITTED, State.ACCEPTED],
        acknowledgement=None,
        filing__period__board_due__isnull=False,
    )
    for version in _independent(user, unsigned, to_sign=True):
        yield _item(_("Sign appendix ข"), "acknowledge", version, filing_of(version).board_due)


def _questions(user: User) -> Iterator[Waiting]:
    said = Decision.objects.filter(version=OuterRef("pk"), step__in=[Step.ASK, Step.REPLY]).reverse()
    versions = _held(user, "standing", *READING_ROLES).alias(last_word=Subquery(said.values("step")[:1]))
    for version in versions.filter(last_word=Step.ASK):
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
    end = quarter_end(quarter_end(today) - timedelta(days=100))
    quarterly = (name for name, kind in KINDS.items() if kind.period_of is quarter_of)
    last = {(kind, end): Period(kind=kind, end=end, due=usual_due(end, kind)) for kind in quarterly}
    stored = {(each.kind, each.end): each for each in listed_periods().filter(end__lt=today)}
    return list((last | stored).values())


def _owes(company: Company, period: Period) -> bool:
    return is_licensed(company, period.end) and KINDS[period.kind].regulator == company.regulator
