"""A real installation on loopback: gunicorn, a Celery worker and the scheduler, with its preparer signed in."""

import json
import os
import socket
import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from unittest import mock

import psycopg2
from celery import Celery
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

import rbcweb.celery  # noqa: F401  (its embedded channel keeps no handle on a broker file that a test has replaced)
from rbcweb.environment import embedded_broker
from tests.browser.harness import PATIENCE_SECONDS, demo_environment, wait_until
from tests.faults.servers import EmbeddedBroker, Line, MailServer, Process, Redis
from tests.submissions.world import life_file

STALE_SECONDS = 6
LARGE_BYTES = 10_000
ODD_NAME = "data; 100%41 #1?ข้อมูล"


@contextmanager
def installed(folder):
    wants_redis = bool(os.environ.get("REDIS_URL"))
    with ExitStack() as stack:
        with mock.patch.dict(os.environ, REDIS_URL=""):  # the given Redis is not ours to stop
            environment = stack.enter_context(demo_environment(folder))
        yield Installation(folder, environment, wants_redis, stack)


class Installation:
    def __init__(self, folder, environment, wants_redis, stack):
        self.folder, self.data, self.environment = folder, folder / ODD_NAME, environment
        self.gates = self.data / "gates"
        self.gates.mkdir(parents=True)
        self._stack = stack
        self._start_broker(wants_redis)
        self.mail = MailServer()
        self.mail.start()
        stack.callback(self.mail.stop)
        listener = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        self.address = f"127.0.0.1:{listener.getsockname()[1]}"
        self._configure()
        seeded = subprocess.check_output([sys.executable, "-m", "tests.faults.seed"], env=environment, text=True)
        self._token, self._session = seeded.split()
        web = f"gunicorn rbcweb.wsgi --bind fd://{listener.fileno()} --threads 4 --no-control-socket"
        self._start("web", web, pass_fds=[listener.fileno()])
        self.worker = self._start("worker", "celery --app rbcweb.celery worker --concurrency 2 --loglevel INFO")
        self._start("beat", "celery --app rbcweb.celery beat")

    def _start_broker(self, wants_redis):
        if wants_redis:
            self.broker = Redis(self.folder)
            self._stack.callback(self.broker.kill)
            self.broker.start()
            self.line = self._stack.enter_context(closing(Line(self.broker.port)))
            self.broker_url, self.environment["REDIS_URL"] = self.broker.url, f"redis://127.0.0.1:{self.line.port}/0"
        else:
            self.broker = EmbeddedBroker(self.data / "broker.sqlite3")
            self.broker_url = embedded_broker(self.data)

    def _configure(self):
        self.environment.update(
            PYTHONPATH=str(Path(__file__).parents[2]),
            DJANGO_SETTINGS_MODULE="tests.faults.settings",
            RBCWEB_DATA_DIR=str(self.data),
            RBCWEB_SECRET_KEY=os.urandom(32).hex(),
            RBCWEB_HOSTS="127.0.0.1",
            RBCWEB_URL=f"http://{self.address}",
            RBCWEB_JOB_STALE_SECONDS=str(STALE_SECONDS),
            RBCWEB_JOB_LARGE_MB=str(LARGE_BYTES / 2**20),
            EMAIL_URL=f"smtp://127.0.0.1:{self.mail.port}",
        )

    def _start(self, name, module_and_arguments, **options):
        command = [sys.executable, "-m", *module_and_arguments.split()]
        process = Process(command, self.folder / f"{name}.log", env=self.environment, cwd=self.folder, **options)
        self._stack.callback(process.kill)
        process.start()
        return process

    # As the preparer

    def _request(self, method, path, body=None, headers=()):
        with closing(HTTPConnection(self.address, timeout=PATIENCE_SECONDS)) as connection:
            connection.request(method, path, body, {"Accept-Language": "en", **dict(headers)})
            response = connection.getresponse()
            return response.status, response.read()

    def api(self, method, path, body=None, content_type="application/json"):
        headers = {"Authorization": f"Bearer {self._token}", "Content-Type": content_type}
        return self._request(method, f"/api/v1/filings/{path}", body, headers)

    def _json(self, *request):
        status, body = self.api(*request)
        assert status < 300, body
        return json.loads(body)

    def page(self, version):
        status, body = self._request("GET", f"/filings/{version}/", headers={"Cookie": f"sessionid={self._session}"})
        assert status == 200
        return body.decode()

    def offer(self, file):
        return self.api("POST", "", encode_multipart(BOUNDARY, {"file": file}), MULTIPART_CONTENT)

    def upload(self, file=None):
        status, body = self.offer(file or life_file())
        assert status == 201, body
        return json.loads(body)["id"]

    def readiness(self):
        return json.loads(self._request("GET", "/readyz")[1])

    def filing(self, version):
        return self._json("GET", f"{version}/")

    def ended(self, version):
        """The version, once it is no longer being calculated."""
        self.wait(lambda: self.filing(version)["state"] != "calculating")
        return self.filing(version)

    def send_for_review(self, version):
        if answers := {warning["code"]: "As intended." for warning in self.ended(version)["warnings"]}:
            self._json("POST", f"{version}/answers/", json.dumps({"answers": answers}))
        return self._json("POST", f"{version}/send/")

    # From behind the scenes

    def wait(self, condition):
        return wait_until(condition, self._logs)

    def _logs(self):
        return "\n".join(f"== {log.name}\n{log.read_text()[-4000:]}" for log in self.folder.glob("*.log"))

    @contextmanager
    def _executed(self, query):
        url, file = self.environment.get("DATABASE_URL"), self.data / "rbcweb.sqlite3"
        with closing(psycopg2.connect(url) if url else sqlite3.connect(file, timeout=60)) as database:
            cursor = database.cursor()
            cursor.execute(query)
            yield cursor
            database.commit()

    def select(self, query):
        with self._executed(query) as cursor:
            return cursor.fetchall()

    def change(self, query):
        with self._executed(query) as cursor:
            assert cursor.rowcount

    def count(self, table, where="TRUE"):
        return self.select(f"SELECT count(*) FROM submissions_{table} WHERE {where}")[0][0]

    def run_of(self, version):
        """The id, attempts and last heartbeat of the version's only run."""
        (run,) = self.select(f"SELECT id, attempts, heartbeat FROM submissions_run WHERE {of(version)}")
        return dict(zip(("id", "attempts", "heartbeat"), run, strict=True))

    def deliver_again(self, version):
        """Returns once the worker has dealt with the extra message."""
        with Celery(broker=self.broker_url, set_as_current=False) as sender:
            sent = sender.send_task("submissions.tasks.run", [str(self.run_of(version)["id"])], ignore_result=True)
        self.wait(lambda: f"[{sent.id}] succeeded" in self.worker.log.read_text())

    def await_all_mail(self):
        self.wait(lambda: not self.count("notice", "sent_at IS NULL"))

    @contextmanager
    def fault(self, name):
        """One of those that `injected` knows."""
        (self.gates / name).touch()
        try:
            yield
        finally:
            (self.gates / name).unlink(missing_ok=True)

    @contextmanager
    def held_upload(self, file=None):
        """Upload, and keep the run just short of its result until the block ends."""
        try:
            with self.fault("hold-lines"):
                version = self.upload(file)
                self.wait((self.gates / "held").exists)
            yield version
        finally:
            (self.gates / "held").unlink(missing_ok=True)


def of(version):
    """The SQL for a version's rows. Both databases take a UUID without its hyphens."""
    return f"version_id = '{version.replace('-', '')}'"
