"""The life insurer's stress test."""

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from calc.figures import Result
from calc.life.balance import falls_short
from calc.rulebooks.library import LIFE_RULEBOOKS
from calc.samples.stress import sample_stress
from calc.tables.common import BAHT_IN
from calc.tables.stress import STRESS
from submissions.contract import EntryType, ReturnKind, Sequel, Tab, Task
from submissions.kinds.life.kind import POLICIES_TAB, POLICIES_URLS
from submissions.kinds.stress import actions, narratives
from submissions.kinds.stress.cases import cases, position_of
from submissions.kinds.stress.exercises import exercise_of
from submissions.kinds.stress.report import report
from submissions.models import Regulator
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Headline


def headline(result: Result) -> Headline:
    """The worst scenario at the year's end, before any management action."""
    figures, worst, baht = result.figures, result.details["worst"], BAHT_IN[result.unit]
    short = falls_short(figures, "opening.")
    return Headline(
        figures["worst_car_pct"],
        figures["minimum_pct"],
        figures["supervisory_level_pct"],
        result.status,
        figures[f"{worst}tca"] * baht,
        figures[f"{worst}tcr"] * baht,
        held_pct=figures["balance.worst_car_pct"] if short else None,
        held=figures[f"{worst}balance.tca"] * baht if short else None,
    )


def checklist(result: StoredResult) -> list[Task]:
    writing, acting = (reverse(route, args=[result.version.pk]) for route in ("stress_narratives", "stress_actions"))
    wanted = {
        _("Write the business review"): [narratives.business_review()],
        _("Describe the base case"): [narratives.base_case()],
        _("Explain each scenario and stress to failure"): [narratives.explanation(case) for case in cases(result)],
    }
    tasks = []
    for title, parts in wanted.items():
        unwritten = [part for part in parts if part.missing(result)]
        tasks.append(Task(title, not unwritten, f"{writing}#{(unwritten or parts)[0].slug}"))
    given = actions.written(result.entries)
    tasks += [
        Task(
            _("Set the management action: %(case)s") % {"case": case.title},
            not actions.outstanding(result, case),
            acting,
        )
        for case in cases(result)
        if case.action_required or case.id in given
    ]
    if actions.strays(result):
        tasks.append(Task(_("Remove the actions of scenarios that are gone"), False, acting))
    return tasks


def itemised(result: StoredResult, key: str) -> bool:
    """The opening position and the worst one. Every step's lines would list each holding some twenty times."""
    return key.startswith(("opening.", result.calculation.details["worst"]))


STRESS_TEST = ReturnKind(
    schema=STRESS,
    moving=("assets", "capital", "liabilities", "liability_cash_flows"),  # a rolled position keeps its curves
    title=gettext_lazy("Life stress test"),
    regulator=Regulator.OIC,
    rulebooks=LIFE_RULEBOOKS,
    period_of=exercise_of,
    example=sample_stress,
    headline=headline,
    report=report,
    checklist=checklist,
    inputs=actions.inputs,
    sequel=Sequel(gettext_lazy("Change the plan"), "stress_start", mends=True),
    tabs=(
        Tab(gettext_lazy("Narratives"), "stress_narratives"),
        Tab(pgettext_lazy("stress test", "Actions"), "stress_actions"),
        POLICIES_TAB,
    ),
    version_urls=(POLICIES_URLS,),
    site_urls=("submissions.pages.stress.urls",),
    entry_types={
        narratives.NARRATIVE: EntryType(narratives.checked, narratives.titled, narratives.keys),
        actions.ACTION: EntryType(actions.checked, actions.titled, actions.keys),
    },
    board_acknowledges=True,
    terms_route="stress_exercises",
    total_note=gettext_lazy("Each company counts at its own worst scenario, before any management action."),
    certificate_first=True,
    passes=5,  # some twenty positions, which share much of their work
    itemised=itemised,
    position_of=position_of,
)
