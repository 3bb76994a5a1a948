"""Running a scenario. Nothing is stored: its figures and lines are worked out whenever they are asked for."""

from functools import lru_cache
from uuid import UUID

from django.db import transaction
from django.http import Http404
from django.utils.translation import gettext as _

from calc.analysis.whatif import Model, Outcome, Scenario
from calc.findings import Finding, InvalidReturn
from calc.kinds import with_inputs
from calc.rulebooks.book import RulebookError
from calc.tables.workbook import filled_workbook
from submissions.kinds.life.analysis.basis import KEPT, basis_of
from submissions.kinds.life.reserves.bases import has_policies
from submissions.models import User
from submissions.storage import stored_rows
from submissions.storage.in_force import published, rulebook_named
from submissions.storage.results import StoredResult
from submissions.support.audit.chain import record
from submissions.support.refusal import Refused
from submissions.support.reports.words import say
from submissions.workflow.permissions import is_insider

MOST_ROWS = 10
"""Of trades, of purchases and of downgrades. A scenario has to fit in a link."""


class BadScenario(Refused):
    """`fields` has the reasons by field, such as `trades.0.amount`. "" is the scenario as a whole."""

    def __init__(self, *faults: tuple[str, str]) -> None:
        super().__init__(" ".join(reason for _field, reason in faults))
        self.fields = {field: [reason for at, reason in faults if at == field] for field, _reason in faults}


def for_the_company(actor: User, result: StoredResult) -> StoredResult:
    """The regulator reads a submitted return, but not what its company tries on it."""
    if not is_insider(actor, result.version):
        raise Http404
    return result


def in_words(finding: Finding) -> str:
    return f"{say(finding.message)} {say(finding.mend)}"


def run(result: StoredResult, scenario: Scenario) -> Outcome:
    rules = scenario.rules
    try:
        return _model(result.run.pk, rules, published(rules).count() if rules else 0).run(scenario)
    except InvalidReturn as refusal:
        raise BadScenario(*((each.column or "", in_words(each)) for each in refusal.errors)) from None
    except RulebookError as problem:
        reason = _("The rules cannot assess this scenario: %(problem)s") % {"problem": problem}
        raise BadScenario(("rules" if rules else "", reason)) from None


@lru_cache(maxsize=KEPT)
def _model(run_id: UUID, rules: str, versions: int) -> Model:
    """`versions` only keeps a model from outliving the publication of another version of its rulebook."""
    result = StoredResult.of_run(run_id)
    ret, own = basis_of(result)
    if rules and has_policies(result):
        # The basis has them projected with its own rulebook's margins.
        ret = with_inputs(stored_rows.load(result.version), result.calculation.inputs)
    return Model(ret, rulebook_named(rules) if rules else own)


def changed_workbook(result: StoredResult, scenario: Scenario) -> tuple[bytes, str]:
    """The changed return in the layout of an upload, and its file name."""
    ret = run(result, scenario).ret
    # Under the company's own name, it could be uploaded and filed by mistake.
    content = filled_workbook(ret.with_settings(company=f"WHAT-IF, NOT FOR FILING: {ret.company}"))
    return content, f"what-if-not-for-filing-{ret.valuation_date}.xlsx"


def workbook(*, actor: User, result: StoredResult, scenario: Scenario) -> tuple[bytes, str]:
    """`changed_workbook` as a script downloads it. A request leaves it to the worker."""
    file = changed_workbook(for_the_company(actor, result), scenario)
    with transaction.atomic():
        record("download.what_if", actor=actor, version=result.version)
    return file
