import io
from datetime import timedelta
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from django.utils import timezone

from submissions import tasks
from submissions.models import Appointment, Role, Run, Stage
from submissions.models.runs import job_models
from submissions.support.jobs import lane
from submissions.support.jobs.attempts import Attempt
from submissions.support.jobs.queue import Work, take_turn
from tests.submissions.kinds.stress.small import start
from tests.submissions.world import SMALL, fresh, life_file, person


@pytest.fixture
def queued(world, broker):
    """Uploads whose messages wait. Each gives its run's id."""
    broker.hold = True
    return lambda actor=None, file=None: world.upload(file, actor).run_id


def order_of_work(broker):
    """The runs, as one process does them when it takes the messages in their order."""
    done = []

    def perform(attempt):
        done.append(attempt.job_id)
        attempt.finish()

    while broker.held:
        take_turn([Work(Run, Stage.READING, perform)], Run._meta.pk.to_python(broker.held.pop(0)[1][0]))
    return done


def test_every_model_of_job_has_its_work_and_its_task():
    assert {work.model for work in tasks.WORKS} == set(job_models())
    assert [model for model in job_models() if not hasattr(tasks, model._meta.model_name)] == []


def test_a_return_waits_for_one_job_of_each_other_company(world, broker, queued):
    agent = person("agent", Role.PREPARER, world.company)
    Appointment.objects.create(user=agent, role=Role.PREPARER, company=world.other_company)
    ours, theirs = [queued() for _ in range(3)], [queued(world.other_preparer) for _ in range(3)]
    unnamed = queued(agent)
    done = order_of_work(broker)
    assert done[:3] == [ours[0], theirs[0], unnamed]
    assert [run in ours for run in done[3:]] == [True, False, True, False]
    assert sorted(done) == sorted([*ours, *theirs, unnamed])


def test_a_job_that_was_running_is_its_companys_one(world, broker, queued):
    first, second = queued(), queued()
    broker.held.pop(0)
    running = Attempt.claim(Run, first, Stage.READING)
    late = queued(world.other_preparer)
    running.finish()
    assert order_of_work(broker) == [late, second]


@pytest.mark.parametrize(("blank_lines", "large"), [(3_990_000, False), (4_000_000, True)])
def test_a_small_file_is_large_by_what_it_unpacks_to(queued, blank_lines, large):
    """20,000 rows of CSV at 200 bytes are 4,000,000."""
    file = life_file(assets=SMALL["assets"] + "\n" * blank_lines)
    packed = io.BytesIO()
    with ZipFile(file) as source, ZipFile(packed, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, source.read(name))
    assert len(packed.getvalue()) < 20_000
    assert lane.is_large(Run, queued(file=type(file)(file.name, packed.getvalue()))) == large


@pytest.mark.parametrize(("large_rows", "stage"), [(8, Stage.DONE), (7, Stage.QUEUED)])
def test_a_job_that_proves_large_stands_aside_and_loses_no_attempt(world, broker, settings, large_rows, stage):
    """The small return has 7 rows, and looks like fewer."""
    settings.JOB_LARGE_ROWS, broker.hold = large_rows, True
    ahead = world.upload(actor=world.other_preparer)
    type(ahead).unscoped.update(work=large_rows)
    in_lane = Attempt.claim(Run, ahead.run_id, Stage.READING)
    broker.hold, broker.held = False, []
    version = world.upload()
    assert version.run.stage == stage
    Work(Run, Stage.READING, Attempt.finish).carry_out(in_lane)
    assert (fresh(version).run.headline["ratio_pct"], fresh(version).run.attempts) == (200, 1)


def test_a_stress_test_is_five_times_the_work_of_its_rows(world):
    version = start(world)
    assert version.work == 5 * version.positions.count() > 0


def test_readiness_notices_a_queue_that_does_not_move(queued, client):
    def moving(waited, **other):
        Run.unscoped.filter(pk=waiting).update(created_at=ago(waited))
        Run.unscoped.filter(pk=earlier).update(**other)
        return client.get("/readyz").json()["queue"]

    def ago(seconds):
        return timezone.now() - timedelta(seconds=seconds)

    earlier, waiting = queued(), queued()
    assert moving(110, stage=Stage.DONE, started_at=ago(500), ended_at=ago(400))
    assert not moving(130)
    assert moving(130, ended_at=ago(110))
    assert moving(130, stage=Stage.CALCULATING, ended_at=None, heartbeat=ago(5))
    assert not moving(130, heartbeat=ago(130))
