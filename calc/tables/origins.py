"""Where the rows that layouts made came from, and the control totals of each source."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, Protocol, Self

import polars as pl

from calc.findings import EXAMPLES
from calc.tables.schema import ROW
from calc.text import Text

PART, SOURCE_ROW, LETTER = "part", "source_row", "letter"
ORIGIN_DTYPES: Mapping[str, pl.DataType] = {
    ROW: pl.Int64(),
    PART: pl.Int64(),
    SOURCE_ROW: pl.Int64(),
    LETTER: pl.String(),
}
ACROSS = "*"
"""Among a part's letters: the row's own LETTER, which is that of a heading across the top."""


@dataclass(frozen=True)
class Place:
    """A place in the user's file. `cells` has the first few that a value was made from, and `cell` is the first."""

    sheet: str
    row: int | None = None
    cell: str | None = None
    cells: tuple[str, ...] = ()

    def to_data(self) -> dict[str, Any]:
        return asdict(self) | {"cells": list(self.cells)}

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls(data["sheet"], data["row"], data["cell"], tuple(data["cells"]))


@dataclass(frozen=True)
class Origin:
    """Rows that one sheet gave in one way. `letters` has, for each of our columns, the sheet's that made it.

    `layout` is None for the rows of our own table, to which a layout added.
    """

    sheet: str
    layout: str | None
    letters: Mapping[str, tuple[str, ...]]


@dataclass(frozen=True)
class Origins:
    """`rows` has ORIGIN_DTYPES, in which PART counts `parts` from 0.

    A row of the table has several when it is a total, or took a value from another file. Its own comes first.
    """

    parts: tuple[Origin, ...]
    rows: pl.DataFrame = field(compare=False)

    def to_data(self) -> dict[str, Any]:
        """All but `rows`."""
        parts = [asdict(part) | {"letters": {k: list(v) for k, v in part.letters.items()}} for part in self.parts]
        return {"parts": parts}

    @classmethod
    def from_data(cls, data: Mapping[str, Any], rows: pl.DataFrame) -> Self:
        parts = (
            Origin(part["sheet"], part["layout"], {name: tuple(at) for name, at in part["letters"].items()})
            for part in data["parts"]
        )
        return cls(tuple(parts), rows)

    def place(self, row: int, column: str | None = None) -> Place | None:
        """None for a row that no file gave, such as one that a what-if bought."""
        found = self.rows.filter(pl.col(ROW) == row)
        giving = [index for index, part in enumerate(self.parts) if part.letters.get(column or "")]
        entries = found.filter(pl.col(PART).is_in(giving)).head(EXAMPLES).rows() or found.head(1).rows()
        if not entries:
            return None
        sheet = self.parts[entries[0][1]].sheet
        cells = dict.fromkeys(
            f"{across if letter == ACROSS else letter}{source_row}"
            for _, part, source_row, across in entries
            if self.parts[part].sheet == sheet
            for letter in self.parts[part].letters.get(column or "", ())
        )
        return Place(sheet, entries[0][2], next(iter(cells), None), tuple(cells))

    def located(self) -> pl.DataFrame:
        """ROW, `sheet` and SOURCE_ROW, once for each row of the table."""
        sheets = pl.Series([part.sheet for part in self.parts], dtype=pl.String)
        own = self.rows.unique(ROW, keep="first", maintain_order=True)
        return own.select(ROW, sheets.gather(own[PART]).alias("sheet"), SOURCE_ROW)


@dataclass(frozen=True)
class Tally:
    """`value` is in the source's own unit, and None where its layout totals nothing."""

    rows: int
    value: float | None = None


@dataclass(frozen=True)
class LeftOut:
    reason: Text
    rows: int
    value: float | None = None


@dataclass(frozen=True)
class Agreement:
    """What the source states at `cell`, against what the rows add up to. Both are in the source's own unit.

    `label` is a total row's wording, or a ledger's prefixes. `layouts` are those whose rows the ledger must equal.
    """

    label: str
    stated: float
    found: float
    agrees: bool
    cell: str | None = None
    layouts: tuple[str, ...] = ()


@dataclass(frozen=True)
class SourceTotals:
    """`read` is `taken` and all that is `left_out`. The source's own total rows count as rows, with no value.

    `of` names what is totalled. `own_total` is the last total row, or the first that differs.
    """

    name: str
    layout: str
    sha256: str
    read: Tally
    taken: Tally
    left_out: tuple[LeftOut, ...] = ()
    own_total: Agreement | None = None
    ledger: tuple[Agreement, ...] = ()
    of: str | None = None
    unit: str | None = None

    def to_data(self) -> dict[str, Any]:
        def agreement(each: Agreement) -> dict[str, Any]:
            return asdict(each) | {"layouts": list(each.layouts)}

        return asdict(self) | {
            "left_out": [asdict(each) for each in self.left_out],
            "own_total": self.own_total and agreement(self.own_total),
            "ledger": [agreement(each) for each in self.ledger],
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        def agreement(each: Mapping[str, Any]) -> Agreement:
            return Agreement(**{**each, "layouts": tuple(each["layouts"])})

        parts = {
            "read": Tally(**data["read"]),
            "taken": Tally(**data["taken"]),
            "left_out": tuple(LeftOut(Text.from_data(e["reason"]), e["rows"], e["value"]) for e in data["left_out"]),
            "own_total": data["own_total"] and agreement(data["own_total"]),
            "ledger": tuple(map(agreement, data["ledger"])),
        }
        return cls(**{**data, **parts})


class UsedLayout(Protocol):
    """A `calc.layouts.Layout`, as far as a return knows it."""

    @property
    def name(self) -> str: ...

    @property
    def sha256(self) -> str: ...

    def to_data(self) -> dict[str, Any]: ...

    def to_yaml(self) -> str: ...
