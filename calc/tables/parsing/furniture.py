"""What a printed report has among its rows: the headings again on each page, units, page titles and footers.

Such rows stand only at the edges of a page. A row that has an amount, a code or an error of its own is data.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import polars as pl

from calc.findings import Fault
from calc.tables.parsing import exported
from calc.tables.parsing.cells import NUMERIC, typed
from calc.tables.parsing.sheet import MARK, MERGED
from calc.tables.parsing.totals import Row, could_be_sum, is_label
from calc.tables.parsing.words import plain
from calc.tables.schema import ROW, Column, TableSpec, Type

_DEEPEST = 30
"""Rows of one footer."""

_UNIT_WORD = (
    r"units?|in|of|per|thb|฿|baht|usd|thousands?|millions?|mn|mb|mm?|k|'?000s?|%|pct|percent|p\.a\.|bps?|years?|yrs?|months?"
    r"|days?|times|date|text|code|number|amount|y/n|yes/no|[dmy]{1,4}(?:[-/.][dmy]{1,4}){2}"
    r"|หน่วย|(?:พัน|ล้าน)?บาท|ร้อยละ|ต่อปี|ปี|เดือน|วัน(?:ที่)?|ครั้ง|พ\.ศ\.|ค\.ศ\.|(?:วัน|วว?)/(?:เดือน|ดด?)/(?:ปี|ป+)"
)
_UNIT = re.compile(rf"(?i)[-(\[ ]*(?>(?:{_UNIT_WORD})(?![a-z])[ :,/]*){{0,5}}[)\]]?")
_OPENS_A_NOTE = re.compile(
    r"(?i)\W*(?:page \d|(?:printed|generated|prepared|exported|created|approved|reviewed|checked|run) (?:on|by|at|from|date)\b"
    r"|(?:print|report) date|printed:|(?:sources?|notes?|remarks?|user|as (?:of|at)) ?:|end of (?:report|file|data)|end\W*$"
    r"|disclaimer|confidential|unaudited|continued|copyright|\d[\d,]* (?:rows?|records?)\b"
    r"|หน้า(?:ที่)? ?\d|หมายเหตุ|ที่มา|พิมพ์(?:เมื่อ|โดย|วันที่)|วันที่พิมพ์|ผู้(?:พิมพ์|จัดทำ|ตรวจสอบ|อนุมัติ)|จัดทำโดย|ลงชื่อ|จบรายงาน)"
    r"|©|\*+ ?\w|[-=_*+| ]{3,}$"
)
_COUNT = re.compile(
    r"(?i)(?:(?:row|record) count|(?:number|no\.) of (?:rows|records)|records|จำนวนรายการ(?:ทั้งหมด)?) ?:?"
)
_PROSE = re.compile(r"\S+ \S+ \S|[ก-๛]{15}")


@dataclass(frozen=True, slots=True)
class Skipped:
    fault: Fault
    letter: str
    row: int
    words: str


def is_unit(text: str) -> bool:
    """As in `(THB million)`, `% p.a.` or `dd/mm/yyyy`."""
    return bool(_UNIT.fullmatch(plain(text)))


def find_furniture(
    body: pl.DataFrame, spec: TableSpec, letters: Mapping[str, str], headings: Sequence[Row], titles: Sequence[Row]
) -> Iterator[Skipped]:
    """`body` is a sheet's cells under its `headings`, and `titles` the rows above them."""
    if body.is_empty() or not letters or not spec.of_type(*NUMERIC):
        return
    judge = _Judge(body, {at: spec.column(name) for name, at in letters.items()}, spec, titles)
    again = _repeats(body, [*letters.values()], headings)
    for above, below in pairwise([-1, *again, body.height]):
        yield from judge.edges(range(above + 1, below))
        if below < body.height:
            yield _skipped(exported.REPEATED_HEADINGS, body.row(below, named=True))


def _repeats(body: pl.DataFrame, known: Sequence[str], headings: Sequence[Row]) -> list[int]:
    found: set[int] = set()
    for row in headings:
        first = next((at for at in known if row[at] not in (None, MERGED)), None)
        if first and (body[first] == row[first]).any():  # one comparison settles it for nearly every table
            cells = (pl.col(at).replace(MERGED, None).eq_missing(_filled(row).get(at)) for at in known)
            found.update(body.select(pl.all_horizontal(cells)).to_series().arg_true())
    return sorted(found)


def _filled(row: Row) -> dict[str, str]:
    return {at: text for at, text in row.items() if at != ROW and text not in (None, MERGED)}


def _skipped(fault: Fault, row: Row) -> Skipped:
    cells = _filled(row)
    return Skipped(fault, next(iter(cells)), row[ROW], " ".join(text.lstrip(MARK) for text in cells.values()))


class _Judge:
    def __init__(
        self, body: pl.DataFrame, columns: Mapping[str, Column], spec: TableSpec, titles: Sequence[Row]
    ) -> None:
        self._body, self._columns = body, columns
        self._titles = {next(iter(_filled(row).values())) for row in titles}
        self._leftmost = next(at for at in body.columns if at in columns)
        self._one_cell_will_do = sum(column.required for column in spec.columns) < 2

    def edges(self, page: range) -> Iterator[Skipped]:
        """The units at the top of a page, and the notes at its foot."""
        top = 0
        while top < min(len(page), _DEEPEST) and self._gives_units(row := self._row(page[top])):
            yield _skipped(exported.UNITS_ROW, row)
            top += 1
        notes = []
        for index in reversed(page[top:][-_DEEPEST:]):
            row = self._row(index)
            cells = _filled(row)
            if not cells.keys() & self._columns or any(map(is_label, cells.values())):
                continue  # it is not read anyway, or is judged as a total
            if not self._is_note(cells, is_apart=index > 0 and self._body[ROW][index - 1] < row[ROW] - 1):
                break
            notes.append(_skipped(exported.FOOTER, row))
        yield from reversed(notes)

    def _row(self, index: int) -> Row:
        return self._body.row(index, named=True)

    def _gives_units(self, row: Row) -> bool:
        cells = {at: text for at, text in _filled(row).items() if at in self._columns}
        measured = [text for at, text in cells.items() if self._columns[at].type in (*NUMERIC, Type.DATE)]
        # A dash is an amount, but a line of them is a rule under the headings.
        worded = any(text.strip("-") or len(text) > 2 for text in measured or cells.values())
        return worded and all(map(is_unit, cells.values())) and (bool(measured) or not self._has_data(cells))

    def _is_note(self, cells: Mapping[str, str], *, is_apart: bool) -> bool:
        (letter, first), *others = cells.items()
        if _COUNT.fullmatch(first):
            return len(others) == 1 and others[0][1].isdecimal()
        opens = bool(_OPENS_A_NOTE.match(plain(first))) or first in self._titles
        is_prose = bool(_PROSE.search(first)) or (is_apart and not re.fullmatch("[!-~]+", first))
        # A sentence falls into several fields of a CSV file at its commas.
        is_whole = (
            not others or others[-1][1].endswith(".") or all(text[0].islower() and " " in text for _, text in others)
        )
        at_margin = letter == self._leftmost or letter not in self._columns
        return (opens or (is_prose and is_whole and at_margin and not self._one_cell_will_do)) and not self._has_data(
            cells
        )

    def _has_data(self, cells: Mapping[str, str]) -> bool:
        return any(_is_data(text, self._columns[at]) for at, text in cells.items() if at in self._columns)


def _is_data(text: str, column: Column) -> bool:
    if column.type in NUMERIC and could_be_sum(text):
        return True
    if column.type in (Type.TEXT, Type.NAME, Type.DATE):  # a footer may give the day on which it was printed
        return False
    return not typed(pl.Series([text]), column).bad
