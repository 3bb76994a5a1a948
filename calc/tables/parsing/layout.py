"""Where a table stands on its sheet: its headings, its rows, and what is neither."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import polars as pl

from calc.findings import EXAMPLES, Fault, Finding
from calc.tables.data import Table, counted, shown
from calc.tables.parsing import exported, faults, limits
from calc.tables.parsing.furniture import find_furniture, is_unit
from calc.tables.parsing.sheet import MARK, MERGED, Sheet, as_seen, blanks, refuse
from calc.tables.parsing.totals import Row, could_be_sum, find_totals
from calc.tables.parsing.words import Vocabulary, as_name
from calc.tables.schema import ROW, Column, TableSpec, Type
from calc.text import Text

_TOP_ROWS = 3
_REMARKS = re.compile("remarks?|notes?|comments?|description|หมายเหตุ|คำอธิบาย", re.IGNORECASE)
_DEFAULT_TAKEN = Text(" Instead, {name} was taken to be {default}.", " และใช้ค่าเริ่มต้นของ {name} คือ {default} แทน")
_BLANK_TAKEN = Text(" Instead, {name} was taken to be blank.", " และถือว่า {name} เว้นว่างไว้")


@dataclass
class LaidOut:
    """`body` is the sheet's cells under the headings, and `letters` says where each known column is.

    `maybe_totals` are the rows that were kept although they are worded like a total.
    """

    spec: TableSpec
    sheet: Sheet
    body: pl.DataFrame
    letters: dict[str, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    maybe_totals: set[int] = field(default_factory=set)

    def at(self, fault: Fault, letter: str, row: int, text: str | None, column: str | None = None) -> Finding:
        place = {"table": self.spec.name, "sheet": self.sheet.name, "column": column}
        return fault.at(**place, row=row, cell=f"{letter}{row}", value=shown(as_seen(text)))

    def note(self, fault: Fault, letter: str, row: int, text: str | None, column: str | None = None) -> None:
        self.findings.append(self.at(fault, letter, row, text, column))

    def texts(self, column: str) -> pl.Series:
        return self.body[self.letters[column]] if column in self.letters else blanks(self.body.height)


def lay_out(sheet: Sheet, spec: TableSpec) -> LaidOut:
    """Raises InvalidReturn if the sheet has no headings."""
    words = Vocabulary.of(spec.columns)
    headings, written = _find_headings(sheet, spec, words)
    first_row, last_row = written[0][ROW], written[-1][ROW]
    layout = LaidOut(spec, sheet, sheet.cells.slice(sheet.rows_above(last_row + 1)))
    for letter in sheet.cells.drop(ROW).columns:
        _read_heading(layout, words, letter, headings)
    _drop_furniture(layout, written)
    _note_long_rows(layout, written)
    _note_data_above(layout, first_row)
    _drop_totals(layout)
    known = layout.letters.values()
    if known and all(layout.body[at].has_nulls() for at in known):
        layout.body = layout.body.filter(pl.any_horizontal(pl.col(known).is_not_null()))
    return layout


def not_read(fault: Fault, written: str, absent: Sequence[Column]) -> Fault:
    """`fault` for an unknown heading or key, with the absent one that it may mean and what stood in for that."""
    words = Vocabulary.of(absent)
    name = words.near_miss(written)
    meant = next((column for column in absent if column.name == name and not column.required), None)
    taken = Text.same("")
    if meant:
        taken = (_BLANK_TAKEN if meant.default is None else _DEFAULT_TAKEN).format(
            name=name, default=shown(meant.default)
        )
    return fault.saying(hint=words.hint(written), instead=taken)


def _filled(row: Row) -> dict[str, str]:
    return {letter: text for letter, text in row.items() if letter != ROW and text is not None}


def _find_headings(sheet: Sheet, spec: TableSpec, words: Vocabulary) -> tuple[Row, list[Row]]:
    """Each column's heading, and the one or two rows that give them: the row that names most columns, and its neighbour."""
    for searched in (_TOP_ROWS, limits.HEADING_ROWS):
        rows = sheet.cells.head(searched).to_dicts()
        named = [{(at, name) for at, text in _filled(row).items() if (name := words.find(text))} for row in rows]
        counts = [len({name for _, name in names}) for names in named]
        if sheet.cells.width - 1 in counts[:-1]:
            break  # a row names every column, so none further down can name more
    if not any(counts):
        required = ", ".join(column.name for column in spec.columns if column.required)
        refuse(faults.NO_HEADINGS.saying(columns=required), sheet=sheet.name)
    best = counts.index(max(counts))
    if best + 1 == len(rows) or len(named[best] & named[best + 1]) < min(2, len(spec.columns)):
        pairs = (rows[top : top + 2] for top in (best, best - 1) if 0 <= top < len(rows) - 1)
        stacked = ((both, pair) for pair in pairs if (both := _stacked(*pair, words=words)))
        return next(
            (each for each in stacked if len(_named(each[0], words)) > counts[best]), (rows[best], [rows[best]])
        )
    twins = rows[best : best + 2]
    clean, other = sorted(twins, key=lambda row: -sum(text in words.codes for text in row.values()))
    fallback = {letter: text for letter, text in _filled(other).items() if words.find(text)}
    given = {letter: text for letter, text in _filled(clean).items() if not text.startswith(MARK)}
    return clean | fallback | given, twins


def _named(row: Row, words: Vocabulary) -> set[str]:
    return {name for text in _filled(row).values() if (name := words.find(text))}


def _stacked(upper: Row, lower: Row, *, words: Vocabulary) -> Row | None:
    """Headings that are merged down over both rows, beside others under a common title. None if `lower` may be data."""
    headings, title = {ROW: upper[ROW]}, ""
    for letter in [at for at in upper if at != ROW]:
        above, below = upper[letter], None if lower[letter] == MERGED else lower[letter]
        title = above or title
        own = below and next((text for text in (f"{title} {below}", below) if words.find(text)), None)
        if below and not own and not is_unit(below) and (could_be_sum(below) or words.find(above or "")):
            return None
        headings[letter] = own or (above if not below or is_unit(below) else below)
    return headings if lower[ROW] == upper[ROW] + 1 else None


def _read_heading(layout: LaidOut, words: Vocabulary, letter: str, headings: Row) -> None:
    heading, row, cells = headings[letter], headings[ROW], layout.body[letter]
    name = heading and (words.find(heading) or _further_name(layout.spec, heading))
    if name in layout.letters:
        layout.note(faults.REPEATED_COLUMN.saying(first=layout.letters[name]), letter, row, heading, name)
    elif name:
        layout.letters[name] = letter
    elif cells.null_count() == len(cells):
        return
    elif heading:
        given = {words.find(text) for text in _filled(headings).values()}
        absent = [column for column in layout.spec.columns if column.name not in given]
        layout.note(not_read(faults.UNKNOWN_COLUMN, heading, absent), letter, row, heading)
    else:
        first = layout.body.drop_nulls(letter).row(0, named=True)
        layout.note(faults.UNHEADED_COLUMN, letter, first[ROW], first[letter])


def _further_name(spec: TableSpec, heading: str) -> str | None:
    if spec.further is None or heading.startswith((MARK, "#")) or _REMARKS.fullmatch(heading):
        return None
    name = spec.further(as_name(heading)).name
    return None if name == ROW else name


def _drop_furniture(layout: LaidOut, headings: Sequence[Row]) -> None:
    titles = layout.sheet.cells.head(layout.sheet.rows_above(headings[0][ROW])).to_dicts()
    skipped = list(find_furniture(layout.body, layout.spec, layout.letters, headings, titles))
    for fault in dict.fromkeys(each.fault for each in skipped):
        alike = [each for each in skipped if each.fault is fault]
        examples = [layout.at(fault, each.letter, each.row, each.words) for each in alike[:EXAMPLES]]
        layout.findings += counted(examples, len(alike))
    if skipped:
        layout.body = layout.body.filter(~pl.col(ROW).is_in([each.row for each in skipped]))


def _note_long_rows(layout: LaidOut, headings: Sequence[Row]) -> None:
    """An unquoted `1,234.50` would move every later value of its line into the wrong column."""
    if layout.sheet.widths is None or layout.body.is_empty():
        return
    widths = layout.sheet.widths.gather(layout.body[ROW] - 1)
    width = max(layout.sheet.widths[row[ROW] - 1] for row in headings)
    letters = layout.body.drop(ROW).columns
    if (widths == width + 1).all() and layout.body[letters[width]].is_null().all():  # a separator ends every row
        _note_split_numbers(layout, letters[:width])
    else:
        long = layout.body.select(ROW).filter(widths > width)
        layout.findings += Table(layout.spec, long, layout.sheet.name).at_rows(long, "", faults.LONG_ROW)


def _note_split_numbers(layout: LaidOut, letters: Sequence[str]) -> None:
    """Rows that each have one unquoted `1,234.50` and a blank last column look just the same."""
    amounts = {at for name, at in layout.letters.items() if layout.spec.column(name).type is Type.NUMBER}
    for left, right in pairwise(letters):
        split = pl.col(left).str.contains(r"^[-(]?[1-9]\d{0,2}$") & pl.col(right).str.contains(r"^\d{3}(\.\d+)?\)?$")
        if left in amounts and layout.body.select(split.all(ignore_nulls=False)).item():
            layout.note(exported.MAYBE_SPLIT, right, layout.body[ROW][0], layout.body[right][0])
            return


def _note_data_above(layout: LaidOut, heading_row: int) -> None:
    """Sorting a sheet can move its headings down among the rows."""
    required = [at for name, at in layout.letters.items() if layout.spec.column(name).required]
    above = layout.sheet.cells.head(layout.sheet.rows_above(heading_row)).to_dicts()
    for row in [row for row in above if all(row[at] for at in required)][:EXAMPLES]:
        if any(could_be_sum(row[at]) for at in required):
            layout.note(faults.ABOVE_HEADINGS, required[0], row[ROW], row[required[0]])


def _drop_totals(layout: LaidOut) -> None:
    totals = list(find_totals(layout.body, layout.spec, layout.letters))
    for fault in (faults.TOTALS_ROW, faults.MAYBE_TOTAL):
        alike = [total for total in totals if total.fault is fault]
        examples = [layout.at(fault, total.letter, total.row, total.label) for total in alike[:EXAMPLES]]
        layout.findings += counted(examples, len(alike))
    layout.maybe_totals = {total.row for total in totals if total.fault is faults.MAYBE_TOTAL}
    if skipped := [total.row for total in totals if total.fault is faults.TOTALS_ROW]:
        layout.body = layout.body.filter(~pl.col(ROW).is_in(skipped))
