"""How each level's capital and risk-weighted assets are made up."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from calc.rulebooks.citation import cite
from submissions.kinds.group.levels import LEVELS, MEASURES, entity_names, side_by_side
from submissions.storage.places import places_of
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Block, Chart, Grid, Prose, Row, Value
from submissions.support.reports.charts import Step, waterfall
from submissions.support.reports.words import format_factor, say

MOST_HOLDINGS = 500
"""A level's table lists this many, the largest first, so that a page stays a page."""

_CAPITAL = ("cet1", "at1", "tier1", "t2", "total_capital", "rwa")
_CREDIT = ("rwa.on_balance", "rwa.off_balance", "rwa.irb", "rwa.significant", "rwa.commercial", "rwa.credit")


def summary(result: StoredResult) -> Grid:
    phased = any(result.figures[f"{level}.tfrs9_addback"] for level in LEVELS)
    names = (*_CAPITAL, *(("fully_loaded.total_capital", "fully_loaded.total_ratio_pct") if phased else ()))
    rows = side_by_side(result, names, ["total_capital"])
    return _both_levels(_("Capital and risk-weighted assets"), rows, result.unit)


def risk_weighted_assets(result: StoredResult) -> tuple[Grid, ...]:
    parts = side_by_side(result, ("rwa.credit", "rwa.market", "rwa.operational", "rwa"), ["rwa"])
    grids = [
        _both_levels(_("By risk"), parts, result.unit),
        _both_levels(_("Credit risk"), side_by_side(result, _CREDIT, ["rwa.credit"]), result.unit),
    ]
    if coverage := side_by_side(result, ("irb_coverage_pct", "meets_irb_coverage")):
        grids.append(_both_levels(_("IRB coverage"), coverage))
    return tuple(grids)


def _both_levels(title: str, rows: tuple[Row, ...], unit: str = "") -> Grid:
    return Grid(title, (_("Figure"), *LEVELS.values(), _("Clause")), rows, unit)


def bridge(result: StoredResult, level: str) -> tuple[Chart, Grid]:
    """The chart leaves out the steps that change nothing. The table has them all, and links each to its lines."""
    details = result.calculation.details[level]
    steps = [
        Step(say(step["label"]), Value(step["value"], key=step["key"] or ""), step["total"])
        for step in details["bridge"]
    ]
    title = _("%(level)s: from the capital of %(head)s to the group's") % {
        "level": LEVELS[level],
        "head": entity_names(result)[details["head"]],
    }
    drawn = waterfall(title, [step for step in steps if step.total or step.value.number], result.unit)
    rows = tuple(Row((step.name, step.value, _clause_of(result, step.value)), total=step.total) for step in steps)
    every = _("%(level)s: every step") % {"level": LEVELS[level]}
    return drawn, Grid(every, (_("Figure"), result.unit, _("Clause")), rows)


def _clause_of(result: StoredResult, value: Value) -> str:
    return result.node(value.key).clause if value.key else ""


def minority_interests(result: StoredResult) -> tuple[Block, ...]:
    workings = (_workings(result, level) for level in LEVELS)
    counted = side_by_side(result, ("nci.cet1", "nci.at1", "nci.t2", "nci.total"), ["nci.total"])
    return (_both_levels(_("Counted in the group's capital"), counted, result.unit), *workings)


def _workings(result: StoredResult, level: str) -> Block:
    rows = tuple(
        _working(subsidiary, measure, first=not index)
        for subsidiary in result.calculation.details[level]["nci"]
        for index, measure in enumerate(subsidiary["measures"])
    )
    if not rows:
        return Prose(LEVELS[level], _("No subsidiary is consolidated at this level."))
    headings = (
        *(_("Subsidiary"), _("Its RWA"), _("Measure"), _("Issued"), _("Held by third parties")),
        *(_("Rate"), _("Capital required"), _("Third parties' surplus"), _("Counted")),
    )
    method = _("What third parties hold is counted, less their share of the capital above what the subsidiary needs.")
    return Grid(LEVELS[level], headings, rows, f"{method} ({result.unit})")


def _working(subsidiary: Mapping[str, Any], measure: Mapping[str, Any], *, first: bool) -> Row:
    def amounts(*names: str) -> list[Value | None]:
        return [None if measure[name] is None else Value(measure[name]) for name in names]

    return Row(
        (
            *((subsidiary["name"], Value(subsidiary["rwa"])) if first else (None, None)),
            say(MEASURES[measure["measure"]]),
            *amounts("issued", "third_party"),
            format_factor(measure["rate_pct"]) if measure["rate_pct"] else "–",
            *amounts("required", "surplus", "counted"),
        )
    )


def holdings(result: StoredResult, level: str) -> Block:
    held, names = result.calculation.details[level]["holdings"], entity_names(result)
    if not held:
        return Prose(LEVELS[level], _("The return lists no holdings."))
    largest = sorted(held, key=lambda each: -each["amount"])[:MOST_HOLDINGS]
    places = places_of(result.version, (("holdings", each["row"]) for each in largest))
    rows = tuple(
        Row(
            (
                f"{each['id']}: {names[each['holder']]} → {names[each['issuer']]}",
                Value(each["amount"], source=("holdings", each["row"])),
                *(Value(each[name]) for name in ("deducted", "rwa")),
                each["tier"].upper(),
                say(each["treatment"]),
                say(cite(each["clause"] or "")) or "–",
                str(places["holdings", each["row"]].row),
            )
        )
        for each in largest
    )
    headings = (
        *(_("Holder → issuer"), _("Amount"), _("Deducted"), "RWA"),
        *(_("Tier"), _("Treatment"), _("Clause"), _("Row")),
    )
    note = result.unit
    if len(held) > len(rows):
        note += " · " + _("Smaller holdings that are only in the figures' lines: %(count)d") % {
            "count": len(held) - len(rows)
        }
    return Grid(LEVELS[level], headings, rows, note)
