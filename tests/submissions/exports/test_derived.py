"""The package and the what-if and stress workbooks are the worker's, once however many ask."""

from datetime import date, timedelta

import pytest
from django.core.files.storage import default_storage
from django.utils import timezone

from submissions import tasks
from submissions.exports.services import request_export
from submissions.models import AuditEvent, Computation, Export, Period, Stage, State, Version
from tests.submissions.kinds.stress.small import stress_file
from tests.submissions.kinds.stress.test_exercises import as_shown
from tests.submissions.kinds.stress.test_starting import FILLED
from tests.submissions.pages.test_computing import BUSY, at, no_heavy_work, program
from tests.submissions.world import life_file


def downloaders(what):
    return sorted(AuditEvent.objects.filter(action=f"download.{what}").values_list("actor", flat=True))


def test_three_requests_for_a_package_wait_for_one_job(world, broker, settings):
    url = at("api:package", world.advance(world.upload(), State.SIGNED))
    people = [world.ceo, world.compliance, world.preparer]
    clients = [program(user) for user in people]
    broker.hold, settings.JOB_WAIT_SECONDS = True, 0
    for client, language in zip(clients, ("en", "th", "en"), strict=True):
        assert client.get(url, headers={"Accept-Language": language}).json()["code"] == "in_progress"
    assert (len(broker.held), downloaders("package")) == (1, [])
    broker.deliver()
    assert len({client.get(url).getvalue() for client in clients}) == Export.unscoped.count() == 1
    assert downloaders("package") == [user.email for user in people]


@pytest.mark.slow
def test_a_what_ifs_workbook_is_shared_by_the_company_alone_and_pruned(world, broker, browse, monkeypatch):
    version = world.advance(world.upload(), State.SUBMITTED)
    report = request_export(actor=world.ceo, version_id=version.pk, what="audit", language="en")
    broker.hold, clients = True, [browse(world.ceo), browse(world.preparer)]
    assert all(BUSY in client.get(at("whatif_workbook", version), follow=True).text for client in clients)
    assert len(broker.held) == 1
    with monkeypatch.context() as patch:
        patch.setattr("submissions.kinds.life.analysis.whatif.running.filled_workbook", lambda ret: 1 / 0)
        while broker.held:
            broker.deliver()
    failed = Export.unscoped.get(what="what_if")
    assert at("export_again", failed) in clients[0].get(at("export", failed)).text
    page = clients[0].post(at("export_again", failed)).url
    broker.deliver()

    made = Export.unscoped.get(what="what_if", stage=Stage.DONE)
    assert at("export_file", made) in clients[1].get(page).text
    assert len({client.get(at("export_file", made)).getvalue() for client in clients}) == 1
    assert downloaders("what_if") == [world.ceo.email, world.preparer.email]
    regulator = browse(world.regulator)
    assert {regulator.get(at(route, made)).status_code for route in ("export", "export_file")} == {404}
    assert regulator.post(at("export_again", made)).status_code == 404

    now = timezone.now()
    for hours, left in ((23, 3), (25, 1)):
        monkeypatch.setattr(timezone, "now", lambda hours=hours: now + timedelta(hours=hours))
        tasks.prune()
        assert Export.unscoped.count() == left
    assert (Export.unscoped.get(), default_storage.exists(made.file.name)) == (report, False)


@pytest.mark.slow
def test_a_roll_that_the_worker_refuses_comes_back_as_it_was_typed(world, broker, browse):
    client, url = browse(world.preparer), at("stress_roll", world.upload(life_file(day="2025-09-30")))
    plan, broker.hold = as_shown(client, url) | {"trades-0-asset": "S2", "trades-0-amount": "-501"}, True
    with no_heavy_work():
        page = client.post(url, plan).url
        assert BUSY in client.get(page).text
    assert browse(world.ceo).get(page).status_code == 404
    broker.deliver()
    form = client.get(page, follow=True).context["form"]
    assert (list(form.errors), form["trades-0-amount"].value()) == (["trades-0-amount"], "-501")


@pytest.fixture
def waiting_plan(world, broker, browse):
    """The preparer's browser, and the page that it is left on."""
    curves = [{"curve": "severe", "term_years": 1.0, "rate_pct": 2.0}]
    terms = {"due": date(2026, 3, 31), "opened": True, "inputs": {"yield_curves": curves}}
    Period.objects.create(kind="stress", end=date(2025, 12, 31), **terms)
    client, url = browse(world.preparer), at("stress_start", world.upload(life_file(day="2025-12-31")))
    plan, broker.hold = as_shown(client, url) | FILLED, True
    with no_heavy_work():
        (page,) = {client.post(url, plan).url for _tab in range(2)}
        assert BUSY in client.get(page).text
    assert (len(broker.held), Version.unscoped.count()) == (1, 1)
    return client, page


@pytest.mark.slow
def test_a_plan_is_uploaded_once_though_its_worker_dies_just_after(waiting_plan, broker):
    client, page = waiting_plan
    message = broker.held[0]
    broker.deliver()
    Computation.unscoped.update(stage=Stage.QUEUED, outcome=None, expires_at=None)
    broker.held = [message]
    broker.deliver()
    assert client.get(page).url == Version.unscoped.get(file_name__contains="stress").get_absolute_url()


@pytest.mark.slow
def test_a_plan_that_waited_replaces_no_later_test(world, waiting_plan, broker):
    client, page = waiting_plan
    world.upload(stress_file(yield_curves="curve,term_years,rate_pct\nspot,1,2\n"))
    broker.deliver(1)
    broker.deliver()
    text = client.get(page).text
    assert ("while this plan waited" in text, 'value="1,000"' in text, Version.unscoped.count()) == (True, True, 2)


def test_a_plan_is_not_uploaded_for_someone_who_has_left(world, waiting_plan, broker):
    world.preparer.appointments.all().delete()
    broker.deliver()
    assert (Computation.unscoped.latest("created_at").stage, Version.unscoped.count()) == (Stage.DONE, 1)
