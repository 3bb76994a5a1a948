"""A small kind of return with a column of every type, and ways to save it in every format."""

import csv
import io
import zipfile
from dataclasses import dataclass, replace
from datetime import date
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt

from calc.findings import InvalidReturn
from calc.tables import common as c
from calc.tables.reader import read_return
from calc.tables.schema import Schema, TableSpec, Type
from calc.text import Text

LABEL = Text("Sample", "ตัวอย่าง")
CLASSES = c.labelled({"bond": ("Debt", "ตราสารหนี้"), "equity.thai_reit": ("Trust", "กองทรัสต์")})
ITEMS = TableSpec(
    "line_items",
    Text("Items", "รายการลงทุน"),
    LABEL,
    (
        c.ID,
        c.number("value", ("Amount", "มูลค่า"), required=True),
        c.text("name", ("Name", "ชื่อ")),
        c.number("face_value", ("Face", "มูลค่าที่ตราไว้")),
        c.balance("provision", ("Provision", "ค่าเผื่อ")),
        c.percent("rate_pct", ("Rate (%)", "อัตรา (%)"), maximum=100),
        c.integer("frequency", ("Frequency", "งวด"), default=2, choices=dict.fromkeys(("1", "2"), LABEL)),
        c.day("due", ("Due", "ครบกำหนด")),
        c.flag("listed", ("Listed", "จดทะเบียน")),
        c.choice("class", CLASSES, ("Class", "ประเภท")),
        c.column("currency", Type.CURRENCY, ("Currency", "สกุลเงิน"), default="THB"),
        c.column("country", Type.COUNTRY, ("Country", "ประเทศ")),
        c.column("ratings", Type.RATINGS, ("Ratings", "อันดับ")),
    ),
    required=True,
    unique=("id",),
    additive=("value",),
)
REINSURANCE = TableSpec("reinsurance", Text("Reinsurance", "การประกันภัยต่อ"), LABEL, ITEMS.columns[:2], max_csv_rows=3)
PLAN = TableSpec(
    "plan", Text("Plan", "แผน"), LABEL, ITEMS.columns[:2], further=lambda name: c.number(name, (name, name))
)
SAMPLE = Schema("sample", LABEL, "sample", c.common_settings("sample", LABEL), (ITEMS, REINSURANCE))
PLANNED = replace(SAMPLE, name="planned", tables=(*SAMPLE.tables, PLAN), marker="plan")

KEYS = [["key", "value"], ["kind", "sample"], ["company", "บริษัท ก"], ["valuation_date", "2024-12-31"]]
ONE_ITEM = [["id", "value"], ["A", 1]]
FORMULA = object()
"""A formula with no stored result."""


@dataclass(frozen=True)
class Formatted:
    number: float
    code: str


@dataclass(frozen=True)
class Error:
    text: str


def sheets(items=ONE_ITEM, **others):
    return {"return": KEYS, "line_items": items, **others}


def column(name, *cells):
    """The sheets of a return whose column `name`, in column C or B, holds `cells` from row 2 down."""
    if name == "value":
        return sheets([["id", name], *([f"A{n}", cell] for n, cell in enumerate(cells))])
    return sheets([["id", "value", name], *([f"A{n}", 1, cell] for n, cell in enumerate(cells))])


def read(path, **options):
    return read_return(path, [PLANNED, SAMPLE], **options)


def refusal(path, **options):
    with pytest.raises(InvalidReturn) as raised:
        read(path, **options)
    for finding in raised.value.findings:
        assert all(text.en and text.th and "{" not in text.en + text.th for text in (finding.message, finding.mend))
    return raised.value.errors


def places(findings):
    return [(finding.code, finding.cell) for finding in findings]


def csv_text(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def as_csv(folder, tables, encoding="utf-8", **dialect):
    for name, rows in tables.items():
        data = rows if isinstance(rows, bytes) else csv_text(rows, **dialect).encode(encoding)
        (folder / f"{name}.csv").write_bytes(data)
    return folder


def as_zip(folder, members):
    with zipfile.ZipFile(folder / "upload", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return folder / "upload"


def rewritten(path, change, part="xl/worksheets/sheet2.xml"):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    changed = change(members[part].decode())
    assert changed != members[part].decode()
    return as_zip(path.parent, members | {part: changed})


def _cells(rows):
    return ((r, n, cell) for r, row in enumerate(rows) for n, cell in enumerate(row) if cell is not None)


def as_xlsx(folder, tables, adjust=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in tables.items():
        sheet = book.create_sheet(name)
        for r, n, value in _cells(rows):
            cell = sheet.cell(r + 1, n + 1)
            if isinstance(value, Formatted):
                cell.value, cell.number_format = value.number, value.code
            else:
                cell.value = "=1+1" if value is FORMULA else value.text if isinstance(value, Error) else value
                cell.data_type = "s" if isinstance(value, str) else cell.data_type
    adjust(book)
    book.save(folder / "upload")
    return folder / "upload"


def as_xls(folder, tables, adjust=lambda book: None):
    book = xlwt.Workbook()
    for name, rows in tables.items():
        sheet = book.add_sheet(name)
        for r, n, value in _cells(rows):
            if isinstance(value, Error):
                sheet.row(r).set_cell_error(n, value.text.replace("#N/A", "#N/A!"))
            elif isinstance(value, Formatted):
                sheet.write(r, n, value.number, xlwt.easyxf(num_format_str=value.code))
            elif isinstance(value, date):
                sheet.write(r, n, value, xlwt.easyxf(num_format_str="dd/mm/yyyy"))
            else:
                sheet.write(r, n, xlwt.Formula("1+1") if value is FORMULA else value)
    adjust(book)
    book.save(folder / "upload")
    return folder / "upload"


def _ods_cell(value):
    match value:
        case None:
            attributes = ""
        case str():
            return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
        case Error(text):
            opening = '<table:table-cell table:formula="of:=X" office:value-type="float" office:value="0">'
            return f"{opening}<text:p>{text}</text:p></table:table-cell>"
        case bool():
            attributes = f'office:value-type="boolean" office:boolean-value="{str(value).lower()}"'
        case date():
            attributes = f'office:value-type="date" office:date-value="{value.isoformat()}"'
        case Formatted(number, code):
            attributes = (
                f'office:value-type="{"percentage" if code.endswith("%") else "float"}" office:value="{number}"'
            )
        case int() | float():
            attributes = f'office:value-type="float" office:value="{value}"'
        case _:
            attributes = 'table:formula="of:=1+1"'
    return f"<table:table-cell {attributes}/>"


def as_ods(folder, tables):
    def row(cells):
        return f"<table:table-row>{''.join(map(_ods_cell, cells))}</table:table-row>"

    body = "".join(
        f'<table:table table:name="{n}">{"".join(map(row, rows))}</table:table>' for n, rows in tables.items()
    )
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    content = f"<office:document-content {spaces}>{body}</office:document-content>"
    return as_zip(folder, {"META-INF/manifest.xml": "<manifest/>", "content.xml": content})


every_workbook = pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
every_format = pytest.mark.parametrize("save", [as_csv, as_xlsx, as_xls, as_ods])
