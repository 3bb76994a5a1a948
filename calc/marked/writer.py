"""Writing the fullest marked copy that a file allows."""

import logging
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from zipfile import ZipFile, is_zipfile

from openpyxl import Workbook

from calc.findings import Finding, InvalidReturn
from calc.kinds import KINDS
from calc.layouts.sources import with_workbooks_opened
from calc.marked.listing import add_listing
from calc.marked.original import mark_original
from calc.marked.rendered import marked_values
from calc.tables.parsing import faults, limits
from calc.tables.parsing.file_names import undecorated
from calc.tables.parsing.sheet import MACROS, Contents
from calc.tables.parsing.sources import opened
from calc.tables.parsing.xlsx_parts import WORKBOOK
from calc.text import Text

LARGEST_ORIGINAL = 256 * limits.MEGABYTE
"""Unpacked. The editor holds a few times as much, so a larger workbook is copied as values."""

_PAST_A_LIMIT = {faults.TOO_MANY_ROWS.code, faults.FAR_OFF_CELL.code}
_ALONE = Text(
    "Your file could not be opened or is too large to copy, so its cells are not marked.",
    "เปิดไฟล์ของท่านไม่ได้หรือไฟล์ใหญ่เกินกว่าจะทำสำเนา จึงไม่ได้ทำเครื่องหมายในเซลล์",
)

logger = logging.getLogger(__name__)


def write_marked(path: Path, findings: Sequence[Finding], language: str, target: Path, *, macros: bool = True) -> str:
    """Write the copy of `path` to `target`. Returns the suffix that it needs: `.xlsm` if it has kept macros."""
    if not any(finding.code in _PAST_A_LIMIT for finding in findings):
        with suppress(InvalidReturn), opened(path, path.name) as contents:
            return _write_copy(path, contents, findings, language, target, macros and MACROS in contents.unread)
    return write_findings_alone(findings, language, target)


def write_findings_alone(findings: Sequence[Finding], language: str, target: Path) -> str:
    book = Workbook(write_only=True)
    add_listing(book, findings, {}, _ALONE, language)
    book.save(target)
    return ".xlsx"


def _write_copy(
    path: Path, contents: Contents, findings: Sequence[Finding], language: str, target: Path, macros: bool
) -> str:
    if _is_modest_xlsx(path):
        try:
            mark_original(path, findings, language, target, macros=macros)
        except (ValueError, LookupError, StopIteration):  # the reader needs less of a workbook to be sound
            logger.info("The workbook is copied as values", exc_info=True)
        else:
            return ".xlsm" if macros else ".xlsx"
    specs = [spec for kind in KINDS.values() for spec in kind.schema.tables]
    with ExitStack() as stack:
        sources = with_workbooks_opened(contents.sources, stack, [])
        marked_values(undecorated(sources, [kind.schema for kind in KINDS.values()]), specs, findings, language).save(
            target
        )
    return ".xlsx"


def _is_modest_xlsx(path: Path) -> bool:
    if not is_zipfile(path):
        return False
    with ZipFile(path) as archive:
        sizes = {member.filename: member.file_size for member in archive.infolist()}
    return WORKBOOK in sizes and sum(sizes.values()) <= LARGEST_ORIGINAL
