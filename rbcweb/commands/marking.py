"""`--marked FILE`: the return as a workbook, with the cells of its findings marked."""

import shutil
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from calc.findings import Finding, InvalidReturn, error

UNWRITABLE = error(
    "unwritable_path",
    ("Cannot write {path}: {reason}.", "เขียน {path} ไม่ได้: {reason}"),
    ("Name a new .xlsx file in a folder that exists.", "โปรดระบุชื่อไฟล์ .xlsx ใหม่ในโฟลเดอร์ที่มีอยู่"),
)


def mark(options: Namespace, findings: Sequence[Finding]) -> None:
    """An existing file is never replaced: it may be the copy that the user has been mending."""
    file: Path | None = options.marked
    if file is None:
        return
    from calc.tables.marked.writer import write_marked  # openpyxl is slow to load

    asked = file.suffix.lower()
    with TemporaryDirectory(prefix="rbcweb-") as folder:
        made = Path(folder, "marked")
        suffix = write_marked(options.path, findings, options.language, made, macros=asked == ".xlsm")
        if suffix != asked:
            raise InvalidReturn([UNWRITABLE.saying(path=file, reason=f"it does not end in {suffix}").at(), *findings])
        try:
            with made.open("rb") as source, file.open("xb") as new:
                shutil.copyfileobj(source, new)
        except OSError as problem:
            raise InvalidReturn([UNWRITABLE.saying(path=file, reason=problem.strerror).at(), *findings]) from problem
