"""A web request leaves heavy work to the worker, and a program's request waits for it.

Anywhere else the caller does the work itself: a script may have no worker, and a job that waited for another could be
holding the very process that the other needs.
"""

from collections.abc import Callable
from contextvars import ContextVar
from time import monotonic, sleep

from django.conf import settings
from django.db import connection
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext as _

from submissions.models import Job
from submissions.support.sends import StillRunning

_serving = ContextVar("serving", default=False)

View = Callable[[HttpRequest], HttpResponseBase]


def serving_middleware(respond: View) -> View:
    def marked(request: HttpRequest) -> HttpResponseBase:
        token = _serving.set(True)
        try:
            return respond(request)
        finally:
            _serving.reset(token)

    return marked


def in_request() -> bool:
    return _serving.get()


def wait_for(job: Job, seconds: float | None = None) -> None:
    """Until `job` has ended, which is then up to date. Raises StillRunning after `seconds`, or JOB_WAIT_SECONDS."""
    if job.ended:
        return
    if connection.in_atomic_block:
        raise RuntimeError("A job is sent when its transaction commits, so it cannot be waited for inside one")
    deadline = monotonic() + (settings.JOB_WAIT_SECONDS if seconds is None else seconds)
    while True:
        job.refresh_from_db()
        if job.ended:
            return
        if monotonic() >= deadline:
            raise StillRunning(_("This is still being prepared, and the work goes on. Ask again shortly."))
        sleep(min(job.poll_ms / 1000, 0.5))
