"""Text that is not what it seems: another system's error, its word for nothing, or letters that were lost."""

import re

from calc.findings import Fault
from calc.tables.parsing import exported
from calc.tables.schema import Column

_VENDOR_ERROR = (
    r"(?i:#N/?A(?:[\s!].*)?|@NA|#(?:name|value|ref|num|null|div/0|error|calc|deleted|type|size|func)[!?]?"
    r"|#(?:field|blocked|connect|busy|unknown|python|external|timeout)!|#(?:error|invalid|pend|requesting)(?:[ !:].*)?"
    r"|\(?invalid (?:identifier|security|field|formula name)s?\)?\.?|retrieving\.+|requesting data\.*"
    r"|unable to (?:collect|resolve) .*|the record could not be found\.?|access denied(?:[ .:].*)?)"
)
# Nan is a province, and Na and Null are names. Only the programs' own spellings of the first two mean nothing.
_NOTHING = (
    r"(?i:null|[(<\[]\s?(?:null|na|blank|empty|none)\s?[)>\]]|n/a|n\.a\.?|undefined|not (?:available|applicable|specified))"
    r"|\\N|nan|NaN|NaT|--+|ไม่ระบุ|ไม่ได้ระบุ|ไม่มีข้อมูล|\(ว่าง\)"
)
_NOTHING_OR_A_CODE = "NA|(?i:none|nil|unknown)|ไม่มี"

SUSPECT = rf"^(?:{_VENDOR_ERROR}|{_NOTHING}|{_NOTHING_OR_A_CODE})$|\?\?|__|\x{{fffd}}"
"""For Polars: no other text has a fault here."""

_LOST = r"[?_\ufffd]"
_LOST_LETTERS = re.compile(
    rf"^[\W_]*{_LOST}{{2}}[\W_]*$|(?<![^\W_])(?<!{_LOST}){_LOST}{{4}}|{_LOST}{{6}}|{_LOST}{{3}}[ .(]+{_LOST}{{3}}"
)
"""Nothing else, a word of them, or a long run. `Really???` and `A__1` are as they were typed."""


def is_vendor_error(text: str) -> bool:
    return bool(re.fullmatch(_VENDOR_ERROR, text))


def for_nothing(text: str, column: Column) -> Fault | None:
    """A warning where a blank means only that nothing is known. Such a word never takes a default."""
    may_be_blank = not column.required and column.default is None
    if re.fullmatch(_NOTHING, text):
        return exported.NOTHING if may_be_blank else exported.NOTHING_GIVEN
    is_a_code = not may_be_blank or column.refers_to
    return exported.NOTHING if not is_a_code and re.fullmatch(_NOTHING_OR_A_CODE, text) else None


def has_lost_letters(text: str) -> bool:
    """A code page that keeps some Thai letters has kept them all."""
    return bool(_LOST_LETTERS.search(text)) and not re.search("[ก-๛]", text)
