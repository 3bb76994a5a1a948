"""What a check of a package can say. `name` is a member of the zip, or the zip itself."""

from calc.findings import Finding
from calc.text import Text

MISSING = Text("{name} is missing", "ไม่พบ {name}")
TOO_LARGE = Text("{name} is too large", "{name} มีขนาดใหญ่เกินไป")
DAMAGED = Text("{name} is damaged", "{name} เสียหาย")
NOT_JSON = Text("{name} is not JSON", "{name} ไม่อยู่ในรูปแบบ JSON")
NOT_LAYOUT = Text("{name} is not a layout that this release can read", "{name} ไม่ใช่รูปแบบไฟล์ที่โปรแกรมรุ่นนี้อ่านได้")
NO_FILES = Text("{name} lists no files", "{name} ไม่มีรายการไฟล์")
OTHER_FORMAT = Text(
    "The package has format {found}, and this release reads formats {known}",
    "ชุดเอกสารใช้รูปแบบรุ่น {found} แต่โปรแกรมรุ่นนี้อ่านได้เฉพาะรูปแบบรุ่น {known}",
)
CANNOT_OPEN = Text("Cannot read {name}: {reason}", "อ่าน {name} ไม่ได้: {reason}")
NOT_ZIP = Text("{name} is not a zip, or is damaged", "{name} ไม่ใช่ไฟล์ zip หรือไฟล์เสียหาย")
UNCHECKED = Text("Not checked, as the package cannot be read", "ไม่ได้ตรวจสอบ เนื่องจากอ่านชุดเอกสารไม่ได้")
MALFORMED = Text(
    "The package's data is not as its format describes ({problem!r})",
    "ข้อมูลในชุดเอกสารไม่เป็นไปตามรูปแบบที่กำหนด ({problem!r})",
)

OTHER_SIZE = Text("{name} is not the size that the manifest gives", "ขนาดของ {name} ไม่ตรงกับบัญชีรายการไฟล์")
REPEATED = Text("{name} is in the zip {count} times", "มี {name} ซ้ำกัน {count} รายการในไฟล์ zip")
UNLISTED = Text("{name} is not in the manifest", "{name} ไม่อยู่ในบัญชีรายการไฟล์")
CHANGED = Text("{name} has changed", "{name} ถูกแก้ไข")
NOT_SIGNED = Text("{name} is not what was signed", "{name} ไม่ตรงกับที่ลงนามไว้")
OTHER_LAYOUT = Text("{name} is not among the layouts that were signed", "{name} ไม่อยู่ในรูปแบบไฟล์ที่ลงนามไว้")
OTHER_ANSWER = Text("The answer to {code} is not the one that was signed", "คำชี้แจงของ {code} ไม่ตรงกับที่ลงนามไว้")
OTHER_APPROVAL = Text("What was approved is not what was signed", "เนื้อหาที่อนุมัติไม่ตรงกับที่ลงนามไว้")
OTHER_RECEIPT = Text("The receipt is not for what was signed", "ใบรับไม่ตรงกับเนื้อหาที่ลงนามไว้")
OTHER_BOARD = Text("Appendix ข is not what was signed", "ภาคผนวก ข ไม่ตรงกับที่ลงนามไว้")
OTHER_SUPERSEDED = Text(
    "The superseded appendices ข are not those that were corrected", "ภาคผนวก ข ฉบับที่ถูกแทนที่ไม่ตรงกับฉบับที่ได้รับการแก้ไข"
)
OTHER_RETURN = Text("Appendix ข is for another return", "ภาคผนวก ข เป็นของรายงานฉบับอื่น")

DAMAGED_KEY = Text("a key in it is damaged", "มีกุญแจในไฟล์ที่เสียหาย")
NO_KEY_IN_FILE = Text("it holds no Ed25519 public key", "ไม่พบกุญแจสาธารณะแบบ Ed25519 ในไฟล์")
NO_KEY = Text(
    "Not checked, as no key was given. Pass the site's /signing-keys.pem with --key",
    "ไม่ได้ตรวจสอบ เนื่องจากไม่ได้ระบุกุญแจ โปรดระบุไฟล์ /signing-keys.pem ของระบบด้วย --key",
)
OTHER_KEY = Text(
    "The package names key {key}, which is not among those given", "ชุดเอกสารระบุกุญแจ {key} ซึ่งไม่อยู่ในกุญแจที่ให้มา"
)
BAD_SIGNATURE = Text("The signature does not match the manifest", "ลายมือชื่อดิจิทัลไม่ตรงกับบัญชีรายการไฟล์")
SIGNED = Text("Signed with key {key}", "ลงลายมือชื่อดิจิทัลด้วยกุญแจ {key}")

OTHER_ENGINE = Text(
    "Filed with engine {filed}, and recomputed with engine {own}",
    "นำส่งด้วยโปรแกรมคำนวณรุ่น {filed} และคำนวณซ้ำด้วยรุ่น {own}",
)
MAYBE_CORRECTED = Text(
    "The later of the two releases may have corrected a calculation", "โปรแกรมรุ่นที่ใหม่กว่าอาจได้แก้ไขวิธีคำนวณบางรายการ"
)
CANNOT_RECOMPUTE = Text("Cannot recompute: {reason}", "คำนวณซ้ำไม่ได้: {reason}")
NO_TODAY = Text("Today's figures could not be worked out: {reason}", "คำนวณตัวเลขตามหลักเกณฑ์ปัจจุบันไม่ได้: {reason}")
AGREE = Text("{count} figures agree", "ตัวเลขตรงกัน {count} รายการ")
DIFFER = Text("Figures that differ: {count}", "ตัวเลขที่ไม่ตรงกัน: {count} รายการ")
DOUBT = Text("Today's reader would also warn: {finding}", "ปัจจุบันระบบจะเตือนเพิ่มเติมว่า {finding}")
MISREAD = Text(
    "Release {release} misread this file, and its reader is not kept. {finding}",
    "โปรแกรมรุ่น {release} อ่านไฟล์นี้ผิด และไม่ได้เก็บวิธีอ่านแบบเดิมไว้ {finding}",
)
PARTLY_RECOMPUTED = Text(
    "{agree} of {count} figures agree with the file as it is read today. The other {others} were NOT recomputed: "
    "only the hashes and the signature vouch for them",
    "ตัวเลข {agree} จาก {count} รายการตรงกับไฟล์ตามที่อ่านได้ในปัจจุบัน อีก {others} รายการไม่ได้คำนวณซ้ำ "
    "และยืนยันได้ด้วยค่าแฮชและลายมือชื่อดิจิทัลเท่านั้น",
)
NONE_RECOMPUTED = Text(
    "The file is refused today, so its {count} figures were NOT recomputed: only the hashes and the signature vouch for them",
    "ปัจจุบันระบบไม่รับไฟล์นี้ จึงไม่ได้คำนวณซ้ำตัวเลขทั้ง {count} รายการ และยืนยันได้ด้วยค่าแฮชและลายมือชื่อดิจิทัลเท่านั้น",
)

NOT_RECOMPUTED_FOR = Text("Figures were NOT recomputed in {name}", "มีตัวเลขที่ไม่ได้คำนวณซ้ำใน {name}")
FAILS_FOR = Text("Fails for {name}", "{name} ไม่ผ่านการตรวจสอบ")
CORRECTED_FOR = Text("Later corrections bear on {name}", "การแก้ไขในภายหลังมีผลต่อ {name}")
EMPTY_PERIOD = Text("The zip holds no package", "ไม่มีชุดเอกสารในไฟล์ zip นี้")


def located(finding: Finding) -> Text:
    place = " ".join(filter(None, (finding.sheet, finding.cell, finding.value and f"“{finding.value}”")))
    return Text("{place}: {message}", "{place}: {message}").format(place=place, message=finding.message)
