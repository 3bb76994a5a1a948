"""Writing in a return: answers to its warnings, narratives, confirmations, and comments on its figures."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils.translation import gettext as _

from calc.package import layout
from submissions.contract import KINDS
from submissions.models import Comment, Entry, User, Version
from submissions.models.workflow import CONFIRMATION
from submissions.storage.findings import grouped
from submissions.storage.results import StoredResult
from submissions.support.audit.chain import record
from submissions.support.refusal import Refused
from submissions.workflow.bases import Bases, Clash, require_bases
from submissions.workflow.content import Stale, result_of
from submissions.workflow.decisions import written
from submissions.workflow.permissions import filing_of, locked_for, require
from submissions.workflow.uploads import start_run
from submissions.workflow.voiding import Change, MayVoid, require_consent, void

ANSWER = layout.ANSWER
"""An answer's key is this and its warning's code."""


@dataclass(frozen=True)
class Checked:
    """Entries as they are kept, and the run whose result they were checked against."""

    values: Mapping[str, Any]
    run_id: UUID


def write(
    *, actor: User, version_id: UUID, values: Mapping[str, Any], bases: Bases | None = None, may_void: MayVoid = True
) -> Version:
    """Set entries to JSON data, or to None to remove them. Saving what is already there changes nothing."""
    checked = check(actor=actor, version_id=version_id, values=values)
    return keep(actor=actor, version_id=version_id, checked=checked, bases=bases, may_void=may_void)


def check(*, actor: User, version_id: UUID, values: Mapping[str, Any]) -> Checked:
    """The first half of `write`. It takes no lock, as a kind may calculate to judge an entry."""
    version = Version.visible_to(actor).get(pk=version_id)
    require("edit", actor, version)
    result = result_of(version)
    return Checked({key: _checked(result, key, value) for key, value in values.items()}, result.run.pk)


@transaction.atomic
def keep(
    *, actor: User, version_id: UUID, checked: Checked, bases: Bases | None = None, may_void: MayVoid = True
) -> Version:
    """The second half of `write`."""
    version = locked_for("edit", actor, version_id)
    if version.run_id != checked.run_id:
        raise Stale(_("Nothing was saved: the return was calculated again while this was checked. Save it again."))
    result, period = result_of(version), filing_of(version).period
    changed = {key: value for key, value in checked.values.items() if result.entries.get(key) != value}
    if changed:
        require_bases(bases, result.entries, changed)
        require_consent(version, may_void)
        Entry.objects.bulk_create(
            Entry(version=version, key=key, value=value, by=actor) for key, value in changed.items()
        )
        void(version, actor, Change.ENTRIES)
        record("version.edited", actor=actor, version=version, keys=sorted(changed))
        if KINDS[period.kind].inputs(version, period) != result.calculation.inputs:
            start_run(version)
    return version


def _checked(result: StoredResult, key: str, value: Any) -> Any:
    own = KINDS[result.version.layout["kind"]].entry_type(key)
    return own.checked(result, key, value) if own and value is not None else value


@transaction.atomic
def answer(
    *, actor: User, version_id: UUID, answers: Mapping[str, str], bases: Bases | None = None, may_void: MayVoid = True
) -> Version:
    """`answers` maps a warning's code to its answer. A blank one removes it. `bases` and a Clash go by code too."""
    result = result_of(locked_for("edit", actor, version_id))
    if unknown := set(answers) - {group.code for group in grouped(result.run, "warning")}:
        raise Refused(_("This return has no such warning: %(codes)s.") % {"codes": ", ".join(sorted(unknown))})
    values = {ANSWER + code: written(text) if text.strip() else None for code, text in answers.items()}
    by_key = {ANSWER + code: base for code, base in (bases or {}).items()}
    try:
        return write(actor=actor, version_id=version_id, values=values, bases=by_key, may_void=may_void)
    except Clash as clash:
        raise Clash({key.removeprefix(ANSWER): text for key, text in clash.newer.items()}) from None


def carry_over(earlier: Version, later: Version) -> None:
    """Narratives outlive a file, and keep their authors. Where `later` has its own, the one written last stands."""
    last, own = ({entry.key: entry for entry in version.entries.all()} for version in (earlier, later))
    Entry.objects.bulk_create(
        Entry(version=later, key=key, value=entry.value, by_id=entry.by_id, at=entry.at)
        for key, entry in last.items()
        if not key.startswith((ANSWER, CONFIRMATION))
        and (own[key].at < entry.at if key in own else entry.value is not None)
    )


@transaction.atomic
def comment(*, actor: User, version_id: UUID, figure: str, text: str) -> Comment:
    """A comment is not part of the return, so it voids nothing."""
    version = locked_for("comment", actor, version_id)
    if figure not in result_of(version).figures:
        raise Refused(_("This return has no such figure."))
    made = Comment.objects.create(version=version, figure=figure, text=written(text), by=actor)
    record("version.commented", actor=actor, version=version, comment=made.pk)
    return made
