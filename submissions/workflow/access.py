"""How a table of who may do what, and in which states, is enforced. Versions have one, and applications another."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar
from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from submissions.models import Application, Appointment, Company, Role, State, Step, Submission, User, Version
from submissions.models.workflow import INTERNAL_STEPS
from submissions.support.installation import regulator_has_admin
from submissions.support.proof import Proof, require_proof
from submissions.support.refusal import AlreadyDone, NotPermitted, Refused
from submissions.support.reports.words import format_moment

S = TypeVar("S", Version, Application)

Condition = Callable[[User, S], None]
"""Raises Refused, with the reason."""

_WORDLESS_STEPS = (Step.SEND, Step.APPROVE, Step.SIGN, Step.SUBMIT, Step.ACCEPT)
"""A second try at one of these has nothing to add to the first. Each has its action's name."""

_UNDOING_STEPS = (*INTERNAL_STEPS, Step.REQUEST_RESUBMISSION)


@dataclass(frozen=True)
class Conflict:
    """A part that a person had in a submission, which keeps them from a later step. `versions` selects where they had it."""

    versions: Callable[[User], Q]
    reason: StrOrPromise


@dataclass(frozen=True)
class Rule(Generic[S]):
    roles: Collection[Role]
    states: Collection[str]
    conditions: tuple[Condition[S], ...] = ()
    conflicts: tuple[Conflict, ...] = ()


@dataclass(frozen=True)
class Permissions(Generic[S]):
    """`lock` takes the row lock that every change to a submission holds. `wrong_state` has a place for `state`."""

    rules: Mapping[str, Rule[S]]
    visible_to: Callable[[User], QuerySet[S]]
    roles_on: Callable[[User, S], set[str]]
    lock: Callable[[S], object]
    wrong_state: StrOrPromise

    def require(self, action: str, actor: User, submission: S, roles: set[str] | None = None) -> None:
        rule = self.rules[action]
        require_role(self.roles_on(actor, submission) if roles is None else roles, rule.roles)
        if submission.state not in rule.states:
            _refuse_if_done(action, actor, submission)
            raise Refused(str(self.wrong_state) % {"state": submission.get_state_display()})
        for conflict in rule.conflicts:
            if type(submission)._base_manager.filter(conflict.versions(actor), pk=submission.pk).exists():
                raise NotPermitted(conflict.reason)
        for condition in rule.conditions:
            condition(actor, submission)

    def obstacle(self, action: str, actor: User, submission: S) -> str:
        """Why `actor` cannot take this step now, if they cannot."""
        try:
            self.require(action, actor, submission)
        except Refused as refusal:
            return str(refusal)
        return ""

    def offered(self, actor: User, submission: S) -> set[str]:
        """By role and state alone, so that a signer who may not sign can be told why."""
        return self._offered(self.roles_on(actor, submission), submission)

    def available(self, actor: User, submission: S) -> set[str]:
        """The actions that `actor` can take now."""
        roles, allowed = self.roles_on(actor, submission), set()
        for action in self._offered(roles, submission):
            try:
                self.require(action, actor, submission, roles)
            except Refused:
                continue
            allowed.add(action)
        return allowed

    def awaiting(self, action: str, user: User) -> QuerySet[S]:
        """The company's submissions on which `user` has the role for `action` in this state, and no conflict."""
        rule = self.rules[action]
        theirs = self.visible_to(user).filter(company__in=user.companies(*rule.roles), state__in=rule.states)
        return theirs.filter(*(~conflict.versions(user) for conflict in rule.conflicts))

    def locked_for(self, action: str, actor: User, submission_id: UUID) -> S:
        """Lock first, then check, so that a double click acts once. What `actor` may not see does not exist."""
        self.lock(self.visible_to(actor).get(pk=submission_id))
        submission = self.visible_to(actor).get(pk=submission_id)
        self.require(action, actor, submission)
        return submission

    def prove(self, action: str, actor: User, submission_id: UUID, proof: Proof) -> None:
        """Outside the transaction, so that a wrong guess still counts against the limit when the action is refused."""
        self.require(action, actor, self.visible_to(actor).get(pk=submission_id))
        require_proof(actor, proof)

    def _offered(self, roles: set[str], submission: S) -> set[str]:
        return {
            action
            for action, rule in self.rules.items()
            if submission.state in rule.states and not roles.isdisjoint(rule.roles)
        }


def _refuse_if_done(action: str, actor: User, submission: Submission) -> None:
    if action not in _WORDLESS_STEPS or submission.state == State.SUPERSEDED:
        return
    last = submission.decisions.filter(step__in=[action, *_UNDOING_STEPS]).last()
    if last and (last.step, last.by_id) == (action, actor.pk):
        facts = {"step": last.get_step_display(), "at": format_moment(last.at), "state": submission.get_state_display()}
        raise AlreadyDone(_("You did this earlier: %(step)s, %(at)s. Its state is now “%(state)s”.") % facts)


def roles_at(actor: User, company: Company) -> set[str]:
    """Those held in the company, and at its regulator."""
    held = actor.appointments.filter(Q(company=company) | Q(regulator=company.regulator))
    return set(held.values_list("role", flat=True))


def require_role(held: set[str], needed: Collection[Role]) -> None:
    if not held & set(needed):
        who = ", ".join(str(role.label) for role in needed)
        raise NotPermitted(_("Your role does not allow this. It is for: %(roles)s.") % {"roles": who})


def signer_of(actor: User, submission: Submission) -> Appointment:
    return actor.appointments.get(role=Role.CEO, company=submission.company)


def is_confirmed(actor: User, submission: Submission) -> None:
    if submission.company:
        require_confirmed(signer_of(actor, submission), submission.company)


def awaits_confirmation(signer: Appointment, company: Company) -> bool:
    return signer.confirmed_at is None and regulator_has_admin(company.regulator)


def require_confirmed(signer: Appointment, company: Company) -> None:
    if awaits_confirmation(signer, company):
        raise NotPermitted(_("The regulator has not yet confirmed you as a signer."))


def is_company_delivered(actor: User, submission: Submission) -> None:
    if not submission.company_delivers:
        raise Refused(_("The regulator got this on this site, so there is no delivery to record."))
