"""Which rows of a source are taken."""

from dataclasses import replace
from datetime import date

import polars as pl

from calc.findings import EXAMPLES, Finding
from calc.layouts import faults
from calc.layouts.controls import Controls, control_of
from calc.layouts.dating import of_the_day
from calc.layouts.recognition import Match
from calc.layouts.records import Records
from calc.layouts.values import NO_TABLE, meets
from calc.tables.data import Table, counted
from calc.tables.parsing import faults as cell_faults
from calc.tables.parsing.report import Cells, Report
from calc.tables.parsing.totals import could_be_sum
from calc.tables.schema import ROW, Schema
from calc.text import Text


def chosen(match: Match, schema: Schema, day: date, report: Report) -> tuple[Records, Controls]:
    """The rows that are left once the layout has left out what it can without looking anything up."""
    layout, records = match.layout, Records.of(match)
    report.findings += [*match.flaws(), *_long_rows(match), *_rows_above(match)]
    controls = Controls.of(records, control_of(layout, schema), day)
    records = controls.leave_out(records, _repeated_headings(records), faults.REPEATED_HEADINGS, valued=False)
    every, totals = controls.rows, records.frame[ROW].clear()
    if layout.total_rows:
        mask = meets(records, layout.total_rows, day, report)
        totals = records.frame[ROW].filter(mask)
        records = controls.leave_out(records, mask, faults.TOTAL_ROWS, valued=False)
    records = left_in(records.filled_down(), controls, day, report)
    records, of_day = of_the_day(records, day, report)
    records = controls.leave_out(records, ~of_day, faults.OTHER_DATES)
    _pass_on_remarks(records, report)
    counted_rows = {*totals, *records.frame[ROW]} if controls.faults else set()
    controls.faults = [each for each in controls.faults if each.row in counted_rows and (layout.control or len(totals))]
    if len(totals) and controls.control is None:
        report.findings.append(faults.NO_CONTROL.saying(layout=layout.name).at(sheet=records.name, row=totals[0]))
    elif len(totals) and not controls.faults:
        report.findings += controls.total_rows_checked(every, totals)
    return records, controls


def left_in(records: Records, controls: Controls, day: date, report: Report) -> Records:
    """Less the rows that `leave_out` names. A rule that needs a look-up waits until that is done."""
    for rule in records.layout.leave_out:
        if any(records.layout.looked_up & set(each.headings()) for each in rule.when) == bool(records.looked_up):
            records = controls.leave_out(records, meets(records, rule.when, day, report), Text.same(rule.because))
    return records


def _pass_on_remarks(records: Records, report: Report) -> None:
    """What opening the sheet showed about the cells that are read, such as a format that scales them."""
    sheet = records.match.sheet
    used = {*_named_letters(records.match), *records.match.times}
    for at in sorted(used & {each.letter for each in sheet.remarks if each.letter}):
        heading, found = records.match.headings[at], Report()
        table = Table(NO_TABLE, records.frame[ROW].to_frame(), sheet.name, {heading: at})
        found.remark_on_column(Cells(table, heading, records.frame[at]), sheet)
        report.findings += [replace(each, table=None) for each in found.findings]
        report.asides += [replace(each, table=None) for each in found.asides]


def _named_letters(match: Match) -> list[str]:
    return list(filter(None, map(match.letter, match.layout.own_headings)))


def _repeated_headings(records: Records) -> pl.Series:
    match = records.match
    same = (pl.col(at).eq_missing(match.headings[at]) for at in _named_letters(match))
    return records.frame.select(pl.all_horizontal(same)).to_series()


def _long_rows(match: Match) -> list[Finding]:
    """An unquoted `1,234.50` would move every later value of its line into the wrong column."""
    widths, body = match.sheet.widths, match.body
    if widths is None:
        return []
    beyond = body.drop(ROW).columns[widths[match.row - 1] :]
    lengths = widths.gather(body[ROW] - 1)
    ends_every_row = lengths.n_unique() == 1 and not any(body[at].count() for at in beyond)
    rows = body[ROW].clear() if ends_every_row else body[ROW].filter(lengths > widths[match.row - 1])
    return counted([cell_faults.LONG_ROW.at(sheet=match.sheet.name, row=row) for row in rows[:EXAMPLES]], len(rows))


def _rows_above(match: Match) -> list[Finding]:
    """Sorting a sheet can move its headings down among the rows. A title fills few columns."""
    letters = _named_letters(match)
    found = []
    for row, texts in match.titles:
        numbers = [at for at, text in texts.items() if at in (*letters, *match.times) and could_be_sum(text)]
        if numbers and sum(at in texts for at in letters) > max(len(letters) / 2, 2 if not match.times else 0):
            cell = {"row": row, "cell": f"{numbers[0]}{row}", "value": texts[numbers[0]]}
            found.append(cell_faults.ABOVE_HEADINGS.at(sheet=match.sheet.name, **cell))
    return counted(found[:EXAMPLES], len(found))
