"""`rbcweb demo` starts, says where, and leaves nothing running however it ends."""

import os
import signal
import socket
from contextlib import closing, suppress
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest

from rbcweb.processes import RESTARTS_A_MINUTE
from tests.browser.harness import Demo, demo_environment, wait_until

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """Shared, so that every start but the first is also a restart on the same data."""
    with demo_environment(tmp_path_factory.mktemp("demo")) as environment:
        yield environment


@pytest.fixture
def demo(environment):
    with Demo(environment) as demo:
        yield demo


def status_of(url, path):
    with closing(HTTPConnection(urlsplit(url).netloc)) as connection:
        connection.request("GET", path)
        return connection.getresponse().status


def child(demo, word):
    (found,) = [each for each in psutil.Process(demo.process.pid).children() if word in each.cmdline()]
    return found


def whole_family(demo):
    """Every process of the demo, once it answers and the worker has its pool."""
    assert status_of(demo.url, "/healthz") == 200
    wait_until(lambda: len(child(demo, "worker").children()) >= 2, lambda: demo.output)
    assert child(demo, "gunicorn").children()
    assert child(demo, "beat")
    return psutil.Process(demo.process.pid).children(recursive=True)


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def assert_all_end(family):
    wait_until(lambda: not any(map(is_alive, family)), lambda: f"Left running: {list(filter(is_alive, family))}")


@pytest.mark.parametrize(
    ("stop", "status"),
    [
        pytest.param(signal.SIGTERM, 0, id="terminated"),
        pytest.param(signal.SIGINT, 0, id="Ctrl+C"),
        pytest.param(signal.SIGKILL, -9, id="killed", marks=pytest.mark.skipif(not psutil.LINUX, reason="needs prctl")),
    ],
)
def test_stopping_leaves_no_orphans(demo, stop, status):
    family = whole_family(demo)
    os.kill(demo.process.pid, stop)
    assert demo.exit_status() == status
    assert_all_end(family)


def test_a_dead_worker_is_started_again_unless_it_keeps_dying(demo):
    def workers():
        with suppress(psutil.NoSuchProcess):
            return {each for each in psutil.Process(demo.process.pid).children() if "worker" in each.cmdline()} - killed

    family, killed = whole_family(demo), set()
    for _ in range(RESTARTS_A_MINUTE + 1):
        (worker,) = wait_until(workers, lambda: demo.output)
        assert status_of(demo.url, "/healthz") == 200
        worker.kill()
        killed.add(worker)
    assert demo.exit_status() == 1
    assert "the worker ended unexpectedly with status -9, and keeps doing so" in demo.output
    assert_all_end(family)


def test_a_taken_port_is_named(environment):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with Demo(environment, port) as demo:
            assert demo.exit_status() == 1
    assert f"port {port} is already in use" in demo.output
    assert "Traceback" not in demo.output


def test_nothing_is_served_when_the_database_cannot_be_prepared(environment, tmp_path):
    damaged = tmp_path / "damaged.sqlite3"
    damaged.write_text("This is not a database. " * 100)
    with Demo({**environment, "DATABASE_URL": f"sqlite:///{damaged}"}) as demo:
        assert demo.exit_status() == 1
    assert "migrate failed" in demo.output
    assert "running at" not in demo.output
