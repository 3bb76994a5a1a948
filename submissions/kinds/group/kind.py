"""A financial group's consolidated capital return."""

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calc.figures import Result
from calc.rulebooks.library import BANK_GROUP
from calc.samples.group import sample_group
from calc.tables.common import BAHT_IN
from calc.tables.group import GROUP
from submissions.contract import COMPANY_CERTIFICATION, EntryType, ReturnKind, Tab, Task, Vocabulary
from submissions.kinds.group import confirmations
from submissions.kinds.group.ratios import tightest
from submissions.kinds.group.report import report
from submissions.models import Regulator
from submissions.models.workflow import CONFIRMATION
from submissions.storage.periods import quarter_of
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Headline


def headline(result: Result) -> Headline:
    """The ratio with the least margin, at either level. The amounts are the Full level's total, which adds up."""
    figures, baht = result.figures, BAHT_IN[result.unit]
    worst, rwa = tightest(figures), figures["full.rwa"] * baht
    return Headline(
        worst.ratio_pct,
        worst.minimum_pct,
        worst.required_pct,
        result.status,
        available=figures["full.total_capital"] * baht,
        required=figures["full.required.total_pct"] / 100 * rwa,
        name=worst.name.to_data(),
        risk_weighted=rwa,
    )


def checklist(result: StoredResult) -> list[Task]:
    page = reverse("group_confirmations", args=[result.version.pk])
    return [Task(_("Confirm what the file cannot show"), not confirmations.unconfirmed(result), page)]


GROUP_RETURN = ReturnKind(
    schema=GROUP,
    moving=("capital", "exposures"),  # holdings within a group stand at cost
    title=gettext_lazy("Financial group capital return"),
    regulator=Regulator.BOT,
    rulebooks=(BANK_GROUP,),
    period_of=quarter_of,
    quarterly=True,
    example=lambda company, day: sample_group(company, day, seed=day.month),
    headline=headline,
    report=report,
    checklist=checklist,
    certification=COMPANY_CERTIFICATION,
    tabs=(Tab(gettext_lazy("Confirmations"), "group_confirmations"),),
    version_urls=("submissions.pages.confirmations",),
    entry_types={
        CONFIRMATION: EntryType(confirmations.checked, confirmations.titled, lambda result: confirmations.STATEMENTS)
    },
    vocabulary=Vocabulary(
        level=gettext_lazy("With buffers"),
        total=gettext_lazy("All groups"),
        total_method=gettext_lazy(
            "Total capital over risk-weighted assets at Full Consolidation, each summed over the returns received."
        ),
    ),
    total_note=gettext_lazy("Each group is listed by its ratio with the least margin, and its trend is that ratio's."),
    timing_note=gettext_lazy(
        "The notification sets no filing frequency or deadline. Quarterly filing and its usual deadline are assumed."
    ),
)
