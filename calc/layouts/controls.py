"""A source's control totals: what was read, left out and taken, against its own total rows."""

from dataclasses import dataclass, field, replace
from datetime import date

import numpy as np
import polars as pl

from calc.findings import EXAMPLES, Finding
from calc.layouts import faults
from calc.layouts.records import CELL, Records
from calc.layouts.values import Filler, made_from
from calc.layouts.vocabulary import Layout, Value
from calc.tables.data import counted
from calc.tables.origins import SOURCE_ROW, Agreement, LeftOut, SourceTotals, Tally
from calc.tables.parsing.report import Report
from calc.tables.parsing.sheet import as_seen
from calc.tables.schema import ROW, Role, Schema, Type
from calc.text import Text

_ROUNDING = 0.005
_FLOAT_NOISE = 1e-13
_VALUE = " value"


def agree(layout: Layout, stated: float, found: float, rows: int) -> bool:
    allowed = _ROUNDING * (rows + 1) if layout.tolerance is None else layout.tolerance
    return abs(stated - found) <= allowed + _FLOAT_NOISE * max(abs(stated), 1)


def amount(value: float) -> str:
    """Fractions, such as a fund's weights, keep four places."""
    return f"{round(value, 2) + 0.0:,.2f}" if abs(value) >= 10 or abs(value) < 0.001 else f"{value:.4f}"


def control_of(layout: Layout, schema: Schema) -> Value | None:
    if layout.control:
        return layout.control
    if layout.accounts:
        return layout.accounts.balance
    if layout.across:
        return Value(across="cell") if layout.unit or layout.total_rows else None
    specs = {spec.name: spec for spec in schema.tables}
    for item in layout.tables:
        spec = specs.get(item.table)
        for name in [*spec.additive, *spec.having(Role.VALUATION), *spec.having(Role.MONEY)] if spec else []:
            if (value := item.columns.get(name)) and set(value.headings()) <= set(layout.own_headings):
                return replace(value, times=1)
    return None


@dataclass
class Controls:
    """Follows a source's rows as they are left out. `rows` has ROW and each one's value, for those not yet settled.

    `faults` are of the cells whose value could not be read.
    """

    records: Records
    control: Value | None
    rows: pl.DataFrame
    faults: list[Finding]
    left_out: list[LeftOut] = field(default_factory=list)
    own_total: Agreement | None = None

    @classmethod
    def of(cls, records: Records, control: Value | None, day: date) -> "Controls":
        rows, found = records.frame.select(ROW, pl.lit(None, pl.Float64).alias(_VALUE)), Report()
        control = None if control and records.layout.looked_up & set(control.headings()) else control
        if control:
            cells = records.across(day) if control.across else records
            name = next(control.headings(), "")
            values = Filler.of_source(cells, name, Type.NUMBER, day, found).numbers(control)
            by_row = cells.frame.select(pl.col(SOURCE_ROW).alias(ROW), values.alias(_VALUE))
            if control.across:
                sums = by_row.drop_nulls().group_by(ROW).sum()
                by_row = rows.select(ROW).join(sums, on=ROW, how="left", maintain_order="left")
            rows = by_row
        return cls(records, control, rows, [each for each in found.findings if each.severity == "error"])

    def leave_out(self, records: Records, mask: pl.Series, reason: Text, *, valued: bool = True) -> Records:
        """The rest of `records`."""
        if not mask.any():
            return records
        gone = self.rows[ROW].is_in(records.frame[SOURCE_ROW].filter(mask).implode())
        tally = self._tally(self.rows.filter(gone))
        self.left_out.append(LeftOut(reason, tally.rows, tally.value if valued else None))
        self.rows = self.rows.filter(~gone)
        return records.where(~mask)

    def total_rows_checked(self, every: pl.DataFrame, totals: pl.Series) -> list[Finding]:
        """`every` is `rows` as it was with the total rows, which are the ROWs `totals`, and all that they may add up."""
        is_total = every[ROW].is_in(totals.implode()).to_numpy()
        values, taken = every[_VALUE].to_numpy(), every[ROW].is_in(self.rows[ROW].implode()).to_numpy()
        runs = [np.cumsum(np.nan_to_num(values) * counts, dtype=np.longdouble) for counts in (~is_total, taken)]
        at = np.flatnonzero(is_total)
        bounds = [np.concatenate([[0], run[at], run[-1:]]).astype(float) for run in runs]
        checked = [
            self._checked(
                int(every[ROW][int(index)]), float(values[index]), bounds, place + 1, int(index) or len(values)
            )
            for place, index in enumerate(at)
            if not np.isnan(values[index])
        ]
        differing = [(row, each) for row, each in checked if not each.agrees]
        self.own_total = differing[0][1] if differing else checked[-1][1] if checked else None
        examples = [
            faults.TOTAL_DIFFERS.saying(stated=amount(each.stated), found=amount(each.found)).at(
                sheet=self.records.name, row=row, cell=each.cell, value=f"{each.stated:.15g}"
            )
            for row, each in differing[:EXAMPLES]
        ]
        return counted(examples, len(differing))

    def _checked(
        self, row: int, stated: float, bounds: list[np.ndarray], place: int, rows: int
    ) -> tuple[int, Agreement]:
        """A total closes the rows since any earlier one, or heads those up to the next or the end."""
        above = np.concatenate([each[place] - each[:place][::-1] for each in bounds])
        below = np.concatenate([each[[place + 1, -1]] - each[place] for each in bounds])
        sums = np.concatenate([above, below])
        found = float(sums[np.abs(sums - stated).argmin()])
        agrees = agree(self.records.layout, stated, found, rows)
        if not agrees:  # then the nearest may be any run's
            likely = [each for each in (above[0], above[place - 1]) if each] or [below[0]]
            found = float(min(likely, key=lambda each: abs(each - stated)))
        return row, Agreement(self._label(row), stated, found, agrees, self._cell(row))

    def _label(self, row: int) -> str:
        records = self.records.where(self.records.frame[ROW] == row)
        texts = (as_seen(records.texts(each.column)[0]) for each in records.layout.total_rows)
        return next(filter(None, texts), "")

    def _cell(self, row: int) -> str | None:
        match, headings = self.records.match, made_from(self.control) if self.control else []
        letters = (next(iter(match.times)) if each == CELL else match.letter(each) for each in headings)
        return next((f"{letter}{row}" for letter in letters if letter), None)

    def totals(self) -> SourceTotals:
        layout, taken = self.records.layout, self._tally(self.rows)
        value = None if taken.value is None else taken.value + sum(each.value or 0 for each in self.left_out)
        of = ", ".join(dict.fromkeys(self.control.headings())) if self.control else None
        return SourceTotals(
            self.records.name,
            layout.name,
            layout.sha256,
            Tally(len(self.records), value),
            taken,
            tuple(self.left_out),
            self.own_total,
            of=of or None,
            unit=layout.unit,
        )

    def _tally(self, rows: pl.DataFrame) -> Tally:
        return Tally(rows.height, float(rows[_VALUE].sum()) if self.control else None)
