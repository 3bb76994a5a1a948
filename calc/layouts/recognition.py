"""Which layout reads a sheet, and where its headings stand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property, lru_cache
from itertools import product

import polars as pl

from calc.findings import Finding
from calc.layouts import faults
from calc.layouts.across import Time, after_gaps, times_in
from calc.layouts.sources import file_of, sheet_of
from calc.layouts.units import units_named
from calc.layouts.vocabulary import Layout, spelling
from calc.tables.parsing import limits
from calc.tables.parsing.sheet import Sheet, as_seen, column_number
from calc.tables.schema import ROW

_ALIKE = 0.9

TopRows = list[tuple[int, dict[str, str]]]
"""The first rows of a sheet: each one's number, and its texts by letter."""


@lru_cache(maxsize=4096)
def squeezed(heading: str) -> str:
    return spelling(heading).replace(" ", "").replace("_", "")


def top_rows(sheet: Sheet) -> TopRows:
    rows = sheet.cells.head(limits.HEADING_ROWS).to_dicts()
    return [(row.pop(ROW), {at: seen for at, text in row.items() if (seen := as_seen(text))}) for row in rows]


@dataclass(frozen=True)
class Match:
    """A layout against the row of a sheet that has most of its headings. `headings` is that row, by letter."""

    layout: Layout
    sheet: Sheet
    row: int
    headings: dict[str, str]
    titles: TopRows

    @cached_property
    def _letters(self) -> dict[str, list[str]]:
        letters: dict[str, list[str]] = {}
        for at, heading in self.headings.items():
            letters.setdefault(squeezed(heading), []).append(at)
        return letters

    def letter(self, heading: str) -> str | None:
        return next(iter(self._letters.get(squeezed(heading), ())), None)

    @cached_property
    def times(self) -> dict[str, Time | None]:
        """A heading that the layout names is a time only if it reads as one."""
        times = times_in(self.headings, self.layout.across) if self.layout.across else {}
        named = set(map(self.letter, self.layout.own_headings))
        return {at: time for at, time in times.items() if time or at not in named}

    @cached_property
    def missing(self) -> list[object]:
        headings = [each for each in _needed(self.layout) if not self.letter(each)]
        return [*headings, *([faults.TIMES_ACROSS] if self.layout.across and not any(self.times.values()) else [])]

    @property
    def found(self) -> int:
        return len(_needed(self.layout)) + bool(self.layout.across) - len(self.missing)

    @property
    def is_near(self) -> bool:
        return self.found > max(1, len(self.missing))

    @cached_property
    def body(self) -> pl.DataFrame:
        return self.sheet.cells.slice(self.sheet.rows_above(self.row + 1))

    def lacks(self, headings: Sequence[object]) -> list[Finding]:
        fault = faults.MISSING_HEADING
        return [fault.saying(layout=self.layout.name, heading=each).at(**self._at(None)) for each in headings]

    def repeats(self, headings: Sequence[str]) -> Iterator[Finding]:
        for first, *others in filter(
            None, (self._letters.get(each) for each in dict.fromkeys(map(squeezed, headings)))
        ):
            yield from (faults.REPEATED_HEADING.saying(first=first).at(**self._at(at)) for at in others)

    def flaws(self) -> Iterator[Finding]:
        """What is wrong with the titles and headings of a sheet that has all that it needs."""
        yield from self.repeats(self.layout.own_headings)
        written = [squeezed(" ".join(texts.values())) for _, texts in self.titles]
        for title in self.layout.titles:
            if not any(squeezed(title) in line for line in written):
                yield faults.MISSING_TITLE.saying(layout=self.layout.name, title=title).at(sheet=self.sheet.name)
        yield from self._other_units()
        yield from self._renamed()
        yield from self._flaws_across()

    def _other_units(self) -> Iterator[Finding]:
        lines = {row: " ".join(texts.values()) for row, texts in self.titles} if self.layout.unit else {}
        strange = units_named(lines.values()) - units_named(self.layout.titles) - {self.layout.unit}
        fault = faults.OTHER_UNIT.saying(layout=self.layout.name)
        for row, line in lines.items():
            if units_named([line]) & strange:
                yield fault.at(sheet=self.sheet.name, row=row, value=line[:200])

    def _renamed(self) -> Iterator[Finding]:
        lacking = [each for each in self.layout.optional if not self.letter(each)]
        unread = [at for at in self.headings if not self._named(at) and at not in self.times] if lacking else []
        for heading, at in product(lacking, unread):
            if _resemble(squeezed(heading), squeezed(self.headings[at])):
                yield faults.MAYBE_RENAMED.saying(layout=self.layout.name, heading=heading).at(**self._at(at))

    def _flaws_across(self) -> Iterator[Finding]:
        firsts: dict[Time, str] = {}
        for at, time in self.times.items():
            if time is None:
                yield faults.ODD_HEADING.saying(layout=self.layout.name).at(**self._at(at))
            elif firsts.setdefault(time, at) != at and not self._named(at):
                yield faults.REPEATED_HEADING.saying(first=firsts[time]).at(**self._at(at))
        if self.layout.across and self.layout.unit:  # amounts, and not rates, which are interpolated
            yield from (faults.GAP.at(**self._at(at)) for at in after_gaps(self.times, self.layout.across))
        start = min(map(column_number, self.times), default=None)
        for at in self.body.drop(ROW).columns if start else ():
            if at not in self.headings and column_number(at) > (start or 0) and self.body[at].count():
                yield faults.ODD_HEADING.saying(layout=self.layout.name).at(**self._at(at))

    def _named(self, at: str) -> bool:
        return squeezed(self.headings[at]) in map(squeezed, self.layout.own_headings)

    def _at(self, letter: str | None) -> dict[str, object]:
        cell = {"cell": f"{letter}{self.row}", "value": self.headings.get(letter)} if letter else {}
        return {"sheet": self.sheet.name, "row": self.row or None, **cell}


def _resemble(one: str, other: str) -> bool:
    shorter, longer = sorted((one, other), key=len)
    return (len(shorter) > 2 and shorter in longer) or bool(get_close_matches(one, [other], cutoff=_ALIKE))


def _needed(layout: Layout) -> list[str]:
    return [each for each in layout.own_headings if each not in layout.optional]


def is_named_for(layout: Layout, source: str) -> bool:
    named = ((layout.file, file_of(source)), (layout.sheet, sheet_of(source)))
    return all(squeezed(part or "") in squeezed(name) for part, name in named)


def matches(layouts: Sequence[Layout], sheet: Sheet) -> list[Match]:
    """Each layout that the sheet's name allows, at its best row. The fullest comes first."""
    rows = top_rows(sheet)
    written = [set(map(squeezed, texts.values())) for _, texts in rows]
    found = []
    for layout in layouts:
        if rows and is_named_for(layout, sheet.name):
            needed = set(map(squeezed, _needed(layout)))
            counts = [len(needed & texts) for texts in written]
            best = counts.index(max(counts))
            found.append(Match(layout, sheet, *rows[best], titles=rows[:best]))
    return sorted(found, key=lambda match: (bool(match.missing), -match.found))
