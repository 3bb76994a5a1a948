"""`rbcweb demo`: the web server, a worker and the scheduler on this machine, started and stopped as one."""

import errno
import os
import socket
import sys
import time
from contextlib import closing
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException

from rbcweb.processes import ChildFailed, Children, Stopped

HOST = "127.0.0.1"
START_SECONDS = 120


class CannotStart(Exception):
    """The demo cannot start, for the reason given."""


def run(port: int, *, empty: bool = False) -> int:
    """Serve the demo until it is stopped, and return the exit status."""
    try:
        with _listen(port) as listener, Children() as children:
            _serve(listener, children, empty)
    except Stopped:
        return 0
    except (CannotStart, ChildFailed) as error:
        print(f"rbcweb demo: {error}", file=sys.stderr)
    return 1


def _listen(port: int) -> socket.socket:
    """Take the port before anything slow, and keep it for the web server."""
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        problem = "is already in use" if error.errno == errno.EADDRINUSE else f"cannot be used ({error.strerror})"
        raise CannotStart(f"port {port} {problem}. Choose another with --port N, or `make run PORT=N`.") from error


def _serve(listener: socket.socket, children: Children, empty: bool) -> None:
    port = listener.getsockname()[1]
    address = f"http://{HOST}:{port}"
    os.environ.update(DJANGO_SETTINGS_MODULE="rbcweb.settings", RBCWEB_DEMO="1", RBCWEB_URL=address)

    print("Preparing the demo's database...", flush=True)
    children.finish("migrate", _python("django migrate --no-input --verbosity 0"))
    children.finish("seed_demo", _python("django seed_demo --empty" if empty else "django seed_demo"))
    _start_servers(listener, children)
    _await_answer(port, children)
    print(f"rbcweb is running at {address}/ (Ctrl+C stops it)", flush=True)
    children.watch()


def _start_servers(listener: socket.socket, children: Children) -> None:
    web = f"gunicorn rbcweb.wsgi --bind fd://{listener.fileno()} --threads 8 --no-control-socket --log-level warning"
    celery = "celery --quiet --app rbcweb.celery"
    children.start("the web server", _python(web), pass_fds=[listener.fileno()])
    children.start("the worker", _python(f"{celery} worker --concurrency 2"))
    children.start("the scheduler", _python(f"{celery} beat"))


def _python(module_and_arguments: str) -> list[str]:
    # -P: a file in the current folder must not stand in for one of our modules.
    return [sys.executable, "-P", "-m", *module_and_arguments.split()]


def _await_answer(port: int, children: Children) -> None:
    deadline = time.monotonic() + START_SECONDS
    while not _is_healthy(port):
        children.check()
        if time.monotonic() > deadline:
            raise CannotStart(f"the web server was not healthy after {START_SECONDS} seconds.")


def _is_healthy(port: int) -> bool:
    try:
        with closing(HTTPConnection(HOST, port, timeout=2)) as connection:
            connection.request("GET", "/healthz")
            return connection.getresponse().status == HTTPStatus.OK
    except (OSError, HTTPException):
        return False
