"""A throw-away installation on loopback: PostgreSQL, Redis, gunicorn, two worker processes and the scheduler."""

import os
import socket
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import TypeVar

import django
import psutil
from django.core.management import call_command
from django.db import connections

from bench.costs import Cost
from rbcweb.processes import Children

T = TypeVar("T")

SERVICES = Path(__file__).parents[1] / ".ci" / "services"
_INHERITED_SETTINGS = ("RBCWEB_", "DJANGO_", "CELERY_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")


@dataclass(frozen=True)
class Site:
    address: str
    children: Children

    def watch(self, work: Callable[[], T]) -> tuple[Cost, T]:
        """What `work` costs the product's processes together. PostgreSQL and Redis are not counted."""

        def clocked() -> tuple[T, float]:
            start = perf_counter()
            return work(), perf_counter() - start

        cpu, peak = _usage()
        pool = ThreadPoolExecutor(1)
        running = pool.submit(clocked)
        pool.shutdown(wait=False)  # if a server dies or we are interrupted, the work ends when the site does
        while not running.done():
            self.children.check()
            peak = max(peak, _usage()[1])
        answer, seconds = running.result()
        return Cost(seconds, _usage()[0] - cpu, peak), answer


def _usage() -> tuple[float, float]:
    """CPU seconds so far, with those of readers that have ended, and resident megabytes."""
    cpu = resident = 0.0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            cpu += sum(process.cpu_times()[:4])
            resident += process.memory_info().rss / 1e6
    return cpu, resident


@contextmanager
def installed() -> Iterator[Site]:
    """It also sets Django up in this process, on the same database, so it can be entered only once."""
    with ExitStack() as stack:
        children = Children()
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="rbcweb-bench-")))
        listener = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        address = f"127.0.0.1:{listener.getsockname()[1]}"
        _configure(folder, address, stack.enter_context(_services(folder)))
        django.setup()
        stack.callback(connections.close_all)
        call_command("migrate", verbosity=0)
        stack.enter_context(children)
        web = f"gunicorn rbcweb.wsgi --bind fd://{listener.fileno()} --workers 2 --threads 8 --no-control-socket"
        celery = "celery --quiet --app rbcweb.celery"
        children.start("the web server", _python(f"{web} --log-level warning"), pass_fds=[listener.fileno()])
        children.start("the worker", _python(f"{celery} worker --concurrency 2"))
        children.start("the scheduler", _python(f"{celery} beat"))
        yield Site(address, children)


@contextmanager
def _services(folder: Path) -> Iterator[dict[str, str]]:
    """The script keeps its state under TMPDIR, so these are not the servers that the tests may be using."""
    folder.chmod(0o711)  # under root, PostgreSQL runs as another user
    environment = os.environ | {"TMPDIR": str(folder)}
    try:
        exports = subprocess.check_output([SERVICES, "start"], env=environment, text=True)
        yield dict(line.removeprefix("export ").split("=", 1) for line in exports.splitlines())
    finally:
        subprocess.run([SERVICES, "stop"], env=environment, check=True)


def _configure(folder: Path, address: str, services: dict[str, str]) -> None:
    for name in [name for name in os.environ if name.startswith(_INHERITED_SETTINGS)]:
        del os.environ[name]
    os.environ.update(
        services,
        DJANGO_SETTINGS_MODULE="rbcweb.settings",
        RBCWEB_DATA_DIR=str(folder / "data"),
        RBCWEB_SECRET_KEY=os.urandom(32).hex(),
        RBCWEB_LOG_LEVEL="WARNING",
        RBCWEB_HOSTS="127.0.0.1",
        RBCWEB_URL=f"http://{address}",
    )


def _python(module_and_arguments: str) -> list[str]:
    return [sys.executable, "-m", *module_and_arguments.split()]
