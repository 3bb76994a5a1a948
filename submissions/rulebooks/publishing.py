"""Putting a draft in force, and handing a version out."""

from datetime import date

from django.db import transaction
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _

from calc.rulebooks.book import Rulebook, versioned
from calc.rulebooks.editing import changed_on, value_on
from calc.rulebooks.files import exported
from calc.rulebooks.validation import flaws_of_book
from submissions import clock
from submissions.models import Filing, RulebookVersion, Stage, State, User, Version
from submissions.models.filings import FILED
from submissions.models.people import READING_ROLES
from submissions.rulebooks.drafts import FlawedValue, as_published, locked_draft, record_step, require_governed
from submissions.rulebooks.trials import filings_with, trial_of
from submissions.storage.in_force import REGULATOR_OF, rulebook_named
from submissions.storage.results import StoredResult
from submissions.support.audit.chain import record
from submissions.support.notices.outbox import tell
from submissions.support.refusal import Refused
from submissions.support.reports.words import format_day, say
from submissions.workflow.reopening import reopen
from submissions.workflow.voiding import Change


@transaction.atomic
def publish(*, actor: User, name: str, seen: str) -> RulebookVersion:
    """`seen` is the `sha256` of the draft that the actor was shown."""
    draft = locked_draft(actor, name)
    if draft.sha256 != seen:
        raise Refused(_("The draft has changed since you opened this page. Look at it again."))
    require_governed(name, draft.start)
    book = as_published(draft)
    if flaws := flaws_of_book(book):
        raise FlawedValue(flaws)
    trial = trial_of(draft)
    if trial is None or trial.stage != Stage.DONE:
        raise Refused(_("See the draft's effect on the submitted returns before you publish it."))
    affected = [version.pk for version in open_returns_changed_by(draft)]
    draft.published_by, draft.published_at = actor, clock.now()
    draft.save(update_fields=["published_by", "published_at"])
    reopened = reopen(Filing.unscoped.filter(current__in=affected), actor, Change.RULEBOOK)
    _announce(draft, book)
    record_step("published", actor, draft, start=str(draft.start), sha256=seen, recalculated=len(reopened))
    return draft


def open_returns_changed_by(draft: RulebookVersion) -> list[Version]:
    """One that is being calculated is left out: its run finds the new version for itself before it ends."""
    before, after = rulebook_named(draft.name, draft.number - 1), as_published(draft)
    current = Version.unscoped.filter(pk__in=filings_with(REGULATOR_OF[draft.name]).values("current"))
    candidates = current.exclude(state__in=[*FILED, State.WITHDRAWN, State.CALCULATING])
    candidates = candidates.filter(filing__period__end__gte=draft.start).select_related("run__calculation")
    candidates = candidates.defer("run__calculation__tree", "run__calculation__details", "run__calculation__rulebook")
    return [each for each in candidates if _is_changed(each, before, after)]


def _is_changed(version: Version, before: Rulebook, after: Rulebook) -> bool:
    """A change to what the return never read voids no signature."""
    result = StoredResult.of(version) or StoredResult.latest(version)
    if result is None or result.calculation.summary["rules"] != after.name:
        return False
    day = date.fromisoformat(result.calculation.summary["valuation_date"])
    used = {parameter["name"] for parameter in result.calculation.parameters}
    # A calculation asks whether some parameters exist yet, and that is not noted as reading them.
    return any(name in used or value_on(before, name, day) is None for name in changed_on(before, after, day))


def _announce(version: RulebookVersion, book: Rulebook) -> None:
    def letter() -> tuple[str, str]:
        subject = _("New rules: %(title)s") % {"title": say(versioned(book.title, book.version))}
        body = _(
            "They apply to valuation dates from %(day)s. Open returns that they change are recalculated, "
            "and submitted returns stay as they are."
        )
        return subject, f"{body % {'day': format_day(version.start)}}\n\n{version.reason}"

    regulator = REGULATOR_OF[version.name]
    supervised = Q(appointments__company__regulator=regulator, appointments__role__in=READING_ROLES)
    people = User.objects.filter(supervised | Q(appointments__regulator=regulator), is_active=True).distinct()
    tell(people, letter, path=reverse("rulebook_version", args=[version.name, version.number]))


def export(*, actor: User, book: Rulebook) -> tuple[bytes, str]:
    """The file that `rbcweb calc --rules` takes, and its name."""
    record("download.rulebook", actor=actor, rulebook=book.name, number=book.version)
    return exported(book), f"{book.name}-version-{book.version}.json"
