"""Opening a folder, zip or workbook. A file's format is told from its content, never from its name."""

import shutil
import struct
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import IO
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile, ZipInfo

from python_calamine import CalamineError
from xlrd import XLRDError
from xlrd.compdoc import CompDocError

from calc.findings import InvalidReturn
from calc.tables.parsing import faults, limits, ods, xls, xlsx
from calc.tables.parsing.delimited import SUFFIXES, file_source
from calc.tables.parsing.sheet import Contents, refuse
from calc.tables.parsing.xlsx_parts import Parts
from calc.text import Text

_DAMAGE = (
    *(BadZipFile, zlib.error, EOFError, NotImplementedError, OSError),  # the container
    *(CalamineError, ParseError, XLRDError, CompDocError, struct.error),  # its syntax
    *(AssertionError, LookupError, StopIteration, ValueError),  # a part or value that is not as promised
)
_OTHER_FORMATS: dict[bytes | tuple[bytes, ...], Text] = {
    b"%PDF": Text("a PDF", "เอกสาร PDF"),
    b"<": Text("a web page or XML", "หน้าเว็บหรือ XML"),
    (b"\x89PNG", b"\xff\xd8\xff"): Text("a picture", "รูปภาพ"),
    (b"Rar!", b"7z\xbc\xaf", b"\x1f\x8b"): Text("a RAR, 7z or gzip archive", "ไฟล์บีบอัดแบบ RAR, 7z หรือ gzip"),
}
_EMPTY = Text("empty", "ไฟล์ว่าง")
_UNKNOWN = Text("a single table or of an unknown format", "ตารางเดี่ยวหรือไฟล์รูปแบบที่ไม่รู้จัก")
_DOCUMENT = Text("a document or presentation", "เอกสารหรืองานนำเสนอ")
_ZIP_IN_ZIP = Text("a zip inside a zip or folder", "ไฟล์ zip ที่ซ้อนอยู่ใน zip หรือโฟลเดอร์")
_LITTER = ("__macosx", "thumbs.db", "desktop.ini")
WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_UTF8_NAME, _ENCRYPTED = 0x800, 0x1

Opener = Callable[[], IO[bytes]]

on_place: ContextVar[Callable[[dict[str, str]], None]] = ContextVar("on_place", default=lambda place: None)
"""Told of each file or sheet before it is read, so that even a process that dies there can be located."""


@contextmanager
def opened(path: Path, name: str, longest: int | None = limits.TEXT) -> Iterator[Contents]:
    """`name` is what the user calls the file. A workbook's texts of more than `longest` characters may come `cut`."""
    with ExitStack() as stack:
        with placed(value=name):
            contents = _folder(path, stack, longest) if path.is_dir() else _file(path, stack, longest)
        yield contents


@contextmanager
def placed(**place: str) -> Iterator[None]:
    """Turns the many ways in which libraries fail on a broken file into a finding, and says where a refusal arose."""
    on_place.get()(place)
    try:
        yield
    except InvalidReturn as refusal:
        raise InvalidReturn(replace(finding, **place) for finding in refusal.findings) from None  # type: ignore[arg-type]
    except (FileNotFoundError, PermissionError) as cause:
        raise InvalidReturn([faults.NO_FILE.at(**place)]) from cause
    except _DAMAGE as cause:
        raise InvalidReturn([faults.DAMAGED.at(**place)]) from cause


def _folder(folder: Path, stack: ExitStack, longest: int | None) -> Contents:
    """Subfolders are searched only when the folder has no CSV file of its own."""
    own = any(path.suffix.lower() == ".csv" and not _is_litter(path.name) for path in folder.iterdir())
    return _of_files(folder_files(folder, "*" if own else "**/*"), stack, longest)


def folder_files(folder: Path, pattern: str) -> list[tuple[str, Opener]]:
    paths = sorted(islice(folder.glob(pattern), limits.PARTS + 1))
    files = {
        name: path for path in paths if path.is_file() and not _is_litter(name := path.relative_to(folder).as_posix())
    }
    _refuse_if_large([path.stat().st_size if path.is_file() else 0 for path in paths])
    return [(name, partial(_open_bytes, path)) for name, path in files.items()]


def _of_files(files: Sequence[tuple[str, Opener]], stack: ExitStack, longest: int | None) -> Contents:
    """A workbook that is packed with no other, and with no CSV file, is read as if it had been sent by itself."""
    tables = [each for each in files if PurePosixPath(each[0]).suffix.lower() in (*SUFFIXES, *WORKBOOKS)]
    if len(tables) != 1 or not tables[0][0].lower().endswith(WORKBOOKS):
        return Contents([file_source(*each) for each in files])
    inner = packed_workbook(tables[0][1], stack, longest)
    return replace(inner, unread=(*inner.unread, *(name for name, _ in files if name != tables[0][0])))


def packed_workbook(open_file: Opener, stack: ExitStack, longest: int | None) -> Contents:
    """A workbook in a zip or folder. It is open until `stack` closes."""
    copy = Path(stack.enter_context(TemporaryDirectory(prefix="rbcweb-"))) / "workbook"
    with open_file() as source, copy.open("wb") as target:
        shutil.copyfileobj(source, target)
    return _file(copy, stack, longest, packed=True)


def _open_bytes(path: Path) -> IO[bytes]:
    return path.open("rb")


def _file(path: Path, stack: ExitStack, longest: int | None, *, packed: bool = False) -> Contents:
    if path.stat().st_size > limits.FILE_BYTES:
        refuse(faults.TOO_LARGE.saying(limit=limits.FILE_BYTES // limits.MEGABYTE))
    with path.open("rb") as file:
        start = file.read(512)
    if start.startswith(b"PK"):
        archive = stack.enter_context(ZipFile(path))
        if workbook := _workbook(path, archive, longest):
            return workbook
        if packed:
            refuse(faults.WRONG_FORMAT.saying(what=_ZIP_IN_ZIP))
        return _of_files(_members(archive), stack, longest)
    if start.startswith(xls.SIGNATURE):
        return xls.contents(path.read_bytes(), longest)
    start = start.lstrip(b"\xef\xbb\xbf \r\n")
    what = next((what for magic, what in _OTHER_FORMATS.items() if start.startswith(magic)), _UNKNOWN)
    return refuse(faults.WRONG_FORMAT.saying(what=what if start else _EMPTY))


def _workbook(path: Path, archive: ZipFile, longest: int | None) -> Contents | None:
    """None for a zip of files."""
    members = archive.infolist()
    _refuse_if_large([member.file_size for member in members])
    if any(member.flag_bits & _ENCRYPTED for member in members):
        refuse(faults.ENCRYPTED)
    parts = Parts(archive)
    main = parts.main()
    if "xl/workbook.bin" in parts.names or (main and main.endswith(".bin")):
        refuse(faults.XLSB)
    if main and (main.startswith("xl/") or parts.xml(main).tag.endswith("}workbook")):
        return xlsx.Workbook(path, archive, longest).contents()
    if ods.MANIFEST.lower() in parts.names:
        return ods.contents(archive, longest)
    if "[content_types].xml" in parts.names:
        refuse(faults.WRONG_FORMAT.saying(what=_DOCUMENT))
    return None


def _members(archive: ZipFile) -> list[tuple[str, Opener]]:
    named = ((_name(member), partial(archive.open, member)) for member in archive.infolist())
    return [(name, opener) for name, opener in named if not name.endswith("/") and not _is_litter(name)]


def _name(member: ZipInfo) -> str:
    """Windows and macOS write Thai names without saying in which encoding."""
    name = member.filename
    if not member.flag_bits & _UTF8_NAME:
        raw = name.encode("cp437", errors="replace")
        try:
            name = raw.decode()
        except UnicodeError:
            name = raw.decode("cp874", errors="replace")
    return name.replace("\\", "/")


def _is_litter(name: str) -> bool:
    parts = [part for part in PurePosixPath(name).parts if part != ".."]
    return any(part.startswith((".", "~$")) or part.lower() in _LITTER for part in parts)


def _refuse_if_large(sizes: Sequence[int]) -> None:
    # A zip member cannot give more than its declared size: zipfile stops there, and the checksum then fails.
    if sum(sizes) > limits.UNPACKED_BYTES or len(sizes) > limits.PARTS:
        refuse(
            faults.UNPACKS_TOO_LARGE.saying(
                limit=f"{limits.UNPACKED_BYTES // limits.MEGABYTE:,}", parts=f"{limits.PARTS:,}"
            )
        )
