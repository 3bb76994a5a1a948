"""What the reader finds in files as other systems export them.

Release 1.0.0 took many of these for something else. So each needs PARAMETER, which its rulebooks lack, and that is how
`calc.corrections` names the cause when a file that it accepted reads otherwise today.
"""

from calc.findings import Fault, error, warning
from calc.text import Text

PARAMETER = "exported_files"

_Words = tuple[str, str]


class Aside(Fault):
    """Says how something was read that leaves no doubt. It is no warning, and nobody is asked to answer it."""


def _error(code: str, message: _Words, mend: _Words) -> Fault:
    return error(code, message, mend).needing(PARAMETER)


def _warning(code: str, message: _Words, mend: _Words) -> Fault:
    return warning(code, message, mend).needing(PARAMETER)


def _aside(code: str, message: _Words) -> Fault:
    return Aside("warning", code, Text(*message), Text.same(""), PARAMETER)


_WRITE_ISO = ("Write the column's dates like 2024-12-31.", "กรอกวันที่ทั้งคอลัมน์ในรูปแบบ 2024-12-31")
_IF_DATA = ("If it is data, fill in its other cells.", "หากเป็นข้อมูลจริง ให้กรอกเซลล์อื่นของแถวให้ครบ")

# Files

NAMED_OTHERWISE = _warning(
    "table.guessed",
    ("This file was read as the table {table}.", "ระบบอ่านไฟล์นี้เป็นตาราง {table}"),
    ("If it is that table, name it {table}.csv. If not, remove it.", "หากใช่ ให้ตั้งชื่อเป็น {table}.csv หากไม่ใช่ให้ลบออก"),
)
STYLES_ELSEWHERE = _aside(
    "file.styles_elsewhere",
    ("The workbook keeps its number formats under an unusual name.", "เวิร์กบุ๊กเก็บรูปแบบตัวเลขไว้ในส่วนที่มีชื่อต่างจากปกติ"),
)

# Rows

REPEATED_HEADINGS = _warning(
    "row.repeated_headings",
    ("This row repeats the headings, and was skipped.", "แถวนี้เป็นหัวคอลัมน์ซ้ำ จึงไม่นำมาคำนวณ"),
    ("Export the table with its headings once.", "ส่งออกตารางโดยให้มีหัวคอลัมน์เพียงครั้งเดียว"),
)
UNITS_ROW = _warning(
    "row.units",
    (
        "This row gives units, and was skipped. No value was converted.",
        "แถวนี้ระบุหน่วย จึงไม่นำมาคำนวณ และไม่มีการแปลงหน่วยของค่าใด",
    ),
    ("Check that the amounts are in the return's unit.", "ตรวจสอบว่าจำนวนเงินใช้หน่วยเดียวกับรายงาน"),
)
FOOTER = _warning(
    "row.footer",
    (
        "This row looks like a title, note or footer, and was skipped.",
        "แถวนี้มีลักษณะเป็นหัวเรื่อง หมายเหตุ หรือท้ายกระดาษ จึงไม่นำมาคำนวณ",
    ),
    _IF_DATA,
)
MAYBE_SPLIT = _warning(
    "row.maybe_split",
    (
        "Every row has one field more than the headings, and this one may be the rest of the number before it.",
        "ทุกแถวมีจำนวนช่องมากกว่าหัวคอลัมน์ และช่องนี้อาจเป็นส่วนที่เหลือของตัวเลขในช่องก่อนหน้า",
    ),
    (
        'If it is, put quotation marks around each such number, as in "1,234.50".',
        'หากใช่ ให้ใส่อัญประกาศครอบตัวเลข เช่น "1,234.50"',
    ),
)

# Text

VENDOR_ERROR = _error(
    "cell.vendor_error",
    ("The cell holds an error message from another system.", "เซลล์นี้มีข้อความแจ้งข้อผิดพลาดจากระบบอื่น"),
    ("Fetch the value again, or type it.", "ดึงข้อมูลใหม่ หรือพิมพ์ค่าลงไปโดยตรง"),
)
NOTHING = _warning(
    "cell.nothing",
    ("This word stands for no value, so the cell was read as blank.", "คำนี้หมายถึงไม่มีค่า จึงถือว่าเซลล์เว้นว่าง"),
    ("Give the value, or clear the cell. If it is a name, write it in full.", "กรอกค่า หรือเว้นว่าง หากเป็นชื่อให้กรอกชื่อเต็ม"),
)
NOTHING_GIVEN = _error(
    "cell.nothing_given",
    ("This word stands for no value, and the cell needs one.", "คำนี้หมายถึงไม่มีค่า แต่เซลล์นี้ต้องมีค่า"),
    ("Give the value. If it is a name, write it in full.", "กรอกค่าในเซลล์ หากเป็นชื่อให้กรอกชื่อเต็ม"),
)
LOST_LETTERS = _error(
    "cell.lost_letters",
    (
        "The letters of this text were lost when it was saved in a code page that has no Thai.",
        "ตัวอักษรของข้อความนี้สูญหาย เพราะบันทึกด้วยรหัสอักขระที่ไม่รองรับภาษาไทย",
    ),
    (
        "Go back to the original, and save it as CSV UTF-8 or .xlsx. This copy cannot be repaired.",
        "กลับไปที่ไฟล์ต้นฉบับแล้วบันทึกเป็น CSV UTF-8 หรือ .xlsx เพราะสำเนานี้กู้คืนไม่ได้",
    ),
)
RESPELT = _aside(
    "cell.respelt",
    (
        "This text is typed otherwise than it looks. It counts as one with all that look the same.",
        "ข้อความนี้พิมพ์ต่างจากที่ตาเห็น ระบบนับเป็นข้อความเดียวกับข้อความอื่นที่มองเห็นเหมือนกัน",
    ),
)
UNWRAPPED = _aside("cell.unwrapped", ('Only the text inside ="…" was read.', 'ระบบอ่านเฉพาะข้อความภายใน ="…"'))

# Numbers

PERCENT_TOO_HIGH = _error(
    "cell.percent_too_high",
    (
        "This is {limit}% or more, so a percent format was probably put on a rate that was in percent already.",
        "ค่านี้ตั้งแต่ร้อยละ {limit} ขึ้นไป จึงน่าจะเกิดจากการใช้รูปแบบเปอร์เซ็นต์กับค่าที่เป็นร้อยละอยู่แล้ว",
    ),
    (
        "Take the percent format or sign off the column, and write 4.5 for 4.5%.",
        "ยกเลิกรูปแบบหรือเครื่องหมายเปอร์เซ็นต์ทั้งคอลัมน์ แล้วกรอก 4.5 สำหรับร้อยละ 4.5",
    ),
)
OTHER_SECTION = _aside(
    "cell.format_section",
    (
        "The cell's format shows only some numbers as percentages. This one was read as it is shown.",
        "รูปแบบของเซลล์แสดงตัวเลขเป็นเปอร์เซ็นต์เพียงบางค่า ระบบอ่านค่านี้ตามที่แสดง",
    ),
)
SCALED = _warning(
    "cell.scaled",
    (
        "The cell's format shows its number divided by {by}. The whole number was read, not what is shown.",
        "รูปแบบของเซลล์แสดงตัวเลขที่หารด้วย {by} แล้ว ระบบอ่านค่าเต็มที่เก็บไว้ ไม่ใช่ค่าที่แสดง",
    ),
    (
        "Check that the whole number is in the return's unit, and give the cells a plain format.",
        "ตรวจสอบว่าค่าเต็มใช้หน่วยเดียวกับรายงาน แล้วเปลี่ยนเซลล์เป็นรูปแบบตัวเลขปกติ",
    ),
)

# Dates

IN_BANGKOK = _aside(
    "cell.time_zone",
    ("This time has a zone, and falls on another day in Bangkok.", "เวลานี้ระบุเขตเวลา และตรงกับอีกวันหนึ่งตามเวลาประเทศไทย"),
)
HALF_CONVERTED = _warning(
    "cell.date_half_converted",
    (
        "This date's day and month may have been swapped: a spreadsheet seems to have converted only those dates of the "
        "column that it could read the other way round.",
        "วันและเดือนของวันที่นี้อาจสลับกัน เพราะดูเหมือนโปรแกรมตารางคำนวณแปลงเฉพาะวันที่ในคอลัมน์ที่อ่านสลับลำดับได้",
    ),
    (
        "Check it against the source. Import the column again as text, or write its dates like 2024-12-31.",
        "ตรวจสอบกับข้อมูลต้นทาง แล้วนำเข้าคอลัมน์นี้ใหม่เป็นข้อความ หรือกรอกวันที่ในรูปแบบ 2024-12-31",
    ),
)
ORDER_IN_DOUBT = _warning(
    "cell.date_order_doubt",
    (
        "This date was read with its day first, but {sheet} has the month first in {cell}: {value}.",
        "ระบบอ่านวันที่นี้โดยให้วันขึ้นก่อน แต่เซลล์ {cell} ของ {sheet} ขึ้นต้นด้วยเดือน คือ {value}",
    ),
    _WRITE_ISO,
)

DOUBTS = frozenset(each.code for each in (MAYBE_SPLIT, SCALED, HALF_CONVERTED, ORDER_IN_DOUBT))
"""These change no value, so they explain no figure."""
