"""Layouts applied to the sheets that they recognise."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from operator import or_
from typing import Any

import polars as pl

from calc.findings import EXAMPLES, Finding
from calc.layouts import accounts, faults
from calc.layouts.accounts import Claim
from calc.layouts.choosing import chosen, left_in
from calc.layouts.codes import Unmapped
from calc.layouts.controls import Controls
from calc.layouts.look_ups import with_look_ups
from calc.layouts.recognition import Match, matches
from calc.layouts.records import CELL, Records
from calc.layouts.rows import Maker, completed
from calc.layouts.stacking import stacked
from calc.layouts.targets import amounts_from, amounts_of, misfits, specs_of
from calc.layouts.values import made_from, meets
from calc.layouts.vocabulary import Layout
from calc.tables.common import BAHT_IN
from calc.tables.data import SETTINGS, Table, counted
from calc.tables.origins import SOURCE_ROW, LeftOut, SourceTotals, Tally
from calc.tables.parsing.faults import POINTS_FOR_THOUSANDS
from calc.tables.parsing.report import Report
from calc.tables.parsing.separators import first_pointed
from calc.tables.parsing.sheet import Sheet
from calc.tables.schema import ROW, Schema
from calc.text import Text


@dataclass
class Applied:
    """What one source gave. It is `whole` unless some of its rows could not be made."""

    layout: Layout
    totals: SourceTotals
    tables: list[Table] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)
    unmapped: Unmapped = field(default_factory=dict)
    whole: bool = True


@dataclass(frozen=True)
class Trial:
    """A table named `return` has the keys that were made as its columns."""

    tables: Mapping[str, Table]
    totals: tuple[SourceTotals, ...]
    findings: tuple[Finding, ...]
    unmapped: Unmapped


def trial(
    layout: Layout, sheets: Sequence[Sheet], schema: Schema, settings: Mapping[str, Any], others: Sequence[Layout] = ()
) -> Trial:
    """One layout on the sheets that it recognises. `others` serve its look-ups. Bad data gives findings, and never raises."""
    wanted = {each.in_ for each in layout.look_ups} - {layout.name}
    layouts = [layout, *(each for each in others if each.name in wanted)]
    tried = [match for sheet in sheets for match in matches(layouts, sheet)]
    whole, own = [each for each in tried if not each.missing], [each for each in tried if each.layout is layout]
    report = Report()
    if own and all(each.missing for each in own):
        nearest = max(own, key=lambda each: each.found)
        report.findings += nearest.lacks(nearest.missing)
    applied = [each for each in apply(whole, schema, settings, report) if each.layout is layout]
    tables = {name: stacked(Table.empty(made[0].spec), made, report) for name, made in by_table(applied).items()}
    unmapped: Unmapped = {}
    for heading, codes in (pair for each in applied for pair in each.unmapped.items()):
        unmapped.setdefault(heading, Counter()).update(codes)
    return Trial(tables, tuple(each.totals for each in applied), tuple(dict.fromkeys(report.findings)), unmapped)


def apply(found: Sequence[Match], schema: Schema, settings: Mapping[str, Any], report: Report) -> list[Applied]:
    day, unit = settings.get("valuation_date"), settings.get("unit", "baht")
    if day is None or unit not in BAHT_IN:
        report.findings += [faults.NO_SETTINGS.at(sheet=each.sheet.name) for each in found[:1] if not report.has_errors]
        report.whole = False
        return []
    read = [each for each in found if not each.layout.pass_over and _is_usable(each, found, schema, report)]
    sources = {match.sheet.name: chosen(match, schema, day, report) for match in read}
    keyed = [records for records, _ in sources.values() if records.layout.key]
    applied = []
    for match in found:
        if any(match is each for each in read):
            maker = Maker(day, unit, replace(report, whole=True))
            applied.append(_applied(*sources[match.sheet.name], keyed, schema, maker))
        else:
            applied.append(Applied(match.layout, _unread_totals(match), whole=bool(match.layout.pass_over)))
    report.whole &= all(each.whole for each in applied)
    return applied


def by_table(applied: Sequence[Applied]) -> dict[str, list[Table]]:
    tables: dict[str, list[Table]] = {}
    for table in (table for each in applied for table in each.tables if table.rows.height):
        tables.setdefault(table.spec.name, []).append(table)
    return tables


def with_ledgers_agreed(
    applied: Sequence[Applied], unit: str, unread: set[str], report: Report
) -> Iterator[SourceTotals]:
    """Each source's totals. Nothing is compared with the layouts `unread`, or with others that lost rows to an error."""
    unread = unread | {each.layout.name for each in applied if not each.whole and not each.unmapped}
    for source in applied:
        agreements = []
        for claim in source.claims:
            total = claim.total
            made = by_table([each for each in applied if each.layout.name in total.agrees_with]).get(
                total.table or "", []
            )
            columns = [table.rows[total.column or ""] for table in made if total.column in table.rows.columns]
            spoilt = report.bad_rows.get((total.table, total.column)) and any(each.has_nulls() for each in columns)
            if not spoilt and not unread & set(total.agrees_with):
                found = sum(float(each.sum()) for each in columns) * BAHT_IN[unit] / BAHT_IN[source.layout.unit or unit]
                agreement, findings = claim.against(found, sum(map(len, columns)))
                agreements.append(agreement)
                report.findings += findings
        yield replace(source.totals, ledger=tuple(agreements))


def _is_usable(match: Match, found: Sequence[Match], schema: Schema, report: Report) -> bool:
    problems = list(misfits(match.layout, schema))
    twin = next(each for each in found if each is match or (each.layout is match.layout and _are_twins(each, match)))
    if twin is not match:
        problems.append(faults.FILE_TWICE.saying(other=twin.sheet.name))
    report.findings += [each.at(sheet=match.sheet.name) for each in problems]
    return not problems


def _are_twins(one: Match, other: Match) -> bool:
    """Two funds may well hold the same, and be told apart only by the names of their files."""
    named = any(each.source in ("file", "sheet") for value in one.layout.values() for each in value.walk())
    return not named and bool(one.body.height) and one.body.drop(ROW).equals(other.body.drop(ROW))


def _unread_totals(match: Match) -> SourceTotals:
    layout, rows = match.layout, match.sheet.cells.height if match.layout.pass_over else match.body.height
    reason = Text.same(layout.pass_over) if layout.pass_over else faults.NOT_READ
    return SourceTotals(match.sheet.name, layout.name, layout.sha256, Tally(rows), Tally(0), (LeftOut(reason, rows),))


def _applied(records: Records, controls: Controls, keyed: Sequence[Records], schema: Schema, maker: Maker) -> Applied:
    layout, report, specs = records.layout, maker.report, specs_of(schema)
    if layout.look_ups:
        joined = with_look_ups(records, keyed, amounts_from(layout, schema), maker.day, report)
        if joined is None:
            return Applied(layout, _unread_totals(records.match), whole=False)
        lost = ~records.frame[ROW].is_in(joined.frame[ROW].implode())
        controls.leave_out(records, lost, faults.NOT_READ)
        records = left_in(joined, controls, maker.day, report)
    report.findings += _points_for_thousands(records, schema)
    if layout.accounts:
        made = list(accounts.totalled(records, layout.accounts, specs, maker, controls))
    else:
        masks = [meets(records, item.when, maker.day, report) for item in layout.tables]
        _note_not_taken(records, masks, controls, report)
        items = [(item, records.where(mask)) for item, mask in zip(layout.tables, masks, strict=True) if mask.any()]
        made = [maker.table(its, item, specs[item.table]) for item, its in items]
    noted = {(each.sheet, each.cell) for each in report.findings if each.severity == "error"}
    report.findings += [each for each in controls.faults if (each.sheet, each.cell) not in noted]
    tables = [
        each if each.spec.name == SETTINGS else completed(each, layout.name, report)
        for each in made
        if isinstance(each, Table)
    ]
    claims = [each for each in made if isinstance(each, Claim)]
    return Applied(layout, controls.totals(), tables, claims, maker.unmapped, report.whole)


def _points_for_thousands(records: Records, schema: Schema) -> Iterator[Finding]:
    """The columns of one amount are judged together. A product's factors, such as 33.125 baht, are no amounts."""
    match = records.match
    amounts = (each for each in amounts_of(records.layout, schema) if not any(part.product for part in each.walk()))
    for headings in dict.fromkeys(tuple(made_from(each)) for each in amounts):
        letters = list(match.times) if CELL in headings else list(filter(None, map(match.letter, headings)))
        if letters and (first := first_pointed(pl.concat(records.frame[at] for at in letters))) is not None:
            column, index = divmod(first, len(records))
            at, row = letters[column], records.frame[SOURCE_ROW][index]
            yield POINTS_FOR_THOUSANDS.at(
                sheet=records.name, row=row, cell=f"{at}{row}", value=records.frame[at][index]
            )


def _note_not_taken(records: Records, masks: list[pl.Series], controls: Controls, report: Report) -> None:
    if not masks:
        return
    left = ~reduce(or_, masks)
    rows, fault = records.frame[SOURCE_ROW].filter(left), faults.NOT_TAKEN.saying(layout=records.layout.name)
    report.findings += counted([fault.at(sheet=records.name, row=row) for row in rows[:EXAMPLES]], len(rows))
    report.whole &= rows.is_empty()
    controls.leave_out(records, left, faults.UNMAPPED)
