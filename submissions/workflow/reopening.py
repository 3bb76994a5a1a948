"""When something outside a return changes, every open version that rests on it starts again. Submitted ones stay."""

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from submissions.models import Filing, State, Step, User, Version
from submissions.models.filings import FILED
from submissions.models.people import READING_ROLES
from submissions.workflow.decisions import announce, decide
from submissions.workflow.uploads import start_run
from submissions.workflow.voiding import Change, void


def lock_open_versions(filings: QuerySet[Filing]) -> list[Version]:
    """Call in the change's own transaction, after locking any period and before writing to the audit log."""
    locked = filings.select_for_update(of=("self",), no_key=True).order_by("pk")
    current = [filing.current_id for filing in locked if filing.current_id]
    return list(Version.unscoped.filter(pk__in=current).exclude(state__in=[*FILED, State.WITHDRAWN]))


def reopen(filings: QuerySet[Filing], actor: User, change: Change) -> list[Version]:
    versions = lock_open_versions(filings)
    for version in versions:
        void(version, actor, change)
        if change is not Change.WORDING:
            start_run(version)
    return versions


def void_acknowledgements(filings: QuerySet[Filing], actor: User) -> None:
    """Appendix ข has new wording. Neither the approval nor appendix ก covers that, so they stand."""
    for version in lock_open_versions(filings):
        if version.acknowledgement_id:
            version.acknowledgement = None
            version.save(update_fields=["acknowledgement"])
            decide(version, Step.VOID_BOARD, actor)
            announce(version, READING_ROLES, Step.VOID_BOARD.label, _("The approval and the certification stand."))
