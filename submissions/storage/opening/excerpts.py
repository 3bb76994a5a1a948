"""A stretch of one sheet of an uploaded file. It is cut in the child process, so this module never loads Django."""

from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from calc.layouts.sources import WITHIN, loaded, with_workbooks_opened
from calc.tables.parsing.sheet import as_seen, cut
from calc.tables.parsing.sources import opened
from calc.tables.schema import ROW

TOP_ROWS = 10
"""The filled rows at the top of a sheet, among which its titles and headings usually are."""
LONGEST = 120

Rows = dict[int, dict[str, str]]
"""By row and letter, the text of each filled cell."""


@dataclass(frozen=True)
class Excerpt:
    top: Rows
    rows: Rows
    last_row: int


def excerpt(path: Path, name: str, first: int, last: int) -> Excerpt | None:
    """Rows `first` to `last` of the sheet that findings call `name`. None if the file has no such sheet."""
    cells = _cells(path, name)
    if cells is None:
        return None
    stretch = cells.filter(pl.col(ROW).is_between(first, last))
    return Excerpt(_texts(cells.head(TOP_ROWS)), _texts(stretch), cells[ROW][-1] if cells.height else 0)


def _cells(path: Path, name: str) -> pl.DataFrame | None:
    """No other file is opened, and no other sheet loaded."""
    with ExitStack() as stack:
        files = stack.enter_context(opened(path, path.name)).sources
        holders = [each for each in files if name == each.name or name.startswith(each.name + WITHIN)]
        named = [each for each in with_workbooks_opened(holders, stack, []) if each.name == name]
        return next((sheet.cells for sheet in loaded(named, (), [])), None)


def _texts(cells: pl.DataFrame) -> Rows:
    return {
        row.pop(ROW): {letter: cut(seen, LONGEST) for letter, text in row.items() if (seen := as_seen(text))}
        for row in cells.to_dicts()
    }
