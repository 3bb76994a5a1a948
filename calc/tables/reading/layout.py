"""Where a table stands on its sheet: its headings, its rows, and what is neither."""

import re
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from calc.findings import EXAMPLES, Fault, Finding
from calc.tables.data import Table, shown
from calc.tables.reading import faults, limits
from calc.tables.reading.numbers import parse_number
from calc.tables.reading.sheet import MARK, Sheet, as_seen, refuse
from calc.tables.reading.words import Vocabulary, as_name, plain
from calc.tables.schema import ROW, Column, TableSpec, Type
from calc.text import Text

_TOTAL = re.compile(r"(?:(?:grand |sub-? ?)?totals?\b|sum$|(?:ยอด|ผล)?รวม(?:ทั้งสิ้น|ทั้งหมด)?)(?P<rest>.*)", re.IGNORECASE)
_ANY_NUMBER = Column("", Type.PERCENT, Text.same(""), default=0)

Row = dict[str, Any]


@dataclass
class Layout:
    """`body` is the sheet's cells under the headings, and `letters` says where each known column is."""

    spec: TableSpec
    sheet: Sheet
    body: pl.DataFrame
    letters: dict[str, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    def note(self, fault: Fault, letter: str, row: int, text: str | None, column: str | None = None) -> None:
        place = {"table": self.spec.name, "sheet": self.sheet.name, "column": column}
        self.findings.append(fault.at(**place, row=row, cell=f"{letter}{row}", value=shown(as_seen(text))))

    def texts(self, column: str) -> pl.Series:
        if column in self.letters:
            return self.body[self.letters[column]]
        return pl.repeat(None, self.body.height, dtype=pl.String, eager=True)


def lay_out(sheet: Sheet, spec: TableSpec) -> Layout:
    """Raises InvalidReturn if the sheet has no headings."""
    words = Vocabulary.of(spec.columns)
    headings, last_row = _find_headings(sheet, spec, words)
    layout = Layout(spec, sheet, sheet.cells.filter(pl.col(ROW) > last_row))
    for letter in sheet.cells.drop(ROW).columns:
        _read_heading(layout, words, letter, headings)
    _note_long_rows(layout, headings[ROW])
    _note_data_above(layout, headings[ROW])
    _drop_totals(layout)
    if layout.letters:
        layout.body = layout.body.filter(pl.any_horizontal(pl.col(layout.letters.values()).is_not_null()))
    return layout


def _filled(row: Row) -> dict[str, str]:
    return {letter: text for letter, text in row.items() if letter != ROW and text is not None}


def _find_headings(sheet: Sheet, spec: TableSpec, words: Vocabulary) -> tuple[Row, int]:
    """The row that names most columns, and the last row of the headings, which may stand in two languages."""
    rows = sheet.cells.head(limits.HEADING_ROWS).to_dicts()
    named = [{(letter, name) for letter, text in _filled(row).items() if (name := words.find(text))} for row in rows]
    counts = [len({name for _, name in names}) for names in named]
    if not any(counts):
        required = ", ".join(column.name for column in spec.columns if column.required)
        refuse(faults.NO_HEADINGS.saying(columns=required), sheet=sheet.name)
    best = counts.index(max(counts))
    if best + 1 == len(rows) or len(named[best] & named[best + 1]) < min(2, len(spec.columns)):
        return rows[best], rows[best][ROW]
    twins = rows[best : best + 2]
    clean, other = sorted(twins, key=lambda row: -sum(text in words.codes for text in row.values()))
    fallback = {letter: text for letter, text in _filled(other).items() if words.find(text)}
    given = {letter: text for letter, text in _filled(clean).items() if not text.startswith(MARK)}
    return clean | fallback | given, twins[1][ROW]


def _read_heading(layout: Layout, words: Vocabulary, letter: str, headings: Row) -> None:
    heading, row, cells = headings[letter], headings[ROW], layout.body[letter]
    name = heading and (words.find(heading) or _further_name(layout.spec, heading))
    if name in layout.letters:
        layout.note(faults.REPEATED_COLUMN.saying(first=layout.letters[name]), letter, row, heading, name)
    elif name:
        layout.letters[name] = letter
    elif cells.null_count() == len(cells):
        return
    elif heading:
        layout.note(faults.UNKNOWN_COLUMN.saying(hint=words.hint(heading)), letter, row, heading)
    else:
        first = layout.body.drop_nulls(letter).row(0, named=True)
        layout.note(faults.UNHEADED_COLUMN, letter, first[ROW], first[letter])


def _further_name(spec: TableSpec, heading: str) -> str | None:
    if spec.further is None or heading.startswith((MARK, "#")):
        return None
    name = spec.further(as_name(heading)).name
    return None if name == ROW else name


def _note_long_rows(layout: Layout, heading_row: int) -> None:
    """An unquoted `1,234.50` would move every later value of its line into the wrong column."""
    widths = layout.sheet.widths
    if widths is not None:
        long = layout.body.select(ROW).filter(widths.gather(layout.body[ROW] - 1) > widths[heading_row - 1])
        layout.findings += Table(layout.spec, long, layout.sheet.name).at_rows(long, "", faults.LONG_ROW)


def _note_data_above(layout: Layout, heading_row: int) -> None:
    """Sorting a sheet can move its headings down among the rows."""
    required = [at for name, at in layout.letters.items() if layout.spec.column(name).required]
    above = layout.sheet.cells.head(limits.HEADING_ROWS).filter(pl.col(ROW) < heading_row)
    for row in above.drop_nulls(required).head(EXAMPLES).to_dicts():
        if any(_could_be_sum(row[at]) for at in required):
            layout.note(faults.ABOVE_HEADINGS, required[0], row[ROW], row[required[0]])


def _drop_totals(layout: Layout) -> None:
    for row in layout.body.tail(EXAMPLES).reverse().to_dicts():
        letter = _total_label(layout, row)
        if letter is None:
            return
        layout.note(faults.TOTALS_ROW, letter, row[ROW], row[letter])
        layout.body = layout.body.head(-1)


def _total_label(layout: Layout, row: Row) -> str | None:
    """The letter of the cell that calls `row` a total. A holding or product may be named Total too."""
    labels = [(letter, text) for letter, text in _filled(row).items() if not _could_be_sum(text)]
    found = _TOTAL.fullmatch(plain(labels[0][1])) if len(labels) == 1 else None
    if not found:
        return None
    letter, label = labels[0]
    columns = {at: layout.spec.column(name) for name, at in layout.letters.items()}
    complete = all(row[at] is not None for at, column in columns.items() if column.required)
    if letter in columns and complete and _could_be_data(layout, columns[letter], label, found["rest"]):
        return None
    return letter


def _could_be_data(layout: Layout, column: Column, label: str, rest: str) -> bool:
    if column.type in (Type.TEXT, Type.NAME):
        return bool(rest.strip(" :")) or (layout.texts(column.name) == label).sum() > 1
    return Vocabulary(column.choices).find(label) is not None


def _could_be_sum(text: str) -> bool:
    return text.startswith((MARK, "#")) or not isinstance(parse_number(text, _ANY_NUMBER), Fault)
