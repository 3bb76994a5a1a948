"""A company whose regulator is not on the installation. The second quarter is due on 14 August."""

import io
import json
from datetime import date
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pypdf import PdfReader

from calc.canonical import fingerprint
from submissions import tasks
from submissions.models import Appointment, Notice, Period, Regulator, Role, State, Step
from submissions.people.inbox import waiting_for
from submissions.regulator.obligations import obligations
from submissions.support.audit.chain import check_chain
from submissions.support.installation import regulator_is_here
from submissions.support.refusal import Refused
from submissions.workflow import signing, supervision
from submissions.workflow.content import board_content
from tests.submissions.api.caller import Caller, failure
from tests.submissions.clock import at
from tests.submissions.world import fresh, life_file, person, proof

CLAIMS = ("The regulator gets", "Submitted", "Received", "On time", "The regulator accepts", "Receipt issued")
TO_DELIVER = "Deliver it to the regulator"


@pytest.fixture
def alone(world):
    """The Bank of Thailand stays, and is not an insurer's regulator."""
    Appointment.objects.filter(regulator=Regulator.OIC).delete()
    return world


def taken_to(state, world, moment="2026-08-10", **file):
    with at(moment):
        return world.advance(world.upload(life_file(**file)), state)


def url(route, version):
    return reverse(route, args=[version.pk])


def deliver(world, version, day, **more):
    this = {"actor": world.preparer, "version_id": version.pk}
    return supervision.deliver(day=date.fromisoformat(day), how="By post.", **this, **more)


def owed(version):
    return obligations(Period.objects.get(pk=version.filing.period_id))[0]


def reminders(moment):
    Notice.objects.all().delete()
    with at(moment):
        tasks.remind()
    return [notice.body for notice in Notice.objects.filter(to="ceo@example.com")]


def pdf_text(response):
    return " ".join(" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(response.getvalue())).pages)


def test_only_its_own_regulators_people_count(world):
    assert regulator_is_here(world.company)
    Appointment.objects.filter(regulator=Regulator.OIC).delete()
    assert not regulator_is_here(world.company)


@pytest.mark.slow
def test_nothing_says_that_the_regulator_has_a_closed_return(alone, browse):
    version, client = taken_to(State.SIGNED, alone), browse(alone.ceo)
    before = [client.get(each).text for each in ("/", url("filing", version), url("submit", version))]
    assert all("Close for delivery" in page and "Submit to the regulator" not in page for page in before)
    record = client.post(url("submit", version), follow=True).text
    paper, mail = pdf_text(client.get(url("receipt_pdf", version))), Notice.objects.filter(to=alone.ceo.email).last()
    assert all("sent nothing to the regulator" in each for each in (record, paper, mail.body))
    pages = [client.get(each).text for each in ("/", "/audit/", url("filing", version), url("history", version))]
    for said in (*before, record, paper, mail.subject, mail.body, *pages):
        assert [claim for claim in CLAIMS if claim in said] == []
    assert (TO_DELIVER in pages[0], "Delivery not recorded" in pages[0]) == (True, True)
    assert client.post(url("reply", version), {"text": "Is anyone there?"}).status_code == 409
    assert check_chain().broken_at is None


@pytest.mark.slow
def test_the_recorded_day_decides_lateness_home_and_reminders_and_can_be_corrected_or_retracted(alone, browse):
    version, client = taken_to(State.SUBMITTED, alone), browse(alone.preparer)
    page = url("deliver", version)

    def standing():
        return {"replaces": client.get(page).context["form"].standing.pk}

    (reminder,) = reminders("2026-08-15")
    assert "No delivery of it to the regulator has been recorded." in reminder
    typed = {"day": "2026-08-15", "how": "The OIC's portal, no. 77."}
    for _tap in range(2):
        assert "14 Aug 2026 (Late)" in client.post(page, typed, follow=True).text
    assert (TO_DELIVER in client.get("/").text, reminders("2026-08-15")) == (False, [])

    mended = typed | {"day": "2026-08-14"}
    from_an_old_tab = client.post(page, mended).text
    assert ("Another record of this delivery" in from_an_old_tab, 'value="2026-08-14"' in from_an_old_tab) == (
        True,
        True,
    )
    assert "14 Aug 2026 (On time)" in client.post(page, mended | standing(), follow=True).text
    assert (owed(version).deadline.met_on, fresh(version).get_state_display()) == (date(2026, 8, 14), "Delivered")

    client.post(page, {"retract": "yes"} | standing())
    assert (TO_DELIVER in client.get("/").text, len(reminders("2026-08-15"))) == (True, 1)
    kept = version.decisions.filter(step__in=[Step.DELIVER, Step.RETRACT]).values_list("day", flat=True)
    assert list(kept) == [date(2026, 8, 15), date(2026, 8, 14), None]


def test_a_delivery_lies_between_the_signature_and_today(alone):
    version = taken_to(State.SUBMITTED, alone)
    with at("2026-08-12 00:00"):
        for day, why in (("2026-08-09", "signed on 10 Aug 2026"), ("2026-08-13", "future")):
            with pytest.raises(Refused, match=why):
                deliver(alone, version, day)
        first = deliver(alone, version, "2026-08-10").certification.delivery
        assert deliver(alone, version, "2026-08-12", replaces=first.pk).arrived_on == date(2026, 8, 12)


@pytest.mark.slow
def test_a_program_submits_as_ever_and_then_records_the_delivery(alone):
    version, api = taken_to(State.SIGNED, alone), Caller(alone.ceo)
    root = f"filings/{version.pk}/"
    closed = api.post(root + "submit/").json()
    assert (closed["state"], closed["company_delivers"], closed["receipt"]["late"]) == ("submitted", True, None)
    trail = json.loads(ZipFile(io.BytesIO(api.get(root + "package/").getvalue())).read("trail.json"))
    assert (trail["steps"][-1]["step"], trail["receipt"]["company_delivers"]) == ("submit", True)
    assert failure(Caller(alone.other_preparer).post(root + "deliver/", day="2026-08-14", how="x"))[0] == 404
    delivered = api.post(root + "deliver/", day="2026-08-14", how="By hand.").json()
    record = delivered["deliveries"]["package"]
    assert (record["day"], record["how"], delivered["receipt"]["late"]) == ("2026-08-14", "By hand.", False)
    assert failure(api.post(root + "deliver/", day="2026-08-15", how="By hand.")) == (409, "stale")
    assert api.post(root + "retract/", replaces=record["id"]).json()["deliveries"]["package"] is None


@pytest.mark.slow
def test_appendix_b_signed_after_closing_is_owed_until_its_own_delivery(alone, browse):
    version, client = taken_to(State.SUBMITTED, alone), browse(alone.ceo)
    Period.objects.update(board_due=date(2026, 8, 20))
    deliver(alone, version, "2026-08-10")

    def acknowledge(moment, **correction):
        meeting = signing.BoardMeeting(
            moment, date(2026, 8, 11), "2", "Capital", SimpleUploadedFile("m.pdf", b"%PDF-1.7")
        )
        with at(moment):
            seen = fingerprint(board_content(fresh(version)))
            signing.acknowledge(
                actor=alone.ceo, version_id=version.pk, seen=seen, proof=proof(), meeting=meeting, **correction
            )

    def state():
        return owed(version).board_deadline.met_on, url("deliver_board", version) in client.get("/").text

    acknowledge("2026-08-12")
    assert (state(), len(reminders("2026-08-19"))) == ((None, True), 1)
    client.post(url("deliver_board", version), {"day": "2026-08-13", "how": "By post."})
    assert (state(), reminders("2026-08-19")) == ((date(2026, 8, 13), False), [])
    acknowledge("2026-09-01", reason="The wrong minutes.")
    assert state() == (date(2026, 8, 13), True)
    deliver(alone, version, "2026-09-02", board=True)
    assert state() == (date(2026, 8, 13), False)


@pytest.mark.slow
def test_a_regulator_that_joins_later_is_told_how_each_return_came(alone, browse):
    first = taken_to(State.SUBMITTED, alone)
    staff = person("newcomer", Role.REGULATOR_STAFF)
    assert owed(first).deadline.met_on is None
    with at("2026-08-20"):
        supervision.accept(actor=staff, version_id=first.pk)
    assert owed(first).deadline.days_late == 6
    deliver(alone, first, "2026-08-11", replaces=fresh(first).certification.delivery.pk)
    assert "11 Aug 2026" in Notice.objects.filter(to=staff.email).last().body
    assert "Recorded as delivered on 11 Aug 2026" in browse(staff).get("/register/", follow=True).text

    second = taken_to(State.SUBMITTED, alone, "2026-09-01", capital=900)
    assert (second.get_state_display(), second.receipt.late) == ("Submitted", False)
    with pytest.raises(Refused, match="no delivery to record"):
        deliver(alone, second, "2026-09-01")


@pytest.mark.slow
def test_a_new_version_is_due_until_an_earlier_one_is_delivered(alone):
    closed = taken_to(State.SUBMITTED, alone)
    taken_to(State.IN_REVIEW, alone, "2026-08-11", capital=900)
    assert [item.due for item in waiting_for(alone.compliance)] == [date(2026, 8, 14)]
    deliver(alone, closed, "2026-08-11")
    assert [item.due for item in waiting_for(alone.compliance)] == [None]
