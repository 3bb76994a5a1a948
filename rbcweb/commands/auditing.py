"""`--audit FILE`: a life return's calculation as a workbook of live formulas."""

from io import BytesIO
from pathlib import Path

from calc.findings import InvalidReturn, error
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return
from calc.tables.life import LIFE
from rbcweb.commands.files import write_new

NOT_LIFE = error(
    "no_audit_workbook",
    ("Only a life return has an audit workbook.", "ไฟล์ตรวจสอบสูตรมีเฉพาะรายงานของบริษัทประกันชีวิต"),
    ("Leave out --audit.", "โปรดไม่ระบุ --audit"),
)


def audit(file: Path, ret: Return, rulebook: Rulebook, language: str) -> None:
    """It is marked DRAFT, since nobody has signed it."""
    from calc.analysis.audit import write_audit  # most runs do not need it

    if ret.schema is not LIFE:
        raise InvalidReturn([NOT_LIFE.at()])
    write_audit(made := BytesIO(), ret, rulebook, language, "DRAFT")
    write_new(file, made.getvalue())
