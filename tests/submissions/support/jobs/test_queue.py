from datetime import timedelta
from uuid import uuid4

import pytest
from django.db.models import F
from django.utils import timezone

from submissions import tasks
from submissions.models import Calculation, Export, Run, Stage, State, Trial
from submissions.support.jobs.attempts import Attempt, Overtaken
from tests.submissions.world import fresh


def silent_for(seconds):
    Run.unscoped.update(heartbeat=timezone.now() - timedelta(seconds=seconds))


def test_a_task_delivered_twice_runs_once(world):
    version = world.upload()
    rows = version.positions.count()
    tasks.run(str(version.run_id))
    assert (fresh(version).run.attempts, version.positions.count(), Calculation.unscoped.count()) == (1, rows, 1)


def test_a_job_waits_out_a_broker_that_is_down(world, broker):
    broker.down = True
    version = world.upload()
    assert version.run.stage == Stage.WAITING
    broker.down = False
    tasks.sweep_jobs()
    assert fresh(version).state == State.CALCULATED


@pytest.mark.parametrize(("seconds", "state"), [(50, State.CALCULATING), (70, State.CALCULATED)])
def test_only_a_stale_attempt_is_replaced(world, broker, seconds, state):
    broker.hold = True
    version = world.upload()
    Attempt.claim(Run, version.run_id, Stage.READING)
    broker.hold, broker.held = False, []
    silent_for(seconds)
    tasks.sweep_jobs()
    assert fresh(version).state == state


def test_an_overtaken_attempt_cannot_write(world, broker):
    broker.hold = True
    version = world.upload()
    slow = Attempt.claim(Run, version.run_id, Stage.READING)
    silent_for(70)
    tasks.sweep_jobs()
    Attempt.claim(Run, version.run_id, Stage.READING)
    with pytest.raises(Overtaken):
        slow.finish()


@pytest.mark.slow
def test_a_run_that_always_crashes_fails_and_can_be_tried_again(world, browse, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("submissions.storage.lines.save", lambda *_: 1 / 0)
        version = world.upload()
    assert (version.state, version.run.stage, version.run.attempts) == (State.FAILED, Stage.FAILED, 3)
    client = browse(world.preparer)
    assert "Try again" in client.get(version.get_absolute_url()).text
    client.post(f"{version.get_absolute_url()}retry/")
    assert fresh(version).run.headline["ratio_pct"] == 200


@pytest.mark.parametrize(
    ("ran_for", "silent", "state"),
    [
        pytest.param(899, 0, State.CALCULATING, id="within the limit"),
        pytest.param(901, 0, State.FAILED, id="past it, with a fresh heartbeat"),
        pytest.param(901, 70, State.FAILED, id="past it, and ended by its alarm"),
        pytest.param(5, 5000, State.CALCULATED, id="its worker was down for longer than the limit"),
    ],
)
def test_a_job_past_its_time_limit_fails_at_once(world, broker, ran_for, silent, state):
    broker.hold = True
    version = world.upload()
    Attempt.claim(Run, version.run_id, Stage.READING)
    broker.hold, broker.held = False, []
    silent_for(silent)
    Run.unscoped.update(started_at=F("heartbeat") - timedelta(seconds=ran_for))
    tasks.sweep_jobs()
    assert fresh(version).state == state


def test_a_job_on_many_returns_has_four_times_as_long():
    jobs = Run(version_id=uuid4()), Export(version_id=uuid4()), Export(period_id=1), Trial()
    assert [job.time_limit.total_seconds() for job in jobs] == [900, 900, 3600, 3600]
