"""The Django side is tested with real commits, and with the real tasks run in this process instead of sent."""

from contextvars import Context

import pytest
from django.core.cache import cache
from django.test import Client

from rbcweb.celery import app
from submissions.support.audit.guard import remove_guard
from tests.submissions.results import SharedResults
from tests.submissions.world import World


class Broker:
    """Delivers at once, unless it is told to `hold` messages or to be `down`."""

    def __init__(self):
        self.hold = self.down = False
        self.held = []

    def send(self, task, args):
        if self.down:
            raise ConnectionError("the broker is down")
        self.held.append((task, args))
        if not self.hold:
            self.deliver()

    def deliver(self, index=0):
        task, args = self.held.pop(index)
        Context().run(app.tasks[task], *args)  # a worker knows nothing of the request that sent it


@pytest.fixture(scope="session")
def _tasks():
    """Once, because Celery runs Django's system checks each time."""
    app.loader.import_default_modules()


@pytest.fixture
def broker(_tasks, monkeypatch):
    broker = Broker()
    monkeypatch.setattr("celery.canvas.Signature.apply_async", lambda sent: broker.send(sent.task, sent.args))
    return broker


@pytest.fixture
def world(transactional_db, broker, monkeypatch):
    monkeypatch.setattr("submissions.workflow.calculating.calculate_filed", SharedResults().calculate_filed)
    cache.clear()  # its table is no model, so it is not emptied between tests
    yield World()
    remove_guard()  # or the log could not be emptied for the next test, which installs it again


@pytest.fixture
def browse():
    """A client signed in as the given person."""

    def signed_in(user, language="en"):
        client = Client(headers={"Accept-Language": language})
        client.force_login(user)
        return client

    return signed_in
