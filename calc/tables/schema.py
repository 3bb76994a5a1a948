"""How a table is declared. One declaration drives the reader, the blank workbook, the stored rows and the manual."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Flag, StrEnum, auto
from typing import Any

import polars as pl

from calc.text import Text

FORMAT_VERSION = 1
"""The workbook layout that this release writes, and the newest that it reads."""

ROW = "row"
"""The extra column of every table: the row's number as the user's spreadsheet shows it, unless a layout made it."""

MAX_ROWS = 1_000_000


class Type(StrEnum):
    TEXT = "text"
    NAME = "name"  # a code of the user's own, cleaned to lower case with underscores for spaces
    CHOICE = "choice"
    NUMBER = "number"
    PERCENT = "percent"  # 4.5 means 4.5%
    INTEGER = "integer"
    DATE = "date"
    FLAG = "flag"
    CURRENCY = "currency"  # ISO 4217, upper case
    COUNTRY = "country"  # ISO 3166 alpha-2, upper case
    RATINGS = "ratings"  # cleaned to "AGENCY:SYMBOL;AGENCY:SYMBOL"; null when unrated


_DTYPES: Mapping[Type, type[pl.DataType]] = {
    Type.NUMBER: pl.Float64,
    Type.PERCENT: pl.Float64,
    Type.INTEGER: pl.Int64,
    Type.DATE: pl.Date,
    Type.FLAG: pl.Boolean,
}


class Role(Flag):
    """What moves a column, and what it decides. Code that converts, trades, reprices or reuses rows asks here.

    A column that declares nothing is a TERM, so nothing that was worked out from it outlives a change to it.
    """

    MONEY = auto()  # is in the return's unit
    SIZE = auto()  # grows and shrinks with the holding when it is traded
    VALUATION = auto()  # says what a holding is worth, or is measured against that
    GRADE = auto()  # decides a holding's grade or its issuer
    FLOWS = auto()  # decides a holding's cash flows

    TERM = GRADE | FLOWS
    VALUE = MONEY | SIZE | VALUATION
    PRINCIPAL = MONEY | SIZE | FLOWS


@dataclass(frozen=True)
class Column:
    """A column of a table, or a key of the `return` table.

    A blank cell takes `default`, or stays null when there is none. `minimum` and `maximum` are inclusive.
    `choices` maps each allowed code to its label; on an INTEGER column the codes are the allowed numbers.
    `refers_to` is the table whose `id` a cell names, and `also_names` the words that it may hold instead. One that
    `nests` may also name a row of its own table. `needs` is the rulebook's parameter without which it is not used.
    A percentage with no maximum is refused from `absurd_pct` up, if it is written or formatted with a percent sign.
    """

    name: str
    type: Type
    label: Text
    help: Text | None = None
    required: bool = False
    default: Any = None
    choices: Mapping[str, Text] = field(default_factory=dict)
    minimum: float | None = None
    maximum: float | None = None
    refers_to: str | None = None
    also_names: tuple[str, ...] = ()
    nests: bool = False
    role: Role = Role.TERM
    needs: str | None = None
    absurd_pct: float = 100

    @property
    def dtype(self) -> pl.DataType:
        return _DTYPES.get(self.type, pl.String)()


@dataclass(frozen=True)
class TableSpec:
    """A sheet of the workbook, or one CSV file.

    `unique` names the columns that no two rows may share. `further`, when given, declares any heading that
    `columns` does not, as the plan does with one column per scenario. `additive` names the amounts that a subtotal
    row would add up. `owner` is the column that names the row, of another table, that each row is a part of.
    `needs` is as a column's. Where nothing is unique, `known_by` names the columns by which a row is recognised in
    the next version of its file.
    """

    name: str
    label: Text
    help: Text
    columns: tuple[Column, ...]
    required: bool = False
    unique: tuple[str, ...] = ()
    further: Callable[[str], Column] | None = None
    additive: tuple[str, ...] = ()
    max_csv_rows: int = MAX_ROWS
    owner: str | None = None
    needs: str | None = None
    known_by: tuple[str, ...] = ()

    def having(self, roles: Role) -> list[str]:
        """The names of the columns that have any of `roles`."""
        return [column.name for column in self.columns if column.role & roles]

    def of_type(self, *types: Type) -> list[str]:
        return [column.name for column in self.columns if column.type in types]

    def column(self, name: str) -> Column:
        for column in self.columns:
            if column.name == name:
                return column
        if self.further is None:
            raise KeyError(f"{self.name} has no column {name}")
        return self.further(name)

    @property
    def dtypes(self) -> dict[str, pl.DataType]:
        return {ROW: pl.Int64(), **{column.name: column.dtype for column in self.columns}}


@dataclass(frozen=True)
class Schema:
    """A kind of return: the keys of its `return` table, and its other tables.

    `file_kind` is what the file's own `kind` key says. Where two schemas share it, the one whose `marker`
    table is in the file wins.
    """

    name: str
    label: Text
    file_kind: str
    settings: tuple[Column, ...]
    tables: tuple[TableSpec, ...]
    marker: str | None = None

    def table(self, name: str) -> TableSpec:
        return {table.name: table for table in self.tables}[name]

    def setting(self, name: str) -> Column:
        return {column.name: column for column in self.settings}[name]
