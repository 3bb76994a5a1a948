"""What the reader has found so far in one file."""

from collections.abc import Callable
from dataclasses import dataclass, field

import polars as pl

from calc.findings import EXAMPLES, Fault, Finding
from calc.tables.data import Table, counted
from calc.tables.parsing import limits
from calc.tables.parsing.exported import Aside
from calc.tables.parsing.sheet import Sheet, as_seen
from calc.tables.schema import ROW


@dataclass(frozen=True)
class Cells:
    """One column as it was written: `texts` has a cell for each row of `table`."""

    table: Table
    column: str
    texts: pl.Series


@dataclass
class Report:
    """`bad_rows` has the rows of every bad cell by (table, column), whether listed or only counted.

    `numbers` and `dates` keep each column of those, since a cell in a later table can put them in doubt. The report is
    `whole` unless a table could not be read at all. A cell may have `longest` characters. `asides` has the first
    place of each Aside in a column.
    """

    findings: list[Finding] = field(default_factory=list)
    bad_rows: dict[tuple[str | None, str | None], set[int]] = field(default_factory=dict)
    numbers: list[Cells] = field(default_factory=list)
    whole: bool = True
    longest: int | None = limits.TEXT
    dates: list[Cells] = field(default_factory=list)
    asides: list[Finding] = field(default_factory=list)

    @property
    def has_errors(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)

    def note(self, examples: list[Finding], rows: pl.Series) -> None:
        """One fault in one column, at all of `rows`."""
        if examples:
            self.findings += counted(examples, len(rows))
            self.mark(examples[0].table, examples[0].column, rows.to_list())

    def note_cells(self, cells: Cells, mask: pl.Series, fault_of: Callable[[str | None], Fault]) -> None:
        """One fault at each cell of `mask`. `fault_of` words it for a cell's text."""
        rows = cells.table.rows[ROW].filter(mask)
        examples = zip(rows.head(EXAMPLES), cells.texts.filter(mask).head(EXAMPLES), strict=True)
        self.note([cells.table.at(row, cells.column, fault_of(text), as_seen(text)) for row, text in examples], rows)

    def remark(self, cells: Cells, mask: pl.Series, fault: Fault) -> None:
        """A warning or an Aside at each cell of `mask`. Those cells are not bad."""
        rows, listed = cells.table.rows[ROW].filter(mask), 1 if isinstance(fault, Aside) else EXAMPLES
        examples = zip(rows.head(listed), cells.texts.filter(mask).head(listed), strict=True)
        found = [cells.table.at(row, cells.column, fault, as_seen(text)) for row, text in examples]
        self._list_for(fault).extend(counted(found, len(rows)))

    def remark_on_column(self, cells: Cells, sheet: Sheet) -> None:
        for each in sheet.remarks:
            if each.letter and each.letter == cells.table.letters.get(cells.column):
                self.remark(cells, cells.table.rows[ROW].is_in(each.rows), each.fault)

    def remark_on_sheet(self, table: str, sheet: Sheet) -> None:
        for each in sheet.remarks:
            if each.letter is None:
                self._list_for(each.fault).append(each.fault.at(table=table, sheet=sheet.name))

    def _list_for(self, fault: Fault) -> list[Finding]:
        return self.asides if isinstance(fault, Aside) else self.findings

    def mark(self, table: str | None, column: str | None, rows: list[int]) -> None:
        self.bad_rows.setdefault((table, column), set()).update(rows)

    def covers(self, finding: Finding) -> bool:
        """Whether `finding` is about a cell that is already reported."""
        rows = self.bad_rows.get((finding.table, finding.column))
        return rows is not None and (finding.row is None or finding.row in rows)
