"""The commands of docker-compose.yml and the Dockerfile as plain processes, each with a data folder of its own."""

import json
import os
import re
import subprocess
import sys
import sysconfig
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import boto3
import yaml
from moto.server import ThreadedMotoServer

from tests.browser.harness import demo_environment, free_port
from tests.faults.installation import STALE_SECONDS, Installation
from tests.faults.servers import Process

ROOT = Path(__file__).parents[2]
SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
DOCKERFILE = (ROOT / "Dockerfile").read_text()
SERVERS = ("web", "worker", "beat")
HOST, BUCKET = "rbc.example.com", "returns"


@contextmanager
def composed(folder):
    with ExitStack() as stack:
        environment = stack.enter_context(demo_environment(folder))
        environment = {name: value for name, value in environment.items() if not name.startswith(("AWS_", "EMAIL_"))}
        yield Stack(folder, environment | stack.enter_context(bucket()), stack)


@contextmanager
def bucket():
    """The variables that lead to an empty bucket in moto, on loopback."""
    port = free_port()
    server = ThreadedMotoServer("127.0.0.1", port, verbose=False)
    server.start()
    try:
        endpoint = f"http://127.0.0.1:{port}"
        boto3.client(
            "s3", "us-east-1", endpoint_url=endpoint, aws_access_key_id="dummy", aws_secret_access_key="dummy"
        ).create_bucket(Bucket=BUCKET)
        yield {
            "RBCWEB_S3_BUCKET": BUCKET,
            "AWS_ENDPOINT_URL": endpoint,
            "AWS_DEFAULT_REGION": "us-east-1",
            "AWS_ACCESS_KEY_ID": "dummy",
            "AWS_SECRET_ACCESS_KEY": "dummy",
            "AWS_EC2_METADATA_DISABLED": "true",
            "NO_PROXY": "127.0.0.1",
        }
    finally:
        server.stop()


class Stack(Installation):
    """Asked as the proxy would ask it. Only the listening address differs from the file's."""

    def __init__(self, folder, environment, stack):
        self.folder = self.data = folder
        self.address = f"127.0.0.1:{free_port()}"
        self.environment = environment | {
            "PATH": f"{sysconfig.get_path('scripts')}{os.pathsep}{environment['PATH']}",
            "RBCWEB_SECRET_KEY": os.urandom(32).hex(),
            "RBCWEB_HOSTS": HOST,
            "RBCWEB_URL": f"https://{HOST}",
            "RBCWEB_PROXIES": "1",
            "RBCWEB_JOB_STALE_SECONDS": str(STALE_SECONDS),
        }
        self.run("migrate", self._command("migrate")).check_returncode()
        seed = [sys.executable, "-m", "tests.faults.seed"]
        seeded = self.run("seed", seed, PYTHONPATH=str(ROOT), DJANGO_SETTINGS_MODULE="tests.faults.settings")
        self._token, self._session = seeded.stdout.split()
        self.servers = {
            name: Process(self._command(name), folder / f"{name}.log", **self._on(name)) for name in SERVERS
        }
        for server in self.servers.values():
            stack.callback(server.kill)
            server.start()
        self.wait(lambda: self.readiness()[0] == 200)

    def _on(self, machine, **variables):
        home = self.folder / machine
        home.mkdir(exist_ok=True)
        return {"cwd": home, "env": self.environment | {"RBCWEB_DATA_DIR": str(home / "data")} | variables}

    def _here(self, words):
        return [re.sub(r"[\d.]+:8000", self.address, word) for word in words]

    def _command(self, service):
        images_own = json.loads(re.search(r"^CMD (.+)", DOCKERFILE, re.MULTILINE)[1])
        return self._here(SERVICES[service].get("command", "").split() or images_own)

    def run(self, machine, command, **variables):
        return subprocess.run(command, stdout=subprocess.PIPE, text=True, **self._on(machine, **variables))

    def is_healthy(self, service):
        test = SERVICES[service]["healthcheck"]["test"]
        command = ["sh", "-c", test.replace("$$", "$")] if isinstance(test, str) else self._here(test[1:])
        return self.run(service, command).returncode == 0

    def readiness(self):
        """As a load balancer asks: over plain HTTP, by address."""
        with suppress(ConnectionError):
            status, body = super()._request("GET", "/readyz")
            return status, json.loads(body)
        return None, {}

    def _request(self, method, path, body=None, headers=()):
        forwarded = {"Host": HOST, "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.1"}
        return super()._request(method, path, body, forwarded | dict(headers))

    def get(self, path):
        status, body = self._request("GET", f"/api/v1/{path}", headers={"Authorization": f"Bearer {self._token}"})
        assert status == 200, body
        return body

    def log_of(self, service):
        return self.servers[service].log.read_text()
