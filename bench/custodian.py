"""A return's holdings as a custodian would report them, and the layout that reads them back."""

from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import polars as pl
from xlsxwriter import Workbook

from calc.layouts import Layout
from calc.tables.common import BAHT_IN
from calc.tables.data import Return
from calc.tables.life_codes import CATEGORIES, FREQUENCIES, ISSUER_TYPES
from calc.tables.life_holdings import ASSETS
from calc.tables.ratings import AGENCIES
from calc.tables.schema import Role, Type
from calc.tables.workbook import filled_workbook
from calc.tables.workbook_rows import SheetRows, with_rows

_UNIT = "หน่วย: บาท"
_ACCRUED_SHARE = 0.01
_DERIVED = ("category", "issuer_type", "value", "coupon_pct", "coupon_frequency", "issuer_ratings")
_COPIED = [column for column in ASSETS.columns if column.name not in _DERIVED]


def _type(category: str, issuer_type: str | None) -> str:
    return CATEGORIES[category].th + (f" {ISSUER_TYPES[issuer_type].th}" if issuer_type else "")


_TYPES = {
    _type(category, issuer_type): {"category": category} | ({"issuer_type": issuer_type} if issuer_type else {})
    for category in CATEGORIES
    for issuer_type in (None, *ISSUER_TYPES)
}


def layout() -> Layout:
    columns = {column.name: column.label.th for column in _COPIED} | {
        "value": {"sum": ["ราคาตลาด", "ดอกเบี้ยค้างรับ"]},
        "coupon_pct": {"column": "Coupon", "times": 100},
        "issuer_ratings": {"ratings": {agency: agency for agency in AGENCIES}},
    }
    frequencies = {label.en: {"coupon_frequency": times} for times, label in FREQUENCIES.items()}
    codes = [{"column": "ประเภทตราสาร", "map": _TYPES}, {"column": "งวดจ่าย", "map": frequencies}]
    return Layout.from_data(
        {
            "name": "custodian",
            "titles": [_UNIT],
            "unit": "baht",
            "dated": {"in": "title"},
            "control": "ราคาตลาด",
            "total_rows": [{"column": "ประเภทตราสาร", "blank": True}],
            "tables": [{"table": "assets", "columns": columns, "codes": codes}],
        }
    )


def own_files(ret: Return) -> bytes:
    """A zip of the report, and of our workbook with every other table."""
    assets = ret.tables["assets"]
    rest = replace(ret, tables={**ret.tables, "assets": replace(assets, rows=assets.rows.clear())})
    with ZipFile(file := BytesIO(), "w") as archive:
        archive.writestr("return.xlsx", filled_workbook(rest))
        archive.writestr("holdings.xlsx", _report(ret))
    return file.getvalue()


def _report(ret: Return) -> bytes:
    rows = _rows(ret["assets"], BAHT_IN[ret.settings["unit"]])
    total = rows.select(pl.lit("รวมทั้งสิ้น").alias(ASSETS.column("name").label.th), pl.col("ราคาตลาด").sum())
    with Workbook(file := BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, [f"ณ วันที่ {ret.settings['valuation_date']}", _UNIT])
        sheet.write_row(2, 0, rows.columns)
    return with_rows(file.getvalue(), {0: SheetRows(pl.concat([rows, total], how="diagonal"), 3, [0] * rows.width)})


def _rows(assets: pl.DataFrame, baht: float) -> pl.DataFrame:
    def copied(name: str, kind: Type, role: Role) -> pl.Expr:
        cell = pl.col(name)
        if kind is Type.DATE:
            return pl.format("{}/{}", cell.dt.strftime("%d/%m"), cell.dt.year() + 543)
        return cell * baht if role & Role.MONEY else cell

    types = pl.Series(list(map(_type, assets["category"], assets["issuer_type"])))
    value, frequencies = pl.col("value") * baht, {int(times): label.en for times, label in FREQUENCIES.items()}
    return assets.select(
        *(copied(each.name, each.type, each.role).alias(each.label.th) for each in _COPIED),
        types.alias("ประเภทตราสาร"),
        (value * (1 - _ACCRUED_SHARE)).round(2).alias("ราคาตลาด"),
        (value * _ACCRUED_SHARE).round(2).alias("ดอกเบี้ยค้างรับ"),
        (pl.col("coupon_pct") / 100).alias("Coupon"),
        pl.col("coupon_frequency").replace_strict(frequencies).alias("งวดจ่าย"),
        *(pl.col("issuer_ratings").str.extract(f"(?:^|;){agency}:([^;]+)").alias(agency) for agency in AGENCIES),
    )
