"""What later releases added to the shipped rulebooks, and what becomes of a rulebook that predates it.

A new method, a new input or a correction comes with a dated value that names its release in `since`. A stored rulebook
lacks that value, so the calculation goes on as it did when the rulebook was stored.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import polars as pl

from calc.findings import Finding, warning
from calc.rulebooks.book import Parameter, Rulebook
from calc.rulebooks.library import shipped
from calc.tables.data import SETTINGS, Return, Table
from calc.tables.schema import Column, Schema, TableSpec

LEFT_OUT = warning(
    "not_in_rulebook",
    ("The rulebook in use is older than this input, so it is left out.", "หลักเกณฑ์ที่ใช้มีมาก่อนข้อมูลรายการนี้ จึงไม่นำมาคำนวณ"),
    ("Use today's rulebook, or export yours again.", "โปรดใช้หลักเกณฑ์ฉบับปัจจุบัน หรือส่งออกไฟล์หลักเกณฑ์อีกครั้ง"),
)


def lacking(book: Rulebook) -> list[Parameter]:
    """The additions and corrections that `book` predates. Each one's label names it."""
    own = {(each.name, each.start) for values in book.history.values() for each in values}
    added = (each for values in shipped(book.name).history.values() for each in values if each.since)
    return [each for each in added if (each.name, each.start) not in own]


def with_additions(book: Rulebook, additions: Iterable[Parameter]) -> Rulebook:
    """`book` with some of what it lacks. Its own values all stay."""
    history = dict(book.history)
    for each in additions:
        history[each.name] = tuple(sorted((*history.get(each.name, ()), each), key=lambda value: value.start))
    return replace(book, history=history)


def applicable(findings: Iterable[Finding], book: Rulebook) -> list[Finding]:
    """Without the findings of checks that are newer than `book`."""
    return [each for each in findings if _has(book, each)]


def needed_by(finding: Finding, schema: Schema) -> str | None:
    """The addition that brought the finding's check, or the table, column or key at which it lies."""
    table = next((spec for spec in schema.tables if spec.name == finding.table), None)
    columns = schema.settings if finding.table == SETTINGS else table.columns if table else ()
    column = next((each for each in columns if each.name == finding.column), None)
    return next((each.needs for each in (finding, column, table) if each and each.needs), None)


def schema_under(schema: Schema, book: Rulebook) -> Schema:
    """Only the keys, tables and columns that `book` has a use for: what a file was read with when `book` was new."""
    tables = (
        replace(spec, columns=tuple(column for column in spec.columns if _has(book, column)))
        for spec in schema.tables
        if _has(book, spec)
    )
    return replace(schema, settings=tuple(key for key in schema.settings if _has(book, key)), tables=tuple(tables))


def return_under(ret: Return, book: Rulebook) -> Return:
    """`ret` without the inputs that are newer than `book`, and with a warning for each that it had filled in."""
    keys = [key for key in ret.schema.settings if not _has(book, key) and ret.settings[key.name] != key.default]
    columns = [(table, column) for table in ret.tables.values() for column in _unusable_columns(table, book)]
    tables = [table for table in ret.tables.values() if not _has(book, table.spec) and table.rows.height]
    if not (keys or columns or tables):
        return ret
    warnings = [
        *(ret.at_setting(key.name, LEFT_OUT) for key in keys),
        *(table.at(None, column.name, LEFT_OUT) for table, column in columns),
        *(table.at(None, None, LEFT_OUT) for table in tables),
    ]
    for table, column in columns:
        blank = pl.lit(column.default, column.dtype).alias(column.name)
        ret = ret.with_rows(**{table.spec.name: ret[table.spec.name].with_columns(blank)})
    ret = ret.with_rows(**{table.spec.name: table.rows.clear() for table in tables})
    return replace(ret.with_settings(**{key.name: key.default for key in keys}), warnings=(*ret.warnings, *warnings))


def _unusable_columns(table: Table, book: Rulebook) -> Iterator[Column]:
    for column in table.spec.columns:
        if not _has(book, column) and table.rows[column.name].ne_missing(column.default).any():
            yield column


def _has(book: Rulebook, user: Column | TableSpec | Finding) -> bool:
    return user.needs is None or user.needs in book.history
