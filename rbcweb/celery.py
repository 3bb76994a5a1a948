"""The Celery application. Messages carry only a job's id; the database is the truth about it."""

import os
import sqlite3
from contextlib import closing
from typing import Any

from celery import Celery
from kombu.transport import sqlalchemy as embedded

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rbcweb.settings")

# The transport passes its options to SQLAlchemy, which refuses this one, so it is set on the class.
embedded.Transport.polling_interval = 0.1

app = Celery("rbcweb")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["submissions"])
app.set_default()


@app.task
def prune_embedded_broker() -> None:
    """The embedded transport hides a delivered message but never deletes it."""
    scheme, _, file = app.conf.broker_url.partition(":///")
    if scheme == "sqla+sqlite":
        with closing(sqlite3.connect(file, timeout=30)) as broker, broker:
            broker.execute("DELETE FROM kombu_message WHERE NOT visible")


@app.on_after_configure.connect
def schedule(sender: Celery, **_: Any) -> None:
    from django.conf import settings

    every = {
        "submissions.tasks.sweep_jobs": settings.JOB_STALE_SECONDS / 4,
        "submissions.tasks.send_notices": 5,
        "submissions.tasks.remind": 300,
        "rbcweb.celery.prune_embedded_broker": 600,
    }
    sender.conf.beat_schedule = {
        task: {"task": task, "schedule": seconds, "options": {"expires": seconds}} for task, seconds in every.items()
    }
