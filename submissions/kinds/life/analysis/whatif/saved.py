"""Scenarios kept by name. Each function takes the result on whose pages it is asked for."""

from uuid import UUID

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calc.analysis.whatif import Scenario
from calc.tables.common import BAHT_IN
from submissions.kinds.life.analysis.whatif.running import BadScenario, for_the_company, run
from submissions.models import User, WhatIf
from submissions.storage.results import StoredResult
from submissions.support.audit.chain import record
from submissions.workflow.permissions import filing_of


def saved_for(actor: User, result: StoredResult) -> QuerySet[WhatIf]:
    """All of the company's, whichever return they were made on."""
    company = for_the_company(actor, result).version.company
    return WhatIf.unscoped.filter(company=company).select_related("saved_by")


def scenario_of(saved: WhatIf, result: StoredResult) -> Scenario:
    """With its amounts in the unit of `result`."""
    return Scenario.from_data(saved.changes).scaled(BAHT_IN[saved.unit] / BAHT_IN[result.calculation.summary["unit"]])


def save(*, actor: User, result: StoredResult, name: str, scenario: Scenario) -> WhatIf:
    """Only a scenario that runs is kept, and it never takes the place of another."""
    unit = run(for_the_company(actor, result), scenario).result.unit
    if not name:
        raise BadScenario(("name", _("Give the scenario a name to save it.")))
    try:
        with transaction.atomic():
            saved: WhatIf = saved_for(actor, result).create(
                company=filing_of(result.version).company,
                name=name,
                changes=scenario.to_data(),
                unit=unit,
                saved_by=actor,
            )
            record("what_if.save", actor=actor, version=result.version, name=name)
    except IntegrityError:
        raise BadScenario(
            ("name", _("A scenario already has this name. Choose another, or delete that one."))
        ) from None
    return saved


@transaction.atomic
def delete(*, actor: User, result: StoredResult, scenario_id: UUID) -> None:
    saved = get_object_or_404(saved_for(actor, result).select_for_update(of=("self",)), pk=scenario_id)
    saved.delete()
    record("what_if.delete", actor=actor, version=result.version, name=saved.name)
