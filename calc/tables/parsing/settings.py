"""The `return` table: which kind of return a file is, and its keys."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import polars as pl

from calc.findings import EXAMPLES, InvalidReturn
from calc.tables.common import VERSION_KEY, choice, text
from calc.tables.data import SETTINGS, Table, row_of
from calc.tables.parsing import faults
from calc.tables.parsing.layout import LaidOut, lay_out, not_read
from calc.tables.parsing.report import Cells, Report
from calc.tables.parsing.sheet import Sheet, refuse
from calc.tables.parsing.tables import read_cells, repeated
from calc.tables.parsing.words import Vocabulary
from calc.tables.schema import FORMAT_VERSION, ROW, Column, Schema, TableSpec
from calc.text import Text

SPEC = TableSpec(
    SETTINGS,
    Text("Return", "ข้อมูลทั่วไปของรายงาน"),
    Text("Keys and their values.", "รายการและค่าของแต่ละรายการ"),
    (
        text("key", ("Key", "รายการ"), required=True),
        text("value", ("Value", "ค่า"), required=True),
        text("description", ("Description", "คำอธิบาย")),
    ),
    required=True,
    max_csv_rows=1000,
)
_NEWER, _OLDER = Text("newer", "ใหม่กว่า"), Text("older", "เก่ากว่า")


@dataclass(frozen=True)
class _Entry:
    row: int
    key: str | None
    text: str | None


class Settings:
    """Reads keys from the sheet, and notes what is wrong with them in `report`."""

    def __init__(self, sheet: Sheet, report: Report) -> None:
        self._layout = _lay_out(sheet)
        self._letter, self._key_letter = self._layout.letters["value"], self._layout.letters["key"]
        self._report = report
        rows = zip(self._layout.body[ROW], self._layout.texts("key"), self._layout.texts("value"), strict=True)
        self._entries = [_Entry(row, key, value) for row, key, value in rows if key or value]
        self.cells: dict[str, str] = {}
        # Other columns only describe the keys, under whatever heading.
        harmless = (faults.UNKNOWN_COLUMN.code, faults.UNHEADED_COLUMN.code)
        report.findings += [finding for finding in self._layout.findings if finding.code not in harmless]
        report.remark_on_sheet(SETTINGS, self._layout.sheet)

    def schema(self, schemas: Sequence[Schema], names: Collection[str]) -> Schema:
        """The schema that the file's `kind` and its sheets' `names` call for. Nothing can be read without one."""
        self._refuse_other_versions()
        kinds = {schema.file_kind: schema.label for schema in sorted(schemas, key=lambda s: s.marker is None)}
        label = schemas[0].setting("kind").label
        kind = self._value(choice("kind", kinds, (label.en, label.th), required=True))
        if kind is None:
            self._note_unknown_keys([key for each in schemas for key in (*each.settings, VERSION_KEY)])
            raise InvalidReturn(self._report.findings)
        fitting = [schema for schema in schemas if schema.file_kind == kind]
        return max(fitting, key=lambda schema: _fit(schema, names))

    def read(self, schema: Schema) -> dict[str, Any]:
        words = Vocabulary.of((*schema.settings, VERSION_KEY))
        self._note_unknown_keys((*schema.settings, VERSION_KEY))
        values = {column.name: self._value(column, words) for column in schema.settings if column.name != "kind"}
        return {"kind": schema.file_kind, **values}

    def _note_unknown_keys(self, keys: Sequence[Column]) -> None:
        words = Vocabulary.of(keys)
        given = {words.find(entry.key or "") for entry in self._entries}
        absent = [key for key in keys if key.name not in given]
        unknown = [entry for entry in self._entries if entry.text and not words.find(entry.key or "")]
        for entry in unknown[:EXAMPLES]:
            fault = not_read(faults.UNKNOWN_KEY, entry.key or "", absent)
            self._report.findings.append(self._layout.at(fault, self._key_letter, entry.row, entry.key))

    def _refuse_other_versions(self) -> None:
        version = self._value(VERSION_KEY)
        cell = self.cells.pop(VERSION_KEY.name, "")
        if version is not None and not 1 <= version <= FORMAT_VERSION:
            fault = faults.VERSION.saying(age=_NEWER if version > FORMAT_VERSION else _OLDER, version=FORMAT_VERSION)
            raise InvalidReturn([self._layout.at(fault, self._letter, row_of(cell), str(version), VERSION_KEY.name)])

    def _value(self, column: Column, words: Vocabulary | None = None) -> Any:
        words = words or Vocabulary.of([column])
        entries = [entry for entry in self._entries if words.find(entry.key or "") == column.name]
        if not entries:
            if column.required:
                place = {"table": SETTINGS, "sheet": self._layout.sheet.name, "column": column.name}
                self._report.findings.append(faults.MISSING_KEY.saying(key=column.name).at(**place))
                self._report.mark(SETTINGS, column.name, [])
            return column.default
        first, *repeats = entries[:EXAMPLES]
        fault = repeated(first.row, ("key",))
        found = [self._layout.at(fault, self._key_letter, each.row, each.key, column.name) for each in repeats]
        self._report.note(found, pl.Series([each.row for each in repeats]))
        if first.text is not None:
            self.cells[column.name] = f"{self._letter}{first.row}"
        return self._typed(first, column)

    def _typed(self, entry: _Entry, column: Column) -> Any:
        """A key is read as a column of one cell."""
        table = Table(SPEC, pl.DataFrame({ROW: [entry.row]}), self._layout.sheet.name, {column.name: self._letter})
        cells = Cells(table, column.name, pl.Series([entry.text], dtype=pl.String))
        self._report.remark_on_column(cells, self._layout.sheet)
        return read_cells(cells, column, self._report)[0]


def _lay_out(sheet: Sheet) -> LaidOut:
    layout = lay_out(sheet, SPEC)
    if layout.body.height > SPEC.max_csv_rows:
        refuse(faults.TOO_MANY_ROWS.saying(limit=f"{SPEC.max_csv_rows:,}"), sheet=sheet.name)
    for name in ("key", "value"):
        if name not in layout.letters:
            refuse(faults.MISSING_COLUMN.saying(column=name), sheet=sheet.name, column=name)
    return layout


def _fit(schema: Schema, names: Collection[str]) -> int:
    """A schema whose marker is there beats one that has no marker, which beats one whose marker is missing."""
    if schema.marker is None:
        return 0
    words = Vocabulary.of(schema.tables)
    return 1 if any(words.find(name) == schema.marker for name in names) else -1
