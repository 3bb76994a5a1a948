"""How much work a version is, counted in rows. A file's size says little: it is compressed, and may be a stress test."""

from contextlib import suppress
from typing import Any
from zipfile import BadZipFile, ZipFile, ZipInfo

from django.core.files import File

from calc.tables.data import Return
from calc.tables.parsing.limits import MEGABYTE
from submissions.models import Version

UNPACKED_BYTES_A_ROW = 400
"""About what a holding takes in a workbook's XML. Reading costs by the byte, whatever the bytes hold."""
LARGEST_LISTED = 2 * MEGABYTE
"""A larger zip could name enough members to fill the memory of the web process."""
WORKBOOK_PACKING = 8
"""About how many times its size a workbook inside a zip unpacks to."""
CSV_PACKING = 2
"""A holding takes about half as many bytes in CSV."""
_PACKING = {"csv": CSV_PACKING} | dict.fromkeys(("xlsx", "xlsm", "ods"), WORKBOOK_PACKING)


def guessed_work(file: "File[Any]") -> int:
    """Before it is read: by what the file says that it unpacks to."""
    size = file.size
    if size <= LARGEST_LISTED:
        with suppress(BadZipFile, NotImplementedError, OSError, ValueError), ZipFile(file) as archive:
            size = sum(_unpacked(member) for member in archive.infolist())
        file.seek(0)
    return min(size // UNPACKED_BYTES_A_ROW, 2**31 - 1)


def _unpacked(member: ZipInfo) -> int:
    return member.file_size * _PACKING.get(member.filename.lower().rpartition(".")[2], 1)


def weigh(version: Version, ret: Return, passes: int) -> bool:
    """Note the rows that the version turned out to have. Returns whether it is more work than was thought."""
    thought = version.work
    version.row_count = sum(table.rows.height for table in ret.tables.values())
    version.work = max(thought, version.row_count * passes)
    version.save(update_fields=["row_count", "work"])
    return version.work > thought
