"""A source's rows under the headings that its layout knows, each of which can say where it stood."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Self

import polars as pl

from calc.layouts.recognition import Match
from calc.layouts.vocabulary import Layout
from calc.names import MAYBE_LOOK_ALIKE, as_it_looks
from calc.tables.data import Table
from calc.tables.origins import ACROSS, LETTER, PART, SOURCE_ROW, Origin, Origins
from calc.tables.parsing.sheet import MERGED, blanks
from calc.tables.schema import ROW, TableSpec

CELL, YEARS, DAY, CURVE = " cell", " years", " day", " curve"
"""Further columns of the frame. No letter, and no column of ours, begins with a space."""

_PLAIN = dict(zip("๐๑๒๓๔๕๖๗๘๙−–—‐‑’", "0123456789-----'", strict=True)) | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")


def spelt(texts: pl.Series) -> pl.Series:
    """`vocabulary.spelling` for a whole column. A blank is the empty text."""
    distinct = texts.unique()
    if 2 * len(distinct) < len(texts):  # a column of codes, each of which need be spelt only once
        return texts.cast(pl.String).replace_strict(distinct.cast(pl.String), spelt(distinct), return_dtype=pl.String)
    texts = texts.cast(pl.String)
    if odd := distinct.filter(distinct.cast(pl.String).str.contains(MAYBE_LOOK_ALIKE)).to_list():
        texts = texts.replace({each: as_it_looks(each) for each in odd})
    text = pl.first().replace(MERGED, None).fill_null("").str.to_lowercase().str.replace_many(_PLAIN)
    return texts.to_frame().select(text.str.replace_all(r"\s+", " ").str.strip_chars()).to_series()


def spelt_as(words: Iterable[str]) -> list[str]:
    return spelt(pl.Series(list(words), dtype=pl.String)).to_list()


@dataclass(frozen=True)
class LookedUp:
    """Columns that were joined from `sources`. The frame says which source gave each row its values, and from where."""

    index: int
    headings: tuple[str, ...]
    sources: tuple[Match, ...]

    @property
    def source(self) -> str:
        return f" source {self.index}"

    @property
    def row(self) -> str:
        return f" row {self.index}"

    def column(self, heading: str) -> str:
        return f" {self.index} {heading}"


@dataclass(frozen=True)
class Records:
    """In `frame`, ROW tells rows apart and SOURCE_ROW is the sheet's. `whole` is the frame before rows were chosen."""

    match: Match
    frame: pl.DataFrame
    whole: pl.DataFrame
    looked_up: tuple[LookedUp, ...] = ()

    @classmethod
    def of(cls, match: Match) -> Self:
        frame = match.body.with_columns(pl.col(ROW).alias(SOURCE_ROW), pl.lit(None, pl.String).alias(LETTER))
        if match.layout.blanks:
            words = spelt_as(match.layout.blanks)
            used = {*filter(None, map(match.letter, match.layout.own_headings)), *match.times}
            frame = frame.with_columns(frame[at].set(spelt(frame[at]).is_in(words), None) for at in used)
        return cls(match, frame, frame)

    @property
    def layout(self) -> Layout:
        return self.match.layout

    @property
    def name(self) -> str:
        return self.match.sheet.name

    def __len__(self) -> int:
        return self.frame.height

    def where(self, mask: pl.Series) -> Self:
        return self if mask.all() else replace(self, frame=self.frame.filter(mask))

    def with_columns(self, *columns: pl.Series | pl.Expr) -> Self:
        return replace(self, frame=self.frame.with_columns(columns))

    def constant(self, value: str | bool | None) -> pl.Series:
        return pl.Series([value], dtype=pl.Boolean if isinstance(value, bool) else pl.String).new_from_index(
            0, len(self)
        )

    def column_of(self, heading: str) -> str | None:
        """The frame's. None for an optional heading that the sheet lacks."""
        if heading == CELL:
            return CELL
        other = next((each for each in self.looked_up if heading in each.headings), None)
        return other.column(heading) if other else self.match.letter(heading)

    def texts(self, heading: str) -> pl.Series:
        column = self.column_of(heading)
        return self.frame[column] if column else blanks(len(self))

    def filled_down(self) -> Self:
        letters = set(filter(None, map(self.match.letter, self.layout.fill_down)))
        return self.with_columns(*(pl.col(at).replace(MERGED, None).forward_fill() for at in letters))

    def across(self, start: date, *, blank_too: bool = False) -> Self:
        """A row for each filled cell under a time."""
        times = {at: time for at, time in self.match.times.items() if time}
        cells = self.frame.select(ROW, *times).unpivot(index=ROW, variable_name=LETTER, value_name=CELL)
        cells = cells if blank_too else cells.drop_nulls(CELL)
        named = set(map(self.match.letter, self.layout.own_headings))
        rest = self.frame.drop(LETTER, *(times.keys() - named))
        frame = rest.join(cells, on=ROW, maintain_order="left_right").with_columns(
            pl.int_range(1, pl.len() + 1).alias(ROW),
            pl.col(LETTER)
            .replace_strict({at: time.years(start) for at, time in times.items()}, return_dtype=pl.Float64)
            .alias(YEARS),
            pl.col(LETTER)
            .replace_strict({at: str(time.day(start)) for at, time in times.items()}, return_dtype=pl.String)
            .alias(DAY),
        )
        return replace(self, frame=frame)

    def table(self, spec: TableSpec, made_from: Mapping[str, Sequence[str]]) -> Table:
        """With only ROW so far. `made_from` has the headings behind each of our columns."""
        foreign = {heading for each in self.looked_up for heading in each.headings}
        own = {name: [each for each in headings if each not in foreign] for name, headings in made_from.items()}
        parts = [_origin(self.match, own)]
        entries = [self.frame.select(ROW, pl.lit(0, pl.Int64).alias(PART), SOURCE_ROW, LETTER)]
        for other in self.looked_up:
            taken = {name: [e for e in headings if e in other.headings] for name, headings in made_from.items()}
            if any(taken.values()):
                part, row = (pl.col(other.source) + len(parts)).alias(PART), pl.col(other.row).alias(SOURCE_ROW)
                entries.append(self.frame.drop_nulls(other.row).select(ROW, part, row, LETTER))
                parts += [_origin(source, taken) for source in other.sources]
        origins = Origins(tuple(parts), pl.concat(entries))
        return Table(spec, self.frame[ROW].to_frame(), self.name, dict.fromkeys(made_from, ""), origins=origins)


def _origin(match: Match, made_from: Mapping[str, Sequence[str]]) -> Origin:
    letters = {
        name: tuple(dict.fromkeys(at for each in headings if (at := ACROSS if each == CELL else match.letter(each))))
        for name, headings in made_from.items()
    }
    return Origin(match.sheet.name, match.layout.name, {name: at for name, at in letters.items() if at})
