"""What every kind of return shares, and short ways to declare a column."""

from collections.abc import Mapping
from typing import Any

from calc.tables.schema import FORMAT_VERSION, Column, Role, Type
from calc.text import Text

Words = tuple[str, str]
"""A phrase as (English, Thai)."""


def labelled(codes: Mapping[str, Words]) -> dict[str, Text]:
    return {code: Text(*words) for code, words in codes.items()}


def column(name: str, kind: Type, label: Words, help: Words | None = None, **terms: Any) -> Column:
    """`terms` are Column's own, such as `required`, `default` and `minimum`."""
    return Column(name, kind, Text(*label), Text(*help) if help else None, **terms)


def text(name: str, label: Words, help: Words | None = None, **terms: Any) -> Column:
    return column(name, Type.TEXT, label, help, **terms)


def number(name: str, label: Words, help: Words | None = None, **terms: Any) -> Column:
    """An amount of money."""
    return column(name, Type.NUMBER, label, help, **{"role": Role.MONEY | Role.TERM, **terms})


def quantity(name: str, label: Words, help: Words | None = None, **terms: Any) -> Column:
    """A number that is not money, and so stays the same in any unit."""
    return column(name, Type.NUMBER, label, help, **terms)


def balance(name: str, label: Words, help: Words | None = None, **terms: Any) -> Column:
    """An amount that cannot be negative, and is 0 when left blank."""
    return number(name, label, help, default=0.0, minimum=0, **terms)


def percent(name: str, label: Words, help: Words | None = None, **terms: Any) -> Column:
    return column(name, Type.PERCENT, label, help, **terms)


def integer(name: str, label: Words, help: Words | None = None, **terms: Any) -> Column:
    return column(name, Type.INTEGER, label, help, **terms)


def day(name: str, label: Words, help: Words | None = None, **terms: Any) -> Column:
    return column(name, Type.DATE, label, help, **terms)


def flag(name: str, label: Words, help: Words | None = None) -> Column:
    """Yes or no, and no when left blank."""
    return column(name, Type.FLAG, label, help, default=False)


def choice(name: str, choices: Mapping[str, Text], label: Words, help: Words | None = None, **terms: Any) -> Column:
    return column(name, Type.CHOICE, label, help, choices=choices, **terms)


UNITS = labelled(
    {"baht": ("Baht", "บาท"), "thousand": ("Thousand baht", "พันบาท"), "million": ("Million baht", "ล้านบาท")}
)
BAHT_IN = {"baht": 1, "thousand": 1e3, "million": 1e6}

ID = text(
    "id", ("ID", "รหัส"), ("Your own code for the row, used once.", "รหัสที่บริษัทกำหนดเอง ห้ามซ้ำกันในตาราง"), required=True
)

VERSION_KEY = integer(
    "format_version",
    ("Format version", "รุ่นของแบบฟอร์ม"),
    ("The layout of this workbook. Leave it as it is.", "รุ่นของรูปแบบไฟล์นี้ ไม่ต้องแก้ไข"),
    default=FORMAT_VERSION,
)


def common_settings(file_kind: str, label: Text) -> tuple[Column, ...]:
    """The keys that open the `return` table of every kind."""
    return (
        choice(
            "kind",
            {file_kind: label},
            ("Kind of return", "ประเภทรายงาน"),
            ("Says which return this file is. Leave it as it is.", "ระบุว่าไฟล์นี้เป็นรายงานประเภทใด ไม่ต้องแก้ไข"),
            required=True,
        ),
        text("company", ("Company", "บริษัท"), ("The company's name or code.", "ชื่อหรือรหัสของบริษัท"), required=True),
        day(
            "valuation_date",
            ("Valuation date", "วันที่ประเมิน"),
            ("The day on which every amount is valued.", "วันที่ใช้ประเมินมูลค่าทุกรายการในรายงาน"),
            required=True,
        ),
        choice(
            "unit",
            UNITS,
            ("Unit", "หน่วย"),
            ("The unit of every amount in the file.", "หน่วยของจำนวนเงินทุกรายการในไฟล์"),
            default="baht",
        ),
    )
