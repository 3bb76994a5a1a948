"""A sheet of any format, as text at its true addresses."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import IO, Any, NoReturn

import polars as pl

from calc.findings import Fault, InvalidReturn
from calc.tables.data import row_of
from calc.tables.parsing import exported, faults, limits
from calc.tables.schema import MAX_ROWS, ROW, TableSpec

# What a workbook knows about a cell and text cannot say is kept behind a Unicode noncharacter.
MARK = "\ufdd0"
NO_RESULT = f"{MARK}="
MERGED = f"{MARK}^"
AS_PERCENT = f"{MARK}%"  # followed by the stored fraction

ERROR_TEXT = re.compile(
    r"(#(REF!|N/A|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!|ERROR!|GETTING_DATA|##+)|Err:\d{3})$"
)
MACROS = "macros"

_WRAPPED = '^="((?:[^"]|"")*)"$'  # how an export keeps a spreadsheet from taking 00123 for a number
_PADDING = " \t\r\n\xa0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\ufeff"


@dataclass(frozen=True)
class Remark:
    """What opening a sheet showed about some `rows` of a column, or about all of it. It matters only if they are read."""

    fault: Fault
    letter: str | None = None
    rows: Sequence[int] = ()


@dataclass(frozen=True)
class Sheet:
    """`cells` has ROW and a String column for each letter. Blank cells are null, and blank rows are left out.

    `widths` is for CSV only: how many fields each line of the file has, in order.
    """

    name: str
    cells: pl.DataFrame
    widths: pl.Series | None = None
    remarks: tuple[Remark, ...] = ()

    @classmethod
    def of(
        cls, name: str, grid: pl.DataFrame, widths: pl.Series | None = None, remarks: Sequence[Remark] = ()
    ) -> "Sheet":
        """From columns named by letter, whose first row is the sheet's row 1."""
        if not grid.width:
            return cls(name, pl.DataFrame(schema={ROW: pl.Int64}))
        used = [column.name for column in grid if column.null_count() < grid.height] or grid.columns
        trimmed = grid.with_columns(pl.col(used).str.strip_chars(_PADDING))
        remarks = list(remarks)
        for at in [at for at in used if trimmed[at].str.starts_with('="').any()]:
            remarks.append(
                Remark(exported.UNWRAPPED, at, (trimmed[at].str.contains(_WRAPPED).arg_true() + 1).to_list())
            )
            trimmed = trimmed.with_columns(_unwrapped(pl.col(at)))
        cells = trimmed.with_columns(pl.int_range(1, pl.len() + 1).alias(ROW), pl.col(used).replace("", None))
        return cls(name, cells.filter(pl.any_horizontal(pl.col(used) != MERGED)), widths, tuple(remarks))

    def rows_above(self, row: int) -> int:
        """How many filled rows stand above the spreadsheet's `row`."""
        return bisect_left(self.cells[ROW], row)


@dataclass(frozen=True)
class Source:
    """A sheet or file, which is loaded only if it turns out to be a table. `stem` is its name less any suffix.

    `open` gives a file's bytes, and is None for a sheet.
    """

    name: str
    stem: str
    load: Callable[[TableSpec], Sheet]
    is_empty: Callable[[], bool]
    open: Callable[[], IO[bytes]] | None = None


@dataclass(frozen=True)
class Contents:
    """`unread` names what a file holds besides its sheets, such as macros."""

    sources: list[Source]
    unread: tuple[str, ...] = ()


@dataclass
class Extent:
    """How far a sheet's values reach. Rows and columns count from 1."""

    rows: int = 0
    columns: int = 0
    cells: int = 0
    last_cell: str = ""
    widest_cell: str = ""

    def reach(self, row: int, column: int) -> None:
        if row > self.rows:
            self.rows, self.last_cell = row, f"{letter(column)}{row}"
        if column > self.columns:
            self.columns, self.widest_cell = column, f"{letter(column)}{row}"

    @property
    def too_spread(self) -> bool:
        area = self.rows * self.columns
        return self.columns > limits.COLUMNS or area > max(limits.SPARSE_AREA, self.cells * limits.SPARSENESS)

    @property
    def too_long(self) -> bool:
        return self.rows > MAX_ROWS + limits.HEADING_ROWS

    def refuse_if_vast(self, sheet: str) -> None:
        if self.too_long and self.cells > MAX_ROWS:
            refuse(faults.TOO_MANY_ROWS.saying(limit=f"{MAX_ROWS:,}"), sheet=sheet)
        if self.too_long or self.too_spread:
            cell = self.last_cell if self.rows > self.cells or self.too_long else self.widest_cell
            refuse(faults.FAR_OFF_CELL, sheet=sheet, cell=cell, row=row_of(cell))


def _unwrapped(text: pl.Expr) -> pl.Expr:
    return text.str.extract(_WRAPPED).str.replace_all('""', '"', literal=True).str.strip_chars(_PADDING).fill_null(text)


def refuse(fault: Fault, **place: Any) -> NoReturn:
    raise InvalidReturn([fault.at(**place)])


def letter(column: int) -> str:
    """1 is A, and 27 is AA."""
    return letter((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column else ""


def column_number(letters: str) -> int:
    """0 for no letters. Raises ValueError for what no spreadsheet writes."""
    if not re.fullmatch("[A-Z]{0,3}", letters):
        raise ValueError(f"Not a column: {letters[:20]!r}")
    return column_number(letters[:-1]) * 26 + ord(letters[-1]) - ord("A") + 1 if letters else 0


def lettered(columns: Iterable[pl.Series]) -> pl.DataFrame:
    return pl.DataFrame({letter(number): column for number, column in enumerate(columns, 1)})


def blanks(length: int) -> pl.Series:
    return pl.Series([None], dtype=pl.String).new_from_index(0, length)


def cut(text: str, longest: int | None) -> str:
    """A workbook stores once a text that many cells repeat. Of a long one they get only enough to be too long still."""
    if longest is None or len(text) <= longest:
        return text
    bare = text.strip(_PADDING)
    return bare if len(bare) <= longest else f"{bare[:longest]}…"


def as_seen(text: str | None) -> str | None:
    """A cell's text as its spreadsheet shows it."""
    if text is None or not text.startswith(MARK):
        return text
    if text.startswith(AS_PERCENT):
        return f"{float(text.removeprefix(AS_PERCENT)) * 100:.15g}%"
    return "=…" if text == NO_RESULT else None
