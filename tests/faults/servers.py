"""The installation's processes, broker and mail server, each of which a test may stop."""

import email
import email.policy
import os
import select
import signal
import socket
import sqlite3
import subprocess
from contextlib import closing, contextmanager, suppress
from functools import partial
from socketserver import ThreadingTCPServer
from threading import Event, Thread

import redis
from aiosmtpd.controller import Controller

from rbcweb.processes import follow_parent
from tests.browser.harness import find_program, free_port, wait_until


class Process:
    def __init__(self, command, log, **options):
        self.command, self.log, self.options, self.running = command, log, options, None

    def start(self):
        with self.log.open("ab") as log:
            self.running = subprocess.Popen(
                self.command,
                stdout=log,
                stderr=log,
                start_new_session=True,
                preexec_fn=partial(follow_parent, os.getpid()),
                **self.options,
            )

    def kill(self):
        """`kill -9`, of it and all that it started."""
        if self.running:
            with suppress(ProcessLookupError):
                os.killpg(self.running.pid, signal.SIGKILL)
            self.running.wait()
            self.running = None

    @contextmanager
    def dead(self):
        self.kill()
        try:
            yield
        finally:
            self.start()


class Redis(Process):
    """It saves nothing, so it comes back empty."""

    def __init__(self, folder):
        port = self.port = free_port()
        command = [find_program("redis-server"), "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
        super().__init__(command, folder / "redis.log", cwd=folder)
        self.url = f"redis://127.0.0.1:{port}/0"

    def start(self):
        super().start()
        wait_until(self._answers, self.log.read_text)

    def _answers(self):
        with suppress(redis.ConnectionError), redis.Redis.from_url(self.url) as client:
            return client.ping()

    @contextmanager
    def silent(self):
        self.running.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.running.send_signal(signal.SIGCONT)

    def backlog(self):
        with redis.Redis.from_url(self.url) as client:
            return client.llen("celery")


class Line(ThreadingTCPServer):
    """The network between the installation and its Redis."""

    daemon_threads = True

    def __init__(self, far_port):
        super().__init__(("127.0.0.1", 0), None)
        self.port, self._far_port, self._forgotten = self.server_address[1], far_port, Event()
        Thread(target=self.serve_forever, daemon=True).start()

    def forget_connections(self):
        """As a firewall does: those that are open carry nothing more, and are never closed. New ones work."""
        self._forgotten.set()
        self._forgotten = Event()

    def finish_request(self, near, address):
        forgotten = self._forgotten
        with suppress(OSError), socket.create_connection(("127.0.0.1", self._far_port)) as far:
            while True:
                source = select.select([near, far], [], [])[0][0]
                if not (data := source.recv(65536)):
                    return
                if not forgotten.is_set():
                    (far if source is near else near).sendall(data)

    def close(self):
        self.shutdown()
        self.server_close()


class EmbeddedBroker:
    def __init__(self, file):
        self.file = file

    @contextmanager
    def dead(self):
        """A folder takes the file's place, and afterwards there is no file at all."""

        def replaced():
            self.file.unlink(missing_ok=True)
            with suppress(FileExistsError):  # the worker was quicker, and made it again
                self.file.mkdir()
            return self.file.is_dir()

        wait_until(replaced, lambda: "The broker's file keeps coming back")
        try:
            yield
        finally:
            self.file.rmdir()

    @contextmanager
    def silent(self):
        with closing(sqlite3.connect(self.file, timeout=60)) as database:
            database.execute("BEGIN EXCLUSIVE")
            yield

    def backlog(self):
        with closing(sqlite3.connect(self.file, timeout=60)) as database:
            return database.execute("SELECT count(*) FROM kombu_message WHERE visible").fetchone()[0]


class MailServer:
    def __init__(self):
        self.port, self.received, self._controller = free_port(), [], None

    def start(self):
        self._controller = Controller(self, hostname="127.0.0.1", port=self.port, ready_timeout=60)
        self._controller.start()

    def stop(self):
        self._controller.stop()

    @contextmanager
    def dead(self):
        self.stop()
        try:
            yield
        finally:
            self.start()

    async def handle_DATA(self, server, session, envelope):
        self.received.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"

    def told_of(self, version):
        """The address of each e-mail that links to the version."""
        return [mail["To"] for mail in self.received if version in mail.get_content()]
