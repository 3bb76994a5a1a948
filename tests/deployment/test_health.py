import pytest
from django.core.cache import cache
from django.db import OperationalError, connection

from rbcweb import pulse
from rbcweb.celery import app
from submissions.models import Installation
from submissions.models.runs import job_models
from tests.browser.harness import free_port

WELL = {"database": True, "broker": True, "worker": True, "beat": True, "queue": True}
NO_DATABASE = {"database": False, "broker": True, "worker": False, "beat": False, "queue": False}


@pytest.fixture
def ask(db, client):
    pulse.give(pulse.WORKER)
    pulse.give(pulse.BEAT)

    def answer(path="/readyz"):
        response = client.get(path, headers={"Host": "192.0.2.1:8000"})
        return response.status_code, response.json()

    return answer


def test_ready_needs_no_sign_in_or_host_name_and_few_queries(ask, django_assert_num_queries):
    with django_assert_num_queries(3 + len(job_models())):
        assert ask() == (200, WELL)


@pytest.mark.parametrize("role", ["worker", "beat"])
def test_not_ready_without_a_pulse(ask, role):
    cache.delete(f"pulse:{role}")
    assert ask() == (503, WELL | {role: False})


def test_not_ready_without_the_broker(ask, monkeypatch):
    dead = app.connection_for_write(f"redis://127.0.0.1:{free_port()}/0", transport_options={"max_retries": 0})
    monkeypatch.setattr("submissions.support.jobs.broker._connection", lambda: dead)
    assert ask() == (503, WELL | {"broker": False})


def test_alive_but_not_ready_without_the_database(ask):
    def gone(*_):
        raise OperationalError

    with connection.execute_wrapper(gone):
        assert ask() == (503, NO_DATABASE)
        assert ask("/healthz") == (200, {"status": "ok"})


def test_not_ready_on_the_demos_database(ask):
    Installation.objects.update_or_create(pk=1, defaults={"demo": True})
    assert ask() == (503, NO_DATABASE)
