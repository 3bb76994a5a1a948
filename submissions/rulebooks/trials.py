"""A draft tried on every submitted return of its rulebook: the rules of the draft's first date, without it and with it."""

import logging
from collections.abc import Mapping
from dataclasses import asdict
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

import calc
from calc.findings import InvalidReturn
from calc.kinds import calculate_filed
from calc.rulebooks.book import Rulebook, RulebookError
from calc.rulebooks.editing import Amendment, amended, held_at, in_force
from calc.tables.data import Return
from calc.text import Text
from submissions.contract import KINDS
from submissions.models import Calculation, Filing, RulebookVersion, Stage, Trial, User, Version
from submissions.rulebooks.drafts import locked_draft, record_step
from submissions.storage import stored_rows
from submissions.storage.in_force import REGULATOR_OF, rulebook_named
from submissions.support.jobs.attempts import Attempt
from submissions.support.jobs.queue import Work, send
from submissions.support.refusal import Refused

log = logging.getLogger(__name__)


def filings_with(regulator: str) -> QuerySet[Filing]:
    return Filing.unscoped.filter(period__kind__in=[key for key, kind in KINDS.items() if kind.regulator == regulator])


def _submitted_under(name: str) -> list[Version]:
    """Of each filing, the version that stands."""
    standing = Version.unscoped.filter(pk__in=filings_with(REGULATOR_OF[name]).values("standing"))
    summaries = standing.values_list("pk", "run__calculation__summary").iterator()
    governed = standing.filter(pk__in=[pk for pk, summary in summaries if summary["rules"] == name])
    return list(governed.select_related("company", "run").order_by("-filing__period__end", "company__code"))


def trial_of(draft: RulebookVersion) -> Trial | None:
    """The latest, unless the draft's date or values have changed since."""
    trial = Trial.unscoped.filter(draft=draft).order_by("created_at").last()
    return trial if trial and (trial.start, trial.changes) == (draft.start, draft.changes) else None


@transaction.atomic
def try_draft(*, actor: User, name: str) -> Trial:
    draft = locked_draft(actor, name)
    if not draft.changes:
        raise Refused(_("Change at least one parameter first."))
    if (running := trial_of(draft)) and not running.ended:
        return running
    Trial.unscoped.filter(draft=draft).delete()  # one that is still running stops at its next report
    trial = Trial.unscoped.create(draft=draft, start=draft.start, changes=draft.changes)
    send(trial)
    record_step("tried", actor, draft)
    return trial


def perform(attempt: Attempt) -> None:
    trial = Trial.unscoped.select_related("draft").get(pk=attempt.job_id)
    book, start = rulebook_named(trial.draft.name), trial.start or trial.draft.start
    drafted = amended(book, start, {name: Amendment.from_data(change) for name, change in trial.changes.items()})
    versions = _submitted_under(book.name)
    report, effects = attempt.enter(Stage.CALCULATING, 0, 100), []
    for done, version in enumerate(versions):
        company = version.company
        report(done / len(versions), Text(company.name_en, company.name_th) if company else None)
        effects.append(_effect(version, book, drafted, start))
    attempt.finish(effects=effects)


def _effect(version: Version, book: Rulebook, drafted: Rulebook, start: date) -> dict[str, Any]:
    """`before` has the values that the draft replaces, and today's engine, so that the difference is the draft's alone."""
    ret, kept = stored_rows.load(version), Calculation.unscoped.select_related("run").get(run=version.run)
    same_rules = in_force(Rulebook.from_data(kept.rulebook), ret.valuation_date) == in_force(book, start)
    as_submitted = same_rules and kept.engine_version == calc.ENGINE_VERSION
    before = kept.run.headline if as_submitted else _headline(ret, kept.inputs, held_at(book, start))
    return {"version": str(version.pk), "before": before, "after": _headline(ret, kept.inputs, held_at(drafted, start))}


def _headline(ret: Return, inputs: Mapping[str, Any], book: Rulebook) -> dict[str, Any] | None:
    """None for a return that these rules refuse, so that it does not hide the effect on the others."""
    try:
        return asdict(KINDS[ret.schema.name].headline(calculate_filed(ret, inputs, book)))
    except (InvalidReturn, RulebookError):
        log.warning("A return of %s cannot be calculated in a trial", ret.valuation_date, exc_info=True)
        return None


TRIALS = Work(Trial, Stage.CALCULATING, perform)
