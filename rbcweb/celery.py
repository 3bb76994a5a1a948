"""The Celery application. Messages carry only a job's id; the database is the truth about it."""

import logging.config
import os
import sqlite3
from contextlib import closing
from functools import partial
from typing import Any
from urllib.parse import unquote_to_bytes

from celery import Celery, signals
from django.conf import settings
from kombu.transport import sqlalchemy as embedded
from sqlalchemy.exc import DatabaseError
from sqlalchemy.pool import NullPool

from rbcweb import pulse

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rbcweb.settings")

EMBEDDED = "sqla+sqlite:///"


def _open_embedded(url: str, timeout: float = 5) -> sqlite3.Connection:
    return sqlite3.connect(unquote_to_bytes(url.partition(":///")[2]), timeout=timeout, check_same_thread=False)


class EmbeddedChannel(embedded.Channel):
    """Keeps nothing open and shares nothing, so that it survives a fork, and makes its file again if that is lost."""

    def __init__(self, connection: Any, **options: Any) -> None:
        self._engines: dict[str, Any] = {}
        client = connection.client
        given = client.transport_options
        # We open the file, as SQLAlchemy's releases differ on whether a URL's path is quoted.
        opener = partial(_open_embedded, client.hostname, **given.get("connect_args", {}))
        client.transport_options = {**given, "poolclass": NullPool, "creator": opener}
        super().__init__(connection, **options)


# The transport passes its options to SQLAlchemy, which refuses these, so they are set on the class.
embedded.Transport.polling_interval = 0.1
embedded.Transport.Channel = EmbeddedChannel
embedded.Transport.connection_errors = (DatabaseError,)  # type: ignore[assignment]

app = Celery("rbcweb")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["submissions"])
app.set_default()


@signals.celeryd_init.connect  # a worker can warn before it sets up logging
@signals.setup_logging.connect
def use_our_logging(**_: Any) -> None:
    """Celery's own would print each exception's message."""
    logging.config.dictConfig(settings.LOGGING)
    logging.captureWarnings(True)


@signals.worker_ready.connect
def start_worker_pulse(**_: Any) -> None:
    pulse.keep_giving(pulse.WORKER)


@app.task
def give_beat_pulse() -> None:
    pulse.give(pulse.BEAT)


@app.task
def prune_embedded_broker() -> None:
    """The embedded transport hides a delivered message but never deletes it."""
    if app.conf.broker_url.startswith(EMBEDDED):
        with closing(_open_embedded(app.conf.broker_url, timeout=30)) as broker, broker:
            broker.execute("DELETE FROM kombu_message WHERE NOT visible")


@app.on_after_configure.connect
def schedule(sender: Celery, **_: Any) -> None:
    every = {
        "submissions.tasks.sweep_jobs": settings.JOB_STALE_SECONDS / 4,
        "submissions.tasks.send_notices": 5,
        "submissions.tasks.remind": 300,
        "submissions.tasks.prune": 3600,
        "rbcweb.celery.give_beat_pulse": pulse.interval_seconds(),
        "rbcweb.celery.prune_embedded_broker": 600,
    }
    sender.conf.beat_schedule = {task: {"task": task, "schedule": seconds} for task, seconds in every.items()}
