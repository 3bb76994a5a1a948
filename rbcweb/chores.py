"""The scheduler does the periodic chores itself, so that they wait for neither the broker nor a busy worker."""

import logging
from threading import Thread
from typing import Any

from celery.beat import ScheduleEntry, Scheduler
from django.db import connections

log = logging.getLogger(__name__)


class Chores(Scheduler):
    """Each chore has a thread, so a slow mail server delays no sweep. One that is still at work misses its turn."""

    def __init__(self, *args: Any, **options: Any) -> None:
        self._threads: dict[str, Thread] = {}
        super().__init__(*args, **options)

    @property
    def producer(self) -> Any:
        """Celery's own would wait here until the broker answers."""

    def install_default_entries(self, data: Any) -> None:
        """Celery's only default clears away task results, and we keep none."""

    def apply_entry(self, entry: ScheduleEntry, producer: Any = None) -> None:
        task = str(entry.task)
        last = self._threads.get(task)
        if last is None or not last.is_alive():
            self._threads[task] = Thread(target=self._do, args=[task], daemon=True)
            self._threads[task].start()

    def _do(self, task: str) -> None:
        try:
            self.app.tasks[task]()
        except Exception:
            log.exception("%s failed, and is tried again at its next turn", task)
        finally:
            connections.close_all()
