"""A laid-out sheet to a typed table."""

from dataclasses import dataclass, field, replace

import polars as pl

from calc.findings import EXAMPLES, Fault, Finding
from calc.tables.data import Table
from calc.tables.reading import faults
from calc.tables.reading.cells import explained, typed
from calc.tables.reading.layout import Layout
from calc.tables.reading.sheet import as_seen
from calc.tables.schema import ROW, Column, Type


@dataclass
class Report:
    """The findings so far, and the rows of every bad cell by (table, column), whether listed or only counted."""

    findings: list[Finding] = field(default_factory=list)
    bad_rows: dict[tuple[str | None, str | None], set[int]] = field(default_factory=dict)

    @property
    def has_errors(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)

    def mark(self, table: str, column: str, rows: list[int]) -> None:
        self.bad_rows.setdefault((table, column), set()).update(rows)

    def covers(self, finding: Finding) -> bool:
        """Whether `finding` is about a cell that is already reported."""
        rows = self.bad_rows.get((finding.table, finding.column))
        return rows is not None and (finding.row is None or finding.row in rows)


def read_table(layout: Layout, report: Report) -> Table:
    spec = layout.spec
    report.findings += layout.findings
    table = Table(spec, layout.body.select(ROW), layout.sheet.name, layout.letters)
    names = dict.fromkeys([*(column.name for column in spec.columns), *layout.letters])
    columns = [_read_column(layout, table, spec.column(name), report) for name in names]
    table = table.with_rows(table.rows.hstack(columns))
    if spec.unique:
        _note_repeats(table, report)
    return table


def _read_column(layout: Layout, table: Table, column: Column, report: Report) -> pl.Series:
    texts = layout.texts(column.name)
    result = typed(texts, column)
    if column.required and column.name not in layout.letters:
        report.findings.append(table.at(None, column.name, faults.MISSING_COLUMN.saying(column=column.name)))
        report.mark(table.spec.name, column.name, table.rows[ROW].to_list())
        return result.values
    for fault, mask in result.bad.items():
        rows = table.rows[ROW].filter(mask)
        examples = zip(rows.head(EXAMPLES), texts.filter(mask).head(EXAMPLES), strict=True)
        found = [table.at(row, column.name, explained(fault, text, column), as_seen(text)) for row, text in examples]
        _note(report, found, rows)
    if column.required and column.type is Type.NUMBER:
        report.findings += _points_for_thousands(table, column.name, texts)
    return result.values


def _points_for_thousands(table: Table, column: str, texts: pl.Series) -> list[Finding]:
    """A column of only such amounts as 500 and 45.885 may have come from a country that groups digits with points."""
    fitting = r"^-?(?:\d{1,3}|[1-9]\d{0,2}\.\d{3})$"
    if not all(part.str.contains(fitting).all() for part in (texts.head(EXAMPLES), texts)):
        return []
    pointed = texts.str.contains(".", literal=True).arg_true().head(1)
    return [table.at(table.rows[ROW][at], column, faults.POINTS_FOR_THOUSANDS, texts[at]) for at in pointed]


def _note_repeats(table: Table, report: Report) -> None:
    key = table.spec.unique
    if table.rows.is_empty() or table.rows.n_unique(key) == table.rows.height:
        return
    rows = table.rows.select(ROW, *key).drop_nulls()
    repeats = rows.with_columns(pl.col(ROW).first().over(key).alias(" first")).filter(pl.col(ROW) != pl.col(" first"))
    examples = repeats.select(ROW, " first", key[-1]).head(EXAMPLES).rows()
    found = [table.at(row, key[-1], repeated(first, key), value) for row, first, value in examples]
    if found:
        _note(report, found, repeats[ROW])


def repeated(first_row: int, columns: tuple[str, ...]) -> Fault:
    return faults.REPEATED_ROW.saying(first=first_row, columns=", ".join(columns))


def _note(report: Report, examples: list[Finding], rows: pl.Series) -> None:
    last = examples[-1]
    report.findings += [*examples[:-1], replace(last, more=len(rows) - len(examples))]
    report.mark(last.table or "", last.column or "", rows.to_list())
