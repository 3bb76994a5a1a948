"""The workbooks that a command is asked to write."""

from pathlib import Path

from calc.findings import InvalidReturn, error
from calc.text import Text

UNWRITABLE = error(
    "unwritable_path",
    ("Cannot write {path}: {reason}.", "เขียน {path} ไม่ได้: {reason}"),
    ("Name a new .xlsx file in a folder that exists.", "โปรดระบุชื่อไฟล์ .xlsx ใหม่ในโฟลเดอร์ที่มีอยู่"),
)

_OTHER_SUFFIX = Text("it does not end in {suffix}", "ชื่อไฟล์ไม่ได้ลงท้ายด้วย {suffix}")
_REASONS: dict[type[OSError], Text] = {
    FileExistsError: Text("it already exists", "มีไฟล์นี้อยู่แล้ว"),
    FileNotFoundError: Text("there is no such file or folder", "ไม่พบไฟล์หรือโฟลเดอร์นี้"),
    PermissionError: Text("permission is denied", "ไม่มีสิทธิ์เข้าถึง"),
}


def reason_for(problem: OSError) -> Text:
    """The usual ones in both languages, and any other as the system gives it."""
    return _REASONS.get(type(problem)) or Text.same(problem.strerror or str(problem))


def write_new(file: Path, content: bytes, suffix: str = ".xlsx") -> None:
    """Raises InvalidReturn. An existing file is never replaced: it may be the copy that the user has been mending."""
    if file.suffix.lower() != suffix:
        raise InvalidReturn([UNWRITABLE.saying(path=file, reason=_OTHER_SUFFIX.format(suffix=suffix)).at()])
    try:
        with file.open("xb") as new:
            new.write(content)
    except OSError as problem:
        raise InvalidReturn([UNWRITABLE.saying(path=file, reason=reason_for(problem)).at()]) from problem
