"""A workbook before it is written: sheets of rows, whose cells are inputs, formulas or words.

A formula is built only from references and names made here, so no text of a return can enter one.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from xlsxwriter.utility import xl_col_to_name

from calc.figures import SETTLED_PLACES, Result
from calc.life.position import Position
from calc.operations import Rows, leaves
from calc.rulebooks.book import Parameter
from calc.rulebooks.citation import cite
from calc.tables.data import Return
from calc.text import Text

FIRST_ROW = 5
"""The mark, the title, the note and the headings stand above it."""


@dataclass(frozen=True, slots=True)
class Formula:
    """`[column]` stands for that column's cell on the formula's own row."""

    text: str


@dataclass(frozen=True, slots=True)
class Given:
    """An input that the ratio follows as a fresh calculation would."""

    number: float


Cell = Formula | Given | float | str | Text | None
"""A bare number is a fixed input: something that the product chose or projected."""

ID, NAME = Text("ID", "รหัส"), Text("Name", "ชื่อ")
VALUE, CHARGE = Text("Value", "มูลค่า"), Text("Charge", "เงินกองทุนที่ต้องดำรง")
FACTOR, GROUP = Text("Factor (%)", "ค่าความเสี่ยง (%)"), Text("Group number", "หมายเลขกลุ่ม")
CLAUSE, STANDING = Text("Clause", "ข้อกำหนด"), Text("Standing", "ที่มา")
FIGURE, SOURCE = Text("Figure", "รายการ"), Text("Table and row of the return", "ตารางและแถวในรายงาน")
STANDINGS = {
    "published": Text("Published", "ตามประกาศ"),
    "carried_over": Text("Carried over", "ใช้เกณฑ์เดิม"),
    "assumed": Text("Assumed", "สมมติฐาน"),
}


@dataclass(eq=False)
class Sheet:
    key: str
    name: str
    note: Text
    columns: Mapping[str, Text]
    rows: list[dict[str, Cell]] = field(default_factory=list)
    ranges: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.letters = {column: xl_col_to_name(place) for place, column in enumerate(self.columns)}

    def add(self, **cells: Cell) -> "Row":
        self.rows.append(cells)
        return Row(self, len(self.rows) - 1)

    def __getitem__(self, column: str) -> str:
        """The name of a whole column, however many rows it comes to have."""
        return self.ranges.setdefault(column, f"all_{self.key}_{column}")

    def total(self, column: str) -> str:
        return f"SUM({self[column]})"

    def total_from(self, column: str, first: int) -> str:
        """The column's total over the rows that have been added since there were `first`."""
        return f"SUM({self.span(column, first, len(self.rows) - 1)})" if len(self.rows) > first else "0"

    def total_of(self, column: str, group: int | str) -> str:
        """The column's total over the rows of one `group`, which is a number or a reference to one."""
        return f"SUMIF({self['group']},{group},{self[column]})"

    def span(self, column: str, first: int, last: int) -> str:
        return f"{Row(self, first)[column]}:${self.letters[column]}${last + FIRST_ROW}"


@dataclass(frozen=True, slots=True)
class Row:
    sheet: Sheet
    index: int

    def __getitem__(self, column: str) -> str:
        return f"'{self.sheet.name}'!${self.sheet.letters[column]}${self.index + FIRST_ROW}"

    def set(self, **cells: Cell) -> None:
        self.sheet.rows[self.index].update(cells)


class Model:
    """The sheets of one result. `ret` is the return as given, before the position restates anything.

    `formulas` holds what no operation can say: each total over rows, by its name or else by its figure's key.
    """

    def __init__(self, position: Position, result: Result, language: str, ret: Return | None = None) -> None:
        self.ret, self.position, self.rules = ret or position.ret, position, position.rules
        self.result, self.language = result, language
        self.figures = {figure.key: figure for figure in result.walk()}
        self.sheets: list[Sheet] = []
        self.formulas: dict[str, str] = {}
        self.names: dict[str, str] = {}
        self.last_steps: list[Callable[[], None]] = []
        self._named: dict[tuple[str | int, ...], str] = {}
        self._parameters = self.sheet(
            "parameters",
            Text("Parameters", "พารามิเตอร์"),
            Text(
                "The return's settings and the rulebook's numbers, by the names that the formulas use.",
                "ค่าที่ระบุในรายงานและตัวเลขตามหลักเกณฑ์ พร้อมชื่อที่ใช้ในสูตร",
            ),
            label=FIGURE,
            name=Text("Name in formulas", "ชื่อที่ใช้ในสูตร"),
            value=Text("Value", "ค่า"),
            clause=CLAUSE,
            standing=STANDING,
        )

    def source(self, table: str, row: int) -> str:
        """The row of the user's own sheet."""
        return self._origins.get((table, row)) or f"{table} {row}"

    @cached_property
    def _origins(self) -> dict[tuple[str, int], str]:
        made = ((name, self.ret.tables[name].origins) for name in ("assets", "fund_holdings", "legs"))
        located = ((name, origins.located()) for name, origins in made if origins)
        return {(name, row): f"{sheet} {its}" for name, rows in located for row, sheet, its in rows.iter_rows()}

    def totals_of_lines(self) -> Iterator[str]:
        """The key of each figure whose operation uses the sum of its own lines."""
        for key, each in self.figures.items():
            assert each.operation is not None
            if any(isinstance(leaf, Rows) and not leaf.name for leaf, _ in leaves(each.operation)):
                yield key

    def sheet(self, key: str, title: Text, note: Text, /, **columns: Text) -> Sheet:
        self.sheets.append(Sheet(key, title.in_language(self.language), note, columns))
        return self.sheets[-1]

    def parameter(self, name: str, *path: str | int, fixed: bool = False) -> str:
        """The name of the cell that holds the number at `path` within a parameter. It is listed on first use."""
        if (name, *path) not in self._named:
            source = self.rules[name]
            value = source.value
            for step in path:
                value = value[step]
            self._list((name, *path), source.label, value if fixed else Given(value), **self.citing(source))
        return self._named[name, *path]

    def setting(self, key: str, label: Text | None = None) -> str:
        """The name of the cell that holds a key of the return table. A blank is 0, and yes is 1."""
        if ("return", key) not in self._named:
            label = label or next(each.label for each in self.ret.schema.settings if each.name == key)
            self._list(("return", key), label, Given(float(self.ret.settings[key] or 0)))
        return self._named["return", key]

    def citing(self, source: Parameter) -> dict[str, Cell]:
        return self.cited(source.clause, source.standing)

    def cited(self, clause: str, standing: str) -> dict[str, Cell]:
        return {"clause": cite(clause), "standing": STANDINGS[standing]}

    def _list(self, path: tuple[str | int, ...], label: Text, value: Cell, **source: Cell) -> None:
        steps = (str(step + 1) if isinstance(step, int) else step for step in path)
        name = re.sub(r"[^a-z0-9]", "_", "_".join(steps).lower())
        while name in self.names or name in map(figure, self.figures):
            name += "_"
        self._named[path] = name
        self.names[name] = self._parameters.add(label=label, name=name, value=value, **source)["value"]


def figure(key: str) -> str:
    """The name of a figure's cell. `tca` and `tcr` alone would be read as columns."""
    return {"tca": "capital_available", "tcr": "capital_required"}.get(key, key.replace(".", "_"))


def added(terms: Iterable[str]) -> str:
    return "+".join(terms) or "0"


def settled(ratio: str) -> str:
    """As `calc.figures.settled`, so that floating-point noise never decides a threshold."""
    return f"ROUND({ratio},{SETTLED_PLACES})"


def given(number: float | None) -> Given | None:
    return None if number is None else Given(number)
