"""The general job, through a function that counts its calls."""

from datetime import timedelta

import pytest
from django.apps import apps
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy

from submissions import tasks
from submissions.models import Computation, Stage
from submissions.support.jobs import computations
from submissions.support.jobs.computations import Computable, NotComputed
from submissions.support.jobs.waiting import serving_middleware
from submissions.support.refusal import NotPermitted, filled
from submissions.support.sends import StillRunning
from submissions.tools.backup.tables import kept_models
from tests.submissions.workflow.test_races import together

CALLS = []


def share(progress, among):
    CALLS.append(among)
    if among < 0:
        raise NotPermitted(filled(gettext_lazy("Version %(number)s"), {"number": among}))
    return 12 / among


SHARE = Computable(share, refuses=NotPermitted)


@pytest.fixture
def question(world):
    CALLS.clear()
    version = world.upload()
    return lambda among: SHARE.of(version, among=among)


def in_a_request(action):
    return serving_middleware(lambda request: action())(None)


def test_however_many_ask_at_once_it_is_worked_out_once(question, broker, settings):
    broker.hold, settings.JOB_WAIT_SECONDS = True, 0
    jobs, answers = set(), []
    together(*[lambda: jobs.add(question(4).ask())] * 6)
    assert len(jobs) == len(broker.held) == 1
    with pytest.raises(StillRunning):
        in_a_request(question(4).answer)
    with pytest.raises(RuntimeError, match="inside one"), transaction.atomic():
        in_a_request(question(4).answer)
    assert CALLS == []

    settings.JOB_WAIT_SECONDS = 60
    together(broker.deliver, *[lambda: answers.append(in_a_request(question(4).answer))] * 3)
    assert (answers, CALLS) == ([3, 3, 3], [4])


def test_a_script_needs_no_worker_and_leaves_its_outcome_for_others(question, broker):
    broker.down = True
    assert (question(6).answer(), in_a_request(question(6).answer), CALLS) == (2, 2, [6])


def test_a_crash_is_tried_again_when_asked_again_and_a_refusal_is_not(question):
    for asked in (1, 2):
        with pytest.raises(NotComputed):
            in_a_request(question(0).answer)
        assert CALLS.count(0) == 3 * asked
    for language, said in (("en", "Version -1"), ("th", "ฉบับที่ -1")):
        with translation.override(language), pytest.raises(NotPermitted, match=said):
            in_a_request(question(-1).answer)
    assert CALLS.count(-1) == 1


def test_no_release_reads_or_answers_for_another(question, broker, monkeypatch):
    question(4).ask()
    broker.hold = True
    left = question(3).ask()
    monkeypatch.setattr(computations, "RELEASE", "the next")
    broker.deliver()
    left.refresh_from_db()
    assert (left.stage, question(4).standing(), CALLS) == (Stage.FAILED, None, [4])


def test_outcomes_expire_are_pruned_and_stay_out_of_backups(question, broker, monkeypatch):
    for among in (0, 3, 4):
        question(among).ask()
    broker.hold, start = True, timezone.now()
    question(6).ask()

    def left_after(**time):
        monkeypatch.setattr(timezone, "now", lambda: start + timedelta(**time))
        tasks.prune()
        return sorted(job.arguments["among"] for job in Computation.unscoped.all())

    assert left_after(hours=23) == [0, 3, 4, 6]
    assert left_after(days=29) == [3, 4, 6]
    monkeypatch.setattr(timezone, "now", lambda: start + timedelta(days=31))
    assert not question(3).ask().ended
    assert left_after(days=31) == [3, 6]
    assert Computation not in kept_models(apps)
