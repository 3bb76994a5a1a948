"""Tables whose rows are parts of another table's, as a swap's legs are of the swap."""

from collections.abc import Iterator

import polars as pl

from calc.tables.data import Return, Table
from calc.tables.schema import Column, Role, TableSpec

MOST_LEVELS = 20
"""How deep rows may lie inside rows of their own table."""


def owned_tables(ret: Return, owner: str) -> Iterator[Table]:
    """Those whose rows belong to rows of the table `owner`."""
    return (each for each in ret.tables.values() if each.spec.owner and _owner_column(each.spec).refers_to == owner)


def parents(ret: Return, table: str) -> pl.Series:
    """For each row that lies inside another row of its own table, that row's place. Null for every other."""
    rows, column = ret[table], _owner_column(ret.tables[table].spec)
    assert column.refers_to is not None
    named = rows[column.name]
    if column.nests and rows.height and named.is_in(rows["id"].implode()).any():
        inner = rows[["id"]].with_row_index("place").filter(~pl.col("id").is_in(ret[column.refers_to]["id"].implode()))
        inner = inner.unique("id", keep="first")
        return named.replace_strict(inner["id"], inner["place"], default=None, return_dtype=pl.UInt32)
    return pl.Series(dtype=pl.UInt32).extend_constant(None, rows.height)


def ancestors(ret: Return, table: str) -> Iterator[pl.Series]:
    """`parents`, then their parents, and so on while any row has one. A loop is left after MOST_LEVELS."""
    level = first = parents(ret, table)
    for _ in range(MOST_LEVELS):
        if not level.count():
            return
        yield level
        level = first.gather(level)


def owner_ids(ret: Return, table: str) -> pl.Series:
    """The `id` of each row's owner. A row that lies inside another of its own table has that one's owner."""
    owners = named = ret[table][_owner_column(ret.tables[table].spec).name]
    for level in ancestors(ret, table):
        owners = named.gather(level).fill_null(owners)
    return owners


def resized(ret: Return, table: str, scales: pl.DataFrame) -> Return:
    """With each `id` of `scales` held at `scale` times its size, in `table` and in the tables that it owns."""
    for each in (ret.tables[table], *owned_tables(ret, table)):
        name, sizes = each.spec.name, each.spec.having(Role.SIZE)
        if sizes and each.rows.height:
            ids = each.rows["id"] if name == table else owner_ids(ret, name)
            scale = ids.replace_strict(scales["id"], scales["scale"], default=1.0, return_dtype=pl.Float64)
            ret = ret.with_rows(**{name: each.rows.with_columns(pl.col(sizes) * scale)})
    return ret


def _owner_column(spec: TableSpec) -> Column:
    assert spec.owner is not None
    return spec.column(spec.owner)
