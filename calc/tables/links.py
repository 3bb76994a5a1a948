"""One table's rows naming another's."""

import polars as pl

from calc.findings import Finding, error
from calc.tables.data import Return

UNKNOWN_REFERENCE = error(
    "unknown_reference",
    ("No row of {target} has this ID.", "ไม่พบรหัสนี้ในตาราง {target}"),
    ("Correct the ID, or add its row to {target}.", "แก้ไขรหัส หรือเพิ่มรายการในตาราง {target}"),
)


def among(column: str, values: pl.Series) -> pl.Expr:
    return pl.col(column).is_in(values.drop_nulls().implode())


def dangling(ret: Return, table: str, column: str, target: str) -> list[Finding]:
    """Each value of `column` that is no `id` of `target`."""
    return ret.tables[table].where(~among(column, ret[target]["id"]), column, UNKNOWN_REFERENCE.saying(target=target))
