"""One item of a layout's `tables`, from a source's records to typed rows of ours."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date

import polars as pl

from calc.findings import EXAMPLES
from calc.layouts import faults
from calc.layouts.codes import Unmapped, matched, note_unmapped
from calc.layouts.records import Records
from calc.layouts.stacking import joined, source_rows
from calc.layouts.values import Filler, as_texts, made_from
from calc.layouts.vocabulary import Codes, Rows, Value
from calc.tables.common import BAHT_IN
from calc.tables.data import Table, counted
from calc.tables.origins import SOURCE_ROW
from calc.tables.parsing import faults as cell_faults
from calc.tables.parsing.report import Cells, Report
from calc.tables.parsing.tables import read_cells
from calc.tables.schema import ROW, Column, Role, TableSpec

_FIRST = " first"


@dataclass
class Maker:
    """Makes the rows of one source, for a return of this `day` and `unit`."""

    day: date
    unit: str
    report: Report
    unmapped: Unmapped = field(default_factory=dict)

    def table(self, records: Records, item: Rows, spec: TableSpec, *, totalled: bool = False) -> Table:
        """It has only the columns that the item fills, and no defaults. `records` are not empty."""
        totalled = totalled or bool(item.total_by)
        records = records.with_columns(*(self._positions(records, item, index) for index in range(len(item.codes))))
        if item.total_by:
            self._note_twins(records)
        if across := [each for value in item.values() for each in value.walk() if each.across]:
            blank_too = any(each.if_blank for each in across)
            if records.layout.unit and not blank_too:  # amounts, and not rates, which are interpolated
                self._note_holes(records)
            records = records.across(self.day, blank_too=blank_too)
        parts = [self._part(part, item, spec, totalled) for part in _variants(records, item)]
        table = joined(parts)
        table = table.with_rows(table.rows.sort(ROW))
        return self._totalled(table, item.total_by) if totalled else table

    def _note_holes(self, records: Records) -> None:
        """One empty cell with two amounts on each side was more likely lost than nil."""
        times = {at: time.years(self.day) for at, time in records.match.times.items() if time}
        letters = sorted(times, key=times.__getitem__)
        holes = []
        for place, at in enumerate(letters[2:-2], 2):
            beside = pl.col(*letters[place - 2 : place], *letters[place + 1 : place + 3])
            rows = records.frame.filter(pl.col(at).is_null(), pl.all_horizontal(beside.is_not_null()))[SOURCE_ROW]
            holes += [(row, at) for row in rows]
        fault = faults.HOLE.saying(layout=records.layout.name)
        listed = [fault.at(sheet=records.name, row=row, cell=f"{at}{row}") for row, at in holes[:EXAMPLES]]
        self.report.findings += counted(listed, len(holes))

    def _positions(self, records: Records, item: Rows, index: int) -> pl.Series:
        codes = item.codes[index]
        positions = matched(records.texts(codes.column), list(codes.map), codes.match)
        if positions.has_nulls():
            strange = records.where(positions.is_null())
            note_unmapped(strange, codes.column, faults.UNMAPPED_CODE, self.unmapped, self.report)
            self.report.whole = False
            for name in codes.filled:
                self.report.mark(item.table, name, strange.frame[SOURCE_ROW].to_list())
        return positions.alias(_position(index))

    def _part(self, records: Records, item: Rows, spec: TableSpec, totalled: bool) -> Table:
        """`records` agree in the values that their codes give, and differ only in the constants."""
        columns, sources = [], {}
        for name in sorted(item.filled):
            column = spec.column(name)
            if totalled and _is_added(spec, column):
                column = replace(column, minimum=None, maximum=None)  # the total is what must be in range
            values, sources[name] = self._column(records, item, spec, column)
            columns.append(values.alias(name))
        table = records.table(spec, sources)
        return table.with_rows(table.rows.hstack(columns))

    def _column(self, records: Records, item: Rows, spec: TableSpec, column: Column) -> tuple[pl.Series, list[str]]:
        """Its values, and the headings that they were made from."""
        index, codes = next(((i, each) for i, each in enumerate(item.codes) if column.name in each.filled), (0, None))
        positions = records.frame[_position(index)] if codes else None
        given = _given(codes, column.name) if codes else {}
        first = given.get(positions[0]) if positions is not None and len(positions) else None
        value = first if isinstance(first, Value) else item.columns.get(column.name)
        filler = Filler(records, spec, column, self.day, self.report)
        constants = {at: each for at, each in given.items() if isinstance(each, str)}
        if codes and positions is not None and (isinstance(first, str) or value is None):
            texts = (
                positions.replace_strict(constants, default=None, return_dtype=pl.String)
                if constants
                else records.constant(None)
            )
            times, over = self._scale(records, column)
            values = filler.read(texts.replace("", None), [codes.column], column, written=False)
            values = values if times == over else values * times / over
            return values, [codes.column] if texts.count() else []
        assert value
        values = filler.values(value, self._scale(records, column))
        if column.required:
            filler.refuse(values.is_null(), made_from(value), cell_faults.BLANK)
        return values, made_from(value)

    def _scale(self, records: Records, column: Column) -> tuple[float, float]:
        unit = records.layout.unit
        return (BAHT_IN[unit], BAHT_IN[self.unit]) if unit and column.role & Role.MONEY else (1, 1)

    def _note_twins(self, records: Records) -> None:
        """Once they are totalled, nothing else could tell that a row was there twice."""
        cells = records.match.body.drop(ROW).columns
        rows = records.frame.select(SOURCE_ROW, pl.first(SOURCE_ROW).over(cells).alias(_FIRST))
        twins = rows.filter(pl.col(SOURCE_ROW) != pl.col(_FIRST))
        examples = [
            faults.ROW_TWICE.saying(first=first).at(sheet=records.name, row=row)
            for row, first in twins.head(EXAMPLES).rows()
        ]
        self.report.findings += counted(examples, twins.height)

    def _totalled(self, table: Table, keys: tuple[str, ...]) -> Table:
        assert table.origins
        spec, others = table.spec, table.rows.drop(ROW, *keys).columns
        added = [name for name in others if _is_added(spec, spec.column(name))]
        rows = table.rows.with_columns((pl.first(ROW).over(keys) if keys else pl.first(ROW)).alias(_FIRST))
        for name in [name for name in others if name not in added]:
            differs = pl.col(name) != pl.col(name).drop_nulls().first().over(_FIRST)
            self.report.findings += table.at_rows(rows.filter(differs), name, faults.PARTS_DIFFER.saying(column=name))
        totals = rows.group_by(pl.col(_FIRST).alias(ROW), maintain_order=True).agg(
            pl.when(pl.col(name).count() > 0).then(pl.sum(name)) if name in added else pl.col(name).drop_nulls().first()
            for name in (*keys, *others)
        )
        entries = table.origins.rows.with_columns(
            pl.col(ROW).replace_strict(rows[ROW], rows[_FIRST], return_dtype=pl.Int64)
        )
        table = replace(table, rows=totals, origins=replace(table.origins, rows=entries))
        for name in added:
            column = replace(spec.column(name), required=False, default=None)
            read_cells(
                Cells(table, name, as_texts(totals[name])), column, replace(self.report, numbers=[], bad_rows={})
            )
        return table


def completed(table: Table, layout: str, report: Report) -> Table:
    """With every column of its spec, and defaults where it is blank."""
    rows, blank_rows = table.rows, {}
    for name in dict.fromkeys([*table.spec.dtypes, *rows.columns]).keys() - {ROW}:
        column = table.spec.column(name)
        if name not in rows:
            rows = rows.with_columns(pl.lit(column.default, column.dtype).alias(name))
        elif rows[name].has_nulls() and column.default is not None:
            blank_rows[name] = rows[ROW].filter(rows[name].is_null())
            rows = rows.with_columns(pl.col(name).fill_null(column.default))
    for column in table.spec.columns:
        if column.required and rows[column.name].has_nulls():
            _note_unfilled(table.with_rows(rows), column.name, layout, report)
    return replace(table, rows=rows.select(*table.spec.dtypes, pl.exclude(*table.spec.dtypes)), blank_rows=blank_rows)


def _note_unfilled(table: Table, name: str, layout: str, report: Report) -> None:
    fault, where = faults.NOT_FILLED.saying(layout=layout, column=name), source_rows(table)
    known = where.is_in(list(report.bad_rows.get((table.spec.name, name), ())))
    unfilled = table.rows[name].is_null() & ~known
    if name in table.letters:
        report.findings += table.at_rows(table.rows.filter(unfilled), name, fault)
    elif unfilled.any():
        report.findings.append(table.at(None, name, fault))
    report.mark(table.spec.name, name, where.filter(unfilled).to_list())


def _position(index: int) -> str:
    return f" code {index}"


def _given(codes: Codes, name: str) -> Mapping[int, str | Value]:
    return {at: columns[name] for at, columns in enumerate(codes.map.values()) if name in columns}


def _variants(records: Records, item: Rows) -> Iterator[Records]:
    """The records in sets, in each of which every column is filled in one way."""
    ways = []
    for index, codes in enumerate(item.codes):
        kinds = [
            sorted(
                (name, "" if isinstance(each, str) else repr(each))
                for name, each in columns.items()
                if isinstance(each, Value) or name in item.columns
            )
            for columns in codes.map.values()
        ]
        if any(kinds):
            way = {at: kinds.index(kind) for at, kind in enumerate(kinds)}
            ways.append(
                pl.col(_position(index)).replace_strict(way, default=-1, return_dtype=pl.Int64).alias(f" way {index}")
            )
    if not ways or not len(records):
        yield records
        return
    names = [each.meta.output_name() for each in ways]
    yield from (replace(records, frame=part) for part in records.frame.with_columns(ways).partition_by(names))


def _is_added(spec: TableSpec, column: Column) -> bool:
    return bool(column.role & (Role.MONEY | Role.VALUATION)) or column.name in spec.additive
