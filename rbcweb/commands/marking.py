"""`--marked FILE`: the return as a workbook, with the cells of its findings marked."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from calc.findings import Finding, InvalidReturn
from rbcweb.commands.files import write_new


def mark(options: Namespace, findings: Sequence[Finding]) -> None:
    file: Path | None = options.marked
    if file is None:
        return
    from calc.marked.writer import write_marked  # openpyxl is slow to load

    with TemporaryDirectory(prefix="rbcweb-") as folder:
        made = Path(folder, "marked")
        suffix = write_marked(options.path, findings, options.language, made, macros=file.suffix.lower() == ".xlsm")
        try:
            write_new(file, made.read_bytes(), suffix)
        except InvalidReturn as refusal:
            raise InvalidReturn([*refusal.findings, *findings]) from refusal
