"""The life insurer's quarterly return."""

from functools import partial

from django.utils.translation import gettext_lazy

from calc.rulebooks.library import LIFE_RULEBOOKS
from calc.samples.life import sample_life
from calc.samples.policies import EXAMPLE_POINTS
from calc.tables.life import LIFE
from submissions.contract import FIGURES, ReturnKind, Sequel, Tab
from submissions.kinds.life.analysis.movement import against_last_quarter
from submissions.kinds.life.overview import headline, report
from submissions.kinds.life.reserves.bases import has_policies
from submissions.models import Regulator
from submissions.storage.periods import quarter_of

POLICIES_URLS = "submissions.pages.policies"
POLICIES_TAB = Tab(gettext_lazy("Policies"), "policies", internal=False, offered=has_policies, group=FIGURES)

_analysis = partial(Tab, internal=False, group=gettext_lazy("Analysis"))
ANALYSES = (
    _analysis(gettext_lazy("Why it moved"), "movement"),
    _analysis(gettext_lazy("Where the capital goes"), "allocation"),
    _analysis(gettext_lazy("Headroom"), "headroom"),
    _analysis(gettext_lazy("What if"), "whatif", internal=True),
    _analysis(gettext_lazy("Check it in Excel"), "audit_workbook"),
)


LIFE_RETURN = ReturnKind(
    schema=LIFE,
    title=gettext_lazy("Life capital return"),
    regulator=Regulator.OIC,
    rulebooks=LIFE_RULEBOOKS,
    period_of=quarter_of,
    quarterly=True,
    moving=("assets", "capital", "liabilities", "liability_cash_flows", "yield_curves"),
    sequel=Sequel(gettext_lazy("Start a stress test from this return"), "stress_start"),
    tabs=(POLICIES_TAB, *ANALYSES),
    version_urls=(POLICIES_URLS, "submissions.pages.analysis.urls"),
    example=partial(sample_life, model_points=EXAMPLE_POINTS),
    briefings=against_last_quarter,
    headline=headline,
    report=report,
    timing_note=gettext_lazy(
        "No text at hand sets this return's deadline. The usual one is assumed, unless the regulator has set another."
    ),
)
