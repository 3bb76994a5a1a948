"""The real `rbcweb demo` in a process of its own, with state that nothing else shares."""

import os
import re
import shutil
import socket
import subprocess
import sysconfig
import time
import uuid
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg2
import pytest
import redis

RBCWEB = Path(sysconfig.get_path("scripts"), "rbcweb")
PATIENCE_SECONDS = 600  # ends a hung test; it is no measure of speed
REDIS_DATABASES = range(1, 16)


def find_program(*names):
    """The first of these on PATH. Without one the test skips, except in CI."""
    if path := next(filter(None, map(shutil.which, names)), None):
        return path
    give_up = pytest.fail if os.environ.get("CI") else pytest.skip
    return give_up(f"{names[0]} is not on PATH")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_until(condition, describe):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, describe()
        time.sleep(0.1)
    return result


class Demo:
    """One run of `rbcweb demo`, by default on a free port. Leaving the `with` block stops it."""

    def __init__(self, environment, port=None, options=("--empty",)):
        self.data_dir = Path(environment["RBCWEB_DATA_DIR"])
        self._log = self.data_dir.with_name(f"demo-{uuid.uuid4().hex}.log")
        with self._log.open("wb") as log:
            command = [RBCWEB, "demo", "--port", str(port or free_port()), *options]
            self.process = subprocess.Popen(command, env=environment, cwd=self._log.parent, stdout=log, stderr=log)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        try:
            self.exit_status()
        finally:
            self.process.kill()

    @property
    def output(self):
        """All that the demo and its children have printed."""
        return self._log.read_text(encoding="utf-8", errors="replace")

    @property
    def url(self):
        """The address that the demo prints once it answers, without the last slash."""
        return wait_until(self._printed_address, lambda: f"The demo printed no address:\n{self.output}")

    def exit_status(self):
        return self.process.wait(PATIENCE_SECONDS)

    def _printed_address(self):
        assert self.process.poll() is None, f"The demo has ended:\n{self.output}"
        found = re.search(r"running at (http://127\.0\.0\.1:\d+)/", self.output)
        return found and found[1]


@contextmanager
def demo_environment(folder):
    """A user's environment, with an empty data folder, and an empty database and queue where servers are given."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("RBCWEB_", "DJANGO_"))}
    environment["RBCWEB_DATA_DIR"] = str(folder / "data")
    with ExitStack() as stack:
        for name, fresh in (("DATABASE_URL", _fresh_postgres), ("REDIS_URL", _fresh_redis)):
            if environment.get(name):
                environment[name] = stack.enter_context(fresh(environment[name]))
        yield environment


@contextmanager
def _fresh_postgres(url):
    name = f"test_demo_{uuid.uuid4().hex}"
    with closing(psycopg2.connect(url)) as connection:
        connection.autocommit = True
        connection.cursor().execute(f"CREATE DATABASE {name}")
        try:
            yield _with_path(url, name)
        finally:
            connection.cursor().execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def _fresh_redis(url):
    for number in REDIS_DATABASES:
        with redis.Redis.from_url(_with_path(url, number)) as database:
            # Only an empty database is taken, so that flushing it destroys nothing of anyone else's.
            if database.dbsize() == 0 and database.set("taken-by-a-test", 1, nx=True):
                try:
                    yield _with_path(url, number)
                finally:
                    database.flushdb()
                return
    pytest.fail("The Redis server has no empty database left")


def _with_path(url, path):
    return urlsplit(url)._replace(path=f"/{path}").geturl()
