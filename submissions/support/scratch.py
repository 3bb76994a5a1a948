"""A worker process's temporary files, those of its libraries among them, which must outlive neither job nor process.

Each process has a folder, and holds a lock beside it. The system lets go of the lock however the process ends.
"""

import fcntl
import gc
import os
import shutil
import tempfile
import uuid
from contextlib import suppress
from pathlib import Path

from django.conf import settings

_own: Path | None = None


def move_in() -> None:
    """Send the temporary files of this process and its children to a new folder. It must run one job at a time."""
    global _own
    _clear_abandoned()
    folder = _root() / uuid.uuid4().hex
    folder.parent.mkdir(exist_ok=True)
    lock, draft = tempfile.mkstemp(dir=folder.parent)  # never closed
    fcntl.flock(lock, fcntl.LOCK_EX)
    Path(draft).rename(folder.with_suffix(".lock"))  # only now, or it could be taken for abandoned
    folder.mkdir()
    _own = folder
    tempfile.tempdir = os.environ["TMPDIR"] = str(folder)


def clear() -> None:
    """Remove what the last job left behind, and what dead processes did."""
    if _own and (left := list(_own.iterdir())):
        for path in left:
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        gc.collect()  # a removed file keeps its room until the half-made workbook that has it open is gone
    _clear_abandoned()


def _root() -> Path:
    return Path(settings.DATA_DIR, "scratch")


def _clear_abandoned() -> None:
    for lock in _root().glob("*.lock"):
        with suppress(BlockingIOError, FileNotFoundError), lock.open("r+") as file:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            shutil.rmtree(lock.with_suffix(""), ignore_errors=True)
            lock.unlink()
