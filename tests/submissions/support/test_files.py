"""A file goes only when no committed row can name it."""

from dataclasses import replace

import polars as pl
import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import OperationalError, connection

from submissions.models import AuditEvent, Stage, State, Version
from submissions.storage import lines
from submissions.storage.results import StoredResult
from submissions.support.files import stored
from submissions.support.jobs.attempts import Overtaken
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


def test_only_the_attempt_that_holds_a_run_replaces_its_lines(world, monkeypatch):
    save, calls = lines.save, []

    def doubled(figures):
        return [replace(each, lines=each.lines.with_columns(pl.col("value") * 2)) for each in figures]

    def crash_once(run_id, figures, progress):
        figures = [each for each in figures if each.lines is not None]
        calls.append((run_id, doubled(figures), progress))
        if len(calls) == 1:
            save(*calls[0])
            raise OSError
        save(run_id, figures, progress)

    monkeypatch.setattr(lines, "save", crash_once)
    result = StoredResult.of(world.upload())
    with pytest.raises(Overtaken):
        save(*calls[0])  # the first attempt wakes after the second has finished
    assert lines.load(result, "market.equity")["value"].sum() == 500  # 25% of 2,000


def test_a_failed_run_leaves_no_lines_and_takes_no_other_runs(world, monkeypatch):
    sound = world.upload().run
    monkeypatch.setattr("submissions.workflow.calculating._keep", lambda *_: 1 / 0)
    failed = world.upload().run
    assert failed.stage == Stage.FAILED
    assert not default_storage.exists(f"lines/{failed.pk.hex}")
    assert default_storage.listdir(f"lines/{sound.pk.hex}")[1]
