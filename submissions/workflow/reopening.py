"""When something outside a return changes, every open version that rests on it starts again. Submitted ones stay."""

from django.db.models import QuerySet

from submissions.models import Filing, State, User, Version
from submissions.models.filings import FILED
from submissions.workflow.uploads import start_run
from submissions.workflow.voiding import Change, void


def reopen(filings: QuerySet[Filing], actor: User, change: Change) -> list[Version]:
    """Call in the change's own transaction, after locking any period and before writing to the audit log."""
    locked = filings.select_for_update(of=("self",), no_key=True).order_by("pk")
    current = [filing.current_id for filing in locked if filing.current_id]
    versions = list(Version.unscoped.filter(pk__in=current).exclude(state__in=[*FILED, State.WITHDRAWN]))
    for version in versions:
        void(version, actor, change)
        if change is not Change.WORDING:
            start_run(version)
    return versions
