"""Stored files. They go by names of our own, and the user's name for one is kept in the database."""

import hashlib
import io
import logging
import shutil
import unicodedata
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.core.files import File
from django.core.files.storage import default_storage
from django.http import FileResponse
from django.utils.translation import gettext as _

from submissions.support.refusal import Refused

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Stored:
    path: str
    size: int
    sha256: str


@contextmanager
def stored(folder: str, file: "File[Any]") -> Iterator[Stored]:
    """Write `file`, and remove it again if the block fails, so that no row or file is left without the other."""
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    path, size = f"{folder}/{uuid.uuid4().hex}", file.size
    try:
        try:
            path = default_storage.save(path, file)
        except Exception as problem:  # each storage backend has errors of its own
            log.exception("Storage refused %s", path)
            raise Refused(_("The file could not be stored, and nothing was changed. Please try again.")) from problem
        yield Stored(path, size, digest.hexdigest())
    except BaseException:
        with suppress(Exception):
            default_storage.delete(path)
        raise


@contextmanager
def local_copy(path: str, name: str) -> Iterator[Path]:
    """A stored file on this machine's disk, with the suffix of the user's `name` for it."""
    with TemporaryDirectory(prefix="rbcweb-") as folder:
        copy = Path(folder) / f"upload{Path(name).suffix[:10]}"
        with default_storage.open(path) as source, copy.open("wb") as target:
            shutil.copyfileobj(source, target)
        yield copy


def plain_name(name: str | None) -> str:
    """A user's file name, whole but for control characters."""
    return "".join(letter for letter in name or "" if unicodedata.category(letter) not in {"Cc", "Cs"}) or "upload"


def download(content: bytes, name: str) -> FileResponse:
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=name)
