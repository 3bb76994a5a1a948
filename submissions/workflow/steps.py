"""Where a version stands on its way to the regulator, and why it is there."""

from django.db.models import F, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from submissions.contract import Task
from submissions.models import Company, Decision, State, Step, User, Version
from submissions.models.filings import UNDER_REVIEW, WITH_PREPARER
from submissions.models.people import READING_ROLES
from submissions.storage.results import StoredResult
from submissions.support.installation import regulator_is_here
from submissions.workflow.decisions import seen_by
from submissions.workflow.permissions import RULES, VERSIONS, filing_of, roles_on
from submissions.workflow.review import checklist
from submissions.workflow.signatures import lapse_of

_AWAITED: dict[str, str] = {state: action for action in ("approve", "sign", "submit") for state in RULES[action].states}
_SETBACKS = (Step.RETURN, Step.VOID, Step.REQUEST_RESUBMISSION)


def steps_to_filing(result: StoredResult, actions: set[str]) -> list[Task]:
    """The checklist, then each person's step. A step has a link only for someone who can take it now."""
    version, tasks = result.version, checklist(result)
    ready = all(task.done for task in tasks)
    steps = (
        (_("The preparer sends it for review"), version.state not in WITH_PREPARER, "send" if ready else "", "send"),
        (_("The compliance officer approves it"), version.approval_id is not None, "approve", "review"),
        (_("The CEO signs it"), version.certification_id is not None and not lapse_of(version), "sign", "sign"),
        *_last_steps(version),
    )
    return tasks + [
        Task(title, done, reverse(route, args=[version.pk]) if action in actions else "")
        for title, done, action, route in steps
    ]


def _last_steps(version: Version) -> list[tuple[str, bool, str, str]]:
    goes_through_here = not version.company_delivers if version.filed else regulator_is_here(filing_of(version).company)
    if goes_through_here:
        return [(_("The CEO submits it"), version.filed, "submit", "submit")]
    return [
        (_("The CEO closes it for delivery"), version.filed, "submit", "submit"),
        (_("The company delivers it, and records that"), version.arrived_on is not None, "deliver", "deliver"),
    ]


def submitting_title(company: Company) -> str:
    return _("Submit to the regulator") if regulator_is_here(company) else _("Close for delivery")


def obstacle(user: User, version: Version) -> str:
    """Why `user` cannot take the next step, although it belongs to their role."""
    action = _AWAITED.get(version.state)
    if action and not roles_on(user, version).isdisjoint(RULES[action].roles):
        return VERSIONS.obstacle(action, user, version)
    return ""


def setback(version: Version) -> Decision | None:
    """Why the version is back with its preparer. The reasons for returning one file stay in view on the next."""
    if version.state == State.RESUBMISSION_REQUESTED:
        return version.decisions.filter(step=Step.REQUEST_RESUBMISSION).last()
    if version.state not in WITH_PREPARER:
        return None
    decisions = Decision.objects.filter(version__filing=filing_of(version), step__in=[*_SETBACKS, Step.SEND])
    last = decisions.select_related("by", "version").last()
    return last if last and last.step in _SETBACKS else None


def open_request(version: Version) -> Decision | None:
    """The request for resubmission that `version` will answer, which may have come after it was prepared."""
    if version.state not in (*WITH_PREPARER, *UNDER_REVIEW):
        return None
    return _open_requests().filter(version__filing=version.filing).first()


def open_requests_to(user: User) -> QuerySet[Decision]:
    return _open_requests().filter(version__company__in=user.companies(*READING_ROLES))


def _open_requests() -> QuerySet[Decision]:
    """A request is open until another version is submitted."""
    requests = Decision.objects.filter(step=Step.REQUEST_RESUBMISSION, version__filing__standing=F("version"))
    return requests.select_related("by", "version__company", "version__filing__period")


def correspondence(version: Version) -> QuerySet[Decision]:
    return version.decisions.filter(step__in=[Step.ASK, Step.REPLY]).select_related("by")


def decisions_on_filing(user: User, version: Version) -> QuerySet[Decision]:
    """What `user` may see of the decisions on every version of this filing, the latest first."""
    every = Decision.objects.filter(version__in=Version.visible_to(user).filter(filing=version.filing))
    return seen_by(user, version, every).select_related("version").reverse()
