"""Appendix ข: the day of its meeting, and correcting one that is signed."""

import json
from dataclasses import asdict
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calc.canonical import fingerprint
from submissions.exports.services import package_now
from submissions.models import Notice, Period, Signature, State
from submissions.regulator.obligations import obligations
from submissions.support.refusal import Refused
from submissions.workflow.content import board_content
from submissions.workflow.signing import BoardMeeting, acknowledge, require_meeting_day
from tests.submissions.api.caller import Caller
from tests.submissions.clock import at, bangkok
from tests.submissions.exports.packages import body, failed, members, pages, verifier
from tests.submissions.exports.test_package import resealed
from tests.submissions.world import fresh, proof


@pytest.fixture
def version(world):
    version = world.advance(world.upload(), State.SUBMITTED)
    Period.objects.update(board_due=date(2026, 9, 30))
    return fresh(version)


def minutes(words):
    return SimpleUploadedFile("minutes.pdf", f"%PDF-1.7 {words}".encode())


def signed(world, version, words, day=date(2026, 7, 15), **more):
    meeting = BoardMeeting("7/2026", day, "4.2", "Capital", minutes(words))
    given = {"seen": fingerprint(board_content(fresh(version))), "proof": proof(), "meeting": meeting, **more}
    return acknowledge(actor=world.ceo, version_id=version.pk, **given).acknowledgement


@pytest.mark.parametrize(
    ("kind", "end", "first", "too_soon"),
    [
        ("life", "2026-06-30", "2026-06-30", "2026-06-29"),
        ("stress", "2025-12-31", "2025-09-30", "2025-09-29"),
        pytest.param("stress", "2027-03-31", "2026-09-30", "2026-09-29", id="an exercise still to come"),
    ],
)
def test_the_board_meets_between_the_date_of_the_results_and_today(kind, end, first, too_soon):
    period = Period(kind=kind, end=date.fromisoformat(end))
    with at("2026-11-10"):
        for day in (first, "2026-11-10"):
            require_meeting_day(period, date.fromisoformat(day))
        for day, reason in ((too_soon, "cannot have heard"), ("2026-11-11", "in the future")):
            with pytest.raises(Refused, match=reason):
                require_meeting_day(period, date.fromisoformat(day))


def test_a_meeting_years_before_is_refused_at_its_field(world, browse, version):
    typed = {"number": "7", "day": "2019-07-15", "agenda_item": "4", "subject": "Capital", "minutes": minutes("")}
    form = browse(world.ceo).post(reverse("acknowledge", args=[version.pk]), typed | asdict(proof())).context["form"]
    assert form.errors == {"day": ["The board cannot have heard these results before 30 Jun 2026."]}
    with pytest.raises(Refused, match="cannot have heard"):
        signed(world, version, "", day=date(2019, 7, 15))


def test_a_correction_supersedes_and_both_are_kept(world, browse, version):
    old_tab = fingerprint(board_content(version))
    first = signed(world, version, "wrong")
    with pytest.raises(Refused, match="already signed"):
        signed(world, version, "again")
    with pytest.raises(Refused, match="changed since"):
        signed(world, version, "again", seen=old_tab, reason="From an old tab.")

    ceo, url = browse(world.ceo), reverse("acknowledge", args=[version.pk])
    assert "Correct appendix ข" in ceo.get(version.get_absolute_url()).text
    page = ceo.get(url).context
    typed = {name: page["form"][name].value() for name in ("number", "agenda_item", "subject")}
    typed |= {"day": "2026-07-16", "minutes": minutes("right"), "reason": "It met on the 16th.", "seen": page["seen"]}
    assert ceo.post(url, typed | asdict(proof())).status_code == 302
    second = fresh(version).acknowledgement
    assert (second.fields["meeting_number"], second.fields["meeting_date"]) == ("7/2026", "2026-07-16")
    assert fresh(version).state == State.SUBMITTED
    assert "the 16th" in Notice.objects.get(to=world.regulator.email, subject__startswith="Appendix ข corrected").body

    regulator = browse(world.regulator)
    shown = regulator.get(version.get_absolute_url()).text
    assert [each for each in ("Superseded", "15 Jul 2026", "16 Jul 2026", "the 16th") if each not in shown] == []
    old_minutes = reverse("attachment", args=[version.pk, first.content["minutes"]["id"]])
    assert regulator.get(old_minutes).getvalue() == b"%PDF-1.7 wrong"
    board = Caller(world.regulator).get(f"filings/{version.pk}/").json()["appendices"]["b"]
    assert (board["signature"]["supersedes"], board["signature"]["reason"]) == (first.content_sha256, typed["reason"])
    assert [(each["form"]["meeting_date"], each["reason"]) for each in board["superseded"]] == [("2026-07-15", None)]

    Signature.objects.filter(pk=second.pk).update(at=bangkok("2100-01-01"))
    (filed,) = (each for each in obligations(version.filing.period) if each.versions)
    assert filed.board_deadline.met_on.year < 2100


@pytest.mark.slow
def test_a_package_holds_every_superseded_appendix_and_verify_misses_none(world, version, tmp_path, capsys):
    for words in ("first", "second", "third"):
        signed(world, version, words, reason=f"Now the {words} minutes.")
    verify, package = verifier(tmp_path, capsys), body(package_now(actor=world.regulator, version_id=version.pk))
    files, names = members(package), [f"{each}minutes/minutes.pdf" for each in ("superseded/1/", "superseded/2/", "")]
    assert [files[name] for name in names] == [b"%PDF-1.7 first", b"%PDF-1.7 second", b"%PDF-1.7 third"]
    assert "Now the third minutes." in "".join(pages(files["report-en.pdf"]))
    assert failed(verify(package)) == set()

    assert failed(verify(resealed(files | {names[0]: b"%PDF- other"}))) == {"hashes"}
    without = json.dumps(json.loads(files["signatures.json"]) | {"superseded": []}).encode()
    assert failed(verify(resealed(files | {"signatures.json": without}))) == {"hashes"}
