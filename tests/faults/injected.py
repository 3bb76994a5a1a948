"""What runs inside the installation's processes. A test steers it by files in the `gates` folder.

A run writes to `lines/` after it has stored its rows and before it commits its result, which is the worst moment.
"""

import errno
import os
import signal
import tempfile
import time
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from django.apps import AppConfig
from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import FileSystemStorage


class Faults(AppConfig):
    name = "tests.faults"
    path = str(Path(__file__).parent)

    def ready(self):
        from submissions.models import Job
        from submissions.support.notices import sending

        sending.FIRST_WAIT = timedelta(seconds=1)
        usual, hurried = Job.time_limit.fget, settings.DATA_DIR / "gates" / "hurried"
        Job.time_limit = property(lambda job: timedelta(seconds=2) if hurried.exists() else usual(job))


class FaultyStorage(FileSystemStorage):
    def _save(self, name, content):
        gates, folder = settings.DATA_DIR / "gates", name.partition("/")[0]
        full, deadly = ((gates / f"{fault}-{folder}").exists() for fault in ("full", "deadly"))
        if full or deadly:
            super()._save(name, ContentFile(b"the first half"))
            if folder == "exports":  # as a workbook's writer leaves its sheets
                with tempfile.NamedTemporaryFile(delete=False) as sheet, (gates / "litter").open("a") as litter:
                    print(sheet.name, file=litter)
        if full:
            raise OSError(errno.ENOSPC, "No space left on device")
        if deadly:
            os.kill(os.getpid(), signal.SIGKILL)
        with suppress(FileNotFoundError):
            held = (gates / f"hold-{folder}").rename(gates / "held")  # only one writer can win this
            while held.exists():
                time.sleep(0.05)
        return super()._save(name, content)
