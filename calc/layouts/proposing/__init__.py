"""A first draft of a layout, from a sheet's headings and values, for a person to confirm.

A wrong proposal that looks right gives a wrong ratio, so what the sheet does not decide is left out.
"""

import re
from collections.abc import Callable, Mapping
from copy import deepcopy
from dataclasses import dataclass

from calc.layouts.proposing import holdings, shapes, titles, words
from calc.layouts.proposing.codes import propose_codes
from calc.layouts.proposing.draft import Draft
from calc.layouts.proposing.survey import Data, Survey
from calc.tables.parsing.sheet import Sheet
from calc.tables.schema import Schema, TableSpec
from calc.text import Text

__all__ = ["Proposal", "propose", "propose_codes"]

_LEAST_SCORE = 1.5
_SHAPES: Mapping[str, Callable[[Draft], None]] = {
    "fund_holdings": holdings.fund_holdings,
    "yield_curves": shapes.yield_curves,
    "liability_cash_flows": shapes.liability_cash_flows,
    "policies": shapes.policies,
    "capital": shapes.capital,
}
_NO_UNIT = Text("The sheet does not make clear the unit of its amounts.", "ชีตไม่ได้ระบุหน่วยของจำนวนเงินไว้ชัดเจน")


@dataclass(frozen=True)
class Proposal:
    """`data` is a layout's, and may be incomplete. `tables` names those that the sheet could fill, the likeliest first.

    `doubts` say what was left out for being unclear, and what the person must check.
    """

    data: Data
    heading_row: int | None
    tables: tuple[str, ...]
    doubts: tuple[Text, ...] = ()


def propose(sheet: Sheet, schema: Schema, table: str | None = None, heading_row: int | None = None) -> Proposal:
    """For `table` and from `heading_row`, where the person has chosen them. No table is proposed on a tie."""
    survey = Survey.of(sheet, words.all_headings(schema.tables), heading_row)
    drafts = {spec.name: _drafted(survey, spec, schema) for spec in schema.tables}
    ranked = sorted((each for each in drafts.values() if each.score), key=lambda each: -each.score)
    first, second, *_ = *(each.score for each in ranked), 0, 0
    chosen = drafts[table] if table else ranked[0] if first >= _LEAST_SCORE and first > second else None
    data = _layout(survey, chosen)
    doubts = [*chosen.doubts, *([_NO_UNIT] if _needs_unit(chosen) and "unit" not in data else [])] if chosen else []
    names = tuple(each.spec.name for each in ranked)
    return Proposal(deepcopy(data), survey.heading_row, names, tuple(dict.fromkeys(doubts)))


def _drafted(survey: Survey, spec: TableSpec, schema: Schema) -> Draft:
    draft = Draft(survey, spec)
    if spec.name == "assets":
        holdings.assets(draft, schema.table("legs"))
    else:
        _SHAPES.get(spec.name, Draft.fill_by_headings)(draft)
    return draft


def _layout(survey: Survey, draft: Draft | None) -> Data:
    table = draft.spec.name if draft else None
    data: Data = {"name": _name(survey.name)}
    if draft is None or _needs_unit(draft):
        data |= titles.unit(survey, (each.heading for each in draft.amounts) if draft else ())
    if table != "fund_holdings" and (dated := titles.dated(survey)):  # a fund's latest report may be months old
        data["dated"] = dated
    if survey.dashes:
        data["blanks"] = ["-"]
    if survey.total_rows:
        data["total_rows"] = list(survey.total_rows)
    if draft:
        data |= draft.top | ({} if "accounts" in draft.top else {"tables": draft.tables})
    return data


def _needs_unit(draft: Draft) -> bool:
    return bool(draft.amounts) or draft.spec.name == "liability_cash_flows"


def _name(source: str) -> str:
    """The source's name, less its suffix and its date."""
    file, _, sheet = source.partition(" › ")
    stem = re.sub(r"\.\w+$", "", file.rpartition("/")[2])
    return (
        " ".join(re.sub(r'\d{4,}(?:-\d\d)*(?:Q\d)?|[\\/:*?"<>|_.]', " ", f"{stem} {sheet}").split())[:80].strip()
        or "layout"
    )
