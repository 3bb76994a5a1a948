from dataclasses import asdict
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from submissions.models import Attachment, AuditEvent, Period, State
from submissions.pages.workflow.forms import ProofForm
from tests.submissions.world import fresh, life_file, proof


def at(route, version, *more):
    return reverse(route, args=[version.pk, *more])


def meeting(seen, minutes=b"%PDF-1.7 minutes"):
    typed = {"number": "7/2026", "day": "2026-07-15", "agenda_item": "4.2", "subject": "Capital"}
    return {"seen": seen, "minutes": SimpleUploadedFile("minutes.pdf", minutes), **typed, **asdict(proof())}


def test_the_ceo_checks_signs_recalls_and_submits(world, browse):
    version = world.advance(world.upload(life_file(scribbles="remark,by\nlook again,me\n")), State.APPROVED)
    client, url = browse(world.ceo), at("sign", version)
    page = client.get(url)
    seen = version.approval.content_sha256
    shown = ["200.00%", "As intended.", "<li>scribbles", "not from a published text", "correct and complete", seen]
    assert [each for each in shown if each not in page.text] == []

    wrong = client.post(url, asdict(proof()) | {"seen": seen, "password": "a wrong guess"}).text
    assert "There is a problem" in wrong
    assert "a wrong guess" not in wrong
    assert "has changed since you opened" in client.post(url, asdict(proof()) | {"seen": "0" * 64}).text
    assert fresh(version).state == State.APPROVED

    assert client.post(url, asdict(proof()) | {"seen": seen}).url == at("submit", version)
    client.post(at("recall", version))
    assert fresh(version).certification is None
    client.post(url, asdict(proof()) | {"seen": seen})
    receipt = client.post(at("submit", version), follow=True).text
    assert [each for each in ["EXL-LIFE-20260630-1", "14 Aug 2026", seen] if each not in receipt] == []


def test_the_demo_asks_for_no_password_or_code(settings):
    assert not ProofForm(data={}).is_valid()
    settings.DEMO = True
    assert ProofForm(data={}).is_valid()


@pytest.mark.slow
def test_appendix_b_keeps_what_was_typed_and_its_minutes_are_an_audited_download(world, browse):
    version, client = world.advance(world.upload(), State.SIGNED), browse(world.ceo)
    assert "Appendix ข: board acknowledgement" not in client.get(at("filing", version)).text
    Period.objects.update(board_due=date(2026, 9, 30))
    url = at("acknowledge", version)
    seen = client.get(url).context["seen"]
    refused = client.post(url, meeting(seen, b"<html>")).text
    assert "must be one of these" in refused
    assert 'value="7/2026"' in refused

    client.post(url, meeting(seen, b"%PDF-1.7 recalled"))
    recalled = at("attachment", version, Attachment.objects.get().pk)
    client.post(at("recall", version))
    world.advance(version, State.SUBMITTED)
    assert url in client.get("/").text
    client.post(url, meeting(seen))
    assert url not in client.get("/").text

    regulator = browse(world.regulator)
    minutes = at("attachment", version, fresh(version).acknowledgement.content["minutes"]["id"])
    assert minutes in regulator.get(at("filing", version)).text
    assert regulator.get(recalled).status_code == 404
    assert {browse(each).get(minutes).status_code for each in (world.other_preparer, world.bot_staff)} == {404}
    download = regulator.get(minutes)
    assert download.getvalue() == b"%PDF-1.7 minutes"
    assert download["Content-Disposition"].startswith("attachment")
    assert AuditEvent.objects.filter(action="download.attachment").count() == 1
