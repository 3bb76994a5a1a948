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

from django.apps import apps
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import Error, InterfaceError, OperationalError, models
from django.http import FileResponse
from django.utils.translation import gettext as _

from submissions.support import disk
from submissions.support.refusal import Refused

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Stored:
    path: str
    size: int
    sha256: str


class Lost(Refused):
    """Storage answers, and does not have a file that a row names."""


@contextmanager
def stored(folder: str, file: "File[Any]", name: str | None = None) -> Iterator[Stored]:
    """Write `file`, for the block to commit the row that names it. Enter this before that transaction.

    If the block fails, the file is removed only when it is certain that no such row was committed.
    """
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    size, path = file.size, _written(f"{folder}/{name or uuid.uuid4().hex}", file)
    try:
        yield Stored(path, size, digest.hexdigest())
    except BaseException as problem:
        with suppress(Error):
            if not _commit_is_in_doubt(problem) and not is_named(path):
                discard(path)
        raise


def _written(path: str, file: "File[Any]") -> str:
    try:
        return default_storage.save(path, file)
    except Exception as problem:  # each storage backend has errors of its own
        log.exception("Storage refused %s", path)
        discard(path)
        if disk.is_full(problem):
            raise Refused(
                _(
                    "The file could not be stored, and nothing was changed. The disk is full: tell whoever runs this site."
                )
            ) from problem
        raise Refused(_("The file could not be stored, and nothing was changed. Please try again.")) from problem


def _commit_is_in_doubt(problem: BaseException) -> bool:
    """A commit whose connection was lost may yet take effect, even after another connection has seen no row."""
    return isinstance(problem, OperationalError | InterfaceError) and not disk.is_full(problem)


def columns() -> Iterator[tuple[type[models.Model], str]]:
    """Every column that names stored files."""
    for model in apps.get_models():
        yield from ((model, each.name) for each in model._meta.concrete_fields if isinstance(each, models.FileField))


def is_named(path: str) -> bool:
    return any(model._base_manager.filter(**{column: path}).exists() for model, column in columns())


def discard(path: str) -> None:
    """Remove a file, if storage will. One that stays only takes room."""
    try:
        default_storage.delete(path)
    except Exception:
        log.exception("Storage kept %s, which nothing needs", path)


def discard_folder(folder: str) -> None:
    try:
        for name in default_storage.listdir(folder)[1]:
            default_storage.delete(f"{folder}/{name}")
        default_storage.delete(folder)
    except FileNotFoundError:
        pass
    except Exception:
        log.exception("Storage kept %s, which nothing needs", folder)


def fetched(path: str) -> "File[Any]":
    """A stored file, open and at hand. Raises FileNotFoundError."""
    file = default_storage.open(path)
    file.seek(0)  # a bucket's file is not downloaded until it is first used
    return file


def for_download(path: str) -> "File[Any]":
    """As `fetched`, but it raises Refused. Call it before the download is recorded, so that the log is true."""
    try:
        return fetched(path)
    except FileNotFoundError as problem:
        log.exception("Storage has lost %s", path)
        raise Lost(_("This file is missing from storage. Tell whoever runs this site.")) from problem
    except Exception as problem:
        log.exception("Storage did not give %s", path)
        raise Refused(_("The file could not be fetched from storage. Please try again.")) from problem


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
