"""No page calculates in its request. It shows progress, and the outcome once the worker has been."""

import html
import re
from contextlib import contextmanager

import pytest
from django.core.files.storage import default_storage
from django.test import Client
from django.urls import reverse

from submissions.kinds.life.analysis import allocation
from submissions.models import Computation, Scope, State
from submissions.storage import lines
from submissions.support.tokens import issue
from tests.submissions.kinds.stress.small import result, start
from tests.submissions.world import life_file

BUSY = "<progress"


@contextmanager
def no_heavy_work():
    """Every calculation prepares a position, and every comparison of rows asks which tables differ."""
    with pytest.MonkeyPatch.context() as patch:
        for name in ("calc.life.position.Position.__init__", "submissions.storage.stored_rows.differing"):
            patch.setattr(name, lambda *args, **kwargs: pytest.fail("The request did the worker's job"))
        yield


@pytest.fixture
def left_to_one_job(world, broker, browse):
    """Three people open each page before the worker comes, and again after. `pages` has what each must then say."""

    def check(pages):
        broker.hold, clients = True, [browse(user) for user in (world.preparer, world.compliance, world.ceo)]
        with no_heavy_work():
            for url, said in pages.items():
                for text in (client.get(url).text for client in clients):
                    assert (BUSY in text, said in text) == (True, False), url
        assert len(broker.held) == 1
        broker.deliver()
        with no_heavy_work():
            for url, said in pages.items():
                text = clients[0].get(url).text
                assert (BUSY in text, said in text, broker.held) == (False, True, []), url

    return check


def at(route, *args):
    return reverse(route, args=[getattr(each, "pk", each) for each in args])


def test_the_movement_the_allocation_and_the_changed_rows(world, left_to_one_job):
    first = world.advance(world.upload(), State.IN_REVIEW)
    second = world.upload(life_file(capital=1100))
    moved = "From 200.00% to 220.00%"
    left_to_one_job({at("movement", second): moved, at("movement_summary", second, first): moved})
    left_to_one_job(
        {
            at("allocation", second): "500.00",
            at("allocation_parts", second): "Siam Widgets",
            at("headroom", second): "Siam Widgets",
        }
    )
    left_to_one_job({at("review", second): "Rows changed", at("changed_rows", second, first): "Rows changed"})


@pytest.mark.slow
def test_a_positions_lines_and_again_if_their_file_is_lost(world, left_to_one_job):
    version = start(world)
    (shares,) = (part.key for part in result(version).node("moderate.equity.total_assets").parts if part.value == 1800)
    keys = ["moderate.equity.market.equity", shares]
    left_to_one_job({at("figure", version, key): "Siam Widgets" for key in keys})
    default_storage.delete(lines._path(version.run_id, keys[0]))
    left_to_one_job({at("figure", version, keys[0]): "337.50"})


def test_an_actions_form_waits_for_no_suggestions_and_is_never_refreshed(world, broker, browse):
    url, client = at("stress_action", start(world), "severe"), browse(world.preparer)
    broker.hold = True
    with no_heavy_work():
        text = client.get(url).text
    assert ("Save the action" in text, BUSY in text, "http-equiv" in text) == (True, True, False)
    broker.deliver()
    assert "Siam Widgets · 900.00" in client.get(url).text  # 1,500 less 40%


def test_a_waiting_page_reports_a_failure_and_only_a_new_asking_tries_again(world, broker, browse, monkeypatch):
    url, client = at("allocation", world.upload()) + "?by=issuer", browse(world.preparer)
    broker.hold = True
    refreshed = html.unescape(re.search(r'http-equiv="refresh" content="3; url=([^"]+)"', client.get(url).text)[1])
    poll = at("computation_progress", Computation.unscoped.get())
    assert "http-equiv" not in client.get(url, headers={"HX-Request": "true"}).text
    assert "HX-Trigger" not in client.get(poll)
    with monkeypatch.context() as patch:
        patch.setattr(allocation, "allocate", lambda *_: 1 / 0)
        while broker.held:
            broker.deliver()
    assert "computed" in client.get(poll)["HX-Trigger"]
    text = client.get(refreshed).text
    assert ("could not be worked out" in text, f'<a href="{url}"' in text, broker.held) == (True, True, [])
    assert BUSY in client.get(url).text
    broker.deliver()
    assert "Siam Widgets" in client.get(refreshed).text


def program(user):
    secret = issue(actor=user, owner=user, name="a program", scope=Scope.READ)
    return Client(headers={"Authorization": f"Bearer {secret}", "Accept-Language": "en"})


@pytest.mark.slow
def test_the_api_waits_for_the_worker_and_says_when_it_has_waited_long_enough(world, broker, settings):
    life, stress, client = world.upload(), start(world), program(world.preparer)
    urls = [at("api:movement", life, life), at("api:limits", life), at("api:lines", stress, "base.market.equity")]
    broker.hold, settings.JOB_WAIT_SECONDS = True, 0
    with no_heavy_work():
        answers = [client.get(url) for url in urls * 2]
    assert {(each.status_code, each.json()["code"], each["Retry-After"]) for each in answers} == {
        (409, "in_progress", "5")
    }
    assert len(broker.held) == len(urls)
    while broker.held:
        broker.deliver()
    with no_heavy_work():
        assert [client.get(url).status_code for url in urls] == [200] * len(urls)
