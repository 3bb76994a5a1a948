"""Any change to a return voids its approval and its signatures, and says so."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from submissions.models import State, Step, User, Version
from submissions.models.filings import UNDER_REVIEW
from submissions.models.people import READING_ROLES
from submissions.workflow.decisions import announce, decide


class Change(models.TextChoices):
    """What changed. A VOID decision keeps one of these as its text."""

    FILE = "file", _("A new file was uploaded.")
    ENTRIES = "entries", _("An answer or a narrative was changed.")
    INPUTS = "inputs", _("The regulator changed the period's curves or scenarios.")
    PERIOD = "period", _("The regulator removed the period.")
    RULEBOOK = "rulebook", _("A new version of the rulebook was published.")
    WORDING = "wording", _("The certificate's wording or the company's name was changed.")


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
