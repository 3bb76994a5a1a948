"""What changed since a reviewer last looked."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import timedelta
from typing import Any

from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from calc.progress import Progress
from calc.tables.schema import TableSpec
from submissions.contract import KINDS
from submissions.models import Decision, Entry, Run, Step, User, Version, Visit
from submissions.models.filings import UNDER_REVIEW
from submissions.storage import stored_rows
from submissions.storage.findings import grouped
from submissions.storage.results import StoredResult
from submissions.support.jobs.computations import Computable, Question
from submissions.support.reports.words import say
from submissions.workflow.differences import Difference, differences
from submissions.workflow.entries import ANSWER
from submissions.workflow.layout_changes import LayoutChange, layout_changes
from submissions.workflow.row_changes import TableChanges, compare_tables

ROWS_CACHED_SECONDS = 7 * 24 * 3600

_TAKEN_ON_SIGHT = (Step.SEND, Step.RETURN, Step.APPROVE, Step.SIGN, Step.RECALL, Step.SUBMIT)


@dataclass(frozen=True)
class Changes:
    """With no `reading` the person has seen nothing earlier, and the comparison is with the last version sent for review."""

    since: Version
    reading: Visit | None
    figures: list[Difference]
    warnings: list[Difference]
    entries: list[Difference]
    settings: list[Difference]
    tables: list[tuple[TableSpec, TableChanges]]
    layouts: list[LayoutChange] = field(default_factory=list)

    @property
    def empty(self) -> bool:
        return not any((self.figures, self.warnings, self.entries, self.settings, self.tables, self.layouts))


def previous_version(version: Version) -> Version | None:
    return _earlier_versions(version).first()


def _earlier_versions(version: Version) -> QuerySet[Version]:
    earlier = Version.unscoped.filter(filing=version.filing, uploaded_at__lt=version.uploaded_at)
    return earlier.exclude(run__headline=None).select_related("run")


def read_changes(user: User, result: StoredResult) -> Changes | None:
    """As `changes_but_rows`, with the rows."""
    changes = changes_but_rows(user, result)
    question = rows_question(changes.since, result.version) if changes else None
    return replace(changes, tables=with_specs(result.version, question.answer())) if changes and question else changes


def changes_but_rows(user: User, result: StoredResult) -> Changes | None:
    """Compare with the last different thing that `user` saw, so that a reload shows the same, and note this look."""
    version = result.version
    now = Visit(by=user, run=result.run, last_entry=_last_of(version.entries.all()))
    looks = _looks(user, version)
    if version.state in UNDER_REVIEW and not any(_alike(each, now) for each in looks):
        now.save()
    if last := next((each for each in looks if not _alike(each, now)), None):
        earlier = StoredResult(last.run.version, last.run, last.run.calculation)
        written = dict(earlier.version.entries.filter(pk__lte=last.last_entry).values_list("key", "value"))
        return _compare(earlier, written, result, last)
    sent = _earlier_versions(version).filter(decisions__step=Step.SEND).first()
    before = StoredResult.of(sent) if sent else None
    return _compare(before, before.entries, result, None) if before else None


def _looks(user: User, version: Version) -> list[Visit]:
    """What `user` has seen of this version and those before it, the latest first."""
    so_far = Version.unscoped.filter(filing=version.filing, uploaded_at__lte=version.uploaded_at)
    visits = Visit.objects.filter(by=user, run__version__in=so_far).select_related("run")
    decisions = Decision.objects.filter(by=user, version__in=so_far, step__in=_TAKEN_ON_SIGHT)
    looks = [*visits, *filter(None, map(_as_visit, decisions))]
    return sorted(looks, key=lambda each: (each.at, each.run.created_at, each.last_entry), reverse=True)


def _as_visit(decision: Decision) -> Visit | None:
    """What stood when it was taken, which may have been through the API, or on a page that notes no visit."""
    runs = Run.unscoped.filter(version__decisions=decision).exclude(headline=None).order_by("created_at")
    run = runs.filter(created_at__lte=decision.at).last() or runs.first()  # the demo sets back only the decisions
    if run is None:
        return None
    written = Entry.objects.filter(version_id=run.version_id, at__lte=decision.at)
    return Visit(by_id=decision.by_id, at=decision.at, run=run, last_entry=_last_of(written))


def _last_of(entries: QuerySet[Entry]) -> int:
    return int(entries.aggregate(last=Max("pk"))["last"] or 0)


def _alike(one: Visit, other: Visit) -> bool:
    return (one.run_id, one.last_entry) == (other.run_id, other.last_entry)


def _compare(old: StoredResult, written: Mapping[str, Any], new: StoredResult, reading: Visit | None) -> Changes:
    schema = KINDS[new.version.layout["kind"]].schema
    before, after = ({group.code: group for group in grouped(each.run, "warning")} for each in (old, new))
    messages = {code: say(group.first.message) for code, group in (before | after).items()}
    answers = {ANSWER + code: f"{_('Answer')}: {message}" for code, message in messages.items()}
    added = {key.name: key.default for key in schema.settings}  # an earlier release stored none of the later keys
    return Changes(
        old.version,
        reading,
        figures=_figures(old, new),
        warnings=differences(
            {code: group.count for code, group in before.items()},
            {code: group.count for code, group in after.items()},
            messages,
        ),
        entries=_entries(new, written, answers),
        settings=differences(
            added | old.version.layout["settings"],
            added | new.version.layout["settings"],
            {setting.name: say(setting.label) for setting in schema.settings},
        ),
        tables=[],
        layouts=layout_changes(old.version, new.version),
    )


def _entries(new: StoredResult, written: Mapping[str, Any], answers: Mapping[str, str]) -> list[Difference]:
    kind, titles = KINDS[new.version.layout["kind"]], dict(answers)
    before, after = dict(written), dict(new.entries)
    for side in (before, after):
        for key, value in side.items():
            if value is not None and (own := kind.entry_type(key)):
                titles[key], side[key] = own.titled(new, key, value)
    return differences(before, after, titles)


def _figures(old: StoredResult, new: StoredResult) -> list[Difference]:
    before, after = ({key: each.node(key).shown for key in each.trails} for each in (old, new))
    kind = KINDS[new.version.layout["kind"]]

    def title(key: str, label: str) -> str:
        return " · ".join(filter(None, (kind.position_of(new if key in after else old, key), label)))

    return [
        Difference(title(key, trail[-1].label), before.get(key, ""), after.get(key, ""), key if key in after else "")
        for key, trail in (old.trails | new.trails).items()
        if before.get(key) != after.get(key)
    ]


def rows_question(old: Version, new: Version) -> Question[list[TableChanges]] | None:
    """None for the same file under the same layouts. A version's rows never change, so two are compared once."""
    alike = old.file_sha256 == new.file_sha256 and not layout_changes(old, new)
    return None if alike else _ROWS.of(new, old=str(old.pk), new=str(new.pk))


def with_specs(version: Version, tables: Iterable[TableChanges]) -> list[tuple[TableSpec, TableChanges]]:
    return [(KINDS[version.layout["kind"]].schema.table(each.table), each) for each in tables]


def _compared_rows(progress: Progress, old: str, new: str) -> list[TableChanges]:
    earlier, later = (Version.unscoped.get(pk=each) for each in (old, new))
    names = stored_rows.differing(earlier, later)
    before, after = (stored_rows.load(version, only=names).tables for version in (earlier, later))
    progress(0.7, None)
    return [changes for name in after if (changes := compare_tables(before[name], after[name]))]


_ROWS = Computable(_compared_rows, kept_for=lambda tables: timedelta(seconds=ROWS_CACHED_SECONDS))
