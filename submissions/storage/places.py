"""Where stored rows stand in the uploaded files. A row of our own table is at its number; a layout's has origins."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import polars as pl

from calc.findings import EXAMPLES
from calc.kinds import KINDS
from calc.tables.origins import ACROSS, LETTER, PART, SOURCE_ROW, Origin, Origins, Place
from calc.tables.schema import ROW, Role, TableSpec, Type
from submissions.models import Version
from submissions.storage import stored_rows

Key = tuple[str, int]
"""A table's name, and a row's number in it."""


def made_by_layouts(version: Version, table: str | None) -> bool:
    return "origins" in version.layout["tables"].get(table, ())


def places_in(version: Version, table: str, rows: Collection[int] | None = None) -> dict[int, Place]:
    """Of each row, or of `rows`, of a table that layouts made. Its cells are those of its chief amount."""
    spec = KINDS[version.layout["kind"]].schema.table(table)
    found = _amount_cells(stored_rows.origins(version, table, rows), spec)
    return {row: Place(sheet, at, next(iter(cells), None), tuple(cells)) for row, sheet, at, cells in found.rows()}


def places_of(version: Version, keys: Iterable[tuple[str | None, int | None]]) -> dict[Key, Place]:
    """For a page of rows, from any tables. One that no file gave, such as a what-if's purchase, has none."""
    wanted: dict[str, set[int]] = {}
    for table, row in keys:
        if row and table and table in version.layout["tables"]:
            wanted.setdefault(table, set()).add(row)
    return {
        (table, row): place
        for table, rows in wanted.items()
        for row, place in (places_in if made_by_layouts(version, table) else _own)(version, table, rows).items()
    }


def with_places(version: Version, lines: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """Each line with the `place` of its `table` and `row`."""
    listed = list(lines)
    places = places_of(version, ((line["table"], line["row"]) for line in listed))
    return [{**line, "place": places.get((line["table"], line["row"]))} for line in listed]


def _own(version: Version, table: str, rows: Collection[int]) -> dict[int, Place]:
    return {row: Place(version.layout["tables"][table]["sheet"], row) for row in rows}


def _amount_cells(origins: Origins, spec: TableSpec) -> pl.DataFrame:
    """ROW, its sheet, its row there, and the first few cells of that sheet which its amount was made from."""
    parts = pl.DataFrame(
        [(index, part.sheet, _amount_letters(part, spec)) for index, part in enumerate(origins.parts)],
        {PART: pl.Int64, "sheet": pl.String, "at": pl.List(pl.String)},
        orient="row",
    )
    entries = origins.rows.join(parts, on=PART, maintain_order="left")
    letter = pl.when(pl.col("at") == ACROSS).then(LETTER).otherwise("at")
    cells = entries.filter(pl.col("sheet") == pl.col("sheet").first().over(ROW)).explode("at")
    by_row = cells.with_columns(cell=pl.concat_str(letter, SOURCE_ROW)).group_by(ROW)
    return by_row.agg(pl.first("sheet", SOURCE_ROW), "cell").with_columns(
        pl.col("cell").list.drop_nulls().list.unique(maintain_order=True).list.head(EXAMPLES)
    )


def _amount_letters(part: Origin, spec: TableSpec) -> list[str | None]:
    """Of the first number that the part gives: one that is required before one that is not, then money before any."""
    given = [each for each in spec.columns if each.type is Type.NUMBER and part.letters.get(each.name)]
    ranked = sorted(given, key=lambda each: (not each.required, Role.MONEY not in each.role))
    return list(part.letters[ranked[0].name]) if ranked else [None]
