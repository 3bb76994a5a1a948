"""Tables whose rows are parts of another table's, as a swap's legs are of the swap."""

from collections.abc import Iterator

import polars as pl

from calc.tables.data import Return, Table
from calc.tables.schema import Role


def owned_tables(ret: Return, owner: str) -> Iterator[Table]:
    """Those whose rows belong to rows of the table `owner`."""
    for table in ret.tables.values():
        if table.spec.owner and table.spec.column(table.spec.owner).refers_to == owner:
            yield table


def owner_ids(ret: Return, table: str) -> pl.Series:
    """The `id` of each row's owner. A row that lies inside another of its own table has that one's owner.

    Rows in a loop, which the checks refuse, keep the id of one of their number.
    """
    spec, rows = ret.tables[table].spec, ret[table]
    assert spec.owner is not None
    column, owners = spec.column(spec.owner), rows[spec.owner]
    if not column.nests or rows.is_empty():
        return owners
    assert column.refers_to is not None
    inner = (~rows["id"].is_in(ret[column.refers_to]["id"].implode())).fill_null(False) & rows["id"].is_first_distinct()
    for _ in range(rows.height.bit_length()):  # each pass doubles the number of levels climbed
        above = owners.replace(rows["id"].filter(inner), owners.filter(inner))
        if above.equals(owners):
            break
        owners = above
    return owners


def resized(ret: Return, table: str, scales: pl.DataFrame) -> Return:
    """With each `id` of `scales` held at `scale` times its size, in `table` and in the tables that it owns."""
    sized = {table: ret[table]["id"]}
    sized |= {each.spec.name: owner_ids(ret, each.spec.name) for each in owned_tables(ret, table)}
    for name, ids in sized.items():
        if (columns := ret.tables[name].spec.having(Role.SIZE)) and ids.len() and scales.height:
            scale = ids.replace_strict(scales["id"], scales["scale"], default=1.0, return_dtype=pl.Float64)
            ret = ret.with_rows(**{name: ret[name].with_columns(pl.col(columns) * scale)})
    return ret
