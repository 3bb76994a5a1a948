"""A return as several files, and the keys given on the page."""

import io
from zipfile import ZipFile

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from submissions.models import Appointment, Role, State, Version
from submissions.storage import sizes
from tests.submissions.own_files import loose


def send(client, files, **fields):
    return client.post(reverse("upload"), {"file": files, **fields})


def kept(version):
    with version.file.open() as file, ZipFile(io.BytesIO(file.read())) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_files_sent_together_are_one_return_whatever_their_order(world, browse, broker):
    client, note = browse(world.preparer), lambda: SimpleUploadedFile("หมายเหตุ.pdf", b"%PDF")
    send(client, [*loose(), note()])
    broker.hold = True
    send(client, [note(), *reversed(loose())])
    second, first = Version.unscoped.all()
    assert (first.state, first.run.calculation.summary["figures"]["car_pct"]) == (State.CALCULATED, 200)
    assert kept(first) == {file.name: file.read() for file in (*loose(), note())}
    assert (first.file_name, first.file_sha256) == ("6-files.zip", second.file_sha256)


def test_no_file_is_dropped_silently(world, browse, settings, monkeypatch):
    client = browse(world.preparer)
    twin, empty = SimpleUploadedFile("Assets.CSV", b"id\n"), SimpleUploadedFile("funds.csv", b"")
    assert "More than one file is named assets.csv" in send(client, [*loose(), twin]).text
    assert "funds.csv is empty" in send(client, [*loose(), empty]).text
    assert "This field is required" in send(client, []).text
    monkeypatch.setattr(sizes, "RETURN", sizes.Limit(1))
    halves = [SimpleUploadedFile(name, b"x" * (2**19 + 1)) for name in ("a.csv", "b.csv")]
    assert "larger than 1 MB" in send(client, halves).text
    settings.DATA_UPLOAD_MAX_NUMBER_FILES = 4
    assert "Send at most 4, or one zip" in send(client, loose()).text
    assert not Version.unscoped.exists()


def test_keys_given_on_the_page_become_the_return_table(world, browse, broker):
    broker.hold = True
    Appointment.objects.create(user=world.preparer, role=Role.PREPARER, company=world.other_company)
    client, keys = browse(world.preparer), {"valuation_date": "2026-06-30", "unit": "million"}
    assert list(send(client, loose("return.csv"), **keys).context["particulars"].errors) == ["company"]
    assert list(send(client, loose("return.csv"), company="OTH", unit="baht").context["particulars"].errors) == [
        "valuation_date"
    ]
    assert "a return table of their own" in send(client, loose(), company="OTH", **keys).text
    send(client, loose("return.csv"), company="OTH", operational_risk="0", **keys)
    assert kept(Version.unscoped.get())["return.csv"].decode("utf-8-sig").split() == [
        "key,value",
        "kind,life",
        "company,อื่นประกันชีวิต",
        "valuation_date,2026-06-30",
        "unit,million",
        "operational_risk,0.0",
    ]
