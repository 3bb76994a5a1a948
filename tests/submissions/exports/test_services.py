"""Who gets which file, and when a file is made again."""

import json

import pytest
from django.core.files.storage import default_storage

from submissions.exports import services, worker
from submissions.models import AuditEvent, Export, Stage, State
from submissions.support.refusal import Refused
from submissions.workflow import signing, supervision
from tests.submissions.exports.packages import body, members, pages


def ask(world, version, what="report", language="en"):
    return services.request_export(actor=world.preparer, version_id=version.pk, what=what, language=language)


def test_an_export_serves_until_the_return_changes(world, browse):
    version = world.upload()
    draft = ask(world, version)
    assert ask(world, version) == draft != ask(world, version, language="th")
    address, preparer = f"/exports/{draft.pk}/file/", browse(world.preparer)
    assert "DRAFT-EXL-LIFE-20260630-1-report-en.pdf" in preparer.get(address)["Content-Disposition"]
    assert AuditEvent.objects.filter(action="download.report", actor=world.preparer.email).count() == 1
    for outsider in (world.other_preparer, world.company_admin, world.regulator):
        assert browse(outsider).get(address).status_code == 404
    for what, language in [("package", "en"), ("period", "en"), ("report", "fr")]:
        with pytest.raises(Refused):
            ask(world, version, what, language)
    with pytest.raises(Refused, match="once the return is signed"):
        services.package_now(actor=world.ceo, version_id=version.pk)

    world.advance(version, State.SUBMITTED)
    assert browse(world.regulator).get(address).status_code == 409
    draft.refresh_from_db()
    final = ask(world, version)
    assert not default_storage.exists(draft.file.name)
    world.preparer.appointments.all().delete()
    assert preparer.get(f"/exports/{final.pk}/file/").status_code == 404


def test_a_scripts_package_needs_no_worker_and_goes_with_its_signature(world, broker):
    version = world.advance(world.upload(), State.SIGNED)
    broker.down = True
    first, again = (body(services.package_now(actor=world.ceo, version_id=version.pk)) for _ in range(2))
    assert first == again
    made = Export.unscoped.get()
    signing.recall(actor=world.ceo, version_id=version.pk)
    with pytest.raises(Refused, match="has changed"):
        services.open_export(actor=world.ceo, export_id=made.pk)


@pytest.mark.slow
def test_the_page_shows_progress_failure_and_the_file(world, broker, browse, monkeypatch):
    version, client = world.upload(), browse(world.preparer)
    page, form = f"/filings/{version.pk}/downloads/", {"what": "workbook", "language": "en"}
    text = client.get(page).text
    assert text.index("Appendix ก: company") < text.index("Not needed for this period") < text.index("PDF report")

    broker.down = True
    assert "The queue cannot be reached" in client.post(page, form, follow=True).text
    with monkeypatch.context() as patch:
        patch.setattr("submissions.exports.worker.write_workbook", lambda *_: 1 / 0)
        broker.down = False
        broker.send("submissions.tasks.sweep_jobs", [])
    assert "Try again in English" in client.get(page).text
    assert "Download in English" in client.post(page, form, follow=True).text


def test_a_file_is_not_made_for_a_return_that_changed_while_it_waited(world, broker):
    version = world.upload()
    broker.hold = True
    export = ask(world, version)
    with pytest.raises(Refused, match="not ready"):
        services.open_export(actor=world.preparer, export_id=export.pk)
    world.advance(version, State.IN_REVIEW)
    broker.deliver()
    export.refresh_from_db()
    assert (export.stage, export.file.name) == (Stage.FAILED, "")


def test_the_receipt(world, browse):
    version = world.advance(world.upload(), State.SIGNED)
    address = f"/filings/{version.pk}/receipt.pdf"
    assert browse(world.ceo).get(address).status_code == 409
    version = world.advance(version, State.SUBMITTED)
    [text] = pages(body(browse(world.regulator).get(address)))
    assert "EXL-LIFE-20260630-1" in text
    assert version.certification.content_sha256 in text
    assert browse(world.bot_staff).get(address).status_code == 404
    assert AuditEvent.objects.filter(action="download.receipt").count() == 1


def test_an_export_that_storage_lost_can_be_made_again(world):
    version = world.upload()
    lost = Export.unscoped.get(pk=ask(world, version, "workbook").pk)
    default_storage.delete(lost.file.name)
    with pytest.raises(Refused, match="Prepare it again"):
        services.open_export(actor=world.preparer, export_id=lost.pk)
    again = ask(world, version, "workbook")
    assert body(services.open_export(actor=world.preparer, export_id=again.pk)).startswith(b"PK")


@pytest.mark.slow
def test_a_periods_zip_follows_a_return_that_is_accepted_while_it_is_made(world, monkeypatch):
    version = world.advance(world.upload(), State.SUBMITTED)
    write_period = worker.write_period

    def accepted_meanwhile(*arguments):
        write_period(*arguments)
        monkeypatch.setattr(worker, "write_period", write_period)
        supervision.accept(actor=world.regulator, version_id=version.pk)

    monkeypatch.setattr(worker, "write_period", accepted_meanwhile)
    export = services.request_period_export(actor=world.regulator, period=version.filing.period)
    files = members(body(services.open_export(actor=world.regulator, export_id=export.pk)))
    [package] = (content for name, content in files.items() if name.endswith(".zip"))
    assert json.loads(members(package)["manifest.json"])["state"] == "accepted"
