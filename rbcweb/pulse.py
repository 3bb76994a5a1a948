"""Workers and the scheduler show that they are alive through the database, so that asking costs one query.

`python -m rbcweb.pulse beat` exits 0 if the scheduler is alive.
"""

import logging
import os
import sys
import time
from threading import Lock, Thread

from django.conf import settings
from django.core.cache import cache
from django.db import connections

log = logging.getLogger(__name__)

WORKER, BEAT = "worker", "beat"


def interval_seconds() -> float:
    return float(settings.JOB_STALE_SECONDS / 4)


def give(role: str) -> None:
    cache.set(f"pulse:{role}", True, timeout=settings.JOB_STALE_SECONDS)


def is_alive(role: str) -> bool:
    return bool(cache.get(f"pulse:{role}"))


def keep_giving(role: str) -> None:
    """From a thread, so that a worker whose processes are all busy still counts as alive."""
    writing = Lock()
    # A process forked halfway through a write would inherit SQLite's lock, and nobody to release it.
    os.register_at_fork(before=writing.acquire, after_in_parent=writing.release, after_in_child=writing.release)
    Thread(target=_give_forever, args=[role, writing], daemon=True).start()


def _give_forever(role: str, writing: Lock) -> None:
    while True:
        with writing:
            try:
                give(role)
            except Exception as problem:
                log.warning("The database did not take a pulse: %r", problem)
            finally:
                connections.close_all()
        time.sleep(interval_seconds())


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rbcweb.settings")
    sys.exit(0 if is_alive(sys.argv[1]) else 1)
