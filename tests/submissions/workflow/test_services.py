from datetime import UTC, date, datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calc.canonical import fingerprint
from submissions import clock
from submissions.models import Appointment, Attachment, Filing, Notice, Period, Role, State, Step
from submissions.support.refusal import NotPermitted, Refused
from submissions.workflow import entries, review, signing, supervision
from submissions.workflow.content import Stale, board_content, content_hash
from tests.submissions.world import fresh, life_file, person, proof

WARNED = {"notes": "anything\n1\n"}  # a sheet that is no known table


def sign(version, actor, seen=None):
    return signing.sign(actor=actor, version_id=version.pk, seen=seen or content_hash(fresh(version)), proof=proof())


def test_review_waits_for_an_answer_to_every_warning(world):
    version = world.upload(life_file(**WARNED))
    with pytest.raises(Refused, match="Answer the warnings"):
        review.send_for_review(actor=world.preparer, version_id=version.pk)
    assert world.advance(version, State.IN_REVIEW).state == State.IN_REVIEW


@pytest.mark.slow
def test_a_changed_answer_voids_approval_and_signature_but_the_same_answer_does_not(world):
    version = world.advance(world.upload(life_file(**WARNED)), State.SIGNED)
    code = version.run.findings[0]["code"]
    entries.answer(actor=world.preparer, version_id=version.pk, answers={code: "As intended."})
    assert fresh(version).state == State.SIGNED
    entries.answer(actor=world.preparer, version_id=version.pk, answers={code: "On reflection, no."})
    version = fresh(version)
    assert (version.state, version.approval, version.certification) == (State.CALCULATED, None, None)
    assert (version.decisions.last().step, version.signatures.count()) == (Step.VOID, 1)


@pytest.mark.slow
def test_a_stale_page_can_neither_approve_nor_sign(world):
    version = world.advance(world.upload(), State.IN_REVIEW)
    stale = content_hash(version)
    entries.write(actor=world.preparer, version_id=version.pk, values={"note": "Added since."})
    world.advance(version, State.IN_REVIEW)
    with pytest.raises(Stale):
        review.approve(actor=world.compliance, version_id=version.pk, seen=stale)
    world.advance(version, State.APPROVED)
    with pytest.raises(Stale):
        sign(version, world.ceo, stale)


def test_preparer_approver_and_signer_are_three_people(world):
    everything = person("everything", Role.CEO, world.company)
    for role in (Role.PREPARER, Role.COMPLIANCE):
        Appointment.objects.create(user=everything, role=role, company=world.company)
    edited = world.upload()
    entries.write(actor=everything, version_id=edited.pk, values={"note": "One word."})
    with pytest.raises(NotPermitted, match="helped to prepare"):
        review.approve(
            actor=everything, version_id=edited.pk, seen=content_hash(world.advance(edited, State.IN_REVIEW))
        )
    with pytest.raises(NotPermitted, match="helped to prepare"):
        sign(world.advance(edited, State.APPROVED), everything)

    approved = world.advance(world.upload(life_file(day="2026-03-31")), State.IN_REVIEW)
    review.approve(actor=everything, version_id=approved.pk, seen=content_hash(approved))
    with pytest.raises(NotPermitted, match="You approved"):
        sign(approved, everything)


def test_a_signer_needs_confirming_only_where_there_is_a_regulator(world):
    version = world.advance(world.upload(), State.APPROVED)
    world.ceo.appointments.update(confirmed_at=None)
    with pytest.raises(NotPermitted, match="not yet confirmed"):
        sign(version, world.ceo)
    world.regulator_admin.appointments.all().delete()
    assert sign(version, world.ceo).state == State.SIGNED


@pytest.mark.slow
def test_a_submitted_version_stands_until_its_replacement_is_submitted(world):
    first = world.advance(world.upload(), State.RESUBMISSION_REQUESTED)
    review.withdraw(actor=world.preparer, version_id=world.upload().pk)
    assert Filing.unscoped.get().current == first
    third = world.advance(world.upload(life_file(capital=900)), State.SIGNED)
    assert Filing.unscoped.get().standing == first
    world.advance(third, State.SUBMITTED)
    assert (Filing.unscoped.get().standing, fresh(first).state) == (third, State.RESUBMISSION_REQUESTED)


@pytest.mark.parametrize(
    ("moment", "late"),
    [
        pytest.param(datetime(2026, 8, 14, 16, 58, tzinfo=UTC), False, id="23:58 in Bangkok on the 45th day"),
        pytest.param(datetime(2026, 8, 14, 17, 0, tzinfo=UTC), True, id="midnight in Bangkok"),
    ],
)
def test_lateness_follows_bangkok_time(world, moment, late):
    version = world.advance(world.upload(), State.SIGNED)
    with clock.set_back_to(moment):
        assert supervision.submit(actor=world.ceo, version_id=version.pk).receipt.late is late


@pytest.mark.slow
@pytest.mark.parametrize(("capital", "alerted"), [(700, False), (699.99, True)])
def test_the_regulator_is_alerted_below_the_supervisory_level(world, capital, alerted):
    world.advance(world.upload(life_file(capital=capital)), State.SUBMITTED)
    assert Notice.objects.filter(to=world.regulator.email).exists() is alerted
    assert not Notice.objects.filter(to=world.bot_staff.email).exists()


@pytest.mark.slow
def test_appendix_b_joins_a_submitted_return_without_reopening_it(world):
    version = world.advance(world.upload(), State.SUBMITTED)

    def acknowledge(seal):
        minutes = SimpleUploadedFile("minutes.pdf", b"%PDF-1.7")
        meeting = signing.BoardMeeting("3/2569", date(2026, 8, 1), "4.2", "Capital", minutes, seal)
        seen = fingerprint(board_content(fresh(version)))
        return signing.acknowledge(actor=world.ceo, version_id=version.pk, seen=seen, proof=proof(), meeting=meeting)

    with pytest.raises(Refused, match="does not ask"):
        acknowledge(None)
    Period.objects.update(board_due=date(2026, 12, 31))
    with pytest.raises(Refused, match="PNG, JPEG"):
        acknowledge(SimpleUploadedFile("seal.png", b"<svg/>"))
    assert not Attachment.objects.exists()
    signed = acknowledge(None)
    assert (signed.state, content_hash(signed)) == (State.SUBMITTED, version.receipt.content_sha256)
    assert "ครั้งที่ 3/2569 เมื่อวันที่ 1 ส.ค. 2569 วาระที่ 4.2" in signed.acknowledgement.wording["th"]
