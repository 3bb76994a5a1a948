"""Logs as JSON lines that hold no figure and no secret.

An exception's message can quote a cell or a query's parameters, and a path can hold an invitation's key. So nothing is
searched for and struck out: a line is built only from what is known to be safe.
"""

import json
import linecache
import logging
import re
import time
import traceback
from collections.abc import Callable, Iterator, Mapping
from datetime import UTC, datetime
from http import HTTPMethod
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse

log = logging.getLogger(__name__)

WITHHELD = "?"

_PLACEHOLDER = re.compile(r"%%|%(\(\w+\))?[-+#0-9.]*[a-zA-Z]")
_ID_OR_TASK = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}|(submissions\.tasks|rbcweb\.celery)\.[a-z_]+")
_WARNING_PLACE = re.compile(r"\S+\.py:\d+: \w+")
_COUNTING_LOGGERS = ("rbcweb.", "submissions.", "gunicorn.")  # their whole numbers are counts and process ids


def configuration(level: str, *, plain: bool = False) -> dict[str, Any]:
    """For `dictConfig`. `plain` leaves messages and tracebacks whole, for the demo's terminal."""
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"lines": {} if plain else {"()": JsonLines}},
        "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "lines"}},
        "root": {"handlers": ["console"], "level": level},
        "loggers": {
            "gunicorn.error": {"handlers": [], "propagate": True},
            "gunicorn.access": {"handlers": [], "propagate": False},  # RequestLog takes its place
        },
    }


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "at": f"{record.module}:{record.lineno}",
            "process": record.process,
            "message": _message(record),
        }
        if isinstance(request := getattr(record, "request", None), HttpRequest):
            line["method"] = request.method if request.method in HTTPMethod.__members__ else WITHHELD
            line["route"] = request.resolver_match and request.resolver_match.view_name
        line |= {name: getattr(record, name) for name in ("status_code", "milliseconds") if hasattr(record, name)}
        if record.exc_info and record.exc_info[1]:
            line["exceptions"] = list(_exceptions(record.exc_info[1], record.exc_info[2]))
        return json.dumps(line)


def _message(record: logging.LogRecord) -> str:
    """Its wording counts as safe only if it stands in the source that logged it, which an f-string's does not."""
    wording = str(record.msg)
    if record.name == "py.warnings":
        return place[0] if (place := _WARNING_PLACE.match(record.getMessage())) else WITHHELD
    source = record.pathname.replace("gunicorn/glogging.py", "gunicorn/arbiter.py")  # it logs through a wrapper
    if wording not in "".join(linecache.getlines(source)):
        return WITHHELD
    named = record.args if isinstance(record.args, Mapping) else {}
    in_turn = iter(record.args if isinstance(record.args, tuple) else ())

    def filled(placeholder: re.Match[str]) -> str:
        if placeholder[0] == "%%":
            return "%"
        return _shown(named.get(placeholder[1][1:-1]) if placeholder[1] else next(in_turn, None), record.name)

    return _PLACEHOLDER.sub(filled, wording).strip()


def _shown(value: object, logger: str) -> str:
    if isinstance(value, BaseException):
        return _type_of(value)
    is_id = isinstance(value, UUID | str) and _ID_OR_TASK.fullmatch(str(value))
    is_count = isinstance(value, int) and logger.startswith(_COUNTING_LOGGERS)
    return str(value) if is_id or is_count else WITHHELD


def _exceptions(problem: BaseException | None, trace: Any) -> Iterator[dict[str, Any]]:
    """The exception, then each that led to it."""
    seen = set()
    while problem is not None and id(problem) not in seen:
        seen.add(id(problem))
        steps = traceback.walk_tb(problem.__traceback__ or trace)
        frames = [f"{frame.f_globals.get('__name__')}:{line} {frame.f_code.co_name}" for frame, line in steps]
        yield {"type": _type_of(problem), "frames": frames}
        problem, trace = problem.__cause__ or problem.__context__, None


def _type_of(problem: BaseException) -> str:
    return f"{type(problem).__module__}.{type(problem).__qualname__}".removeprefix("builtins.")


class RequestLog:
    """One line a request, by its route's name."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        start = time.monotonic()
        response = self.get_response(request)
        taken = round(1000 * (time.monotonic() - start))
        log.info("Answered", extra={"request": request, "status_code": response.status_code, "milliseconds": taken})
        return response
