"""A workbook's values as columns of text, with what the libraries leave out put back."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from itertools import islice

import polars as pl

from calc.findings import Fault
from calc.tables.parsing import exported
from calc.tables.parsing.formats import Format, Section, Sections, Shown, has_percent, sections_of
from calc.tables.parsing.sheet import AS_PERCENT, MERGED, Extent, Remark, Sheet, blanks, letter, lettered

_EPOCHS = {False: date(1899, 12, 30), True: date(1904, 1, 1)}
_BATCH = 2000
_DAYS_REMEMBERED = 2**15  # a portfolio names the same days again and again, and spelling one is slow
_LAST_SERIAL = 2_900_000  # short of the year 9999


@dataclass
class Notes:
    """`texts` replace the values of cells, by letter and row. `formats` lists rows by format and letter."""

    extent: Extent = field(default_factory=Extent)
    texts: defaultdict[str, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    formats: defaultdict[tuple[Format, str], list[int]] = field(default_factory=lambda: defaultdict(list))
    remarks: list[Remark] = field(default_factory=list)

    def merge(self, top: int, bottom: int, column: int) -> None:
        """Rows `top` to `bottom` of a column are one cell."""
        if column > self.extent.columns:
            return
        for row in range(top + 1, min(bottom, self.extent.rows) + 1):
            self.texts[letter(column)][row] = MERGED


def to_sheet(name: str, rows: Iterable[Sequence[object]], notes: Notes, *, from_1904: bool) -> Sheet:
    """`rows` start at A1 and are equally long."""
    grid = pl.concat(_batches(iter(rows)), rechunk=True)
    for (shown, at), marked in notes.formats.items():
        sections = sections_of(shown)
        for section, taken in _by_section(grid[at], sections, marked) if at in grid.columns else ():
            if section.shown:
                grid = grid.with_columns(_formatted(pl.col(at), section.shown, taken, _EPOCHS[from_1904]).alias(at))
            elif fault := remark_on(section, sections):
                notes.remarks.append(Remark(fault, at, taken))
    grid = _grown(grid, notes.extent) if notes.texts else grid
    for at, texts in notes.texts.items():
        if at in grid.columns:
            grid = grid.with_columns(
                grid[at].scatter([row - 1 for row in sorted(texts)], [texts[row] for row in sorted(texts)])
            )
    return Sheet.of(name, grid, remarks=notes.remarks)


def remark_on(section: Section, sections: Sections) -> Fault | None:
    """What there is to say of a number other than 0 that this section of its format shows."""
    if section.divisor > 1:
        return exported.SCALED.saying(by=f"{section.divisor:,}")
    return exported.OTHER_SECTION if section.shown is None and has_percent(sections) else None


def _by_section(texts: pl.Series, sections: Sections, rows: list[int]) -> Iterator[tuple[Section, list[int]]]:
    """Each section, with those of `rows` that it shows. A plain 0 is 0 at any scale, and is left out."""
    number = pl.col("number")
    cells = texts.cast(pl.Float64, strict=False).to_frame("number").with_row_index(offset=1)
    left = cells.filter(pl.col("index").is_in(rows), number.is_finite())
    for section in sections:
        fits = left.with_columns(fits=section.fits(number))["fits"]
        taken, left = left.filter(fits), left.filter(~fits)
        yield section, (taken if section.shown else taken.filter(number != 0))["index"].to_list()


def _batches(rows: Iterator[Sequence[object]]) -> Iterator[pl.DataFrame]:
    """A few rows at a time, so that their Python objects never pile up."""
    yield lettered(map(_spelt, zip(*islice(rows, _BATCH), strict=True)))
    while batch := list(islice(rows, _BATCH)):
        yield lettered(map(_spelt, zip(*batch, strict=True)))


def _spelt(values: Sequence[object]) -> pl.Series:
    """Each kind of value is turned to text in one step, which is several times faster than cell by cell."""
    kinds = set(map(type, values))
    spelt = None
    for kind in kinds:
        part = _spelt_kind(values if len(kinds) == 1 else [v if type(v) is kind else None for v in values], kind)
        spelt = part if spelt is None else spelt.fill_null(part)
    return pl.Series(dtype=pl.String) if spelt is None else spelt


def _spelt_kind(values: Sequence[object], kind: type) -> pl.Series:
    if kind is str:
        return pl.Series(values, dtype=pl.String) if any(values) else blanks(len(values))
    if kind is float:
        return pl.Series(values, dtype=pl.Float64).cast(pl.String).str.strip_suffix(".0")
    return pl.Series(list(map(_spelling, values)), dtype=pl.String)


@lru_cache(maxsize=_DAYS_REMEMBERED, typed=True)
def _spelling(value: object) -> str | None:
    return None if value is None else str(value)


def _formatted(text: pl.Expr, shown: Shown, rows: list[int], epoch: date) -> pl.Expr:
    number = text.cast(pl.Float64, strict=False)
    applies = pl.int_range(1, pl.len() + 1).is_in(rows) & number.is_finite()
    if shown is Shown.PERCENT:
        return pl.when(applies).then(AS_PERCENT + text).otherwise(text)
    serial = pl.when(number.is_between(1, _LAST_SERIAL)).then(number).cast(pl.Int32)
    day = (serial + (epoch - date(1970, 1, 1)).days).cast(pl.Date).cast(pl.String)
    return pl.when(applies).then(day.fill_null(text)).otherwise(text)


def _grown(grid: pl.DataFrame, extent: Extent) -> pl.DataFrame:
    """A formula with no result may stand past the last value."""
    height = max(grid.height, extent.rows)
    columns = [*grid, *(pl.Series(dtype=pl.String) for _ in range(grid.width, extent.columns))]
    return lettered(column.extend_constant(None, height - len(column)) for column in columns)
