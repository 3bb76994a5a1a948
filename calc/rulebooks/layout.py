"""A parameter's numbers as tables of its own shape, to show and to edit."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from calc.rulebooks.book import Parameter
from calc.rulebooks.editing import Path, is_number, leaves
from calc.rulebooks.labels import place, step
from calc.text import Text

WIDEST = 8
"""A table with more columns is turned on its side."""

_BLANK = Text.same("")


@dataclass(frozen=True)
class Table:
    """Each row has a title, and the path to the number in each of its cells. `caption` is what the rows share."""

    caption: Text
    headings: Sequence[Text]
    rows: Sequence[tuple[Text, Sequence[Path]]]

    def turned(self) -> "Table":
        columns = zip(*(paths for _, paths in self.rows), strict=True)
        return Table(self.caption, [title for title, _ in self.rows], list(zip(self.headings, columns, strict=True)))


def tables_of(parameter: Parameter) -> list[Table]:
    """Lists and mappings that lie side by side and have the same keys are the rows of one table."""
    if is_number(parameter.value):
        return [Table(_BLANK, [_BLANK], [(_BLANK, [()])])]
    keys: dict[Path, list[str | int]] = defaultdict(list)
    for path, leaf in leaves(parameter.value):
        if is_number(leaf):
            keys[path[:-1]].append(path[-1])
    alike: dict[tuple[Path, Path], list[Path]] = defaultdict(list)
    for row, columns in keys.items():
        alike[row[:-1], tuple(columns)].append(row)
    return [_table(parameter, rows, columns) for (_, columns), rows in alike.items()]


def _table(parameter: Parameter, rows: Sequence[Path], columns: Path) -> Table:
    """The last row names the columns, because a row of bounds comes before the factors that follow it."""
    table = Table(
        place(parameter, rows[0][:-1]),
        [step(parameter, (*rows[-1], column)) for column in columns],
        [(step(parameter, row) if row else _BLANK, [(*row, column) for column in columns]) for row in rows],
    )
    return table.turned() if rows == [()] or len(columns) > WIDEST else table
