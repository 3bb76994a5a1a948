"""How each level's capital and risk-weighted assets are made up."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from calc.rulebooks.citation import cite
from calc.text import Text
from submissions.group.levels import LEVELS, MEASURES, entity_names, side_by_side
from submissions.reports.blocks import Block, Chart, Grid, Prose, Row, Value
from submissions.reports.charts import Step, waterfall
from submissions.reports.words import format_factor, say
from submissions.runs.results import StoredResult

MOST_HOLDINGS = 500
"""A level's table lists this many, the largest first, so that a page stays a page."""

_TIERS = {"cet1": "CET1", "at1": "AT1", "t2": "T2"}
_CAPITAL = ("cet1", "at1", "tier1", "t2", "total_capital", "rwa")
_CREDIT = ("rwa.on_balance", "rwa.off_balance", "rwa.irb", "rwa.significant", "rwa.commercial", "rwa.credit")


def summary(result: StoredResult) -> Grid:
    phased = any(result.figures[f"{level}.tfrs9_addback"] for level in LEVELS)
    names = (*_CAPITAL, *(("fully_loaded.total_capital", "fully_loaded.total_ratio_pct") if phased else ()))
    return _both_levels(_("Capital and risk-weighted assets"), result, side_by_side(result, names, ["total_capital"]))


def risk_weighted_assets(result: StoredResult) -> tuple[Grid, ...]:
    parts = side_by_side(result, ("rwa.credit", "rwa.market", "rwa.operational", "rwa"), ["rwa"])
    grids = [
        _both_levels(_("By risk"), result, parts),
        _both_levels(_("Credit risk"), result, side_by_side(result, _CREDIT, ["rwa.credit"])),
    ]
    if coverage := side_by_side(result, ("irb_coverage_pct", "meets_irb_coverage")):
        grids.append(Grid(_("IRB coverage"), (_("Figure"), _("Clause"), *LEVELS.values()), coverage))
    return tuple(grids)


def _both_levels(title: str, result: StoredResult, rows: tuple[Row, ...]) -> Grid:
    return Grid(title, (_("Figure"), _("Clause"), *LEVELS.values()), rows, result.unit)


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
    rows = tuple(Row((step.name, _clause_of(result, step.value), step.value), total=step.total) for step in steps)
    every = _("%(level)s: every step") % {"level": LEVELS[level]}
    return drawn, Grid(every, (_("Figure"), _("Clause"), result.unit), rows)


def _clause_of(result: StoredResult, value: Value) -> str:
    return result.node(value.key).clause if value.key else ""


def minority_interests(result: StoredResult) -> tuple[Block, ...]:
    workings = (_workings(result, level) for level in LEVELS)
    counted = side_by_side(result, ("nci.cet1", "nci.at1", "nci.t2", "nci.total"), ["nci.total"])
    return (_both_levels(_("Counted in the group's capital"), result, counted), *workings)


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
    rows = tuple(
        Row(
            (
                _("%(id)s (row %(row)s)") % each,
                f"{names[each['holder']]} → {names[each['issuer']]}",
                _TIERS[each["tier"]],
                say(each["treatment"]),
                say(cite(each["clause"]) if each["clause"] else Text.same("–")),
                *(Value(each[name]) for name in ("amount", "deducted", "rwa")),
            )
        )
        for each in largest
    )
    headings = (
        *(_("Holding"), _("Holder → issuer"), _("Tier"), _("Treatment"), _("Clause")),
        *(_("Amount"), _("Deducted"), "RWA"),
    )
    note = result.unit
    if len(held) > len(rows):
        note += " · " + _("Smaller holdings that are only in the figures' lines: %(count)d") % {
            "count": len(held) - len(rows)
        }
    return Grid(LEVELS[level], headings, rows, note)
