"""The time that the workflow writes down. Only the demo's seed sets it back, to give its companies a past."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime, timedelta

from django.utils import timezone

_behind = ContextVar("behind", default=timedelta())


def now() -> datetime:
    return timezone.now() - _behind.get()


def today() -> date:
    return timezone.localdate(now())


@contextmanager
def set_back_to(moment: datetime) -> Iterator[None]:
    token = _behind.set(max(timezone.now() - moment, timedelta()))
    try:
        yield
    finally:
        _behind.reset(token)
