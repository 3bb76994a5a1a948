"""Everything that the reader can find wrong, in English and Thai."""

from dataclasses import replace

from calc.findings import error, warning
from calc.text import Text

_SAVE_AS_XLSX = ("Open it in a spreadsheet program and save it as .xlsx.", "เปิดไฟล์ในโปรแกรมตารางคำนวณแล้วบันทึกเป็น .xlsx")
_DELETE_A_TOTAL = ("If it is a total, delete the row.", "หากเป็นยอดรวม ให้ลบแถวนี้ออก")

# Files

NO_FILE = error(
    "file.unopened",
    ("The file or folder cannot be opened.", "เปิดไฟล์หรือโฟลเดอร์นี้ไม่ได้"),
    ("Check its name, and that you may read it.", "ตรวจสอบชื่อและสิทธิ์ในการอ่านไฟล์"),
)
WRONG_FORMAT = error(
    "file.format",
    ("This file is {what}, not a workbook or a zip of CSV files.", "ไฟล์นี้เป็น{what} ไม่ใช่เวิร์กบุ๊กหรือ zip ของไฟล์ CSV"),
    (
        "Send one .xlsx workbook, or a zip with a CSV file for each table.",
        "ส่งเวิร์กบุ๊ก .xlsx หนึ่งไฟล์ หรือ zip ที่มีไฟล์ CSV ตารางละหนึ่งไฟล์",
    ),
)
XLSB = error(
    "file.xlsb", ("Binary workbooks (.xlsb) are not read.", "ระบบไม่รองรับเวิร์กบุ๊กแบบไบนารี (.xlsb)"), _SAVE_AS_XLSX
)
DAMAGED = error("file.damaged", ("The file is damaged or incomplete.", "ไฟล์เสียหายหรือไม่สมบูรณ์"), _SAVE_AS_XLSX)
ENCRYPTED = error(
    "file.encrypted",
    ("The file is encrypted with a password.", "ไฟล์ถูกเข้ารหัสด้วยรหัสผ่าน"),
    ("Save a copy without the password.", "บันทึกสำเนาที่ไม่มีรหัสผ่าน"),
)
TOO_LARGE = error(
    "file.too_large",
    ("The file is larger than {limit} MB.", "ไฟล์มีขนาดเกิน {limit} MB"),
    ("Remove pictures and other sheets, or send a zip of CSV files.", "ลบรูปภาพและชีตที่ไม่เกี่ยวข้อง หรือส่งเป็น zip ของไฟล์ CSV"),
)
UNPACKS_TOO_LARGE = error(
    "file.too_large_unpacked",
    ("The contents exceed {limit} MB or {parts} files.", "เนื้อหาเมื่อแตกไฟล์มีขนาดเกิน {limit} MB หรือเกิน {parts} ไฟล์"),
    ("Keep only the return's own tables.", "เก็บไว้เฉพาะตารางของรายงาน"),
)
ENCODING = error(
    "file.encoding",
    ("The text is not in UTF-8, UTF-16 or the Thai code page.", "ข้อความไม่ได้เข้ารหัสแบบ UTF-8, UTF-16 หรือ TIS-620"),
    ("Save the file as CSV UTF-8.", "บันทึกไฟล์เป็น CSV UTF-8"),
)
QUOTES = error(
    "file.quotes",
    ("A quotation mark in this row is not closed properly.", "เครื่องหมายอัญประกาศในแถวนี้ปิดไม่ถูกต้อง"),
    (
        "Close it, or save the file again from a spreadsheet program.",
        "ปิดเครื่องหมายให้ครบ หรือบันทึกไฟล์ใหม่จากโปรแกรมตารางคำนวณ",
    ),
)
VERSION = error(
    "file.version",
    ("The template is {age} than this system reads (version {version}).", "แม่แบบนี้{age}รุ่นที่ระบบอ่านได้ (รุ่น {version})"),
    ("Download the blank workbook and copy your data into it.", "ดาวน์โหลดแม่แบบเปล่าแล้วคัดลอกข้อมูลลงไป"),
)

# Tables

MISSING_TABLE = error(
    "table.missing",
    ("The table {table} is missing.", "ไม่พบตาราง {table}"),
    ("Add a sheet named {table}, or a file {table}.csv.", "เพิ่มชีตชื่อ {table} หรือไฟล์ {table}.csv"),
)
MISSING_AMONG = replace(
    MISSING_TABLE, message=Text("The table {table} is missing. Found: {found}.", "ไม่พบตาราง {table} สิ่งที่พบคือ {found}")
)
EMPTY_TABLE = error(
    "table.empty",
    ("The sheet for {table} is empty.", "ชีตของตาราง {table} ว่างเปล่า"),
    ("Fill it in, under the blank workbook's headings.", "กรอกข้อมูลโดยใช้หัวคอลัมน์ตามแม่แบบ"),
)
REPEATED_TABLE = error(
    "table.repeated",
    ("Both this and {other} hold the table {table}.", "ตาราง {table} มีอยู่ทั้งที่นี่และใน {other}"),
    ("Keep one of them.", "เก็บไว้เพียงแห่งเดียว"),
)
UNKNOWN_TABLE = warning(
    "table.unknown",
    (
        "This is no known table, so it was not read. The nearest is {nearest}.",
        "ไม่ได้อ่านชีตหรือไฟล์นี้เพราะไม่ตรงกับตารางใด ชื่อที่ใกล้เคียงที่สุดคือ {nearest}",
    ),
    ("If it belongs to the return, rename it. If not, remove it.", "หากเป็นส่วนหนึ่งของรายงานให้แก้ชื่อ หากไม่ใช่ให้ลบออก"),
)
NOT_CSV = error(
    "table.not_csv",
    ("This file is named like the table {table}, but is not CSV.", "ไฟล์นี้มีชื่อตรงกับตาราง {table} แต่ไม่ใช่ไฟล์ CSV"),
    ("Save it as {table}.csv.", "บันทึกเป็น {table}.csv"),
)
TOO_MANY_ROWS = error(
    "table.too_many_rows",
    ("The table has more than {limit} rows.", "ตารางมีข้อมูลเกิน {limit} แถว"),
    ("Combine rows that differ only in amount.", "รวมแถวที่ต่างกันเฉพาะจำนวนเงินเข้าด้วยกัน"),
)
FAR_OFF_CELL = error(
    "table.far_off_cell",
    ("This cell holds a value far outside the table.", "เซลล์นี้มีค่าอยู่ห่างจากตารางมาก"),
    ("Delete the rows and columns beyond the table.", "ลบแถวและคอลัมน์ที่อยู่นอกตาราง"),
)
NO_HEADINGS = error(
    "table.no_headings",
    ("No row of headings was found.", "ไม่พบแถวหัวคอลัมน์"),
    ("Put headings above the data, including: {columns}.", "ใส่หัวคอลัมน์เหนือข้อมูล โดยต้องมี {columns}"),
)
TOTALS_ROW = warning(
    "row.total",
    ("This row looks like a total, and was skipped.", "แถวนี้มีลักษณะเป็นยอดรวม จึงไม่นำมาคำนวณ"),
    ("If it is data, give it another name.", "หากเป็นข้อมูลจริง ให้เปลี่ยนชื่อรายการ"),
)
MAYBE_TOTAL = warning(
    "row.maybe_total",
    (
        "This row may be a total, but is filled in like data and was read. If it is a total, it counts twice.",
        "แถวนี้อาจเป็นยอดรวม แต่กรอกครบเหมือนข้อมูลจริงจึงนำมาคำนวณ หากเป็นยอดรวมจะถูกนับซ้ำ",
    ),
    _DELETE_A_TOTAL,
)
SUM_OF_ROWS = warning(
    "row.sum_of_rows",
    (
        "This amount is the sum of other rows, from row {first} to row {last}. If it is their total, they count twice.",
        "จำนวนนี้เท่ากับผลรวมของแถวอื่นตั้งแต่แถวที่ {first} ถึงแถวที่ {last} หากเป็นยอดรวมจะถูกนับซ้ำ",
    ),
    _DELETE_A_TOTAL,
)
ABOVE_HEADINGS = warning(
    "row.above_headings",
    (
        "This row looks like data, but stands above the headings and was not read.",
        "แถวนี้มีลักษณะเป็นข้อมูล แต่อยู่เหนือหัวคอลัมน์จึงไม่ได้อ่าน",
    ),
    ("If it is data, move it below the headings.", "หากเป็นข้อมูลจริง ให้ย้ายไปไว้ใต้หัวคอลัมน์"),
)
LONG_ROW = error(
    "row.too_long",
    ("This row has more fields than there are headings.", "แถวนี้มีจำนวนช่องมากกว่าหัวคอลัมน์"),
    (
        'Put quotation marks around a value that holds the separator, as in "1,234.50".',
        'ใส่อัญประกาศครอบค่าที่มีเครื่องหมายคั่น เช่น "1,234.50"',
    ),
)
REPEATED_ROW = error(
    "row.repeated",
    ("Row {first} has the same {columns}.", "ค่า {columns} ซ้ำกับแถวที่ {first}"),
    ("Change one of the rows, or combine them.", "แก้ไขแถวใดแถวหนึ่ง หรือรวมเป็นแถวเดียว"),
)

# Headings, and the keys of the `return` table

MISSING_COLUMN = error(
    "column.missing",
    ("The required column {column} is missing.", "ไม่พบคอลัมน์ {column} ซึ่งจำเป็นต้องมี"),
    ("Add a column headed {column}.", "เพิ่มคอลัมน์ชื่อ {column}"),
)
REPEATED_COLUMN = error(
    "column.repeated",
    ("Column {first} already has this heading.", "หัวคอลัมน์นี้ซ้ำกับคอลัมน์ {first}"),
    ("Keep one of the two columns.", "เก็บไว้เพียงคอลัมน์เดียว"),
)
UNKNOWN_COLUMN = warning(
    "column.unknown",
    ("This heading is not known, so its column was not read.{instead}", "ไม่รู้จักหัวคอลัมน์นี้ จึงไม่ได้อ่านข้อมูลในคอลัมน์{instead}"),
    ("{hint}Use the blank workbook's heading, or remove the column.", "{hint}ใช้หัวคอลัมน์ตามแม่แบบ หรือลบคอลัมน์ออก"),
)
UNHEADED_COLUMN = warning(
    "column.no_heading",
    ("This column has values but no heading, so it was not read.", "คอลัมน์นี้มีข้อมูลแต่ไม่มีหัวคอลัมน์ จึงไม่ได้อ่าน"),
    ("Give it a heading, or remove it.", "ใส่หัวคอลัมน์ หรือลบคอลัมน์ออก"),
)
MISSING_KEY = error(
    "key.missing",
    ("The required key {key} is missing.", "ไม่พบรายการ {key} ซึ่งจำเป็นต้องมี"),
    ("Add a row with {key} and its value.", "เพิ่มแถว {key} พร้อมระบุค่า"),
)
UNKNOWN_KEY = warning(
    "key.unknown",
    ("This key is not known, so its value was not read.{instead}", "ไม่รู้จักรายการนี้ จึงไม่ได้อ่านค่า{instead}"),
    ("{hint}Use the blank workbook's key, or remove the row.", "{hint}ใช้ชื่อรายการตามแม่แบบ หรือลบแถวออก"),
)

# Cells

BLANK = error("cell.required", ("This cell needs a value.", "เซลล์นี้ต้องมีค่า"), ("Fill it in.", "กรอกค่าในเซลล์"))
ERROR_VALUE = error(
    "cell.error",
    ("The cell holds a spreadsheet error.", "เซลล์นี้มีค่าผิดพลาดจากสูตร"),
    ("Mend the formula, or type the value.", "แก้ไขสูตร หรือพิมพ์ค่าลงไปโดยตรง"),
)
NO_RESULT = error(
    "cell.no_result",
    ("The cell holds a formula with no stored result.", "เซลล์นี้มีสูตรที่ยังไม่มีผลลัพธ์บันทึกไว้"),
    ("Open the workbook, let it calculate and save it again.", "เปิดเวิร์กบุ๊กให้คำนวณสูตร แล้วบันทึกอีกครั้ง"),
)
MERGED = error(
    "cell.merged",
    ("The cell is merged with the one above, so it has no value of its own.", "เซลล์นี้ผสานกับเซลล์ด้านบน จึงไม่มีค่าของตัวเอง"),
    ("Unmerge the cells and give each row its value.", "ยกเลิกการผสานเซลล์ แล้วกรอกค่าให้ครบทุกแถว"),
)
TOO_LONG = error(
    "cell.too_long",
    ("The cell holds more than {limit} characters.", "เซลล์นี้มีข้อความยาวเกิน {limit} ตัวอักษร"),
    ("Shorten it, and keep long remarks in a column of their own.", "ย่อข้อความให้สั้นลง และแยกหมายเหตุที่ยาวไว้ในคอลัมน์ต่างหาก"),
).needing("longest_text")
NOT_A_NUMBER = error(
    "cell.number",
    ("This is not a number.", "ค่านี้ไม่ใช่ตัวเลข"),
    ("Write a number such as 1234.50, with a point for decimals.", "กรอกตัวเลข เช่น 1234.50 โดยใช้จุดคั่นทศนิยม"),
)
DECIMAL_COMMA = error(
    "cell.decimal_comma",
    (
        "This number has a comma for decimals, or points for thousands.",
        "ตัวเลขนี้ใช้จุลภาคคั่นทศนิยม หรือใช้จุดคั่นหลักพัน",
    ),
    (
        "Write every number in the file like 1234.50, with a point for decimals only.",
        "กรอกตัวเลขทุกตัวในไฟล์ในรูปแบบ 1234.50 โดยใช้จุดคั่นทศนิยมเท่านั้น",
    ),
)
AMBIGUOUS_NUMBER = error(
    "cell.separator",
    (
        "This separator could mark decimals or thousands, because {sheet} has {value} in {cell}.",
        "เครื่องหมายในตัวเลขนี้อาจคั่นทศนิยมหรือหลักพันก็ได้ เพราะเซลล์ {cell} ของ {sheet} มีค่า {value}",
    ),
    (
        "If it marks thousands, remove it. If it marks decimals, it must be a point. Mend {cell} of {sheet} too.",
        "หากคั่นหลักพันให้ลบออก หากคั่นทศนิยมต้องใช้จุด และแก้ไขเซลล์ {cell} ของ {sheet} ด้วย",
    ),
)
POINTS_FOR_THOUSANDS = warning(
    "column.thousands_points",
    (
        "Every point in this column is followed by three digits. They were read as decimals, not as thousands.",
        "จุดทุกตัวในคอลัมน์นี้ตามด้วยเลขสามหลัก ระบบอ่านเป็นจุดทศนิยม ไม่ใช่เครื่องหมายคั่นหลักพัน",
    ),
    ("If 1.234 means 1,234, remove the points.", "หาก 1.234 หมายถึง 1,234 ให้ลบจุดออก"),
)
NOT_WHOLE = error(
    "cell.integer", ("This is not a whole number.", "ค่านี้ไม่ใช่จำนวนเต็ม"), ("Write a whole number.", "กรอกเป็นจำนวนเต็ม")
)
DASH = error(
    "cell.dash",
    ("A dash here could mean either zero or not given.", "เครื่องหมายขีดในช่องนี้อาจหมายถึงศูนย์หรือไม่ระบุก็ได้"),
    ("Write the number, even if it is 0, or clear an optional cell.", "กรอกตัวเลขแม้จะเป็น 0 หรือเว้นว่างหากเป็นช่องที่ไม่บังคับ"),
)
TOO_LOW = error(
    "cell.minimum",
    ("The value is below {limit}.", "ค่านี้ต่ำกว่า {limit}"),
    ("Check its sign. It must be {limit} or more.", "ตรวจสอบเครื่องหมาย ค่าต้องไม่ต่ำกว่า {limit}"),
)
TOO_HIGH = error(
    "cell.maximum",
    ("The value is above {limit}.", "ค่านี้สูงกว่า {limit}"),
    ("Check its unit. It must be {limit} or less.", "ตรวจสอบหน่วย ค่าต้องไม่เกิน {limit}"),
)
NOT_A_DATE = error(
    "cell.date",
    ("This is not a date.", "ค่านี้ไม่ใช่วันที่ที่ถูกต้อง"),
    (
        "Write it like 2024-12-31 or 31/12/2567, or format the cell as a date.",
        "กรอกเช่น 2024-12-31 หรือ 31/12/2567 หรือจัดรูปแบบเซลล์เป็นวันที่",
    ),
)
SHORT_YEAR = error(
    "cell.date_year",
    ("A two-digit year is ambiguous: it could be of either era.", "ปีสองหลักกำกวม อาจเป็น พ.ศ. หรือ ค.ศ. ก็ได้"),
    ("Write the year in four digits.", "กรอกปีให้ครบสี่หลัก"),
)
MIXED_ORDER = error(
    "cell.date_order",
    (
        "The column is ambiguous: it mixes day-first and month-first dates.",
        "คอลัมน์นี้กำกวม มีทั้งวันที่ที่ขึ้นต้นด้วยวันและที่ขึ้นต้นด้วยเดือน",
    ),
    ("Write every date in it with the day first.", "กรอกวันที่ทั้งคอลัมน์เป็น วัน/เดือน/ปี"),
)
NOT_A_FLAG = error(
    "cell.flag", ("This is neither yes nor no.", "ค่านี้ต้องเป็น ใช่ หรือ ไม่ใช่"), ("Write yes or no.", "กรอก yes หรือ no")
)
UNKNOWN_CODE = error(
    "cell.choice",
    ("This is not one of the allowed values.", "ค่านี้ไม่อยู่ในรายการที่กำหนด"),
    ("{hint}Use one of: {allowed}.", "{hint}ใช้ค่าใดค่าหนึ่งต่อไปนี้: {allowed}"),
)
UNKNOWN_CURRENCY = error(
    "cell.currency",
    ("This is not a currency code.", "ค่านี้ไม่ใช่รหัสสกุลเงิน"),
    ("{hint}Use the three letters of ISO 4217, such as THB.", "{hint}ใช้รหัสสามตัวอักษรตาม ISO 4217 เช่น THB"),
)
UNKNOWN_COUNTRY = error(
    "cell.country",
    ("This is not a country code.", "ค่านี้ไม่ใช่รหัสประเทศ"),
    ("{hint}Use the two letters of ISO 3166, such as TH.", "{hint}ใช้รหัสสองตัวอักษรตาม ISO 3166 เช่น TH"),
)
UNKNOWN_AGENCY = error(
    "cell.rating_agency",
    ("The rating names no known agency.", "อันดับความน่าเชื่อถือนี้ไม่ได้ระบุสถาบันจัดอันดับที่ระบบรู้จัก"),
    ("{hint}Write it like TRIS:AA-, with one of: {allowed}.", "{hint}กรอกเช่น TRIS:AA- โดยใช้สถาบันต่อไปนี้: {allowed}"),
)
UNKNOWN_SYMBOL = error(
    "cell.rating_symbol",
    ("The rating is not on its agency's scale.", "อันดับนี้ไม่มีในสัญลักษณ์ของสถาบันจัดอันดับที่ระบุ"),
    ("{hint}Use one of: {allowed}.", "{hint}ใช้ค่าใดค่าหนึ่งต่อไปนี้: {allowed}"),
)
