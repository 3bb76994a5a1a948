import io
import json
from datetime import timedelta
from zipfile import ZipFile

import pytest
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.urls import reverse

from submissions import clock
from submissions.models import AuditEvent, Export, StoredRow, Version
from submissions.support.audit.chain import check_chain
from submissions.tools.backup import writing
from submissions.tools.purge import purge
from submissions.workflow import review, uploads
from tests.submissions.world import life_file


def purged(*arguments):
    call_command("purge_uploads", *arguments, stdout=(said := io.StringIO()))
    return said.getvalue().splitlines()


def refused(world, actor=None, days=31):
    version = world.upload(life_file(capital="bad"), actor)
    Version.unscoped.filter(pk=version.pk).update(uploaded_at=clock.now() - timedelta(days=days))
    return version


def failed(world, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("submissions.storage.lines.save", lambda *_: 1 / 0)
        return world.upload()


def test_it_removes_old_uploads_outside_filings_with_all_their_files_and_is_audited(world, browse):
    in_a_filing = review.withdraw(actor=world.preparer, version_id=world.upload().pk)
    Version.unscoped.update(uploaded_at=clock.now() - timedelta(days=99))
    marked, withdrawn, recent = refused(world), refused(world), refused(world, days=29)
    client = browse(world.preparer)
    client.post(reverse("marked_workbook", args=[marked.pk]))
    review.withdraw(actor=world.preparer, version_id=withdrawn.pk)
    paths, events = [str(each.file) for each in (marked, withdrawn, Export.unscoped.get())], check_chain().events

    *listed, total = purged("--dry-run")
    assert [line.split()[0] for line in listed] == [str(marked.pk), str(withdrawn.pk)]
    assert total == "Uploads that would be removed: 2."
    assert (check_chain().events, all(map(default_storage.exists, paths))) == (events, True)

    assert purged() == [*listed, "Uploads removed: 2."]
    assert set(Version.unscoped.all()) == {in_a_filing, recent}
    assert not any(map(default_storage.exists, paths))
    assert (check_chain().events, check_chain().broken_at) == (events + 2, None)
    last = AuditEvent.objects.last()
    assert (last.version_id, last.data) == (withdrawn.pk, {"state": "withdrawn", "file_sha256": withdrawn.file_sha256})
    assert "Upload removed by the operator" in client.get(reverse("audit_log")).text
    assert client.get(marked.get_absolute_url()).status_code == 404
    assert purged() == ["Uploads removed: 0."]


def test_it_can_keep_to_one_company_and_refuses_a_slip(world):
    ours, _ = refused(world), refused(world, world.other_preparer)
    for slip in (("--company", "nobody"), ("--company", ""), ("--days", "-1")):
        with pytest.raises(CommandError):
            purged(*slip)
    purged("--company", "oth")
    assert list(Version.unscoped.all()) == [ours]


@pytest.mark.slow
def test_a_failed_upload_goes_with_its_rows_unless_it_is_being_tried_again(world, broker, monkeypatch):
    given_up, retried = failed(world, monkeypatch), failed(world, monkeypatch)
    broker.hold = True
    uploads.retry(actor=world.preparer, version_id=retried.pk)
    assert (purge(given_up.pk), purge(retried.pk)) == ([], None)
    assert set(StoredRow.unscoped.values_list("version", flat=True)) == {retried.pk}


def test_it_names_a_file_that_storage_would_not_remove(world, monkeypatch):
    version = refused(world)
    monkeypatch.setattr(default_storage, "delete", lambda path: 1 / 0)
    with pytest.raises(CommandError, match=str(version.file)):
        purged()


def test_a_backup_that_a_purge_overtakes_names_no_file_that_it_lacks(world, monkeypatch, tmp_path):
    version, write_tables = refused(world), writing._write_tables

    def overtaken(archive):
        named = write_tables(archive)
        purge(version.pk)
        return named

    monkeypatch.setattr(writing, "_write_tables", overtaken)
    assert writing.back_up(tmp_path / "backup.zip") == []
    with ZipFile(tmp_path / "backup.zip") as archive:
        assert str(version.file).encode() not in archive.read("tables/submissions.Version.jsonl")
        assert json.loads(archive.read("backup.json"))["missing"] == []
