"""A parameter's numbers laid out as tables of its own shape, and how two values of it differ."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from calc.rulebooks.book import Parameter, Rulebook
from calc.rulebooks.editing import Path, is_number, leaves, next_date, place_name, value_on
from submissions.models import RulebookVersion

WIDEST = 8
"""A table with more columns is turned on its side."""


@dataclass(frozen=True)
class Table:
    """Each row has a title, and the path to the number in each of its cells."""

    headings: Sequence[str]
    rows: Sequence[tuple[str, Sequence[Path]]]

    def turned(self) -> "Table":
        columns = zip(*(paths for _, paths in self.rows), strict=True)
        return Table([title for title, _ in self.rows], list(zip(self.headings, columns, strict=True)))


def tables_of(value: Any) -> list[Table]:
    """Lists and mappings that lie side by side and have the same keys are the rows of one table."""
    if is_number(value):
        return [Table([""], [("", [()])])]
    keys: dict[Path, list[str | int]] = defaultdict(list)
    for path, leaf in leaves(value):
        if is_number(leaf):
            keys[path[:-1]].append(path[-1])
    alike: dict[tuple[Path, Path], list[Path]] = defaultdict(list)
    for row, columns in keys.items():
        alike[row[:-1], tuple(columns)].append(row)
    return [_table(value, rows, columns) for (_, columns), rows in alike.items()]


def _table(value: Any, rows: Sequence[Path], columns: Path) -> Table:
    cells = [[(*row, column) for column in columns] for row in rows]
    if isinstance(value, Mapping) and "matrix" in value:
        return Table(value["risks"], list(zip(value["risks"], cells, strict=True)))
    words = dict(leaves(value))
    titles = [words.get((*row, "id")) or place_name(value, row) for row in rows]
    table = Table([place_name(value, (column,)) for column in columns], list(zip(titles, cells, strict=True)))
    is_named_list = rows == [()] and isinstance(value, Mapping)
    return table.turned() if is_named_list or len(columns) > WIDEST else table


@dataclass(frozen=True)
class Difference:
    """`numbers` are the place, old value and new value of each that changes. `until` is the parameter's next date."""

    before: Parameter | None
    after: Parameter
    numbers: Sequence[tuple[str, float | None, float]]
    until: date | None


def differences(book: Rulebook, version: RulebookVersion) -> list[Difference]:
    """What `version` changes in `book`, the version before it, on the day that it starts."""
    found = []
    for name, amendment in version.amendments.items():
        before, after = value_on(book, name, version.start), amendment.dated(book.history[name][0], version.start)
        old = dict(leaves(before.value)) if before else {}
        numbers = [
            (place_name(after.value, path), old.get(path), new)
            for path, new in leaves(after.value)
            if is_number(new) and old.get(path) != new
        ]
        found.append(Difference(before, after, numbers, next_date(book, name, version.start)))
    return found
