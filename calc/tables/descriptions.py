"""A schema in words, for the workbook's help sheet and for the manual."""

from calc.tables.common import VERSION_KEY
from calc.tables.data import SETTINGS, shown
from calc.tables.ratings import AGENCIES
from calc.tables.schema import Column, Schema, TableSpec, Type
from calc.text import Text

GUIDANCE = (
    Text(
        "Fill in the return sheet first. Every other sheet is a table: keep its two heading rows and start at row 3.",
        "กรอกแผ่นงาน return ก่อน แผ่นงานอื่นเป็นตารางข้อมูล โปรดคงหัวตารางสองแถวแรกไว้และเริ่มกรอกที่แถว 3",
    ),
    Text(
        "A dark heading marks a required column. Optional columns and sheets may be left empty or removed.",
        "หัวตารางสีเข้มคือคอลัมน์ที่ต้องกรอก คอลัมน์และแผ่นงานที่ไม่บังคับจะเว้นว่างหรือลบออกก็ได้",
    ),
    Text(
        "Give every amount as its baht equivalent on the valuation date, in the unit chosen on the return sheet.",
        "จำนวนเงินทุกรายการเป็นมูลค่าเทียบเท่าเงินบาท ณ วันที่ประเมิน ตามหน่วยที่เลือกในแผ่นงาน return",
    ),
    Text(
        "Dates may be in the Buddhist or the Common Era. Write the year with four digits.",
        "วันที่ใช้ได้ทั้งปี พ.ศ. และ ค.ศ. โดยระบุปีให้ครบสี่หลัก",
    ),
)

_TYPES = {
    Type.TEXT: Text("text", "ข้อความ"),
    Type.NAME: Text("name, in any letter case", "ชื่อ ใช้ตัวพิมพ์เล็กหรือใหญ่ก็ได้"),
    Type.CHOICE: Text("code", "รหัสจากรายการ"),
    Type.NUMBER: Text("number", "ตัวเลข"),
    Type.PERCENT: Text("percent (4.5 is 4.5%)", "ร้อยละ (4.5 คือ 4.5%)"),
    Type.INTEGER: Text("whole number", "จำนวนเต็ม"),
    Type.DATE: Text("date", "วันที่"),
    Type.FLAG: Text("yes or no", "yes หรือ no"),
    Type.CURRENCY: Text("currency code, such as USD", "รหัสสกุลเงิน เช่น USD"),
    Type.COUNTRY: Text("country code, such as US", "รหัสประเทศ เช่น US"),
    Type.RATINGS: Text("ratings, such as TRIS:AA-; SP:BBB+", "อันดับ เช่น TRIS:AA-; SP:BBB+"),
}


def settings_table(schema: Schema) -> TableSpec:
    """The `return` table described like the others, each key standing as a column."""
    about = Text("One row for each key, with its value beside it.", "หนึ่งแถวต่อหนึ่งรายการ กรอกค่าในคอลัมน์ value")
    label = Text("About this return", "ข้อมูลทั่วไปของรายงาน")
    return TableSpec(SETTINGS, label, about, (*schema.settings, VERSION_KEY), required=True)


def entry(column: Column) -> Text:
    """What a cell of the column takes: its type, limits and default."""
    terms = (
        (column.minimum, Text("at least {it}", "ไม่ต่ำกว่า {it}")),
        (column.maximum, Text("at most {it}", "ไม่เกิน {it}")),
        (column.default, Text("default {it}", "ค่าเริ่มต้น {it}")),
    )
    parts = [_TYPES[column.type], *(words.format(it=shown(value)) for value, words in terms if value is not None)]
    return Text(", ".join(part.en for part in parts), " ".join(part.th for part in parts))


def code_lists(schema: Schema) -> list[tuple[str, dict[str, Text]]]:
    """Each `table.column` that takes codes, with their meanings. Columns that share a list are named together."""
    users: dict[tuple[tuple[str, Text], ...], list[str]] = {}
    agencies = {code: Text.same(agency.name) for code, agency in AGENCIES.items()}
    for table in (settings_table(schema), *schema.tables):
        for column in table.columns:
            if codes := agencies if column.type is Type.RATINGS else column.choices:
                users.setdefault(tuple(codes.items()), []).append(f"{table.name}.{column.name}")
    return [(", ".join(names), dict(codes)) for codes, names in users.items()]
