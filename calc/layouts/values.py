"""A layout's values and conditions, worked out for whole columns. Every cell is parsed by the reader's own code."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import reduce
from operator import mul
from pathlib import PurePosixPath

import polars as pl

from calc.findings import Fault
from calc.layouts import faults
from calc.layouts.across import DAYS_IN_YEAR
from calc.layouts.records import CELL, CURVE, DAY, YEARS, Records, spelt, spelt_as
from calc.layouts.sources import file_of, sheet_of
from calc.layouts.vocabulary import Condition, Value
from calc.tables.origins import SOURCE_ROW
from calc.tables.parsing.cells import typed
from calc.tables.parsing.report import Cells, Report
from calc.tables.parsing.tables import read_cells
from calc.tables.ratings import AGENCIES
from calc.tables.schema import ROW, Column, TableSpec, Type
from calc.text import Text

NO_TABLE = TableSpec("", Text.same(""), Text.same(""), ())
"""For a column of the source that is read for the layout's own use."""


def made_from(value: Value) -> list[str]:
    return [*value.headings(), *(CELL for each in value.walk() if each.across)]


@dataclass
class Filler:
    """Works out one column. A blank stays null, and so does each of the `bad` rows, whose fault is in the report."""

    records: Records
    spec: TableSpec
    column: Column
    day: date
    report: Report
    bad: set[int] = field(default_factory=set)

    @classmethod
    def of_source(cls, records: Records, heading: str, kind: Type, day: date, report: Report) -> "Filler":
        default = 0 if kind is Type.NUMBER else None  # so that a dash is nothing
        return cls(records, NO_TABLE, Column(heading, kind, Text.same(heading), default=default), day, report)

    def values(self, value: Value, scale: tuple[float, float] = (1, 1)) -> pl.Series:
        """Typed and checked. `scale` is what to multiply by, and then divide by, to reach the return's unit."""
        if scale[0] == scale[1] and not _is_worked_out(value):
            return self.read(self._texts(value), made_from(value), self.column)
        numbers = self.numbers(value, self.column.type is Type.PERCENT) * scale[0] / scale[1]
        return self.read(as_texts(numbers), made_from(value), self.column, written=False)

    def read(self, texts: pl.Series, headings: Sequence[str], column: Column, *, written: bool = True) -> pl.Series:
        """`texts` are `written` if they are the user's own, and may so be in another country's notation."""
        filled = texts.is_not_null()
        if not filled.any():
            return texts.cast(column.dtype).alias(column.name)
        if column.type is Type.DATE and len(headings) == 1:
            texts = self._dates_in_order(texts, headings[0], column)
        table = self.records.table(self.spec, {column.name: headings})
        found = replace(self.report, findings=[], bad_rows={})
        cells = Cells(table.with_rows(table.rows.filter(filled)), column.name, texts.filter(filled))
        values = read_cells(cells, column, found if written else replace(found, numbers=[]))
        self._keep(found)
        return values if filled.all() else values.gather((filled.cum_sum() - 1).set(~filled, None))

    def refuse(self, mask: pl.Series, headings: Sequence[str], fault: Fault, texts: pl.Series | None = None) -> None:
        """`fault` at each row of `mask` that has none yet."""
        mask = mask & ~self._bad_mask()
        if mask.any():
            table, found = self.records.table(self.spec, {self.column.name: headings}), Report()
            shown = self.records.constant(None) if texts is None else texts
            found.note_cells(Cells(table, self.column.name, shown), mask, lambda _: fault)
            self._keep(found)

    def numbers(self, value: Value, in_percent: bool = False) -> pl.Series:
        """A cell that shows 4.5% is 4.5 `in_percent`. Once it is scaled or multiplied it is the 0.045 that it holds."""
        in_percent = in_percent and abs(value.times) == 1
        if value.sum:
            numbers = self._combined(value.sum, [self.numbers(each, in_percent) for each in value.sum], "sum")
        elif value.product:
            numbers = self._combined(value.product, [self.numbers(each) for each in value.product], "product")
        elif value.first:
            numbers = self._first([self.numbers(each, in_percent) for each in value.first])
        elif value.whole_years:
            numbers = (self.numbers(Value(column=value.whole_years)) / 12).floor()
        elif heading := value.years_since or value.years_until:
            days = self.read(self.records.texts(heading), [heading], self._as(Type.DATE))
            numbers = _years_since(days, self.day) if value.years_since else _years_until(days, self.day)
        elif value.across == "years":
            numbers = self.records.frame[YEARS]
        else:
            texts = self._texts(replace(value, times=1, if_blank=None))
            numbers = self.read(texts, made_from(value), self._as_number(value, in_percent))
        if value.if_blank is not None and numbers.has_nulls():
            texts = self.records.constant(value.if_blank).set(numbers.is_not_null(), None)
            numbers = numbers.fill_null(self.read(texts, made_from(value), self._as_number(value, in_percent)))
        return self._sound(numbers * value.times + 0.0)

    def _texts(self, value: Value) -> pl.Series:
        if _is_worked_out(value):
            return as_texts(self.numbers(value))
        if value.join:
            texts = self._combined(value.join, [self._words(each) for each in value.join], "join", value.with_)
        elif value.first:
            texts = self._first([self._words(each) for each in value.first])
        elif value.ratings:
            each = [self._ratings(agency, value.ratings[agency]) for agency in AGENCIES if agency in value.ratings]
            texts = (
                _frame(each)
                .select(pl.concat_str(pl.all(), separator=";", ignore_nulls=True).replace("", None))
                .to_series()
            )
        else:
            texts = self._given(value)
        return self._sound(texts if value.if_blank is None else texts.fill_null(value.if_blank))

    def _given(self, value: Value) -> pl.Series:
        records = self.records
        if value.column or value.across:
            return records.frame[DAY] if value.across == "date" else records.texts(value.column or CELL)
        if value.source in ("row", "curve"):
            return records.frame[SOURCE_ROW if value.source == "row" else CURVE].cast(pl.String)
        named = {"file": PurePosixPath(file_of(records.name)).stem, "sheet": sheet_of(records.name)}
        return records.constant(named[value.source] if value.source else (value.constant or "").strip() or None)

    def _words(self, value: Value) -> pl.Series:
        """An error value in a cell is not joined into a name."""
        words = self.read(self._texts(value), made_from(value), self._as(Type.TEXT))
        return words if value.if_blank is None else self._sound(words.fill_null(value.if_blank))

    def _ratings(self, agency: str, heading: str) -> pl.Series:
        return self.read(f"{agency}:" + self._words(Value(column=heading)), [heading], self._as(Type.RATINGS))

    def _combined(self, parts: Sequence[Value], columns: list[pl.Series], how: str, separator: str = "") -> pl.Series:
        """A blank part is an error where the whole is wanted: where a product's first part is given, or any other's."""
        given = [column.is_not_null() for part, column in zip(parts, columns, strict=True) if part.constant is None]
        if given:
            wanted = given[0] if how == "product" else _frame(given).select(pl.any_horizontal(pl.all())).to_series()
            for part, column in zip(parts, columns, strict=True):
                fault = faults.BLANK_PART.saying(layout=self.records.layout.name)
                self.refuse(wanted & column.is_null(), made_from(part), fault)
        whole = {
            "sum": pl.sum_horizontal(pl.all(), ignore_nulls=False),
            "product": reduce(mul, map(pl.nth, range(len(columns)))),
            "join": pl.concat_str(pl.all(), separator=separator),
        }
        return _frame(columns).select(whole[how]).to_series()

    def _first(self, columns: list[pl.Series]) -> pl.Series:
        return _frame(columns).select(pl.coalesce(pl.all())).to_series()

    def _dates_in_order(self, texts: pl.Series, heading: str, column: Column) -> pl.Series:
        """Whether month comes before day is told from the sheet's whole column, and not from some of its rows."""
        name, whole = self.records.column_of(heading), self.records.whole
        if name not in whole.columns or len(self.records) == whole.height:
            return texts
        as_written = replace(self.records, frame=whole).where(whole[name].is_not_null())
        self._keep_for_doubts(as_written, heading)
        written = as_written.frame[name].unique()
        days = typed(written, column).values.cast(pl.String)
        return texts.replace(written, days.fill_null(written))

    def _keep_for_doubts(self, records: Records, heading: str) -> None:
        """Only the dates as they were written show that a spreadsheet converted some of them."""
        cells = Cells(records.table(self.spec, {self.column.name: [heading]}), self.column.name, records.texts(heading))
        if not any(each.table.sheet == records.name and each.texts.equals(cells.texts) for each in self.report.dates):
            self.report.dates.append(cells)

    def _as(self, kind: Type) -> Column:
        return Column(self.column.name, kind, self.column.label)

    def _as_number(self, value: Value, in_percent: bool) -> Column:
        """A dash means what it does in the column that is filled, or nothing where a blank does."""
        number = self._as(Type.PERCENT if in_percent else Type.NUMBER)
        amount = self.column.default == 0 or (self.column.required and self.column.type is Type.NUMBER)
        return replace(number, default=0) if amount or value.if_blank == "0" else number

    def _bad_mask(self) -> pl.Series:
        return self.records.frame[ROW].is_in(list(self.bad)) if self.bad else self.records.constant(False)

    def _sound(self, values: pl.Series) -> pl.Series:
        return values.set(self._bad_mask(), None) if self.bad else values

    def _keep(self, found: Report) -> None:
        own = self.spec is NO_TABLE
        self.report.findings += [replace(each, table=None) if own else each for each in found.findings]
        if found.has_errors:
            self.bad.update(*found.bad_rows.values())
            rows = self.records.frame[SOURCE_ROW].filter(self._bad_mask())
            self.report.mark(self.spec.name, self.column.name, rows.to_list())


def as_texts(numbers: pl.Series) -> pl.Series:
    return numbers.cast(pl.String).str.strip_suffix(".0")


def meets(records: Records, conditions: Sequence[Condition], day: date, report: Report) -> pl.Series:
    """A mask of the rows that meet every condition. Each is put only to the rows that met those before it."""
    chosen = records
    for condition in conditions:
        chosen = chosen.where(_meets(chosen, condition, day, report))
    return records.frame[ROW].is_in(chosen.frame[ROW].implode()) if conditions else records.constant(True)


def _meets(records: Records, condition: Condition, day: date, report: Report) -> pl.Series:
    if condition.above is not None or condition.below is not None:
        filler = Filler.of_source(records, condition.column, Type.NUMBER, day, report)
        numbers = filler.numbers(condition.number)
        return (numbers < condition.below if condition.above is None else numbers > condition.above).fill_null(False)
    texts = spelt(records.texts(condition.column))
    if condition.blank is not None:
        return (texts == "") == condition.blank
    if condition.contains:
        return texts.str.contains_any(spelt_as(condition.contains))
    if condition.starts_with:
        starts = [texts.str.starts_with(each) for each in spelt_as(condition.starts_with)]
        return _frame(starts).select(pl.any_horizontal(pl.all())).to_series()
    return texts.is_in(spelt_as(condition.is_)) if condition.is_ else ~texts.is_in(spelt_as(condition.is_not))


def _is_worked_out(value: Value) -> bool:
    """Whether it is a number that no cell holds."""
    years = value.whole_years or value.years_since or value.years_until or value.across == "years"
    return bool(value.sum or value.product or years or value.times != 1 or any(map(_is_worked_out, value.first)))


def _frame(columns: Sequence[pl.Series]) -> pl.DataFrame:
    return pl.DataFrame({str(index): column for index, column in enumerate(columns)})


def _years_since(days: pl.Series, until: date) -> pl.Series:
    still_to_come = days.dt.month().cast(pl.Int32) * 100 + days.dt.day() > until.month * 100 + until.day
    return (until.year - days.dt.year() - still_to_come.cast(pl.Int32)).cast(pl.Float64)


def _years_until(days: pl.Series, start: date) -> pl.Series:
    return (days - start).dt.total_days() / DAYS_IN_YEAR
