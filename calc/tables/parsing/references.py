"""A cell that names another table's row matches in any case and spacing, as every other code does."""

from collections.abc import Mapping

import polars as pl

from calc.tables.data import Table


def with_references_matched(tables: Mapping[str, Table]) -> dict[str, Table]:
    """Each reference is respelt as its row's ID. One that fits no ID, or several, is left for the checks to report."""
    matched = dict(tables)
    for name, table in tables.items():
        for column in table.spec.columns:
            if column.refers_to and column.name in table.letters and table.rows.height:
                rows = matched[name].rows
                ids = pl.concat([tables[column.refers_to].rows["id"], pl.Series(column.also_names, dtype=pl.String)])
                if column.nests:  # a name that fits a row of either table means the other table's
                    ids = pl.concat([ids, rows["id"].filter(~_key(rows["id"]).is_in(_key(ids).implode()))])
                matched[name] = table.with_rows(rows.with_columns(_respelt(rows[column.name], ids.drop_nulls())))
    return matched


def _respelt(references: pl.Series, ids: pl.Series) -> pl.Series:
    unmatched = references.filter(~references.is_in(ids.implode())).unique()
    if unmatched.is_empty():
        return references
    known = pl.DataFrame({"id": ids, "key": _key(ids)}).unique("key", keep="none")
    pairs = pl.DataFrame({"written": unmatched, "key": _key(unmatched)}).join(known, on="key")
    return references.replace(pairs["written"], pairs["id"])


def _key(names: pl.Series) -> pl.Series:
    return names.str.normalize("NFKC").str.to_lowercase().str.replace_all(r"[\s_\x{200b}]", "")
