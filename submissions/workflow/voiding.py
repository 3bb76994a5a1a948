"""Any change to a return voids its approval and its signatures. It can be made to ask first, and it says so."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calc.canonical import fingerprint
from submissions.models import Application, ApplicationState, State, Step, Submission, User, Version
from submissions.models.filings import UNDER_REVIEW
from submissions.models.people import READING_ROLES
from submissions.models.workflow import Act
from submissions.support.refusal import Refused
from submissions.support.reports.words import format_moment
from submissions.workflow.decisions import announce, decide

MayVoid = bool | str
"""Whether a change may void anything, or else the `token` of the one Stake that its author agreed to."""

_SIGNATURE = _("the signature of %(name)s, %(moment)s")


class Change(models.TextChoices):
    """What changed. A VOID decision keeps one of these as its text."""

    FILE = "file", _("A new file was uploaded.")
    ENTRIES = "entries", _("An answer or a narrative was changed.")
    INPUTS = "inputs", _("The regulator changed the period's curves or scenarios.")
    PERIOD = "period", _("The regulator removed the period.")
    RULEBOOK = "rulebook", _("A new version of the rulebook was published.")
    WORDING = "wording", _("The certificate's wording or the company's name was changed.")


@dataclass(frozen=True)
class Stake:
    """What a change would void, in words. Its `token` changes with it, so agreeing to lose less is not enough."""

    losses: tuple[str, ...]
    token: str


class WouldVoid(Refused):
    def __init__(self, stake: Stake) -> None:
        super().__init__(_("This change would void: %(losses)s.") % {"losses": "; ".join(stake.losses)})
        self.stake = stake


def at_stake(submission: Submission) -> Stake | None:
    if isinstance(submission, Application):
        if submission.state not in (ApplicationState.READY, ApplicationState.SIGNED):
            return None
        return _stake(submission, _("the request for signature"), [(_SIGNATURE, submission.certification)])
    if submission.state not in UNDER_REVIEW:
        return None
    acts = [
        (_("the approval by %(name)s, %(moment)s"), submission.approval),
        (_SIGNATURE, submission.certification),
        (_("appendix ข, signed by %(name)s, %(moment)s"), submission.acknowledgement),
    ]
    return _stake(submission, _("the review that is under way"), acts)


def _stake(submission: Submission, waiting: StrOrPromise, acts: Sequence[tuple[StrOrPromise, Act | None]]) -> Stake:
    losses = tuple(str(words) % {"name": act.by, "moment": format_moment(act.at)} for words, act in acts if act)
    return Stake(losses or (str(waiting),), fingerprint([str(submission.pk), *(act.pk for _words, act in acts if act)]))


def require_consent(submission: Submission, may_void: MayVoid) -> None:
    """Call under the submission's lock, before a change that would void it."""
    if may_void is not True and (stake := at_stake(submission)) and may_void != stake.token:
        raise WouldVoid(stake)


def clear_signatures(version: Version, *, approval_too: bool) -> None:
    version.certification = version.acknowledgement = None
    version.approval = None if approval_too else version.approval
    version.save(update_fields=["approval", "certification", "acknowledgement"])


def void(version: Version, actor: User, change: Change) -> None:
    """Call with the filing locked. A version that is not under review has nothing to lose."""
    if version.state in UNDER_REVIEW:
        clear_signatures(version, approval_too=True)
        decide(version, Step.VOID, actor, to=State.CALCULATED, text=change)
        announce(version, READING_ROLES, Step.VOID.label, change.label, _("Any approval or signature is void."))
