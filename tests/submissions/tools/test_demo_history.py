import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from submissions.contract import KINDS
from submissions.models import Installation, Role, State, Version
from submissions.support.audit.guard import remove_guard
from submissions.tools.demo import history
from submissions.tools.demo.acting import calculated
from submissions.tools.demo.people import FIRMS, PEOPLE, officer
from submissions.workflow.unmoved import UNMOVED


@pytest.fixture
def demo(transactional_db, broker, settings):
    settings.DEMO = True
    Installation.objects.update(demo=True)
    yield
    remove_guard()


def sent_back(client, address, name):
    """Downloads a file, and uploads it as it is."""
    file = SimpleUploadedFile(name, client.get(address).getvalue())
    assert client.post("/upload/", {"file": file}).status_code == 302
    return calculated(Version.unscoped.latest("uploaded_at"))


@pytest.mark.slow
def test_every_example_uploads_as_it_is_and_each_signer_has_work(demo, client, monkeypatch):
    preparers = [person for person in PEOPLE if person.role == Role.PREPARER]
    theirs = [story for story in history.STORIES if story.company in {person.at for person in preparers}]
    monkeypatch.setattr(history, "STORIES", theirs)
    history.seed(with_returns=True)

    for person in preparers:
        client.force_login(person.user)
        for name, kind in KINDS.items():
            if kind.regulator == FIRMS[person.at].regulator:
                version = sent_back(client, f"/workbooks/{name}/example/", "example.xlsx")
                assert (person.handle, name, version.state) == (person.handle, name, State.CALCULATED)
    waiting = set(Version.unscoped.values_list("company__code", "state"))
    assert {("EXL", State.IN_REVIEW), ("EXL", State.APPROVED), ("EXG", State.IN_REVIEW)} <= waiting
    assert UNMOVED.code not in {each["code"] for version in Version.unscoped.all() for each in version.run.findings}

    client.force_login(preparers[0].user)
    assert "/demo/own-files/" in client.get("/upload/").text
    own = sent_back(client, "/demo/own-files/", "own-files.zip")
    assert (own.state, own.run.findings, own.filing.period.end) == (State.CALCULATED, [], history.past_quarter(0))
    assert own.run.headline["ratio_pct"] == pytest.approx(280, abs=0.01)


@pytest.mark.slow
def test_the_empty_demo_has_layouts_for_one_insurer_and_none_for_the_other(demo, client):
    history.seed(with_returns=False)
    for code, state, codes in [("EXL", State.CALCULATED, set()), ("SML", State.INVALID, {"layout.unread_file"})]:
        client.force_login(officer(code, Role.PREPARER).user)
        version = sent_back(client, "/demo/own-files/", "own-files.zip")
        assert version.state == state
        assert codes <= {finding["code"] for finding in version.run.findings}


def test_a_real_site_offers_no_own_files(world, browse):
    client = browse(world.preparer)
    assert "/demo/own-files/" not in client.get("/upload/").text
    assert client.get("/demo/own-files/").status_code == 404
