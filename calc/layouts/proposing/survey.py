"""What a sheet holds, before any table is chosen: its titles, its headings, and its rows apart from their totals."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import polars as pl

from calc.layouts.proposing import times, words
from calc.tables.parsing.cells import typed
from calc.tables.parsing.sheet import Sheet, as_seen
from calc.tables.parsing.words import folded, plain
from calc.tables.schema import ROW, Column, Type
from calc.text import Text

Data = dict[str, Any]
"""A part of a layout, as `Layout.to_data` writes it."""

_HEADING_ROWS = 100
_SAMPLE = 500
_MOSTLY = 0.8
_BAHT = r"thb|baht|บาท"
_UNIT_WORD = rf"{_BAHT}|%|ร้อยละ|['’]?000s?|thousands?|millions?|mn|พัน|ล้าน|in|หน่วย|p\.?a\.?|ต่อปี"
_UNIT_NOTE = re.compile(rf"(?i)[(\[](?:[\s:]|{_UNIT_WORD})+[)\]]$|(?:[\s_]+in)?[\s_]+(?:{_BAHT})$|\s*%$")
_ANY_NUMBER = Column("", Type.PERCENT, Text.same(""))


@dataclass(frozen=True, eq=False)
class Field:
    """A column of the source. `cells` leaves out the rows of totals, and has null for a dash."""

    heading: str
    cells: pl.Series
    totalled: bool = False

    @property
    def value(self) -> Data:
        return {"column": self.heading}

    @property
    def in_baht(self) -> bool:
        return bool(re.search(_BAHT, self.heading, re.IGNORECASE))

    @cached_property
    def distinct(self) -> list[str]:
        return self.cells.drop_nulls().unique(maintain_order=True).head(_SAMPLE).to_list()

    @cached_property
    def numbers(self) -> pl.Series:
        return typed(self.cells, _ANY_NUMBER).values

    def is_called(self, names: Collection[str]) -> bool:
        return not _spellings(self.heading).isdisjoint(names)

    def holds(self, kind: Type) -> bool:
        """Whether most of its spellings are of that type. One bad cell is for the reader to report."""
        return mostly_of(self.distinct, kind)


@dataclass(frozen=True)
class Survey:
    """`titles` has a line for each row above the headings. `total_rows` are the conditions that find the totals."""

    name: str
    heading_row: int | None = None
    titles: tuple[str, ...] = ()
    fields: tuple[Field, ...] = ()
    total_rows: tuple[Data, ...] = ()
    dashes: bool = False

    @classmethod
    def of(cls, sheet: Sheet, known: Collection[str], heading_row: int | None = None) -> Self:
        top = {row.pop(ROW): _seen(row) for row in sheet.cells.head(_HEADING_ROWS).iter_rows(named=True)}
        heading_row = heading_row or _heading_row(top, known)
        if heading_row is None or not top.get(heading_row):
            return cls(sheet.name)
        uses = Counter(map(folded, top[heading_row].values()))
        headings = {at: heading for at, heading in top[heading_row].items() if uses[folded(heading)] == 1}
        repeated = pl.all_horizontal(True, *(pl.col(at).eq_missing(heading) for at, heading in headings.items()))
        written = sheet.cells.filter(pl.col(ROW) > heading_row, ~repeated).select(list(headings))
        body = written.select(pl.all().replace("-", None))
        is_total, conditions = _totals(body, headings)
        rows, totals = body.filter(~is_total), body.filter(is_total)
        fields = (Field(name, rows[at], totals[at].count() > 0) for at, name in headings.items())
        titles = (" ".join(cells.values()) for row, cells in top.items() if row < heading_row)
        return cls(sheet.name, heading_row, tuple(titles), tuple(fields), conditions, not body.equals(written))

    def called(self, names: Collection[str]) -> list[Field]:
        return [field for field in self.fields if field.is_called(names)]

    def clue(self, name: str, kind: Type = Type.TEXT) -> Field | None:
        return only(field for field in self.called(words.clue(name)) if field.holds(kind))


def only(fields: Iterable[Field]) -> Field | None:
    found = list(fields)
    return found[0] if len(found) == 1 else None


def mostly_of(texts: Sequence[str], kind: Type) -> bool:
    bad = typed(pl.Series(texts, dtype=pl.String), Column("", kind, Text.same(""))).bad
    return sum(mask.sum() for mask in bad.values()) <= (1 - _MOSTLY) * len(texts)


def without_unit(heading: str) -> str:
    return _UNIT_NOTE.sub("", heading).strip()


def _spellings(heading: str) -> set[str]:
    return {folded(heading), folded(without_unit(heading))}


def _seen(row: dict[str, str | None]) -> dict[str, str]:
    return {at: plain(seen) for at, text in row.items() if (seen := as_seen(text))}


def _heading_row(top: dict[int, dict[str, str]], known: Collection[str]) -> int | None:
    """Of the rows that span the table, the first with the most known words."""
    widest = max(map(len, top.values()), default=0)

    def recognised(row: int) -> int:
        cells = list(top[row].values())
        across = times.across(cells)
        return sum(not _spellings(cell).isdisjoint(known) for cell in set(cells)) + (across is not None)

    return max((row for row, cells in top.items() if 2 * len(cells) > widest), key=recognised, default=None)


def _totals(body: pl.DataFrame, headings: dict[str, str]) -> tuple[pl.Series, tuple[Data, ...]]:
    """A total is labelled as one, and lacks something that every other row has. A holding may be named Total too."""
    none = pl.Series([False] * body.height, dtype=pl.Boolean)
    if body.is_empty():
        return none, ()
    labels = words.listed(words.section("totals"))
    spelt = "|".join(labels)
    worded = body.select(pl.all().str.contains(rf"(?i)^(?:{spelt})|\s(?:{spelt}):?$").fill_null(False))
    labelled = worded.select(pl.any_horizontal(pl.all())).to_series()
    others = body.filter(~labelled)
    telling = [at for at in headings if others.height and not others[at].has_nulls() and body[at].has_nulls()]
    if not telling:
        return none, ()
    blank = max(telling, key=lambda at: body[at].null_count())
    is_total = body[blank].is_null()
    conditions: list[Data] = [{"column": headings[blank], "blank": True}]
    if at := next((at for at in headings if worded[at].filter(is_total).all()), None):
        used = [word for word in labels if body[at].filter(is_total).str.contains(f"(?i){word}").any()]
        conditions.append({"column": headings[at], "contains": used})
    return is_total, tuple(conditions)
