"""Two spellings of one company, which would split its exposure and so hide a concentration."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import polars as pl

from calc.findings import EXAMPLES, Finding, warning
from calc.life.holdings import HOLDING_TABLES, family, name_key
from calc.names import bare_name
from calc.tables.data import Return
from calc.tables.schema import ROW

SIMILAR_NAMES = warning(
    "similar_names",
    (
        "This name differs from “{other}” ({sheet}, row {row}) only by punctuation or a company suffix. "
        "They count as two companies, which could hide a concentration.",
        "ชื่อนี้ต่างจาก “{other}” ({sheet} แถวที่ {row}) เพียงเครื่องหมายวรรคตอนหรือคำแสดงประเภทนิติบุคคล "
        "ระบบนับเป็นสองบริษัท จึงอาจทำให้ความเสี่ยงด้านการกระจุกตัวต่ำกว่าความเป็นจริง",
    ),
    ("If they are one company, spell its name the same way on every row.", "หากเป็นบริษัทเดียวกัน ให้สะกดชื่อให้ตรงกันทุกแถว"),
)


def check(ret: Return) -> Iterator[Finding]:
    # A holding with no issuer is grouped by its name, and a fund with a security by neither.
    ret = ret.with_rows(assets=ret["assets"].filter(~family("fund") | pl.col("security").is_null()))
    yield from _similar(ret, [_names(ret, table, "issuer", "name") for table in HOLDING_TABLES])
    yield from _similar(ret, [_names(ret, "reinsurance", "reinsurer")])


def _names(ret: Return, table: str, *columns: str) -> pl.DataFrame:
    """Each distinct name at its first row. A row's name is in the first of `columns` that is filled."""
    source = pl.coalesce(pl.when(pl.col(each).is_not_null()).then(pl.lit(each)) for each in columns)
    names = ret[table].select(ROW, table=pl.lit(table), column=source, name=pl.coalesce(columns))
    return names.drop_nulls("name").filter(pl.col("name").is_first_distinct())


def _similar(ret: Return, parts: Sequence[pl.DataFrame]) -> list[Finding]:
    names = pl.concat(parts).filter(name_key(pl.col("name")).is_first_distinct())
    names = names.with_columns(bare=pl.Series(map(bare_name, names["name"].to_list()), dtype=pl.String))
    firsts = names.with_columns(first=pl.struct("name", "table", ROW).first().over("bare"))
    later = firsts.filter(pl.col("bare") != "", ~pl.col("bare").is_first_distinct())
    found = []
    for each in later.head(EXAMPLES).to_dicts():
        first = each["first"]
        place = ret.tables[first["table"]].place(first[ROW])
        fault = SIMILAR_NAMES.saying(other=first["name"][:200], sheet=place.sheet, row=place.row)
        found.append(ret.tables[each["table"]].at(each[ROW], each["column"], fault, each["name"]))
    return [*found[:-1], *(replace(last, more=later.height - len(found)) for last in found[-1:])]
