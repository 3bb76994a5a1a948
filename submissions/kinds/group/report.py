"""The sections of a group's report."""

from django.utils.translation import gettext as _

from calc.rulebooks.citation import cite
from submissions.kinds.group import capital, confirmations, ratios
from submissions.kinds.group.chart import ownership_sheets
from submissions.kinds.group.levels import LEVELS
from submissions.kinds.group.ownership import Member, members
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Block, Chart, Grid, Row, Section
from submissions.support.reports.words import say

MOST_ENTITIES = 200
"""Entities outside the group give way first, when there are more than this."""


def report(result: StoredResult) -> list[Section]:
    overview = (ratios.headline_ratio(result), ratios.ratio_table(result), capital.summary(result))
    bridges = tuple(block for level in LEVELS for block in capital.bridge(result, level))
    return [
        Section("overview", _("Overview"), overview),
        Section("ownership", _("Ownership"), _ownership(result)),
        Section("capital", _("Capital bridge"), bridges),
        Section("rwa", _("Risk-weighted assets"), capital.risk_weighted_assets(result)),
        Section("nci", _("Non-controlling interests"), capital.minority_interests(result)),
        Section("holdings", _("Holdings"), tuple(capital.holdings(result, level) for level in LEVELS)),
        Section("confirmations", _("Confirmations"), (confirmations.table(result),)),
    ]


def _ownership(result: StoredResult) -> tuple[Block, ...]:
    details = result.calculation.details
    inside = [each for each in details["entities"] if each["role"] != "outside"]
    outside = [each for each in details["entities"] if each["role"] == "outside"]
    shown = {each["id"]: each for each in inside + outside[: max(MOST_ENTITIES - len(inside), 0)]}
    tree = members(list(shown.values()), [stake for stake in details["ownership"] if stake["issuer"] in shown])
    note = _("Each entity hangs from its main holder. A filled dot means that it is consolidated at that level.")
    if left_out := len(details["entities"]) - len(shown):
        note += " " + _("Entities outside the group that are not drawn: %(count)d") % {"count": left_out}
    first, *further = ownership_sheets(tree)
    headings = (_("Entity"), _("Held by"), *LEVELS.values(), _("Clause"))
    return (
        Chart(_("Ownership chart"), first, note),
        *(Chart(_("Ownership chart, continued"), sheet) for sheet in further),
        Grid(_("Who is consolidated, and why"), headings, tuple(map(_row, tree))),
    )


def _row(member: Member) -> Row:
    reasons = ((member.solo, member.why_solo), (member.full, member.why_full))
    levels = (f"{_('Yes') if inside else _('No')}: {why}" for inside, why in reasons)
    return Row((member.name, member.holders or "–", *levels, say(cite(member.clause))))
