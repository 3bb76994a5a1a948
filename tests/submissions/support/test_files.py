"""A file goes only when no committed row can name it."""

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import OperationalError, connection

from submissions.models import AuditEvent, Stage, State, Version
from submissions.support.files import stored
from submissions.support.refusal import Refused
from submissions.workflow.uploads import open_upload, upload
from tests.submissions.world import fresh, life_file


def test_an_upload_stands_when_the_database_goes_just_after_its_commit(world, broker):
    def gone_once_published(execute, *query):
        if broker.held:
            raise OperationalError("server closed the connection unexpectedly")
        return execute(*query)

    broker.hold = True
    with connection.execute_wrapper(gone_once_published):
        version = upload(actor=world.preparer, file=life_file())
    broker.deliver()
    assert fresh(version).state == State.CALCULATED


def test_a_committed_file_outlives_any_error_that_follows(world, monkeypatch):
    monkeypatch.setattr("submissions.support.jobs.broker.offer", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        world.upload()
    assert default_storage.exists(Version.unscoped.get().file.name)


@pytest.mark.parametrize(
    ("problem", "stays"), [(Refused("No."), False), (OperationalError("connection lost during COMMIT"), True)]
)
def test_a_file_with_no_row_goes_unless_its_commit_is_in_doubt(db, problem, stays):
    with pytest.raises(type(problem)), stored("uploads", ContentFile(b"figures")) as kept:
        raise problem
    assert default_storage.exists(kept.path) == stays


def test_a_download_that_storage_fails_is_explained_and_not_recorded(world, monkeypatch):
    version = world.upload()
    default_storage.delete(version.file.name)
    with pytest.raises(Refused, match="missing from storage"):
        open_upload(actor=world.preparer, version_id=version.pk)
    monkeypatch.setattr(default_storage, "open", lambda *_: 1 / 0)
    with pytest.raises(Refused, match="could not be fetched"):
        open_upload(actor=world.preparer, version_id=version.pk)
    assert not AuditEvent.objects.filter(action="download.file").exists()


def test_a_failed_run_leaves_no_lines_and_takes_no_other_runs(world, monkeypatch):
    sound = world.upload().run
    monkeypatch.setattr("submissions.workflow.calculating._keep", lambda *_: 1 / 0)
    failed = world.upload().run
    assert failed.stage == Stage.FAILED
    assert not default_storage.exists(f"lines/{failed.pk.hex}")
    assert default_storage.listdir(f"lines/{sound.pk.hex}")[1]
