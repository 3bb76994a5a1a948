"""What can be wrong with a source that a layout reads."""

from calc.findings import error, warning
from calc.text import Text

_UP_TO_DATE = (
    "Give the file for the valuation date, or mend the date in the return table.",
    "โปรดใช้ไฟล์ของวันที่ประเมิน หรือแก้วันที่ในตาราง return",
)

UNREAD_FILE = error(
    "layout.unread_file",
    ("No layout reads this, and it is none of our tables.", "ไม่มีรูปแบบไฟล์ใดอ่านข้อมูลนี้ และไม่ใช่ตารางของแบบฟอร์ม"),
    (
        "Make a layout that reads it or passes it over, or leave it out of the return.",
        "โปรดสร้างรูปแบบไฟล์เพื่ออ่านหรือข้ามข้อมูลนี้ หรือนำออกจากรายงาน",
    ),
)
TWO_LAYOUTS = error(
    "layout.two_layouts",
    ("More than one layout reads this: {layouts}.", "มีรูปแบบไฟล์มากกว่าหนึ่งรายการที่อ่านข้อมูลนี้ ได้แก่ {layouts}"),
    (
        "Retire one, or tell them apart by a heading or by the name of the file or sheet.",
        "โปรดเลิกใช้รายการหนึ่ง หรือแยกความต่างด้วยหัวคอลัมน์ ชื่อไฟล์ หรือชื่อชีต",
    ),
)
MISSING_HEADING = error(
    "layout.missing_heading",
    (
        "The layout {layout} needs the heading {heading}, which is not here.",
        "รูปแบบไฟล์ {layout} ต้องใช้หัวคอลัมน์ {heading} แต่ไม่พบ",
    ),
    (
        "Export that column too. If it was renamed, change the layout.",
        "โปรดส่งออกคอลัมน์นี้ด้วย หากคอลัมน์เปลี่ยนชื่อ โปรดแก้รูปแบบไฟล์",
    ),
)
TIMES_ACROSS = Text("of a year, month, term or date", "ที่เป็นปี เดือน ระยะเวลา หรือวันที่")
REPEATED_HEADING = error(
    "layout.repeated_heading",
    ("This heading is also in column {first}.", "หัวคอลัมน์นี้ซ้ำกับคอลัมน์ {first}"),
    ("Rename or remove one of the two.", "โปรดเปลี่ยนชื่อหรือลบคอลัมน์ใดคอลัมน์หนึ่ง"),
)
ODD_HEADING = error(
    "layout.odd_heading",
    (
        "This column stands with the times across the top, but its heading cannot be read as one.",
        "คอลัมน์นี้อยู่ในกลุ่มคอลัมน์ช่วงเวลา แต่อ่านหัวคอลัมน์เป็นช่วงเวลาไม่ได้",
    ),
    (
        "Write it like the others. If it is not to be read, add it to the optional headings of the layout {layout}.",
        "โปรดเขียนให้เหมือนคอลัมน์อื่น หากไม่ต้องการให้อ่าน โปรดเพิ่มใน optional ของรูปแบบไฟล์ {layout}",
    ),
)
GAP = warning(
    "layout.gap",
    ("A year or month seems to be missing before this one.", "ดูเหมือนว่ามีปีหรือเดือนก่อนหน้าคอลัมน์นี้ขาดหายไป"),
    ("Export its column too, unless it has no amounts.", "โปรดส่งออกคอลัมน์ดังกล่าวด้วย เว้นแต่ไม่มีจำนวนเงินในช่วงนั้น"),
)
HOLE = warning(
    "layout.hole",
    ("This cell is empty among amounts, and counts as nothing.", "เซลล์นี้ว่างอยู่ระหว่างเซลล์ที่มีจำนวนเงิน จึงนับเป็นศูนย์"),
    (
        "Fill it in, or say with if_blank in the layout {layout} that a blank is 0.",
        "โปรดกรอกค่า หรือระบุด้วย if_blank ในรูปแบบไฟล์ {layout} ว่าช่องว่างหมายถึง 0",
    ),
)
MISSING_TITLE = error(
    "layout.missing_title",
    (
        "The layout {layout} expects “{title}” above the headings.",
        "รูปแบบไฟล์ {layout} กำหนดว่าต้องมี “{title}” เหนือหัวคอลัมน์",
    ),
    (
        "Check that the report and its unit are the same as before. If not, change the layout.",
        "โปรดตรวจว่ารายงานและหน่วยยังเหมือนเดิม หากเปลี่ยนไป โปรดแก้รูปแบบไฟล์",
    ),
)
OTHER_UNIT = warning(
    "layout.other_unit",
    (
        "This seems to name a unit other than the one in which the layout {layout} read the amounts.",
        "ข้อความนี้ดูเหมือนระบุหน่วยที่ต่างจากหน่วยที่รูปแบบไฟล์ {layout} ใช้อ่านจำนวนเงิน",
    ),
    (
        "If the unit has changed, change the layout's. If not, add this text to those that must stand above the headings.",
        "หากหน่วยเปลี่ยนไป โปรดแก้หน่วยในรูปแบบไฟล์ หากไม่เปลี่ยน โปรดเพิ่มข้อความนี้ในข้อความที่ต้องมีเหนือหัวคอลัมน์",
    ),
)
MAYBE_RENAMED = warning(
    "layout.maybe_renamed",
    (
        "This column was not read. It resembles {heading}, which the layout {layout} did not find and took as blank.",
        "ระบบไม่ได้อ่านคอลัมน์นี้ ซึ่งมีชื่อคล้าย {heading} ที่รูปแบบไฟล์ {layout} หาไม่พบและถือเป็นค่าว่าง",
    ),
    (
        "If it was renamed, change the layout. If not, add it to the layout's optional headings.",
        "หากคอลัมน์เปลี่ยนชื่อ โปรดแก้รูปแบบไฟล์ หากไม่ใช่ โปรดเพิ่มใน optional ของรูปแบบไฟล์",
    ),
)
NO_FILE = warning(
    "layout.no_file",
    ("The layout {layout} expects a file, and none was given.", "รูปแบบไฟล์ {layout} ควรมีไฟล์ แต่ไม่พบไฟล์ในรายงานนี้"),
    ("Add the file, unless there is none this time.", "โปรดเพิ่มไฟล์ เว้นแต่งวดนี้ไม่มีไฟล์ดังกล่าว"),
)
FILE_TWICE = error(
    "layout.file_twice",
    ("This has the same rows as {other}.", "ข้อมูลนี้มีแถวเหมือนกับ {other} ทุกแถว"),
    ("Leave one of them out.", "โปรดนำออกหนึ่งรายการ"),
)
ROW_TWICE = warning(
    "layout.row_twice",
    ("This repeats row {first}, and both were counted.", "แถวนี้ซ้ำกับแถว {first} และถูกนับทั้งสองแถว"),
    ("If they are the same thing, remove one.", "หากเป็นรายการเดียวกัน โปรดลบออกหนึ่งแถว"),
)
UNKNOWN_TARGET = error(
    "layout.unknown_target",
    (
        "The layout {layout} fills {target}, which no layout can fill in this kind of return.",
        "รูปแบบไฟล์ {layout} กำหนดค่าให้ {target} ซึ่งรูปแบบไฟล์กำหนดค่าให้ไม่ได้ในรายงานประเภทนี้",
    ),
    ("{hint}Change the layout, or leave the file out.", "{hint}โปรดแก้รูปแบบไฟล์ หรือนำไฟล์นี้ออก"),
)
NOT_FILLED = error(
    "layout.not_filled",
    (
        "The layout {layout} does not fill {column}, which is required.",
        "รูปแบบไฟล์ {layout} ไม่ได้กำหนดค่าให้ {column} ซึ่งต้องระบุ",
    ),
    ("Give it a column, a constant or a code in the layout.", "โปรดกำหนดคอลัมน์ ค่าคงที่ หรือรหัสให้ในรูปแบบไฟล์"),
)
NOT_A_NUMBER_COLUMN = error(
    "layout.not_an_amount",
    (
        "The layout {layout} totals accounts into {target}, which is no amount.",
        "รูปแบบไฟล์ {layout} รวมยอดบัญชีลงใน {target} ซึ่งไม่ใช่จำนวนเงิน",
    ),
    ("Change the layout.", "โปรดแก้รูปแบบไฟล์"),
)
NO_UNIT = error(
    "layout.no_unit",
    ("The layout {layout} fills amounts, and does not say their unit.", "รูปแบบไฟล์ {layout} มีจำนวนเงิน แต่ไม่ได้ระบุหน่วย"),
    ("Give the layout its unit: baht, thousand or million.", "โปรดระบุหน่วยในรูปแบบไฟล์ ได้แก่ baht, thousand หรือ million"),
)
NO_SETTINGS = error(
    "layout.no_settings",
    (
        "This cannot be read without the return's valuation date and unit.",
        "อ่านข้อมูลนี้ไม่ได้หากไม่มีวันที่ประเมินและหน่วยของรายงาน",
    ),
    ("Give both in the return table.", "โปรดระบุทั้งสองรายการในตาราง return"),
)
UNMAPPED_CODE = error(
    "layout.unmapped_code",
    (
        "The layout {layout} does not map {code} under {heading}. Rows with it: {rows}.",
        "รูปแบบไฟล์ {layout} ยังไม่ได้จับคู่ {code} ในคอลัมน์ {heading} ซึ่งพบ {rows} แถว",
    ),
    (
        "Say in the layout what it means, or leave such rows out.",
        "โปรดระบุความหมายในรูปแบบไฟล์ หรือกำหนดให้ไม่นำแถวดังกล่าวมาใช้",
    ),
)
UNMAPPED_ACCOUNT = error(
    "layout.unmapped_account",
    (
        "The layout {layout} does not say where account {code} goes.",
        "รูปแบบไฟล์ {layout} ไม่ได้ระบุว่าบัญชี {code} รวมอยู่ในรายการใด",
    ),
    (
        "Add its prefix to a total of the layout, or leave it out there.",
        "โปรดเพิ่มรหัสนำหน้าของบัญชีนี้ในยอดรวมของรูปแบบไฟล์ หรือกำหนดให้ไม่นำมาใช้",
    ),
)
EMPTY_CELL = Text("(empty)", "(ช่องว่าง)")
NOT_TAKEN = error(
    "layout.row_not_taken",
    (
        "This row meets the conditions of no table of the layout {layout}.",
        "แถวนี้ไม่เข้าเงื่อนไขของตารางใดในรูปแบบไฟล์ {layout}",
    ),
    ("Say in the layout where it goes, or why it is left out.", "โปรดระบุในรูปแบบไฟล์ว่าแถวนี้อยู่ในตารางใด หรือเหตุที่ไม่นำมาใช้"),
)
BLANK_PART = error(
    "layout.blank_part",
    (
        "This is blank, but the value is made from it and from others that are not.",
        "ช่องนี้ว่าง แต่ต้องใช้ร่วมกับช่องอื่นที่มีค่าเพื่อหาค่าของคอลัมน์นี้",
    ),
    (
        "Fill it in, or say with if_blank in the layout {layout} what a blank means.",
        "โปรดกรอกค่า หรือระบุความหมายของช่องว่างด้วย if_blank ในรูปแบบไฟล์ {layout}",
    ),
)
PARTS_DIFFER = error(
    "layout.parts_differ",
    ("The rows that are totalled into one differ in {column}.", "แถวที่รวมเป็นแถวเดียวกันมีค่า {column} ต่างกัน"),
    (
        "Make them agree, or add the column to total_by in the layout.",
        "โปรดแก้ให้ตรงกัน หรือเพิ่มคอลัมน์นี้ใน total_by ของรูปแบบไฟล์",
    ),
)
KEY_TWICE = error(
    "layout.key_twice",
    ("{key} is also given in {other}.", "ระบุ {key} ไว้แล้วใน {other}"),
    ("Give it in one place only.", "โปรดระบุเพียงแห่งเดียว"),
)
NO_LOOK_UP = error(
    "layout.no_look_up",
    (
        "The layout {layout} looks values up through the layout {other}, which has no key or read no file.",
        "รูปแบบไฟล์ {layout} ค้นค่าผ่านรูปแบบไฟล์ {other} ซึ่งไม่มี key หรือไม่ได้อ่านไฟล์ใด",
    ),
    ("Add that file, and check that its layout names its key.", "โปรดเพิ่มไฟล์ดังกล่าว และตรวจว่ารูปแบบไฟล์ของไฟล์ระบุ key แล้ว"),
)
UNITS_DIFFER = error(
    "layout.units_differ",
    (
        "The layout {layout} looks amounts up through the layout {other}, which has another unit.",
        "รูปแบบไฟล์ {layout} ค้นจำนวนเงินผ่านรูปแบบไฟล์ {other} ซึ่งใช้หน่วยต่างกัน",
    ),
    (
        "Convert them with times, and leave the unit out of {other}.",
        "โปรดแปลงหน่วยด้วย times และไม่ระบุ unit ในรูปแบบไฟล์ {other}",
    ),
)
NOT_LOOKED_UP = error(
    "layout.not_looked_up",
    ("No row of {other} has this key.", "ไม่พบรหัสนี้ใน {other}"),
    ("Add it there, or mend it here.", "โปรดเพิ่มรหัสในไฟล์นั้น หรือแก้รหัสในช่องนี้"),
)
LOOK_UP_TWICE = error(
    "layout.look_up_twice",
    ("This key is also in row {first} of {other}, with other values.", "รหัสนี้ซ้ำกับแถว {first} ของ {other} แต่มีค่าต่างกัน"),
    ("Keep the row that is right.", "โปรดเก็บไว้เฉพาะแถวที่ถูกต้อง"),
)
OTHER_DATE = error(
    "layout.other_date",
    ("This is of {found}, but the valuation date is {day}.", "ข้อมูลนี้เป็นของ {found} แต่วันที่ประเมินคือ {day}"),
    _UP_TO_DATE,
)
MISSING_DATE = error(
    "layout.other_date",
    ("No row is dated {day}.", "ไม่มีแถวของวันที่ {day}"),
    (
        "Add that date's row. If it was a holiday, allow an earlier day with days_early in the layout.",
        "โปรดเพิ่มแถวของวันที่ดังกล่าว หากเป็นวันหยุด โปรดอนุญาตวันก่อนหน้าด้วย days_early ในรูปแบบไฟล์",
    ),
)
NO_DATE = warning(
    "layout.no_date",
    (
        "No date was found in {where}, so this may be of another day than {day}.",
        "ไม่พบวันที่ใน{where} ข้อมูลนี้จึงอาจไม่ใช่ของวันที่ {day}",
    ),
    ("Check that it is the file for the valuation date.", "โปรดตรวจว่าเป็นไฟล์ของวันที่ประเมิน"),
)
DATE_PLACES = {"title": Text("the titles", "ชื่อรายงาน"), "file_name": Text("the file's name", "ชื่อไฟล์")}
TOTAL_DIFFERS = error(
    "layout.total_differs",
    ("This total is {stated}, but its rows add up to {found}.", "ยอดรวมนี้คือ {stated} แต่ผลรวมของแถวคือ {found}"),
    (
        "Look for a row that was changed or lost, or a subtotal that was read as a row.",
        "โปรดตรวจหาแถวที่ถูกแก้หรือหายไป หรือยอดรวมย่อยที่ถูกอ่านเป็นรายการ",
    ),
)
NO_CONTROL = warning(
    "layout.no_control",
    ("This total was not checked against its rows.", "ระบบไม่ได้ตรวจยอดรวมนี้กับผลรวมของแถว"),
    (
        "Name the column that it adds up as the control of the layout {layout}.",
        "โปรดระบุคอลัมน์ที่ใช้รวมยอดเป็น control ของรูปแบบไฟล์ {layout}",
    ),
)
UNBALANCED = error(
    "layout.total_differs",
    ("Debits and credits differ by {found}.", "ยอดเดบิตและเครดิตต่างกัน {found}"),
    ("Export the whole trial balance again.", "โปรดส่งออกงบทดลองทั้งฉบับอีกครั้ง"),
)
LEDGER_DIFFERS = error(
    "layout.ledger_differs",
    (
        "Accounts {prefixes} come to {stated}, but the rows of {layouts} come to {found}.",
        "บัญชี {prefixes} มียอดรวม {stated} แต่แถวจาก {layouts} รวมได้ {found}",
    ),
    (
        "Look for a file that is missing or of another day, or an entry that only one side has.",
        "โปรดตรวจหาไฟล์ที่ขาดหรือเป็นของวันอื่น หรือรายการที่บันทึกไว้เพียงด้านเดียว",
    ),
)

TOTAL_ROWS = Text("its own totals", "แถวยอดรวมของไฟล์")
REPEATED_HEADINGS = Text("repeated headings", "หัวคอลัมน์ที่ซ้ำ")
OTHER_DATES = Text("other dates", "วันที่อื่น")
UNMAPPED = Text("not mapped", "ยังไม่ได้จับคู่")
NOT_READ = Text("not read, because of an error", "ไม่ได้อ่านเนื่องจากมีข้อผิดพลาด")
